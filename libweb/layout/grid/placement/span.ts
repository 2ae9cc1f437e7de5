/** The tracks between two lines of one axis. Lines count from zero, so `end` is also the first track not covered. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * The most tracks that a template, a line number or a span can ask for.
 * https://drafts.csswg.org/css-grid-2/#overlarge-grids
 */
export const MAX_TRACKS = 100_000;

export function spanCount(span: Span): number {
  return span.end - span.start;
}

/** Keeps at least one track: https://drafts.csswg.org/css-grid-2/#clamp-a-grid-area */
export function clampSpan(span: Span, first: number, last: number): Span {
  if (span.start >= first && span.end <= last) return span;
  return {
    start: Math.min(Math.max(span.start, first), last - 1),
    end: Math.max(Math.min(span.end, last), first + 1),
  };
}

export function shiftSpan(span: Span, distance: number): Span {
  return distance === 0 ? span : { start: span.start + distance, end: span.end + distance };
}

/** The same tracks, counted from the other end of an axis that has `trackCount` of them. */
export function reverseSpan(span: Span, trackCount: number): Span {
  return { start: trackCount - span.end, end: trackCount - span.start };
}

/** The index of the first item that `isPast` holds for, given that it holds for all that follow. */
export function firstPast<Item>(items: readonly Item[], isPast: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function spansAny<Track>(tracks: readonly Track[], span: Span, test: (track: Track) => boolean): boolean {
  for (let index = span.start; index < span.end; index++) if (test(tracks[index])) return true;
  return false;
}
