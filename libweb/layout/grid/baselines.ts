/** https://drafts.csswg.org/css-align-3/#baseline-align-self and https://drafts.csswg.org/css-grid-2/#grid-baselines */
import { type BaselineSet, baselineAlignmentOf, baselineOffset, baselineOrSynthesized } from "../baselines.ts";
import { layoutBox } from "../layout-box.ts";
import type { Axis } from "../model/flow.ts";
import type { Fragment } from "../model/fragment.ts";
import type { Space } from "../model/space.ts";
import type { MinMax } from "../style/length.ts";
import { isRelativeToContainer } from "../style/size.ts";
import type { Grid } from "./grid.ts";
import { type GridItem, withInlineSize } from "./grid-item.ts";
import { type Span, spansAny } from "./placement/span.ts";
import type { Participant } from "./sizing/participants.ts";
import type { TrackEdge, UsedTrack, UsedTracks } from "./tracks/used-tracks.ts";

export interface ItemBaseline {
  /** The edge of its grid area that it gathers at. */
  readonly edge: TrackEdge;
  /** From its margin edge on that side. Undefined if it cannot take part, and falls back to the edge itself. */
  readonly offset: number | undefined;
}

export function isBaselineAligned(item: GridItem, axis: Axis): boolean {
  return item.alignment(axis).keyword.endsWith("baseline") && !item.hasAutoMargin(axis);
}

export function itemBaseline(item: GridItem, axis: Axis, fragment: Fragment): ItemBaseline {
  const { flow, style } = item.grid;
  const set = item.alignment(axis).keyword === "baseline" ? "first" : "last";
  const alignment = baselineAlignmentOf(set, item.box.style.flow, flow, axis);
  const { edge } = alignment;
  const isSynthesized = fragment.baseline(set, alignment.flow) === undefined;
  if (isSynthesized && isSizedByContentSizedTrack(item, axis)) return { edge, offset: undefined };
  return { edge, offset: flow[edge](fragment.margin, axis) + baselineOffset(fragment, alignment, style, axis) };
}

/** The track would depend on a baseline that depends on the track. */
function isSizedByContentSizedTrack({ box, grid, area }: GridItem, axis: Axis): boolean {
  const { preferred, min, max } = box.style.sizes(axis, grid.flow);
  return (
    [preferred, min, max].some(isRelativeToContainer) &&
    spansAny(grid.axes[axis].tracks.list, area[axis], track => track.isContentSized)
  );
}

function trackAt(tracks: UsedTracks, span: Span, edge: TrackEdge): UsedTrack {
  return tracks.list[edge === "start" ? span.start : span.end - 1];
}

/** Records in `tracks` the baseline that each sharing group has. */
export function shareBaselines(participants: readonly Participant[], tracks: UsedTracks): void {
  for (const participant of participants) {
    const { item, axis, span } = participant;
    if (!isBaselineAligned(item, axis)) continue;
    const { edge, offset } = baselineIn(participant, withInlineSize(item.box, item.space(), "min"));
    if (offset === undefined) continue;
    const { baselines } = trackAt(tracks, span, edge);
    baselines[edge] = Math.max(baselines[edge] ?? offset, offset);
  }
}

/**
 * https://drafts.csswg.org/css-grid-2/#algo-baseline-shims
 * A synthesized baseline moves with the item's inline size, so each contribution has a shim of its own.
 */
export function baselineShim(participant: Participant, tracks: UsedTracks, contribution: keyof MinMax): number {
  const { item, axis, span } = participant;
  if (!isBaselineAligned(item, axis)) return 0;
  const space = withInlineSize(item.box, item.measuringSpace(axis), item.own(axis) === "inline" ? contribution : "max");
  return shimIn(tracks, span, baselineIn(participant, space));
}

export function shimIn(tracks: UsedTracks, span: Span, { edge, offset }: ItemBaseline): number {
  return offset === undefined ? 0 : (trackAt(tracks, span, edge).baselines[edge] ?? offset) - offset;
}

/** As the grid that is being sized sees it, through any subgrids. */
function baselineIn({ item, axis, isReversed, extraMargin }: Participant, space: Space): ItemBaseline {
  const own = itemBaseline(item, axis, layoutBox(item.box, space));
  const edge = isReversed === (own.edge === "end") ? "start" : "end";
  return { edge, offset: own.offset === undefined ? undefined : own.offset + extraMargin[edge] };
}

/** An item that has been laid out, and the offset of its border box. */
export interface AlignedItem {
  readonly item: GridItem;
  readonly fragment: Fragment;
  readonly blockOffset: number;
}

/** From the start of the content box. Undefined if there are no items. */
export function containerBaseline(grid: Grid, items: readonly AlignedItem[], set: BaselineSet): number | undefined {
  if (items.length === 0) return undefined;
  const edge = set === "first" ? "start" : "end";
  const { item, fragment, blockOffset } = items.reduce((best, next) => {
    const distance = (axis: Axis): number => next.item.area[axis][edge] - best.item.area[axis][edge];
    const isBefore = (distance("block") || distance("inline")) < 0;
    return isBefore === (set === "first") ? next : best;
  });
  const { start, end, baselines } = trackAt(grid.axes.block.tracks, item.area.block, edge);
  const atStart = baselines.start === undefined ? undefined : start + baselines.start;
  const atEnd = baselines.end === undefined ? undefined : end - baselines.end;
  const shared = set === "first" ? (atStart ?? atEnd) : (atEnd ?? atStart);
  return shared ?? blockOffset + baselineOrSynthesized(fragment, set, grid.flow, grid.style);
}
