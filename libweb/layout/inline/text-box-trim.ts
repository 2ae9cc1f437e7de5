/** https://drafts.csswg.org/css-inline-3/#text-box-trim, on a block container that holds its lines itself. */
import { PropertyID } from "../../css/generated/properties.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { snap } from "../style/length.ts";
import { textStyleOf } from "../text/text-style.ts";
import { textExtent } from "./vertical-alignment.ts";

/** How far from the baseline that edge of the content box is to be. Undefined if the edge is not trimmed. */
export function trimmedExtent(style: LayoutStyle, edge: "start" | "end"): number | undefined {
  const trim = style.keyword(PropertyID.TextBoxTrim);
  if (trim !== "trim-both" && trim !== `trim-${edge}`) return undefined;
  const { font } = textStyleOf(style);
  const { ascent, descent } = textExtent(font, style);
  const [over, under] = style.keywords(PropertyID.TextBoxEdge);
  const isOver = (edge === "start") === (style.flow.startSide.block === style.flow.lineOver);
  const alphabetic = font.ascent - ascent;
  if (!isOver) return under === "alphabetic" ? alphabetic : descent;
  return over === "cap" || over === "ex" ? snap(over === "cap" ? font.capHeight : font.xHeight) - alphabetic : ascent;
}
