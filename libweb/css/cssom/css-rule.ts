import { LiveList } from "../../dom/collections/live-list.ts";
import type { Namespaces } from "../selectors/selector.ts";
import type { Span } from "../syntax/component-value.ts";
import type { CSSStyleSheet } from "./css-style-sheet.ts";
import type { DeclarationList } from "./declaration-list.ts";
import { serializeRule } from "./serialize-rule.ts";

/** The text that a rule was parsed from, and the means to parse more in the same way. */
export interface RuleSource {
  /** A whole sheet, or what was passed to `insertRule()`. Spans are offsets into it. */
  readonly text: string;
  readonly quirks: boolean;
  readonly namespaces: Namespaces;
  /** Parses `text` as one child of `parent`. Throws a `SyntaxError` or `HierarchyRequestError` DOMException. */
  parseRule(text: string, parent: CSSRule | null): CSSRule;
}

/** `statement` ends in `;`, `line` and `lines` have a block, and `bare` is only declarations. */
export type RuleLayout = "statement" | "line" | "lines" | "bare";

/** The values of `CSSRule.type`. Newer rules all have 0. */
export const enum RuleType {
  Other = 0,
  Style = 1,
  Import = 3,
  Media = 4,
  FontFace = 5,
  Page = 6,
  Keyframes = 7,
  Keyframe = 8,
  Margin = 9,
  Namespace = 10,
  CounterStyle = 11,
  Supports = 12,
  FontFeatureValues = 14,
}

const NO_RULES: readonly CSSRule[] = [];
const NO_SPAN: Span = { start: 0, end: 0 };

/** https://drafts.csswg.org/cssom/#the-cssrule-interface */
export abstract class CSSRule {
  static readonly STYLE_RULE: number = RuleType.Style;
  static readonly IMPORT_RULE: number = RuleType.Import;
  static readonly MEDIA_RULE: number = RuleType.Media;
  static readonly FONT_FACE_RULE: number = RuleType.FontFace;
  static readonly PAGE_RULE: number = RuleType.Page;
  static readonly KEYFRAMES_RULE: number = RuleType.Keyframes;
  static readonly KEYFRAME_RULE: number = RuleType.Keyframe;
  static readonly MARGIN_RULE: number = RuleType.Margin;
  static readonly NAMESPACE_RULE: number = RuleType.Namespace;
  static readonly COUNTER_STYLE_RULE: number = RuleType.CounterStyle;
  static readonly SUPPORTS_RULE: number = RuleType.Supports;
  static readonly FONT_FEATURE_VALUES_RULE: number = RuleType.FontFeatureValues;

  /** @internal */
  readonly source: RuleSource;
  /** @internal */
  span: Span = NO_SPAN;
  /** @internal The rule's own declarations, if it is of a kind that has any. */
  readonly declarations: DeclarationList | undefined;
  private parent: CSSRule | null = null;
  private sheet: CSSStyleSheet | null = null;

  /** @internal */
  constructor(source: RuleSource, declarations?: DeclarationList) {
    this.source = source;
    this.declarations = declarations;
  }

  get type(): number {
    return RuleType.Other;
  }

  get cssText(): string {
    return serializeRule(this);
  }

  set cssText(_ignored: string) {}

  get parentRule(): CSSRule | null {
    return this.parent;
  }

  get parentStyleSheet(): CSSStyleSheet | null {
    return this.parent ? this.parent.parentStyleSheet : this.sheet;
  }

  /** @internal All that serializes before the block or the semicolon. */
  abstract get header(): string;

  /** @internal */
  get layout(): RuleLayout {
    return "line";
  }

  /** @internal */
  get childRules(): readonly CSSRule[] {
    return NO_RULES;
  }

  /** @internal */
  attach(parent: CSSRule | null, sheet: CSSStyleSheet | null): void {
    this.parent = parent;
    this.sheet = sheet;
  }

  /** @internal */
  changed(): void {
    this.parentStyleSheet?.changed();
  }

  /** @internal Called when the selectors that `&` stands for have changed. */
  resolveNesting(): void {
    for (const child of this.childRules) child.resolveNesting();
  }
}

/** https://drafts.csswg.org/cssom/#the-cssrulelist-interface */
export class CSSRuleList extends LiveList<CSSRule> {
  private readonly rules: readonly CSSRule[];

  /** @internal */
  constructor(rules: readonly CSSRule[]) {
    super();
    this.rules = rules;
  }

  get length(): number {
    return this.rules.length;
  }

  item(index: number): CSSRule | null {
    return this.rules[index] ?? null;
  }
}
