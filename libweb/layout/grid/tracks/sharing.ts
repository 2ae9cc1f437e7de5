import { snap } from "../../style/length.ts";
import { sum } from "../../sum.ts";
import type { Track } from "./track.ts";

/** Adds to each track's item-incurred increase, until that fills its room. Gives the space left over. */
export function shareEqually(tracks: readonly Track[], space: number, roomOf: (track: Track) => number): number {
  const rooms = tracks.map(track => ({ track, room: roomOf(track) - track.itemIncurredIncrease }));
  // Two infinite rooms differ by NaN.
  rooms.sort((left, right) => left.room - right.room || 0);
  let remaining = space;
  for (const [index, { track, room }] of rooms.entries()) {
    const share = Math.min(snap(remaining / (rooms.length - index)), room);
    track.itemIncurredIncrease += share;
    remaining -= share;
  }
  return remaining;
}

export function shareByFlexFactor(tracks: readonly Track[], space: number): void {
  let remaining = space;
  let factorSum = sum(tracks, track => track.flexFactor);
  for (const track of tracks) {
    if (track.flexFactor === 0) continue;
    track.itemIncurredIncrease = snap((remaining * track.flexFactor) / factorSum);
    remaining -= track.itemIncurredIncrease;
    factorSum -= track.flexFactor;
  }
}
