/** The rules of some sheets that are in force, flattened and indexed for matching. */
import type { CSSRule } from "../../cssom/css-rule.ts";
import type { CSSStyleSheet } from "../../cssom/css-style-sheet.ts";
import type { MediaList } from "../../cssom/media-list.ts";
import type { PropertyRegistration } from "../../cssom/property-registration.ts";
import { CSSCounterStyleRule } from "../../cssom/rules/counter-style-rule.ts";
import { CSSFontFaceRule, CSSPropertyRule } from "../../cssom/rules/descriptor-rules.ts";
import {
  CSSContainerRule,
  CSSLayerBlockRule,
  CSSMediaRule,
  CSSStartingStyleRule,
  CSSSupportsRule,
} from "../../cssom/rules/group-rules.ts";
import { CSSKeyframesRule } from "../../cssom/rules/keyframes-rules.ts";
import { CSSImportRule, CSSLayerStatementRule } from "../../cssom/rules/statement-rules.ts";
import { CSSNestedDeclarations, CSSScopeRule, CSSStyleRule } from "../../cssom/rules/style-rules.ts";
import type { FontFaceSource } from "../../fonts/document-fonts.ts";
import type { MediaEnvironment } from "../../media/environment.ts";
import { matchesMediaQueryList } from "../../media/evaluate.ts";
import type { ComplexSelector, PseudoElementSelector } from "../../selectors/selector.ts";
import { asciiLowercase } from "../../syntax/characters.ts";
import type { TreeElement } from "../../tree.ts";
import { type CascadeBlock, DeclaredValues, type Origin } from "../cascaded-style.ts";
import { type RequiredBits, requiredBits } from "./ancestor-filter.ts";
import { addTo, Buckets, type ElementNames, isSettledByBucket } from "./buckets.ts";
import { Layer } from "./layers.ts";
import type { Scope } from "./scopes.ts";
import { SelectorDependencies } from "./selector-dependencies.ts";

/** What the sheet and the group rules around a rule say of it. */
export interface Surroundings {
  readonly sheet: CSSStyleSheet;
  readonly layer: Layer;
  readonly scope: Scope | undefined;
  readonly containers: readonly CSSContainerRule[];
  /** Whether it is inside `@starting-style`. */
  readonly isStarting: boolean;
  /** The first condition around it that does not hold, as in `@media print`. */
  readonly failedCondition: string | undefined;
}

export class IndexedRule {
  /** Whether its selectors are in their buckets. */
  isIndexed = false;
  private ownBlock: CascadeBlock | undefined = undefined;
  private otherBlocks: Map<number, CascadeBlock> | undefined = undefined;

  constructor(
    readonly rule: CSSStyleRule | CSSNestedDeclarations,
    readonly origin: Origin,
    readonly surroundings: Surroundings,
    readonly order: number,
  ) {}

  /** Always the same object for one context. */
  blockIn(context: number): CascadeBlock {
    this.ownBlock ??= {
      values: new DeclaredValues(this.rule.block.declarations),
      origin: this.origin,
      context: 0,
      layer: this.surroundings.layer,
      baseUrl: this.surroundings.sheet.baseUrl,
    };
    if (context === 0) return this.ownBlock;
    this.otherBlocks ??= new Map();
    const block = this.otherBlocks.get(context) ?? { ...this.ownBlock, context };
    this.otherBlocks.set(context, block);
    return block;
  }
}

export interface MatchedRule {
  readonly rule: IndexedRule;
  readonly selector: ComplexSelector;
  readonly block: CascadeBlock;
  /** The depth of its scoping root, or zero outside `@scope`. */
  readonly scopeDepth: number;
}

export class IndexedSelector {
  readonly requiredBits: RequiredBits;
  /** Whether coming from a bucket is proof of a match. */
  readonly isSettled: boolean;
  private lastMatch: MatchedRule | undefined = undefined;

  constructor(
    readonly selector: ComplexSelector,
    readonly rule: IndexedRule,
  ) {
    this.requiredBits = requiredBits(selector);
    this.isSettled = !rule.surroundings.scope && isSettledByBucket(selector);
  }

  /** Elements that match in the same way share the result. */
  matchIn(context: number, scopeDepth: number): MatchedRule {
    const { rule, selector } = this;
    if (this.lastMatch?.scopeDepth !== scopeDepth || this.lastMatch.block.context !== context) {
      this.lastMatch = { rule, selector, block: rule.blockIn(context), scopeDepth };
    }
    return this.lastMatch;
  }
}

