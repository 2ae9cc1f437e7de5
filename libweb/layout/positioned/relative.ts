/** https://drafts.csswg.org/css-position-3/#relpos-insets */
import { type Axis, type Flow, ORIGIN, type Point } from "../model/flow.ts";
import { type Length, resolveLength } from "../style/length.ts";
import type { Box } from "../tree/box.ts";

/** How far a box moves, by its own insets and by those of the inline boxes around it, in a containing block. */
export function relativeShift(box: Box, flow: Flow, inlineSize: number, blockSize: number | undefined): Point {
  let shift = ORIGIN;
  for (let own: Box | undefined = box; own && (own === box || own.kind === "inline"); own = own.parent) {
    const each = own.splitInline ?? own;
    if (each.style.position !== "relative" || each.kind === "text") continue;
    const inline = offsetAlong(each, flow, "inline", inlineSize);
    const block = offsetAlong(each, flow, "block", blockSize);
    shift = { x: shift.x + (flow.isVertical ? block : inline), y: shift.y + (flow.isVertical ? inline : block) };
  }
  return shift;
}

/** Rightwards or downwards. */
function offsetAlong({ style }: Box, flow: Flow, axis: Axis, base: number | undefined): number {
  const resolve = (inset: Length | "auto"): number | undefined =>
    inset === "auto" ? undefined : resolveLength(inset, base);
  const offset = resolve(flow.start(style.inset, axis)) ?? -(resolve(flow.end(style.inset, axis)) ?? 0);
  return flow.isReversed(axis) ? -offset : offset;
}
