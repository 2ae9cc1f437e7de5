import type { Box } from "../tree/box.ts";
import { isSizeContained } from "./containment.ts";

export interface Ratio {
  readonly inlinePerBlock: number;
  /** Otherwise it is the content box's. */
  readonly isOfBorderBox: boolean;
}

/** https://drafts.csswg.org/css-sizing-4/#preferred-aspect-ratio */
export function preferredRatio(box: Box): Ratio | undefined {
  const { style } = box;
  const { hasAuto, ratio: declared } = style.aspectRatio;
  const natural = hasAuto && box.natural?.ratio && !isSizeContained(box, "inline") ? box.natural.ratio : undefined;
  const ratio = natural ?? declared;
  if (ratio === undefined || box.kind === "table-cell" || box.isTableTrack) return undefined;
  return { inlinePerBlock: style.flow.isVertical ? 1 / ratio : ratio, isOfBorderBox: !hasAuto && style.isBorderBox };
}
