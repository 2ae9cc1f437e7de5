/** The margins, borders and padding of inline boxes, which matter to a line only at a box's start and end. */
import { PropertyID } from "../../css/generated/properties.ts";
import type { Side, Sides } from "../model/flow.ts";
import { resolveSides } from "../style/edges.ts";
import type { Box } from "../tree/box.ts";

export type BoxEnd = "start" | "end";

export interface BoxEdges {
  readonly margin: Sides;
  readonly border: Sides;
  readonly padding: Sides;
}

export function edgesOf({ style }: Box, percentBase: number | undefined): BoxEdges {
  const { margin, border, padding } = style;
  return { margin: resolveSides(margin, percentBase), border, padding: resolveSides(padding, percentBase) };
}

/** Whether each of its fragments has both edges. */
export function clonesEdges({ style }: Box): boolean {
  return style.keyword(PropertyID.BoxDecorationBreak) === "clone";
}

/** Undefined for an end at which a block splits the box. */
export function sideOf(box: Box, end: BoxEnd): Side | undefined {
  const { flow } = box.style;
  if (end === "start") return box.isFirstPart ? flow.startSide.inline : undefined;
  return box.isLastPart ? flow.endSide.inline : undefined;
}

export function edgeSize(box: Box, end: BoxEnd, percentBase: number | undefined): number {
  const side = sideOf(box, end);
  if (!side) return 0;
  const { margin, border, padding } = edgesOf(box, percentBase);
  return margin[side] + border[side] + padding[side];
}

/** Whether that end has a margin, a border or padding, and so makes a line that it is on real. */
export function hasEdge(box: Box, end: BoxEnd): boolean {
  const side = sideOf(box, end);
  if (!side) return false;
  const { margin, border, padding, isQuirks } = box.style;
  return border[side] !== 0 || padding[side] !== 0 || (!isQuirks && margin[side] !== 0 && margin[side] !== "auto");
}