export interface RuleSetOptions {
  readonly origin: Origin;
  readonly environment: MediaEnvironment;
  readonly isQuirks: boolean;
  /** Also index the rules whose conditions fail, to explain why they do not apply. */
  readonly keepsInactive?: boolean;
}

/** The key of a chain of pseudo-elements, as in `before`, `highlight(name)` or `part::before`. */
export function pseudoElementKey(chain: readonly PseudoElementSelector[]): string {
  if (chain.length === 0) return "";
  const isBare = ({ name, argument }: PseudoElementSelector): boolean =>
    argument === undefined || name === "part" || name === "slotted";
  return chain.map(each => (isBare(each) ? each.name : `${each.name}(${each.argument})`)).join("::");
}

/** Of at-rules with one name, the last in the strongest layer wins. */
function winnersByName<Rule extends { readonly name: string }>(rules: [Rule, Layer][]): Map<string, Rule> {
  return new Map(rules.sort(([, left], [, right]) => left.order - right.order).map(([rule]) => [rule.name, rule]));
}

export class RuleSet {
  /** By `pseudoElementKey`. */
  private readonly buckets = new Map<string, Buckets<IndexedSelector>>();
  /** Rules that are in no bucket yet, under each class that a subject of theirs needs. Most never meet one. */
  private readonly dormant = new Map<string, IndexedRule[]>();
  readonly registrations: ReadonlyMap<string, PropertyRegistration>;
  readonly keyframes: ReadonlyMap<string, CSSKeyframesRule>;
  readonly counterStyles: ReadonlyMap<string, CSSCounterStyleRule>;
  /** Weakest first. */
  readonly fontFaces: (FontFaceSource & { readonly layer: Layer })[] = [];
  /** Every media query list that was asked, and its answer. */
  private readonly mediaAnswers = new Map<MediaList, boolean>();
  private readonly rules: IndexedRule[] = [];
  private readonly propertyRules: [PropertyRegistration, Layer][] = [];
  private readonly keyframesRules: [CSSKeyframesRule, Layer][] = [];
  private readonly counterStyleRules: [CSSCounterStyleRule, Layer][] = [];
  private knownToDeclareIntrinsicSize: boolean | undefined = undefined;
  private knownDependencies: SelectorDependencies | undefined = undefined;

  constructor(
    sheets: readonly CSSStyleSheet[],
    private readonly options: RuleSetOptions,
  ) {
    const layer = new Layer();
    for (const sheet of sheets) {
      if (sheet.disabled) continue;
      const top = { sheet, layer, scope: undefined, containers: [], isStarting: false, failedCondition: undefined };
      this.addIf(this.matches(sheet.media), () => `media="${sheet.media.mediaText}"`, sheet.childRules, top);
    }
    layer.assignOrder();
    this.registrations = winnersByName(this.propertyRules);
    this.fontFaces.sort((left, right) => left.layer.order - right.layer.order);
    this.keyframes = winnersByName(this.keyframesRules);
    this.counterStyles = winnersByName(this.counterStyleRules);
  }

  /** Worked out at the first mutation, which many pages never have. */
  get dependencies(): SelectorDependencies {
    this.knownDependencies ??= new SelectorDependencies(this.rules);
    return this.knownDependencies;
  }

  /** Whether some rule sets `contain-intrinsic-size` or a part of it. */
  get declaresIntrinsicSize(): boolean {
    this.knownToDeclareIntrinsicSize ??= this.rules.some(({ rule }) =>
      rule.block.declarations.some(({ name }) => name.startsWith("contain-intrinsic-")),
    );
    return this.knownToDeclareIntrinsicSize;
  }

  selectsPseudoElement(key: string): boolean {
    return this.buckets.has(key);
  }

  /** The selectors that an element with these names, or its pseudo-element, may match. */
  candidatesFor(names: ElementNames, pseudoElement: string): (readonly IndexedSelector[])[] | undefined {
    if (this.dormant.size > 0) for (const name of names.classes) this.wake(name);
    return this.buckets.get(pseudoElement)?.candidatesFor(names);
  }

  /** Whether the same rules are in force in `environment`. */
  holdsIn(environment: MediaEnvironment): boolean {
    return [...this.mediaAnswers].every(
      ([list, answer]) => matchesMediaQueryList(list.queries, environment) === answer,
    );
  }

