/** https://drafts.csswg.org/css-align-3/#baseline-align-self and https://drafts.csswg.org/css-grid-2/#grid-baselines */
import { type BaselineSet, baselineAlignmentOf, baselineOffset, baselineOrSynthesized } from "../baselines.ts";
import { layoutBox } from "../layout-box.ts";
import type { Axis } from "../model/flow.ts";
import type { Fragment } from "../model/fragment.ts";
import { basisOf, hasPercentage } from "../style/size.ts";
import type { Grid } from "./grid.ts";
import type { GridItem } from "./grid-item.ts";
import { type Span, spansAny } from "./placement/span.ts";
import type { Participant } from "./sizing/participants.ts";
import type { TrackEdge, UsedTrack, UsedTracks } from "./tracks/used-tracks.ts";

export interface ItemBaseline {
  /** The edge of its grid area that it gathers at. */
  readonly edge: TrackEdge;
  /** From its margin edge on that side. Undefined if it cannot take part, and falls back to the edge itself. */
  readonly offset: number | undefined;
}

/** Undefined if the item does not ask for baseline alignment in `axis`. */
export function baselineSetOf(item: GridItem, axis: Axis): BaselineSet | undefined {
  const { keyword } = item.alignment(axis);
  if ((keyword !== "baseline" && keyword !== "last-baseline") || item.hasAutoMargin(axis)) return undefined;
  return keyword === "baseline" ? "first" : "last";
}

export function itemBaseline(item: GridItem, axis: Axis, set: BaselineSet, fragment: Fragment): ItemBaseline {
  const { flow, style } = item.grid;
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
    [preferred, min, max].some(size => hasPercentage(size) || basisOf(size) === "stretch") &&
    spansAny(grid.axes[axis].tracks.list, area[axis], track => track.isContentSized)
  );
}

export function trackAt(tracks: UsedTracks, span: Span, edge: TrackEdge): UsedTrack {
  return tracks.list[edge === "start" ? span.start : span.end - 1];
}

/** Records the shared baselines in `tracks`, and gives the shims: https://drafts.csswg.org/css-grid-2/#algo-baseline-shims */
export function shareBaselines(participants: readonly Participant[], tracks: UsedTracks): Map<Participant, number> {
  const members = participants.flatMap(participant => {
    const { item, axis, span, isReversed, extraMargin } = participant;
    const set = baselineSetOf(item, axis);
    if (!set) return [];
    const own = itemBaseline(item, axis, set, layoutBox(item.box, item.space()));
    if (own.offset === undefined) return [];
    const edge = isReversed === (own.edge === "end") ? "start" : "end";
    const { baselines } = trackAt(tracks, span, edge);
    const offset = own.offset + extraMargin[edge];
    baselines[edge] = Math.max(baselines[edge] ?? offset, offset);
    return { participant, shim: (): number => (baselines[edge] ?? offset) - offset };
  });
  return new Map(members.map(({ participant, shim }) => [participant, shim()]));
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
