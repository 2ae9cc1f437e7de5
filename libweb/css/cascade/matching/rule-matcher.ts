/** Finds the rules that apply to an element, from its own tree and from those that can reach into it. */
import { matchesComplexSelector, matchesSelectorList, matchesSimple } from "../../selectors/match.ts";
import { MatchContext } from "../../selectors/match-context.ts";
import type { ComplexSelector } from "../../selectors/selector.ts";
import { withoutSpareCapacity } from "../../syntax/arrays.ts";
import { attributeOf, hostOf, rootOf, type TreeElement, type TreeParent } from "../../tree.ts";
import { compareBlocks } from "../cascaded-style.ts";
import type { StyleHost } from "../style-host.ts";
import { type AncestorFilter, mayMatch, withUnknownParent } from "./ancestor-filter.ts";
import { type ElementNames, namesOf, splitOnWhitespace } from "./buckets.ts";
import type { IndexedRule, MatchedRule, RuleSet } from "./rule-set.ts";
import { scopingRoots } from "./scopes.ts";

export interface MatchRequest {
  readonly element: TreeElement;
  readonly names: ElementNames;
  /** The document or shadow root that the element is in. */
  readonly tree: TreeParent;
  readonly ancestors: AncestorFilter;
  readonly pseudoElement: string;
}

export interface RuleSource {
  readonly userAgentRules: RuleSet;
  rulesOf(tree: TreeParent): RuleSet;
}

/** Below any number of slots. */
const HOST_CONTEXT = -(2 ** 30);

/** Positive if the normal declarations of `left` win. */
export function compareMatches(left: MatchedRule, right: MatchedRule): number {
  return (
    compareBlocks(left.block, right.block) ||
    left.selector.specificity - right.selector.specificity ||
    left.scopeDepth - right.scopeDepth ||
    left.rule.order - right.rule.order
  );
}

/** It remembers what selectors matched, so it is valid only until the next mutation. */
export class RuleMatcher {
  private readonly contexts = new Map<TreeParent, MatchContext>();
  private matches: MatchedRule[] = [];

  constructor(
    private readonly host: StyleHost,
    private readonly source: RuleSource,
  ) {}

  contextOf(tree: TreeParent): MatchContext {
    let context = this.contexts.get(tree);
    if (!context) {
      context = new MatchContext(this.host.document, null, hostOf(tree));
      this.contexts.set(tree, context);
    }
    return context;
  }

  /** Weakest first. A rule comes once for each of its selectors that matches. */
  match(request: MatchRequest): MatchedRule[] {
    const { element, tree } = request;
    this.matches = [];
    this.collect(this.source.userAgentRules, this.host.document, request, 0);
    this.collect(this.source.rulesOf(tree), tree, request, 0);
    const shadowRoot = this.host.shadowRootOf(element);
    if (shadowRoot) this.collect(this.source.rulesOf(shadowRoot), shadowRoot, request, HOST_CONTEXT);
    this.collectSlotted(request);
    if (hostOf(tree)) this.collectParts(request);
    return withoutSpareCapacity(this.matches.sort(compareMatches));
  }

  private collectSlotted(request: MatchRequest): void {
    let context = 0;
    for (let slot = this.host.slotOf(request.element); slot; slot = this.host.slotOf(slot)) {
      this.collectThrough("slotted", slot, rootOf(slot), request, --context, ({ pseudoElements }) =>
        matchesSelectorList(pseudoElements[0].selectors, request.element, this.contextOf(request.tree)),
      );
    }
  }

  /** https://drafts.csswg.org/css-shadow-parts-1/#part */
  private collectParts(request: MatchRequest): void {
    let names = splitOnWhitespace(attributeOf(request.element, "part"));
    const hasNames = ({ pseudoElements }: ComplexSelector): boolean =>
      pseudoElements[0].words.every(word => names.includes(word));
    let { tree } = request;
    for (let context = 0, host = hostOf(tree); host && names.length > 0; host = hostOf(tree)) {
      this.collectThrough("part", host, tree, request, context, hasNames);
      tree = rootOf(host);
      this.collectThrough("part", host, tree, request, ++context, hasNames);
      names = exportedParts(host, names);
    }
  }

  /** For selectors whose compounds match `origin`, and whose first pseudo-element stands for the requested element. */
  private collectThrough(
    name: "slotted" | "part",
    origin: TreeElement,
    tree: TreeParent,
    request: MatchRequest,
    context: number,
    accepts: (selector: ComplexSelector) => boolean,
  ): void {
    const pseudoElement = request.pseudoElement ? `${name}::${request.pseudoElement}` : name;
    const names = namesOf(origin, this.contextOf(tree).isQuirks);
    const inState = ({ pseudoElements }: ComplexSelector): boolean =>
      pseudoElements.every(({ pseudoClasses }, index) =>
        pseudoClasses.every(each => index === 0 && matchesSimple(each, request.element, this.contextOf(request.tree))),
      );
    const through = {
      ...request,
      element: origin,
      names,
      ancestors: withUnknownParent(request.ancestors),
      pseudoElement,
    };
    this.collect(this.source.rulesOf(tree), tree, through, context, selector => accepts(selector) && inState(selector));
  }

  private collect(
    rules: RuleSet,
    tree: TreeParent,
    request: MatchRequest,
    context: number,
    accepts = hasNoPseudoState,
  ): void {
    const { element, ancestors } = request;
    const buckets = rules.candidatesFor(request.names, request.pseudoElement);
    if (!buckets) return;
    const matchContext = this.contextOf(tree);
    const isFeatureless = element === matchContext.host;
    for (const bucket of buckets) {
      for (const candidate of bucket) {
        if (!mayMatch(ancestors, candidate.requiredBits)) continue;
        const { selector, rule, isSettled } = candidate;
        const scopeDepth = isSettled && !isFeatureless ? 0 : matchInScope(selector, rule, element, matchContext);
        if (scopeDepth !== undefined && accepts(selector)) this.matches.push(candidate.matchIn(context, scopeDepth));
      }
    }
  }
}

/** A pseudo-element is never hovered or focused, since nothing is drawn. */
function hasNoPseudoState({ pseudoElements }: ComplexSelector): boolean {
  return pseudoElements.every(({ pseudoClasses }) => pseudoClasses.length === 0);
}

/** The match's `scopeDepth`, or undefined if there is none. */
function matchInScope(
  selector: ComplexSelector,
  rule: IndexedRule,
  element: TreeElement,
  context: MatchContext,
): number | undefined {
  const { scope } = rule.surroundings;
  if (!scope) return matchesComplexSelector(selector, element, context) ? 0 : undefined;
  const roots = scopingRoots(scope, element, context);
  return roots.find(root => matchesComplexSelector(selector, element, context.withScope(root.element)))?.depth;
}

/** https://drafts.csswg.org/css-shadow-parts-1/#exportparts-attr */
function exportedParts(host: TreeElement, names: readonly string[]): string[] {
  return (attributeOf(host, "exportparts") ?? "").split(",").flatMap(mapping => {
    const [inner, outer = inner, extra] = mapping.split(":").map(name => name.trim());
    return extra === undefined && names.includes(inner) ? [outer] : [];
  });
}
