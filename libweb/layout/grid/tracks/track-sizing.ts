/** https://drafts.csswg.org/css-grid-2/#algo-track-sizing */

import { snap } from "../../style/length.ts";
import { largest, sum } from "../../sum.ts";
import { resolveIntrinsicTrackSizes, spannedTracks } from "./intrinsic-tracks.ts";
import { shareEqually } from "./sharing.ts";
import { type Contributor, groupBy, type Track, totalBaseSize } from "./track.ts";

/** The room for the tracks of one axis: the container's content box. */
export interface GridSpace {
  /** A constraint if it is indefinite. */
  readonly available: number | "min-content" | "max-content";
  /** What the container's minimum size leaves, or zero. */
  readonly minimum: number;
  readonly gap: number;
  /** Whether content distribution is `normal` or `stretch`. */
  readonly stretches: boolean;
}

/** Leaves each track's used size as its base size. */
export function sizeTracks(tracks: readonly Track[], contributors: readonly Contributor[], space: GridSpace): void {
  const items = mergeEqualSpans(contributors, tracks.length);
  resolveIntrinsicTrackSizes(tracks, space.gap, items);
  if (space.available === "min-content") return;
  maximizeTracks(tracks, space);
  expandFlexibleTracks(tracks, items, space);
  if (space.stretches) stretchAutoTracks(tracks, space);
}

/** Of the items that span the same tracks only the largest matters, at every step. */
function mergeEqualSpans(items: readonly Contributor[], trackCount: number): Contributor[] {
  const groups = groupBy(items, ({ span }) => span.start + span.end * trackCount);
  return Array.from(groups.values(), group => ({
    span: group[0].span,
    contribution: kind => largest(group, item => item.contribution(kind)),
  }));
}

/** https://drafts.csswg.org/css-grid-2/#algo-grow-tracks */
function maximizeTracks(tracks: readonly Track[], { available, gap }: GridSpace): void {
  if (typeof available === "number") growBaseSizes(tracks, available - totalBaseSize(tracks, gap), roomToGrowthLimit);
  else for (const track of tracks) track.baseSize = track.growthLimit;
}

function roomToGrowthLimit(track: Track): number {
  return track.growthLimit - track.baseSize;
}

/** https://drafts.csswg.org/css-grid-2/#algo-flex-tracks */
function expandFlexibleTracks(tracks: readonly Track[], items: readonly Contributor[], space: GridSpace): void {
  const flexible = tracks.filter(track => track.isFlexible);
  if (flexible.length === 0) return;
  const fraction =
    typeof space.available === "number"
      ? findSizeOfFr(tracks, space.available, space.gap)
      : findMaxContentFraction(tracks, items, space.gap);
  // What rounding takes from one track goes to a later one, so that the sum is right.
  let exact = 0;
  for (const track of flexible) {
    const size = fraction * track.flexFactor;
    if (size <= track.baseSize) continue;
    track.baseSize = snap(exact + size) - snap(exact);
    exact += size;
  }
}

function findMaxContentFraction(tracks: readonly Track[], items: readonly Contributor[], gap: number): number {
  let fraction = 0;
  for (const track of tracks) {
    if (track.isFlexible) fraction = Math.max(fraction, track.baseSize / Math.max(track.flexFactor, 1));
  }
  for (const item of items) {
    const spanned = spannedTracks(tracks, item);
    if (!spanned.some(track => track.isFlexible)) continue;
    fraction = Math.max(fraction, findSizeOfFr(spanned, item.contribution("max-content"), gap));
  }
  return fraction;
}

/** https://drafts.csswg.org/css-grid-2/#algo-find-fr-size */
function findSizeOfFr(tracks: readonly Track[], spaceToFill: number, gap: number): number {
  const flexible = tracks.filter(track => track.flexFactor > 0);
  let leftover = spaceToFill - totalBaseSize(tracks, gap) + sum(flexible, track => track.baseSize);
  let factorSum = sum(flexible, track => track.flexFactor);
  // In this order, those that must be treated as inflexible come first, and there is no need to restart.
  flexible.sort((left, right) => right.baseSize / right.flexFactor - left.baseSize / left.flexFactor);
  for (const track of flexible) {
    const size = leftover / Math.max(factorSum, 1);
    if (size * track.flexFactor >= track.baseSize) return size;
    leftover -= track.baseSize;
    factorSum -= track.flexFactor;
  }
  return 0;
}

/** https://drafts.csswg.org/css-grid-2/#algo-stretch */
function stretchAutoTracks(tracks: readonly Track[], { available, minimum, gap }: GridSpace): void {
  const freeSpace = (typeof available === "number" ? available : minimum) - totalBaseSize(tracks, gap);
  const stretched = tracks.filter(track => track.max === "auto");
  growBaseSizes(stretched, freeSpace, () => Infinity);
}

function growBaseSizes(tracks: readonly Track[], freeSpace: number, roomOf: (track: Track) => number): void {
  if (freeSpace <= 0) return;
  for (const track of tracks) track.itemIncurredIncrease = 0;
  shareEqually(tracks, freeSpace, roomOf);
  for (const track of tracks) track.baseSize += track.itemIncurredIncrease;
}
