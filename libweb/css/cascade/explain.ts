/** Why a property has its value: the declaration that won the cascade, and what each other one lost by. */
import { getPropertyMetadata, PROPERTY_NAMES, PropertyID } from "../generated/properties.ts";
import { specificityParts } from "../selectors/specificity.ts";
import type { TreeElement } from "../tree.ts";
import type { Declaration } from "../values/declaration.ts";
import { type CascadeBlock, layerRank, Origin, type PropertyKey, setsProperty } from "./cascaded-style.ts";
import type { ComputedStyle } from "./computed/computed-style.ts";
import { matchesContainerRule } from "./computed/containers.ts";
import { DocumentRules } from "./document-rules.ts";
import { namesOf } from "./matching/buckets.ts";
import { compareMatches, RuleMatcher } from "./matching/rule-matcher.ts";
import type { MatchedRule } from "./matching/rule-set.ts";
import type { StyleEngine } from "./style-engine.ts";

export type LossReason =
  | "condition"
  | "reverted"
  | "importance"
  | "origin"
  | "context"
  | "inline"
  | "layer"
  | "specificity"
  | "scope"
  | "order";

export interface Contender {
  readonly declaration: Declaration;
  readonly block: CascadeBlock;
  /** Undefined for an attribute of the element. */
  readonly match: MatchedRule | undefined;
}

export interface Loss {
  readonly reason: LossReason;
  readonly message: string;
}

export interface Explanation {
  /** The element that `winner` applies to: the one that was asked about, or the ancestor that it inherits from. */
  readonly element: TreeElement;
  /** Undefined if the property has its initial value. */
  readonly winner: Contender | undefined;
  readonly losers: readonly (Contender & Loss)[];
}

const ORIGIN_NAMES: Record<Origin, string> = {
  [Origin.UserAgent]: "the browser's defaults",
  [Origin.PresentationalHint]: "presentational attributes",
  [Origin.Author]: "the page's styles",
};

/** A rule's block keeps only the last declaration of each property, but the sheet's text has them all. */
function declarationsOf(block: CascadeBlock, match: MatchedRule | undefined): readonly Declaration[] {
  const written = match?.rule.rule.declarations.written ?? [];
  if (written.length === 0) return block.values.declarations;
  return written.flatMap(span =>
    span.parsed.kind === "declaration" ? span.parsed.longhands.map(each => ({ ...each, span })) : [],
  );
}

function describeLayer({ layer }: CascadeBlock): string {
  return layer?.name ? `layer ${layer.name}` : "no layer";
}

function lossTo(winner: Contender, { declaration, block, match }: Contender): Loss {
  const { important } = winner.declaration;
  if (important && !declaration.important) return { reason: "importance", message: "the winner is !important" };
  if (block.origin !== winner.block.origin) {
    return { reason: "origin", message: `${ORIGIN_NAMES[winner.block.origin]} outrank ${ORIGIN_NAMES[block.origin]}` };
  }
  if (block.context !== winner.block.context) {
    return { reason: "context", message: `the winner is from an ${important ? "inner" : "outer"} tree` };
  }
  if (match && !winner.match) return { reason: "inline", message: "the style attribute outranks rules" };
  if (layerRank(block) !== layerRank(winner.block)) {
    return {
      reason: "layer",
      message: `it is in ${describeLayer(block)}, and the winner in ${describeLayer(winner.block)}`,
    };
  }
  if (match && winner.match && match.selector.specificity !== winner.match.selector.specificity) {
    const [own, other] = [match, winner.match].map(({ selector }) => specificityParts(selector.specificity).join(","));
    return { reason: "specificity", message: `its specificity (${own}) is lower than the winner's (${other})` };
  }
  if (match?.scopeDepth !== winner.match?.scopeDepth)
    return { reason: "scope", message: "the winner's @scope root is nearer" };
  return { reason: "order", message: "the winner comes later" };
}

