/** The rules that hold selectors, or whose meaning depends on the selectors around them. */

import { parseSelectorText, type SelectorOptions } from "../../selectors/parse.ts";
import { findSubjectClasses } from "../../selectors/plain-selector.ts";
import type { SelectorList } from "../../selectors/selector.ts";
import { serializeSelectorList } from "../../selectors/serialize.ts";
import { StylePropertyMap } from "../../typed-om/style-property-map.ts";
import type { DeclarationBlock } from "../../values/declaration-block.ts";
import { CSSGroupingRule } from "../css-grouping-rule.ts";
import { CSSRule, type RuleLayout, type RuleSource, RuleType } from "../css-rule.ts";
import { CSSStyleProperties } from "../css-style-declaration.ts";
import { DeclarationList, STYLE_DECLARATIONS } from "../declaration-list.ts";

/** What selectors are relative to in the children of `rule`. */
export function nestingParentWithin(rule: CSSRule | null): SelectorOptions["parent"] {
  for (let ancestor = rule; ancestor; ancestor = ancestor.parentRule) {
    if (ancestor instanceof CSSStyleRule) return ancestor.selectors;
    if (ancestor instanceof CSSScopeRule) return "scope";
  }
  return undefined;
}

function parseSelectorsOf(rule: CSSRule, text: string): SelectorList | undefined {
  return parseSelectorText(text, { namespaces: rule.source.namespaces, parent: nestingParentWithin(rule.parentRule) });
}

/** https://drafts.csswg.org/cssom/#the-cssstylerule-interface */
export class CSSStyleRule extends CSSGroupingRule {
  /** @internal */
  declare readonly declarations: DeclarationList;
  /** Until they are needed, selectors that are known to be valid may be just the offset where their source ends. */
  private selectorsOrEnd: SelectorList | number;
  private cachedStyle: CSSStyleProperties | undefined = undefined;
  private cachedStyleMap: StylePropertyMap | undefined = undefined;

  /** @internal */
  constructor(source: RuleSource, selectorsOrEnd: SelectorList | number) {
    super(source, new DeclarationList(STYLE_DECLARATIONS, source.quirks));
    this.selectorsOrEnd = selectorsOrEnd;
  }

  /** @internal With each `&` linked to the parent rule's selectors. */
  get selectors(): SelectorList {
    if (typeof this.selectorsOrEnd === "number") {
      const text = this.source.text.slice(this.span.start, this.selectorsOrEnd);
      this.selectorsOrEnd = parseSelectorsOf(this, text) as SelectorList;
    }
    return this.selectorsOrEnd;
  }

  /** @internal Classes of which whatever it selects has one, if the selectors are not built and their source tells. */
  subjectClasses(): string[] | undefined {
    const end = this.selectorsOrEnd;
    return typeof end === "number" ? findSubjectClasses(this.source.text, this.span.start, end) : undefined;
  }

  override get type(): number {
    return RuleType.Style;
  }

  get selectorText(): string {
    return serializeSelectorList(this.selectors);
  }

  set selectorText(text: string) {
    const selectors = parseSelectorsOf(this, text);
    if (!selectors) return;
    this.selectorsOrEnd = selectors;
    super.resolveNesting();
    this.changed();
  }

  get style(): CSSStyleProperties {
    this.cachedStyle ??= new CSSStyleProperties(this.declarations, this);
    return this.cachedStyle;
  }

  get styleMap(): StylePropertyMap {
    this.cachedStyleMap ??= new StylePropertyMap(this.style);
    return this.cachedStyleMap;
  }

  set style(text: string) {
    this.style.cssText = text;
  }

  /** @internal */
  get block(): DeclarationBlock {
    return this.declarations.block;
  }

  /** @internal */
  get header(): string {
    return this.selectorText;
  }

  /** @internal */
  override get layout(): RuleLayout {
    return this.childRules.length > 0 ? "lines" : "line";
  }

  /** @internal */
  override resolveNesting(): void {
    this.selectorsOrEnd = parseSelectorsOf(this, this.selectorText) ?? this.selectors;
    super.resolveNesting();
  }
}

const SCOPING_ROOT = parseSelectorText(":where(:scope)") as SelectorList;

/** https://drafts.csswg.org/css-nesting-1/#the-cssnestrule */
export class CSSNestedDeclarations extends CSSRule {
  /** @internal */
  declare readonly declarations: DeclarationList;
  private cachedStyle: CSSStyleProperties | undefined = undefined;

  /** @internal */
  constructor(source: RuleSource) {
    super(source, new DeclarationList(STYLE_DECLARATIONS, source.quirks));
  }

  get style(): CSSStyleProperties {
    this.cachedStyle ??= new CSSStyleProperties(this.declarations, this);
    return this.cachedStyle;
  }

  set style(text: string) {
    this.style.cssText = text;
  }

  /** @internal The parent style rule's own selectors, pseudo-elements and specificity included. */
  get selectors(): SelectorList {
    const parent = nestingParentWithin(this);
    return typeof parent === "object" ? parent : SCOPING_ROOT;
  }

  /** @internal */
  get block(): DeclarationBlock {
    return this.declarations.block;
  }

  /** @internal */
  get header(): string {
    return "";
  }

  /** @internal */
  override get layout(): RuleLayout {
    return "bare";
  }
}

/** https://drafts.csswg.org/css-cascade-6/#the-cssscoperule-interface */
export class CSSScopeRule extends CSSGroupingRule {
  /** @internal Without them, the root is the parent of the sheet's owner node. */
  rootSelectors: SelectorList | undefined;
  /** @internal Relative to the root. */
  readonly limitSelectors: SelectorList | undefined;

  /** @internal */
  constructor(source: RuleSource, roots: SelectorList | undefined, limits: SelectorList | undefined) {
    super(source);
    this.rootSelectors = roots;
    this.limitSelectors = limits;
  }

  get start(): string | null {
    return this.rootSelectors ? serializeSelectorList(this.rootSelectors) : null;
  }

  get end(): string | null {
    return this.limitSelectors ? serializeSelectorList(this.limitSelectors) : null;
  }

  /** @internal */
  get header(): string {
    const { start, end } = this;
    return `@scope${start === null ? "" : ` (${start})`}${end === null ? "" : ` to (${end})`}`;
  }

  /** @internal Inside the rule, `&` is the scoping root, so the children do not change. */
  override resolveNesting(): void {
    const { start } = this;
    if (start !== null) this.rootSelectors = parseSelectorsOf(this, start);
  }
}
