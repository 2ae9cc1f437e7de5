/** The sizes of boxes that follow from computed values alone. */
import { PropertyID } from "../../generated/properties.ts";
import type { ComputedStyle } from "./computed-style.ts";

const BORDER_STYLES = new Map([
  [PropertyID.BorderTopWidth, PropertyID.BorderTopStyle],
  [PropertyID.BorderRightWidth, PropertyID.BorderRightStyle],
  [PropertyID.BorderBottomWidth, PropertyID.BorderBottomStyle],
  [PropertyID.BorderLeftWidth, PropertyID.BorderLeftStyle],
]);

/** NaN if the value is not an absolute length. */
function pixelsOf(style: ComputedStyle, id: PropertyID): number {
  const value = style.get(id);
  return value.kind === "numeric" && value.unit === "px" ? value.amount : Number.NaN;
}

/** A border that has no style has no width. */
export function usedBorderWidth(style: ComputedStyle, width: PropertyID): number {
  const lineStyle = style.keyword(BORDER_STYLES.get(width) ?? width);
  return lineStyle === "none" || lineStyle === "hidden" ? 0 : pixelsOf(style, width);
}
