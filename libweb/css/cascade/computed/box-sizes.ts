/** The sizes of boxes that follow from computed values alone. */
import { PropertyID } from "../../generated/properties.ts";
import type { ComputedStyle } from "./computed-style.ts";

export type Axis = "width" | "height";

const AXES = {
  width: {
    sizes: [PropertyID.Width, PropertyID.MinWidth, PropertyID.MaxWidth],
    padding: [PropertyID.PaddingLeft, PropertyID.PaddingRight],
    borders: [PropertyID.BorderLeftWidth, PropertyID.BorderRightWidth],
  },
  height: {
    sizes: [PropertyID.Height, PropertyID.MinHeight, PropertyID.MaxHeight],
    padding: [PropertyID.PaddingTop, PropertyID.PaddingBottom],
    borders: [PropertyID.BorderTopWidth, PropertyID.BorderBottomWidth],
  },
} as const;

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

/** The content box's size, if the style gives it as an absolute length. Any other size takes layout. */
export function definiteContentSize(style: ComputedStyle, axis: Axis): number | undefined {
  const { sizes, padding, borders } = AXES[axis];
  const [preferred, minimum, maximum] = sizes;
  const limit = (id: PropertyID, unlimited: string, amount: number): number =>
    style.keyword(id) === unlimited ? amount : pixelsOf(style, id);
  let size = Math.max(
    limit(minimum, "auto", 0),
    Math.min(pixelsOf(style, preferred), limit(maximum, "none", Infinity)),
  );
  if (style.keyword(PropertyID.BoxSizing) === "border-box") {
    for (const id of padding) size -= pixelsOf(style, id);
    for (const id of borders) size -= usedBorderWidth(style, id);
  }
  return Number.isNaN(size) ? undefined : Math.max(0, size);
}
