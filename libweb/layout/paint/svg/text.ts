/** Text stays text. The viewer chooses the font, and `textLength` holds each piece to the width that layout gave it. */
import { fontOf } from "../../../css/fonts/font.ts";
import { PropertyID } from "../../../css/generated/properties.ts";
import { serializeValue } from "../../../css/values/serialize.ts";
import type { TextPiece } from "../../inline/text-piece.ts";
import type { Point } from "../../model/flow.ts";
import type { Fragment } from "../../model/fragment.ts";
import type { LayoutStyle } from "../../style/layout-style.ts";
import { exactLength } from "../../style/length.ts";
import type { Box } from "../../tree/box.ts";
import { type Attributes, colorOf, element, escapeText, fill, group, numbers, paintWith, pathOf } from "./markup.ts";

function readFontAttributes({ computed }: LayoutStyle): Attributes {
  const unless = (id: PropertyID, initial: string): string | undefined => {
    const text = serializeValue(computed.get(id));
    return text === initial ? undefined : text;
  };
  return {
    "font-family": serializeValue(computed.get(PropertyID.FontFamily)).replaceAll('"', "'"),
    "font-size": fontOf(computed).size,
    "font-weight": unless(PropertyID.FontWeight, "400"),
    "font-style": unless(PropertyID.FontStyle, "normal"),
    "letter-spacing": exactLength(computed.get(PropertyID.LetterSpacing), computed.fontSize) || undefined,
    "word-spacing": exactLength(computed.get(PropertyID.WordSpacing), computed.fontSize) || undefined,
    "font-variant": computed.keyword(PropertyID.FontVariantCaps) === "small-caps" ? "small-caps" : undefined,
    ...paintWith(colorOf(computed, PropertyID.Color), "fill"),
  };
}

/** `at` is on the baseline. */
export function drawString(text: string, style: LayoutStyle, at: Point, more: Attributes = {}): string {
  const spaced = text.replace(/[\t\n\r]/g, " ");
  const keepsSpaces = { "xml:space": /^ | {2}| $/.test(spaced) ? "preserve" : undefined };
  return (
    spaced.trim() &&
    element("text", { ...at, ...style.view(readFontAttributes), ...keepsSpaces, ...more }, escapeText(spaced))
  );
}

/** The lines that the boxes around a text draw through it: https://drafts.csswg.org/css-text-decor-4/#line-decoration */
function drawDecorations(text: Box, { font }: TextPiece, baseline: number, length: number): string {
  let markup = "";
  for (
    let box = text.parent;
    box;
    box = box.isAtomicInline || box.isFloat || box.isOutOfFlow ? undefined : box.parent
  ) {
    const { style } = box;
    if (style.keyword(PropertyID.TextDecorationLine) === "none") continue;
    const height = Math.max(1, Math.floor(font.size / 10));
    const offsets = new Map([
      ["underline", Math.ceil(height / 2)],
      ["overline", -font.ascent],
      ["line-through", -Math.round(font.ascent / 3)],
    ]);
    for (const line of style.keywords(PropertyID.TextDecorationLine)) {
      const offset = offsets.get(line);
      const color = colorOf(style.computed, PropertyID.TextDecorationColor);
      if (offset !== undefined) markup += fill(pathOf({ x: 0, y: baseline + offset, width: length, height }), color);
    }
  }
  return markup;
}

/** In the fragment's own coordinates. Vertical text lies on its side. */
export function drawText({ box, width, height }: Fragment, piece: TextPiece): string {
  const { flow } = box.style;
  const length = flow.isVertical ? height : width;
  const { font, isRtl } = piece;
  const baseline = flow.isVertical ? font.ascent : piece.baseline;
  const placing = { textLength: length, lengthAdjust: "spacingAndGlyphs", direction: isRtl ? "rtl" : undefined };
  const markup =
    drawDecorations(box, piece, baseline, length) +
    drawString(piece.text, box.style, { x: isRtl ? length : 0, y: baseline }, placing);
  const turn = flow.lineLeft === "bottom" ? numbers(0, -1, 1, 0, 0, height) : numbers(0, 1, -1, 0, width, 0);
  return group({ transform: flow.isVertical ? `matrix(${turn})` : undefined }, markup);
}
