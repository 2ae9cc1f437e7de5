/** https://drafts.csswg.org/css-grid-2/#algo-overview */
import { contentAlignment, distribute } from "../../alignment.ts";
import type { Axis } from "../../model/flow.ts";
import { BoxSizes } from "../../sizing/box-sizes.ts";
import { shareBaselines } from "../baselines.ts";
import { Grid } from "../grid.ts";
import type { SizingTracks } from "../grid-axis.ts";
import { DIMENSIONS, type GridItem } from "../grid-item.ts";
import { spanCount } from "../placement/span.ts";
import { type Track, totalBaseSize } from "../tracks/track.ts";
import { sizeTracks } from "../tracks/track-sizing.ts";
import { ItemContributions } from "./contributions.ts";
import { collectParticipants, type Participant } from "./participants.ts";
import { needsSecondPass } from "./second-pass.ts";

type Constraint = "min-content" | "max-content";

/**
 * Sizes and aligns both axes, and gives the block size that the rows ask for. `usedBlockSize` turns that into the content
 * box's.
 */
export function sizeGrid(grid: Grid, usedBlockSize: (contentSize: number) => number): number {
  const rows = grid.axes.block;
  sizeAxis(grid, "inline");
  const rowTracks = sizeAxis(grid, "block");
  const contentSize = rows.isSubgridded ? rows.tracks.size : totalBaseSize(uncollapsed(rowTracks), rows.gap);
  const size = usedBlockSize(contentSize);
  const isNewSize = size !== rows.extent.size;
  rows.extent = { ...rows.extent, size };
  const mustResizeRows = isNewSize && rows.dependsOnContainerSize;
  if (isNewSize && !mustResizeRows) alignTracks(grid, "block", rowTracks);
  const mustResizeColumns = columnsDependOnRows(grid);
  if (mustResizeColumns) sizeAxis(grid, "inline");
  if (mustResizeColumns || mustResizeRows) sizeAxis(grid, "block");
  for (const axis of ["inline", "block"] as const) {
    if (!grid.axes[axis].isSubgridded) shareBaselines(participantsIn(grid, axis), grid.axes[axis].tracks);
  }
  return contentSize;
}

/** https://drafts.csswg.org/css-grid-2/#intrinsic-sizes */
export function intrinsicGridSize(grid: Grid, constraint: Constraint): number {
  const rows = grid.axes.block;
  const estimate = rows.tracks;
  sizeAxis(grid, "inline", constraint);
  if (columnsDependOnRows(grid)) {
    sizeAxis(grid, "block");
    sizeAxis(grid, "inline", constraint);
    rows.tracks = estimate;
  }
  return grid.axes.inline.tracks.size;
}

function columnsDependOnRows({ axes, sizes }: Grid): boolean {
  return axes.inline.tracks.list.some(track => track.isContentSized) && needsSecondPass(sizes.box);
}

/** A subgridded axis is left as it is. `constraint` matters only if the container's size is indefinite. */
function sizeAxis(grid: Grid, axis: Axis, constraint: Constraint = "max-content"): SizingTracks {
  const gridAxis = grid.axes[axis];
  if (gridAxis.isSubgridded) return [];
  const { extent, gap } = gridAxis;
  const all = gridAxis.initializeTracks();
  const estimate = gridAxis.estimate(all);
  gridAxis.tracks = estimate;

  const tracks = uncollapsed(all);
  let count = 0;
  const indices = all.map(track => (track ? count++ : count));
  // Fixed tracks ask nothing of their items.
  const participants = estimate.list.some(track => track.isContentSized) ? participantsIn(grid, axis) : [];
  shareBaselines(participants, estimate);
  const contributions: ItemContributions[] = [];
  for (const participant of participants) {
    const start = indices[participant.span.start];
    const span = { start, end: start + spanCount(participant.span) };
    if (participant.item.isSubgridIn(participant.axis)) {
      makeRoomForSubgridEdges(participant, tracks[span.start], tracks[span.end - 1]);
    } else {
      contributions.push(new ItemContributions(participant, span, tracks, estimate));
    }
  }

  const { keyword } = contentAlignment(grid.style, DIMENSIONS[axis]);
  const stretches = keyword === "normal" || keyword === "stretch";
  sizeTracks(tracks, contributions, { available: extent.size ?? constraint, minimum: extent.min, gap, stretches });
  alignTracks(grid, axis, all);
  return all;
}

/** https://drafts.csswg.org/css-grid-2/#grid-align */
function alignTracks(grid: Grid, axis: Axis, all: SizingTracks): void {
  const gridAxis = grid.axes[axis];
  if (gridAxis.isSubgridded) return;
  const { extent, gap } = gridAxis;
  const tracks = uncollapsed(all);
  const freeSpace = extent.size === undefined ? 0 : extent.size - totalBaseSize(tracks, gap);
  const alignment = contentAlignment(grid.style, DIMENSIONS[axis]);
  gridAxis.tracks = gridAxis.position(all, distribute(alignment, freeSpace, tracks.length, axis, grid.flow));
}

function uncollapsed(tracks: SizingTracks): Track[] {
  return tracks.filter(track => track !== undefined);
}

/** A subgrid's margin, border and padding take room even if it has no item at that edge. */
function makeRoomForSubgridEdges({ extraMargin }: Participant, first: Track, last: Track): void {
  const makeRoom = (track: Track, size: number): void => {
    if (track.hasIntrinsicMin && size > track.baseSize) track.growBaseSize(size - track.baseSize);
  };
  makeRoom(first, extraMargin.start + (first === last ? extraMargin.end : 0));
  if (first !== last) makeRoom(last, extraMargin.end);
}

function participantsIn(grid: Grid, axis: Axis): Participant[] {
  return collectParticipants(grid, axis, openSubgrid);
}

/** If the subgrid shares its rows, then its items cannot be measured until its columns are sized. */
function openSubgrid(item: GridItem, axis: Axis): Grid {
  const sizes = new BoxSizes(item.box, item.space());
  const sharesRows = item.own(axis) === "block";
  const inlineSize = sharesRows ? sizes.inlineSize : undefined;
  const subgrid = new Grid(sizes, inlineSize, sizes.definiteBlockSizeAlone);
  if (sharesRows) sizeAxis(subgrid, "inline");
  return subgrid;
}
