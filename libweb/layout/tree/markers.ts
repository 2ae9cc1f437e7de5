/** https://drafts.csswg.org/css-lists-3/#markers */
import { fontOf } from "../../css/fonts/font.ts";
import { PropertyID } from "../../css/generated/properties.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import type { Box } from "./box.ts";
import { counterStyleName } from "./counter-styles/definitions.ts";
import { BULLETS } from "./counter-styles/predefined.ts";
import type { GeneratedContent } from "./generated-content.ts";
import type { Recipe } from "./recipes.ts";

/** The triangle and the gap after it, in `em`. */
const DISCLOSURE_SIZE = 1.06;

/** Undefined if the list item has no marker. */
export function markerRecipe(
  item: LayoutStyle,
  style: LayoutStyle,
  generated: GeneratedContent,
  textBox: (text: string, style: LayoutStyle) => Box,
): Recipe | undefined {
  const type = item.computed.get(PropertyID.ListStyleType);
  const name = counterStyleName(type);
  const content = style.keyword(PropertyID.Content);
  if (content === "none" || (content === "normal" && name === "none")) return undefined;
  const isInside = item.keyword(PropertyID.ListStylePosition) === "inside" || item.display === "inline list-item";
  if (isInside && content === "normal" && BULLETS.has(name)) return insideBullet(name, style);
  const children = [textBox(content === "normal" ? generated.markerText(type, style) : generated.textOf(style), style)];
  return isInside
    ? { kind: "inline", level: "inline", style, children }
    : { kind: "block", level: "marker", style, children };
}

/** Browsers draw a bullet as a shape, whose room comes from the font's size and not from a glyph. */
export function insideBullet(name: string, style: LayoutStyle): Recipe {
  const { fontSize } = style.computed;
  const diameter = Math.floor((Math.floor((fontOf(style.computed).ascent * 2) / 3) + 1) / 2);
  const size = name.startsWith("disclosure") ? fontSize * DISCLOSURE_SIZE : diameter + 1 + fontSize;
  return { kind: "control", level: "inline", style, children: [], natural: style.flow.dimensions(size, 0) };
}
