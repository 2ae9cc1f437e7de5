/**
 * https://drafts.csswg.org/css-grid-2/#algo-content
 * As in browsers, an `auto` minimum takes minimum contributions under a min-content or max-content constraint too.
 */
import { sum } from "../../sum.ts";
import { spanCount } from "../placement/span.ts";
import { shareByFlexFactor, shareEqually } from "./sharing.ts";
import { type Contribution, type Contributor, groupBy, type Track } from "./track.ts";

/** One of the steps of https://drafts.csswg.org/css-grid-2/#algo-spanning-items */
interface Step {
  readonly contribution: Contribution;
  readonly affects: (track: Track) => boolean;
  /** Which of the affected tracks take the space that remains once all have reached their limits. */
  readonly growsBeyondLimit: (track: Track) => boolean;
}

const BASE_SIZE_STEPS: readonly Step[] = [
  {
    contribution: "minimum",
    affects: track => track.hasIntrinsicMin,
    growsBeyondLimit: track => track.hasIntrinsicMax,
  },
  {
    contribution: "min-content",
    affects: track => track.min === "min-content" || track.min === "max-content",
    growsBeyondLimit: track => track.hasIntrinsicMax,
  },
  {
    contribution: "max-content",
    affects: track => track.min === "max-content",
    growsBeyondLimit: track => track.hasMaxContentMax,
  },
];

const GROWTH_LIMIT_STEPS: readonly Step[] = [
  { contribution: "min-content", affects: track => track.hasIntrinsicMax, growsBeyondLimit: () => true },
  { contribution: "max-content", affects: track => track.hasMaxContentMax, growsBeyondLimit: () => true },
];

/** What differs between growing base sizes and growing growth limits. */
interface AffectedSize {
  readonly of: (track: Track) => number;
  readonly room: (track: Track) => number;
  readonly roomBeyondLimit: (track: Track) => number;
  readonly increase: (track: Track, amount: number) => void;
}

const BASE_SIZE: AffectedSize = {
  of: track => track.baseSize,
  room: track => track.growthLimit - track.baseSize,
  roomBeyondLimit: () => Infinity,
  increase: (track, amount) => track.growBaseSize(amount),
};

const GROWTH_LIMIT: AffectedSize = {
  of: track => track.finiteGrowthLimit,
  room: track => (track.growthLimit === Infinity || track.isInfinitelyGrowable ? roomToFitContentLimit(track) : 0),
  roomBeyondLimit: roomToFitContentLimit,
  increase(track, amount) {
    track.isInfinitelyGrowable = track.growthLimit === Infinity;
    track.growthLimit = track.finiteGrowthLimit + amount;
  },
};

function roomToFitContentLimit(track: Track): number {
  return Math.max(track.fitContentLimit - track.finiteGrowthLimit, 0);
}

export function resolveIntrinsicTrackSizes(tracks: readonly Track[], gap: number, items: readonly Contributor[]): void {
  const crossesFlexibleTrack = (item: Contributor): boolean =>
    spannedTracks(tracks, item).some(track => track.isFlexible);
  const crossingFlexibleTracks = items.filter(crossesFlexibleTrack);
  const others = items.filter(item => !crossesFlexibleTrack(item));
  const bySpanCount = groupBy(others, item => spanCount(item.span));
  for (const [, group] of [...bySpanCount].sort(([left], [right]) => left - right)) {
    for (const step of BASE_SIZE_STEPS) distributeExtraSpace(tracks, gap, group, step, BASE_SIZE);
    const grown = GROWTH_LIMIT_STEPS.flatMap(step => distributeExtraSpace(tracks, gap, group, step, GROWTH_LIMIT));
    for (const track of grown) track.isInfinitelyGrowable = false;
  }
  for (const step of BASE_SIZE_STEPS) {
    const affects = (track: Track): boolean => track.isFlexible && step.affects(track);
    distributeExtraSpace(tracks, gap, crossingFlexibleTracks, { ...step, affects }, BASE_SIZE);
  }
  for (const track of tracks) track.growthLimit = track.finiteGrowthLimit;
}

export function spannedTracks(tracks: readonly Track[], { span }: Contributor): Track[] {
  return tracks.slice(span.start, span.end);
}

/** Gives the tracks affected: https://drafts.csswg.org/css-grid-2/#extra-space */
function distributeExtraSpace(
  tracks: readonly Track[],
  gap: number,
  items: readonly Contributor[],
  step: Step,
  size: AffectedSize,
): Track[] {
  const planned: Track[] = [];
  for (const item of items) {
    const spanned = spannedTracks(tracks, item);
    const affected = spanned.filter(step.affects);
    if (affected.length === 0) continue;
    const space = item.contribution(step.contribution) - sum(spanned, size.of) - gap * (spanned.length - 1);
    for (const track of affected) track.itemIncurredIncrease = 0;
    if (space > 0) incurIncreases(affected, space, step, size);
    for (const track of affected) {
      if (track.plannedIncrease === undefined) planned.push(track);
      track.plannedIncrease = Math.max(track.plannedIncrease ?? 0, track.itemIncurredIncrease);
    }
  }
  for (const track of planned) {
    size.increase(track, track.plannedIncrease ?? 0);
    track.plannedIncrease = undefined;
  }
  return planned;
}

function incurIncreases(affected: readonly Track[], space: number, step: Step, size: AffectedSize): void {
  if (affected.some(track => track.flexFactor > 0)) {
    shareByFlexFactor(affected, space);
    return;
  }
  const remaining = shareEqually(affected, space, size.room);
  if (remaining === 0) return;
  const preferred = affected.filter(step.growsBeyondLimit);
  shareEqually(preferred.length > 0 ? preferred : affected, remaining, size.roomBeyondLimit);
}
