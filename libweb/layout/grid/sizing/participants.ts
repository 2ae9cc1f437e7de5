/** Who takes part in sizing an axis: https://drafts.csswg.org/css-grid-2/#subgrid-item-contribution */
import type { Axis } from "../../model/flow.ts";
import type { Grid } from "../grid.ts";
import type { GridItem } from "../grid-item.ts";
import { reverseSpan, type Span, shiftSpan, spanCount } from "../placement/span.ts";
import { edgeInset } from "../subgrid.ts";
import type { TrackEdge } from "../tracks/used-tracks.ts";

/** An item of the grid that is being sized, or of a subgrid at any depth inside it. */
export interface Participant {
  readonly item: GridItem;
  /** What the item's own container calls the axis. */
  readonly axis: Axis;
  /** Whether the axis runs the other way in the item's own container. */
  readonly isReversed: boolean;
  readonly span: Span;
  /** What the subgrids around it add to its margins. For a subgrid, this includes its own margin, border and padding. */
  readonly extraMargin: Readonly<Record<TrackEdge, number>>;
}

const NO_EXTRA_MARGIN = { start: 0, end: 0 };

/** `open` gives a subgrid's grid, with its other axis as far along as the caller needs. */
export function collectParticipants(grid: Grid, axis: Axis, open: (item: GridItem, axis: Axis) => Grid): Participant[] {
  const participants: Participant[] = [];
  for (const item of grid.items) {
    if (!item.isSubgridIn(axis)) {
      participants.push({ item, axis, isReversed: false, span: item.area[axis], extraMargin: NO_EXTRA_MARGIN });
      continue;
    }
    const subgrid = open(item, axis);
    const own = item.own(axis);
    const whole = { start: 0, end: spanCount(item.area[axis]) };
    const itself = { item, axis, isReversed: item.isReversedIn(axis), span: whole, extraMargin: NO_EXTRA_MARGIN };
    for (const inner of [itself, ...collectParticipants(subgrid, own, open)]) {
      participants.push(hoist(inner, subgrid, item, axis));
    }
  }
  return participants;
}

/** Turns a participant in a subgrid's axis into one in its parent's. */
function hoist(inner: Participant, subgrid: Grid, item: GridItem, axis: Axis): Participant {
  const own = item.own(axis);
  const trackCount = spanCount(item.area[axis]);
  const halfGapDifference = (subgrid.axes[own].tracks.gap - item.grid.axes[axis].tracks.gap) / 2;
  const marginAt = (edge: TrackEdge, line: number): number =>
    inner.extraMargin[edge] + (inner.span[edge] === line ? edgeInset(subgrid.sizes, own, edge) : halfGapDifference);
  const start = marginAt("start", 0);
  const end = marginAt("end", trackCount);
  const isReversed = item.isReversedIn(axis);
  return {
    item: inner.item,
    axis: inner.axis,
    isReversed: inner.isReversed !== isReversed,
    span: shiftSpan(isReversed ? reverseSpan(inner.span, trackCount) : inner.span, item.area[axis].start),
    extraMargin: isReversed ? { start: end, end: start } : { start, end },
  };
}
