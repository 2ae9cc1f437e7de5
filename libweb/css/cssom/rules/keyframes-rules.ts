/** https://drafts.csswg.org/css-animations-1/#interface-dom */
import { DOMException } from "../../../dom/dom-exception.ts";
import { asciiLowercase } from "../../syntax/characters.ts";
import { type ComponentValue, splitOnCommas, TokenType } from "../../syntax/component-value.ts";
import { Cursor } from "../../syntax/cursor.ts";
import { Problem, unlessInvalid } from "../../syntax/problem.ts";
import { serializeIdentifier, serializeString } from "../../syntax/serialize.ts";
import { parseComponentValues } from "../../syntax/tokenizer.ts";
import { isReservedIdent } from "../../values/grammar/terminals.ts";
import { serializeNumber } from "../../values/serialize-number.ts";
import { CSSRule, CSSRuleList, type RuleLayout, type RuleSource, RuleType } from "../css-rule.ts";
import { CSSStyleProperties } from "../css-style-declaration.ts";
import { type DeclarationGrammar, DeclarationList } from "../declaration-list.ts";

export interface KeyframeOffset {
  /** https://drafts.csswg.org/scroll-animations-1/#named-range-keyframes */
  readonly range: string | undefined;
  readonly percentage: number;
}

const TIMELINE_RANGES = ["cover", "contain", "entry", "exit", "entry-crossing", "exit-crossing", "scroll"];

const KEYFRAME_DECLARATIONS: DeclarationGrammar = {
  place: "a keyframe",
  allowsImportant: false,
  allowsProperty: name => !/^(?:-webkit-)?animation(?:$|-(?!timing-function$|composition$))/.test(name),
};

export function parseKeyframeOffsets(values: readonly ComponentValue[]): KeyframeOffset[] {
  return splitOnCommas(values).map(part => {
    const cursor = new Cursor(part);
    const edge = cursor.consumeOneOf(["from", "to"]);
    if (edge && cursor.atEnd()) return { range: undefined, percentage: edge === "from" ? 0 : 100 };
    const range = cursor.consumeOneOf(TIMELINE_RANGES);
    const offset = cursor.next();
    if (!edge && offset?.type === TokenType.Percentage && cursor.atEnd()) {
      if (range || (offset.value >= 0 && offset.value <= 100)) return { range, percentage: offset.value };
    }
    throw new Problem("invalid-selector", "invalid keyframe selector", part[0], ["from", "to", "<percentage [0,100]>"]);
  });
}

function offsetsFromText(text: string): KeyframeOffset[] | undefined {
  return unlessInvalid(() => parseKeyframeOffsets(parseComponentValues(text)));
}

function serializeOffsets(offsets: readonly KeyframeOffset[]): string {
  return offsets
    .map(({ range, percentage }) => `${range ? `${range} ` : ""}${serializeNumber(percentage)}%`)
    .join(", ");
}

export function isReservedKeyframesName(name: string): boolean {
  const keyword = asciiLowercase(name);
  return keyword === "none" || isReservedIdent(keyword);
}

/** https://drafts.csswg.org/css-animations-1/#interface-csskeyframerule */
export class CSSKeyframeRule extends CSSRule {
  /** @internal */
  declare readonly declarations: DeclarationList;
  /** @internal */
  offsets: readonly KeyframeOffset[];
  private cachedStyle: CSSStyleProperties | undefined = undefined;

  /** @internal */
  constructor(source: RuleSource, offsets: readonly KeyframeOffset[]) {
    super(source, new DeclarationList(KEYFRAME_DECLARATIONS, source.quirks));
    this.offsets = offsets;
  }

  override get type(): number {
    return RuleType.Keyframe;
  }

  get keyText(): string {
    return serializeOffsets(this.offsets);
  }

  set keyText(text: string) {
    const offsets = offsetsFromText(text);
    if (!offsets) throw new DOMException(`'${text}' is not a valid keyframe selector`, "SyntaxError");
    this.offsets = offsets;
    this.changed();
  }

  get style(): CSSStyleProperties {
    this.cachedStyle ??= new CSSStyleProperties(this.declarations, this);
    return this.cachedStyle;
  }

  set style(text: string) {
    this.style.cssText = text;
  }

  /** @internal */
  get header(): string {
    return this.keyText;
  }
}

/** https://drafts.csswg.org/css-animations-1/#interface-csskeyframesrule */
export class CSSKeyframesRule extends CSSRule {
  private readonly keyframes: CSSKeyframeRule[] = [];
  private readonly list = new CSSRuleList(this.keyframes);
  private readonly keyword: string;
  private animationName: string;

  /** @internal */
  constructor(source: RuleSource, keyword: string, name: string) {
    super(source);
    this.keyword = keyword;
    this.animationName = name;
  }

  override get type(): number {
    return RuleType.Keyframes;
  }

  get name(): string {
    return this.animationName;
  }

  set name(name: string) {
    this.animationName = name;
    this.changed();
  }

  get cssRules(): CSSRuleList {
    return this.list;
  }

  get length(): number {
    return this.keyframes.length;
  }

  /** @internal The indexed getter. */
  item(index: number): CSSKeyframeRule | null {
    return this.keyframes[index] ?? null;
  }

  appendRule(text: string): void {
    try {
      this.appendChild(this.source.parseRule(text, this));
    } catch (error) {
      if (error instanceof DOMException) return; // An invalid keyframe is ignored.
      throw error;
    }
    this.changed();
  }

  deleteRule(selector: string): void {
    const rule = this.findRule(selector);
    if (!rule) return;
    this.keyframes.splice(this.keyframes.indexOf(rule), 1);
    rule.attach(null, null);
    this.changed();
  }

  findRule(selector: string): CSSKeyframeRule | null {
    const offsets = offsetsFromText(selector);
    const keyText = offsets && serializeOffsets(offsets);
    return this.keyframes.findLast(rule => rule.keyText === keyText) ?? null;
  }

  /** @internal */
  get header(): string {
    const { name } = this;
    return `@${this.keyword} ${isReservedKeyframesName(name) ? serializeString(name) : serializeIdentifier(name)}`;
  }

  /** @internal */
  override get layout(): RuleLayout {
    return "lines";
  }

  /** @internal */
  override get childRules(): readonly CSSKeyframeRule[] {
    return this.keyframes;
  }

  /** @internal */
  appendChild(rule: CSSRule): void {
    rule.attach(this, null);
    this.keyframes.push(rule as CSSKeyframeRule); // The parser makes no other kind of child here.
  }
}
