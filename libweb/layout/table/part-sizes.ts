/** The size of a cell, a track or a group counts only if it is a plain length or a plain percentage. */
import type { AxisSizes } from "../style/layout-style.ts";
import type { Size } from "../style/size.ts";

export function lengthOf(size: Size): number | undefined {
  return typeof size === "number" ? size : undefined;
}

export function percentOf(size: Size): number | undefined {
  return typeof size === "object" && size.kind === "numeric" ? size.amount : undefined;
}

/** https://drafts.csswg.org/css-tables-3/#percentage-contribution */
export function percentContribution({ preferred, max }: AxisSizes): number | undefined {
  const percent = percentOf(preferred);
  return percent && Math.min(percent, percentOf(max) ?? percent);
}
