/** The inherited properties that decide how text is processed, broken and spaced. */
import { type Font, fontOf } from "../../css/fonts/font.ts";
import { PropertyID } from "../../css/generated/properties.ts";
import type { MathNode } from "../../css/values/math/node.ts";
import { resolveMath } from "../../css/values/math/simplify.ts";
import { type Numeric, numeric, type Value } from "../../css/values/value.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { snap } from "../style/length.ts";

export interface TextStyle {
  readonly font: Font;
  readonly lineHeight: number;
  /** Then fallback fonts have a say in the height too. */
  readonly hasNormalLineHeight: boolean;
  readonly collapsesSpaces: boolean;
  readonly preservesBreaks: boolean;
  /** `white-space-collapse: break-spaces`: spaces take room at the end of a line, and may wrap. */
  readonly breaksSpaces: boolean;
  readonly wraps: boolean;
  readonly wordBreak: string;
  readonly lineBreak: string;
  readonly overflowWrap: string;
  /** What shows where a soft hyphen breaks. Undefined if none may. */
  readonly hyphen: string | undefined;
  readonly transform: string;
  readonly letterSpacing: number;
  readonly wordSpacing: number;
  /** Whether each character stands upright in a vertical line. */
  readonly isUpright: boolean;
}

/** Not snapped, since the error would add up over a line. */
function spacing(value: Value, fontSize: number): number {
  const inPixels = <Leaf extends Value | MathNode>(leaf: Leaf): Leaf | Numeric =>
    leaf.kind === "numeric" && leaf.unit === "%" ? numeric((leaf.amount * fontSize) / 100, "px") : leaf;
  const length = value.kind === "math" ? resolveMath(value, inPixels) : inPixels(value);
  return length.kind === "numeric" ? length.amount : 0;
}

/** Chromium rounds line heights, where it truncates other lengths. */
function nearestUnit(pixels: number): number {
  return snap(Math.round(pixels * 64) / 64);
}

function usedLineHeight(style: LayoutStyle, font: Font): number {
  const value = style.computed.get(PropertyID.LineHeight);
  const { fontSize } = style.computed;
  if (value.kind === "numeric" && value.unit === "") return snap(value.amount * nearestUnit(fontSize));
  return value.kind === "numeric" ? nearestUnit(value.amount) : font.normalLineHeight;
}

function hyphenOf(style: LayoutStyle): string | undefined {
  if (style.keyword(PropertyID.Hyphens) === "none") return undefined;
  const character = style.computed.get(PropertyID.HyphenateCharacter);
  return character.kind === "string" ? character.text : "-";
}

function readTextStyle(style: LayoutStyle): TextStyle {
  const { computed } = style;
  const font = fontOf(computed);
  const collapse = style.keyword(PropertyID.WhiteSpaceCollapse);
  const wordBreak = style.keyword(PropertyID.WordBreak);
  return {
    font,
    lineHeight: usedLineHeight(style, font),
    hasNormalLineHeight: style.keyword(PropertyID.LineHeight) === "normal",
    collapsesSpaces: collapse === "collapse" || collapse === "preserve-breaks",
    preservesBreaks: collapse !== "collapse",
    breaksSpaces: collapse === "break-spaces",
    wraps: style.keyword(PropertyID.TextWrapMode) === "wrap",
    wordBreak,
    lineBreak: style.keyword(PropertyID.LineBreak),
    overflowWrap: wordBreak === "break-word" ? "anywhere" : style.keyword(PropertyID.OverflowWrap),
    hyphen: hyphenOf(style),
    transform: style.keyword(PropertyID.TextTransform),
    letterSpacing: spacing(computed.get(PropertyID.LetterSpacing), computed.fontSize),
    wordSpacing: spacing(computed.get(PropertyID.WordSpacing), computed.fontSize),
    isUpright: style.flow.writingMode.startsWith("vertical") && style.keyword(PropertyID.TextOrientation) === "upright",
  };
}

export function textStyleOf(style: LayoutStyle): TextStyle {
  return style.view(readTextStyle);
}

/** The distance between tab stops: https://drafts.csswg.org/css-text-4/#tab-size-property */
export function tabInterval(style: LayoutStyle, container: LayoutStyle): number {
  const size = style.computed.get(PropertyID.TabSize);
  if (size.kind !== "numeric") return 0;
  const { font, letterSpacing, wordSpacing } = textStyleOf(container);
  return size.unit === "" ? size.amount * (font.measure(" ") + letterSpacing + wordSpacing) : size.amount;
}
