/** What flex and grid containers do alike with their children. */
import { PropertyID } from "../css/generated/properties.ts";
import type { Axis } from "./model/flow.ts";
import type { LayoutStyle } from "./style/layout-style.ts";
import { resolveLength } from "./style/length.ts";
import type { Box } from "./tree/box.ts";

/** https://drafts.csswg.org/css-display-4/#order-modified-document-order */
export function inOrder(boxes: readonly Box[], property = PropertyID.Order): Box[] {
  const orderOf = (box: Box): number => (box.isOutOfFlow ? 0 : (box.style.number(property) ?? 0));
  return boxes.toSorted((first, second) => orderOf(first) - orderOf(second));
}

/** https://drafts.csswg.org/css-align-3/#gaps, between neighbours along `axis`. `size` is the content box's. */
export function gapOf(style: LayoutStyle, axis: Axis, size: number | undefined): number {
  const gap = style.length(axis === "inline" ? PropertyID.ColumnGap : PropertyID.RowGap);
  return Math.max(0, resolveLength(gap ?? 0, size ?? 0));
}