function failedCondition({ match }: Contender, style: ComputedStyle): Loss | undefined {
  const around = match?.rule.surroundings;
  if (around?.isStarting)
    return { reason: "condition", message: "@starting-style applies only as a transition starts" };
  const header =
    around?.failedCondition ?? around?.containers.find(rule => !matchesContainerRule(rule, style.inherited))?.header;
  return header === undefined ? undefined : { reason: "condition", message: `${header} does not match` };
}

/** Valid only until the document changes. */
export class CascadeExplainer {
  private readonly matcher: RuleMatcher;
  private readonly contenders = new Map<TreeElement, Contender[]>();

  constructor(private readonly engine: StyleEngine) {
    this.matcher = new RuleMatcher(engine.host, new DocumentRules(engine.host, true));
  }

  /** The longhands and custom properties that some rule or attribute sets on the element. */
  declaredNames(element: TreeElement): string[] {
    const style = this.engine.styleOf(element);
    const names = this.contendersFor(element).map(({ declaration: { id, name } }) =>
      id === PropertyID.Custom || !style ? name : PROPERTY_NAMES[style.physical(id)],
    );
    return [...new Set(names)].sort();
  }

  /** `key` is not a shorthand. */
  explain(subject: TreeElement, key: PropertyKey): Explanation {
    const isInherited =
      typeof key === "string"
        ? (this.engine.rules.registrationOf(key)?.inherits ?? true)
        : getPropertyMetadata(key).inherited;
    const own = this.explainCascade(subject, key);
    let source = own;
    while (!source.winner && isInherited) {
      const parent = this.engine.host.flatParentOf(source.element);
      if (!parent) return own;
      source = this.explainCascade(parent, key);
    }
    return source === own ? own : { ...source, losers: [...own.losers, ...source.losers] };
  }

  private explainCascade(element: TreeElement, property: PropertyKey): Explanation {
    const style = this.engine.styleOf(element);
    if (!style) return { element, winner: undefined, losers: [] };
    const key = typeof property === "string" ? property : style.physical(property);
    const contenders = this.contendersFor(element).filter(({ declaration }) => setsProperty(declaration, key, style));
    const level = style.winner(key)?.level;
    const winner = contenders.find(
      ({ block, declaration }) =>
        block.values.declarations === level?.block.values.declarations && declaration.important === level.important,
    );
    const lossOf = (contender: Contender): Loss => {
      const { value, important } = contender.declaration;
      const isStronger =
        !winner ||
        (important && !winner.declaration.important) ||
        (!important && !winner.declaration.important && contenders.indexOf(contender) < contenders.indexOf(winner));
      if (isStronger || (value.kind === "css-wide" && value.name.startsWith("revert")))
        return { reason: "reverted", message: "the cascade was rolled back past it" };
      return lossTo(winner, contender);
    };
    const losers = contenders
      .filter(each => each !== winner)
      .map(each => ({ ...each, ...(failedCondition(each, style) ?? lossOf(each)) }));
    return { element, winner, losers };
  }

  /** Strongest first, but for importance. */
  private contendersFor(element: TreeElement): Contender[] {
    const known = this.contenders.get(element);
    if (known) return known;
    const request = this.engine.requestFor(element);
    // The engine does not hear of a change to a name that only an inactive rule tests.
    const names = namesOf(element, this.engine.rules.isQuirks);
    // A rule counts once, with the most specific of its selectors that match.
    const matches = [
      ...new Map(
        (request ? this.matcher.match({ ...request, names }) : []).map(match => [match.block, match]),
      ).values(),
    ].sort(compareMatches);
    const sources: [CascadeBlock, MatchedRule | undefined][] = matches.map(match => [match.block, match]);
    for (const block of this.engine.attachedBlocks(element)) sources.push([block, undefined]);
    sources.sort(([left], [right]) => left.origin - right.origin || left.context - right.context);
    const contenders = sources
      .flatMap(([block, match]) => declarationsOf(block, match).map(declaration => ({ declaration, block, match })))
      .reverse();
    this.contenders.set(element, contenders);
    return contenders;
  }
}
