/** Resolves the references in definitions, on first use, into nodes that the matcher can run. */
import { type Keyword, keyword } from "../value.ts";
import { compileCanonicalRules, findRefinement } from "./canonical.ts";
import { type Definition, GrammarError, isCommaList, type RepeatTerm, type Term } from "./definition.ts";
import { GrammarNode, NodeKind } from "./node.ts";
import { createTerminal } from "./terminals.ts";

export interface DefinitionSource {
  type(name: string): Definition | undefined;
  property(name: string): Definition | undefined;
}

/** Codegen checks that Types.json has these. */
export const TYPES_NAMED_IN_CODE = [
  "anchor-function",
  "anchor-size()",
  "flex-basis-keyword",
  "intrinsic-size-keyword",
  "line-style",
  "request-url-modifiers",
  "size-keyword",
  "system-font-family-name",
] as const;

export type TypeName = (typeof TYPES_NAMED_IN_CODE)[number];

/** Which property, if any, a term in a shorthand's own syntax sets. */
export type CaptureFinder = (term: Term) => string | undefined;

/** `&&` and `||` keep the set of members that they have used in the bits of one integer. */
const MOST_UNORDERED_MEMBERS = 30;

/** Its methods throw a GrammarError for a bad definition, which codegen has ruled out for the tables. */
export class Grammars {
  private readonly source: DefinitionSource;
  private readonly types = new Map<string, GrammarNode>();
  private readonly propertyItems = new Map<string, GrammarNode>();

  constructor(source: DefinitionSource) {
    this.source = source;
  }

  /** In a comma-separated list, the entry's canonical rules apply to each item. */
  linkWhole(definition: Definition): GrammarNode {
    const item = this.linkItem(definition);
    if (!isCommaList(definition.term)) return item;
    const list = repeatNode(definition.term, item);
    if (definition.refineList === undefined) return list;
    return Object.assign(wrap(NodeKind.Canonical, list), { canonicalize: findRefinement(definition.refineList) });
  }

  type(name: TypeName): GrammarNode {
    return this.namedType(name);
  }

  private namedType(name: string): GrammarNode {
    let node = this.types.get(name);
    if (!node) {
      const definition = this.source.type(name);
      if (!definition) throw new GrammarError(`unknown type <${name}>`);
      node = this.withRules(definition, definition.term);
      this.types.set(name, node);
    }
    return node;
  }

  /** `<'name'>`, which leaves out the property's outermost `#`. */
  propertyItem(name: string): GrammarNode {
    let node = this.propertyItems.get(name);
    if (!node) {
      const definition = this.source.property(name);
      if (!definition) throw new GrammarError(`unknown property <'${name}'>`);
      node = this.linkItem(definition);
      this.propertyItems.set(name, node);
    }
    return node;
  }

  link(term: Term, findCapture?: CaptureFinder): GrammarNode {
    const captured = findCapture?.(term);
    if (captured !== undefined) {
      const node = wrap(NodeKind.Capture, this.link(term));
      node.name = captured;
      return node;
    }
    const linkAll = (terms: readonly Term[]): GrammarNode[] => terms.map(child => this.link(child, findCapture));
    switch (term.kind) {
      case "keyword":
        return keywordsNode([[term.name, keyword(term.name)]]);
      case "comma":
        return Object.assign(new GrammarNode(NodeKind.Comma), { name: ",", canBeEmpty: true });
      case "slash":
        return Object.assign(new GrammarNode(NodeKind.Slash), { name: "/" });
      case "type":
        return createTerminal(term, this) ?? this.namedType(term.name);
      case "property":
        return this.propertyItem(term.name);
      case "function":
        return Object.assign(new GrammarNode(NodeKind.Function), {
          name: term.name.toLowerCase(),
          spelling: term.name,
          linkArguments: () => this.link(term.term),
        });
      case "sequence":
      case "all-of":
      case "some-of":
        return combinationNode(term.kind, linkAll(term.terms));
      case "one-of":
        return oneOfNode(linkAll(term.terms));
      case "repeat":
        return repeatNode(term, this.link(term.term, findCapture));
      case "not-empty":
        return new GrammarNode(NodeKind.NotEmpty, [this.link(term.term, findCapture)]);
    }
  }

  private linkItem(definition: Definition): GrammarNode {
    return this.withRules(definition, isCommaList(definition.term) ? definition.term.term : definition.term);
  }

  private withRules(definition: Definition, term: Term): GrammarNode {
    const linked = this.link(term);
    const canonicalize = compileCanonicalRules(definition);
    if (!canonicalize) return linked;
    // A function applies its rules as it matches, so that one that fails them lets another alternative try.
    const node = term.kind === "function" ? linked : wrap(NodeKind.Canonical, linked);
    node.canonicalize = canonicalize;
    return node;
  }
}

function wrap(kind: NodeKind, child: GrammarNode): GrammarNode {
  const node = new GrammarNode(kind, [child]);
  node.canBeEmpty = child.canBeEmpty;
  return node;
}

function keywordsNode(keywords: Iterable<[string, Keyword]>): GrammarNode {
  const node = new GrammarNode(NodeKind.Keywords);
  node.keywords = new Map(keywords);
  return node;
}

function repeatNode({ fewest, most = Infinity, hasCommas = false }: RepeatTerm, item: GrammarNode): GrammarNode {
  const node = new GrammarNode(NodeKind.Repeat, [item]);
  node.fewest = item.canBeEmpty && !hasCommas ? 0 : fewest;
  node.most = most;
  node.hasCommas = hasCommas;
  node.canBeEmpty = node.fewest === 0;
  node.canMatchComma ||= hasCommas;
  return node;
}

function combinationNode(kind: "sequence" | "all-of" | "some-of", children: readonly GrammarNode[]): GrammarNode {
  const node = new GrammarNode(
    kind === "sequence" ? NodeKind.Sequence : kind === "all-of" ? NodeKind.AllOf : NodeKind.SomeOf,
    children,
  );
  node.canBeEmpty = kind !== "some-of" && children.every(child => child.canBeEmpty);
  if (kind === "sequence") return node;
  if (children.length > MOST_UNORDERED_MEMBERS)
    throw new GrammarError(`over ${MOST_UNORDERED_MEMBERS} unordered members`);
  // A <custom-ident> takes a keyword only if no other member can: https://drafts.csswg.org/css-values-4/#custom-idents
  const rank = (index: number): number => Number(children[index].canMatchAnyIdent);
  node.order = [...children.keys()].sort((left, right) => rank(left) - rank(right));
  return node;
}

/** Gathers the keywords into one look-up, which goes first. Numbers come next, so that a `0` is one if it can be. */
function oneOfNode(alternatives: readonly GrammarNode[]): GrammarNode {
  const flat = alternatives.flatMap(node => (node.kind === NodeKind.OneOf ? node.children : node));
  const keywords = flat.flatMap(node => [...node.keywords]);
  const others = flat.filter(node => node.kind !== NodeKind.Keywords);
  const rank = (node: GrammarNode): number => Number(!node.name.startsWith("<number"));
  others.sort((left, right) => rank(left) - rank(right));
  const children = keywords.length > 0 ? [keywordsNode(keywords), ...others] : others;
  if (children.length === 1) return children[0];
  const node = new GrammarNode(NodeKind.OneOf, children);
  node.canBeEmpty = children.some(child => child.canBeEmpty);
  return node;
}
