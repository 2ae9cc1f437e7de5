/** https://drafts.csswg.org/css-grid-2/#subgrids */
import type { Axis, Logical } from "../model/flow.ts";
import type { Handover } from "../model/space.ts";
import type { BoxSizes } from "../sizing/box-sizes.ts";
import type { Box } from "../tree/box.ts";
import { gridStyleOf } from "./grid-style.ts";
import type { GridLines } from "./placement/grid-lines.ts";
import type { TrackEdge, UsedTracks } from "./tracks/used-tracks.ts";

/** The part of a parent's axis that a subgrid spans, in the subgrid's direction. */
export interface InheritedAxis {
  readonly lines: GridLines;
  readonly tracks: UsedTracks;
}

/** What a grid hands down to a subgrid, by the subgrid's own axes. */
export class Inheritance implements Handover {
  private readonly key: string;

  constructor(readonly axes: Logical<InheritedAxis | undefined>) {
    this.key = JSON.stringify([axes.inline, axes.block]);
  }

  equals(other: Handover): boolean {
    return other instanceof Inheritance && other.key === this.key;
  }
}

/** Whether a grid item takes the tracks of its own `axis` from its parent. */
export function isSubgridIn({ kind, style }: Box, axis: Axis): boolean {
  if (kind !== "grid" || !gridStyleOf(style)[axis].isSubgrid) return false;
  const { layout, paint, inlineSize } = style.containment;
  return !layout && !paint && !inlineSize;
}

export function inheritedAxis({ space }: BoxSizes, axis: Axis): InheritedAxis | undefined {
  return space.handover instanceof Inheritance ? space.handover.axes[axis] : undefined;
}

/** A subgrid's margin, border and padding at one edge. */
export function edgeInset({ flow, margin, edges }: BoxSizes, axis: Axis, edge: TrackEdge): number {
  return flow[edge](margin, axis) + flow[edge](edges, axis);
}