  private matches(list: MediaList): boolean {
    const answer = matchesMediaQueryList(list.queries, this.options.environment);
    this.mediaAnswers.set(list, answer);
    return answer;
  }

  private addIf(holds: boolean, describe: () => string, rules: readonly CSSRule[], around: Surroundings): void {
    if (holds) this.addAll(rules, around);
    else if (this.options.keepsInactive) {
      // A layer that only an inactive rule declares must not take a place in the order.
      this.addAll(rules, { ...around, layer: new Layer(), failedCondition: around.failedCondition ?? describe() });
    }
  }

  private addAll(rules: readonly CSSRule[], around: Surroundings): void {
    for (const rule of rules) this.add(rule, around);
  }

  private add(rule: CSSRule, around: Surroundings): void {
    const { childRules } = rule;
    if (rule instanceof CSSStyleRule || rule instanceof CSSNestedDeclarations) {
      this.addStyleRule(rule, around);
      this.addAll(childRules, around);
    } else if (rule instanceof CSSMediaRule)
      this.addIf(this.matches(rule.media), () => rule.header, childRules, around);
    else if (rule instanceof CSSSupportsRule) this.addIf(rule.matches, () => rule.header, childRules, around);
    else if (rule instanceof CSSLayerBlockRule)
      this.addAll(childRules, { ...around, layer: around.layer.declare(rule.path) });
    else if (rule instanceof CSSLayerStatementRule) for (const path of rule.paths) around.layer.declare(path);
    else if (rule instanceof CSSContainerRule)
      this.addAll(childRules, { ...around, containers: [...around.containers, rule] });
    else if (rule instanceof CSSScopeRule) this.addAll(childRules, { ...around, scope: scopeOf(rule, around) });
    else if (rule instanceof CSSStartingStyleRule) this.addAll(childRules, { ...around, isStarting: true });
    else if (rule instanceof CSSImportRule) this.addImport(rule, around);
    else if (rule instanceof CSSPropertyRule) this.propertyRules.push([rule.registration, around.layer]);
    else if (rule instanceof CSSFontFaceRule)
      this.fontFaces.push({ rule, baseUrl: around.sheet.baseUrl, layer: around.layer });
    else if (rule instanceof CSSKeyframesRule) this.keyframesRules.push([rule, around.layer]);
    else if (rule instanceof CSSCounterStyleRule && rule.definesStyle)
      this.counterStyleRules.push([rule, around.layer]);
  }

  private addImport(rule: CSSImportRule, around: Surroundings): void {
    const holds = rule.isSupported && this.matches(rule.media);
    const layer = holds && rule.layer ? around.layer.declare(rule.layer) : around.layer;
    const sheet = rule.styleSheet;
    if (sheet && !sheet.disabled) this.addIf(holds, () => rule.header, sheet.childRules, { ...around, sheet, layer });
  }

  private addStyleRule(source: CSSStyleRule | CSSNestedDeclarations, around: Surroundings): void {
    const rule = new IndexedRule(source, this.options.origin, around, this.rules.length);
    this.rules.push(rule);
    const classes = source instanceof CSSStyleRule ? source.subjectClasses() : undefined;
    if (!classes) this.index(rule);
    else for (const name of classes) addTo(this.dormant, this.options.isQuirks ? asciiLowercase(name) : name, rule);
  }

  private wake(className: string): void {
    const rules = this.dormant.get(className);
    if (!rules) return;
    this.dormant.delete(className);
    for (const rule of rules) if (!rule.isIndexed) this.index(rule);
  }

  private index(rule: IndexedRule): void {
    rule.isIndexed = true;
    for (const selector of rule.rule.selectors) {
      if (selector.compounds.length === 0) continue;
      const key = pseudoElementKey(selector.pseudoElements);
      let buckets = this.buckets.get(key);
      if (!buckets) {
        buckets = new Buckets(this.options.isQuirks);
        this.buckets.set(key, buckets);
      }
      buckets.add(selector, new IndexedSelector(selector, rule));
    }
  }
}

function scopeOf(rule: CSSScopeRule, { sheet, scope }: Surroundings): Scope {
  let top = sheet;
  while (top.parentStyleSheet) top = top.parentStyleSheet;
  // Only elements own sheets.
  const owner = top.ownerNode as TreeElement | null;
  return {
    roots: rule.rootSelectors,
    limits: rule.limitSelectors,
    implicitRoot: owner?.parentElement ?? null,
    outer: scope,
  };
}
