/** What kind of box a style and an element make: https://drafts.csswg.org/css-display-4/#the-display-properties */
import { PropertyID } from "../../css/generated/properties.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import type { BoxKind, BoxLevel } from "./box.ts";

const KINDS: Readonly<Record<string, BoxKind>> = {
  inline: "inline",
  "inline list-item": "inline",
  ruby: "inline",

  flex: "flex",
  "inline-flex": "flex",
  "-webkit-box": "flex",
  "-webkit-inline-box": "flex",
  grid: "grid",
  "inline-grid": "grid",
  table: "table",
  "inline-table": "table",
  "table-caption": "table-caption",
  "table-column-group": "table-column-group",
  "table-column": "table-column",
  "table-header-group": "table-row-group",
  "table-row-group": "table-row-group",
  "table-footer-group": "table-row-group",
  "table-row": "table-row",
  "table-cell": "table-cell",
};

const INLINE_LEVEL = /inline|^ruby|^math$/;

export function kindOf(style: LayoutStyle): BoxKind {
  const kind = KINDS[style.display] ?? "block";
  // https://drafts.csswg.org/css-overflow-4/#webkit-line-clamp
  const isClamped =
    style.display.startsWith("-webkit-") &&
    style.keyword(PropertyID.WebkitBoxOrient) === "vertical" &&
    style.keyword(PropertyID.WebkitLineClamp) !== "none";
  return isClamped ? "block" : kind;
}

/** `parentKind` is that of the nearest ancestor with a box. */
export function levelOf(style: LayoutStyle, kind: BoxKind, parentKind: BoxKind): BoxLevel {
  if (kind === "line-break" || kind === "word-break") return "inline";
  if (style.position === "absolute" || style.position === "fixed") return "out-of-flow";
  // The cascade has made items block-level, except in a `-webkit-box`, where inline ones share an anonymous item.
  if (parentKind === "flex" || parentKind === "grid") return INLINE_LEVEL.test(style.display) ? "inline" : "block";
  if (style.keyword(PropertyID.Float) !== "none") return "float";
  // A replaced element or a button cannot be a part of a table.
  const isMisplaced = style.display.startsWith("table-") && !kind.startsWith("table-");
  return isMisplaced || INLINE_LEVEL.test(style.display) ? "inline" : "block";
}

export function isListItem({ display }: LayoutStyle): boolean {
  return display.endsWith("list-item");
}
