/** https://drafts.csswg.org/css-grid-2/#abspos */
import type { Axis } from "../model/flow.ts";
import type { Area } from "../model/frame.ts";
import { clamp } from "../style/length.ts";
import type { Box } from "../tree/box.ts";
import type { Grid } from "./grid.ts";
import { resolveAbsolutePlacement } from "./placement/line-placement.ts";
import type { Span } from "./placement/span.ts";

/** The containing block that a sized grid gives to an absolutely positioned descendant. */
export function absoluteArea(grid: Grid, box: Box): Area {
  const inline = offsetsAlong(grid, box, "inline");
  const block = offsetsAlong(grid, box, "block");
  return {
    inline: inline.start,
    block: block.start,
    inlineSize: Math.max(inline.end - inline.start, 0),
    blockSize: Math.max(block.end - block.start, 0),
  };
}

function offsetsAlong({ axes, flow, sizes }: Grid, box: Box, axis: Axis): Span {
  const { explicit, explicitStart, tracks, extent } = axes[axis];
  const lines = resolveAbsolutePlacement(box.style, axis, explicit.lines);
  // A line is as thick as its gutter. An area starts after that, and ends before it.
  const offsetOf = (line: number | undefined, edge: keyof Span): number | undefined => {
    const index = line === undefined ? -1 : line + explicitStart;
    if (index < 0 || index > tracks.list.length) return undefined;
    const offset =
      edge === "start" ? (tracks.list[index]?.start ?? tracks.end) : (tracks.list[index - 1]?.end ?? tracks.start);
    return clamp(offset, { min: tracks.start, max: tracks.end });
  };
  return {
    start: offsetOf(lines.start, "start") ?? -flow.start(sizes.padding, axis),
    end: offsetOf(lines.end, "end") ?? (extent.size ?? 0) + flow.end(sizes.padding, axis),
  };
}
