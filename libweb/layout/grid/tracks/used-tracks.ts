import { snap } from "../../style/length.ts";
import { type Span, spansAny } from "../placement/span.ts";

/** The edge of a track that a baseline-sharing group gathers at. */
export type TrackEdge = "start" | "end";

/** A track in its place. A collapsed one may end before it starts, by the gutter that it does not have. */
export interface UsedTrack extends Span {
  /** False for one whose size waits for its items. */
  readonly isDefinite: boolean;
  /** Whether it has an intrinsic or a flexible sizing function. */
  readonly isContentSized: boolean;
  /** How far in from each edge the items that gather there have their baseline. */
  readonly baselines: Partial<Record<TrackEdge, number>>;
}

/** The tracks of one axis, with offsets from the start of the content box. */
export class UsedTracks {
  /** `gap` includes what content distribution adds. `start` and `end` are the grid's own edges. */
  constructor(
    readonly list: readonly UsedTrack[],
    readonly gap: number,
    readonly start: number,
    readonly end: number,
  ) {}

  get size(): number {
    return Math.max(this.end - this.start, 0);
  }

  offsetOf(span: Span): number {
    return this.list[span.start].start;
  }

  /** Undefined until all the tracks that it spans are definite. */
  sizeOf(span: Span): number | undefined {
    if (spansAny(this.list, span, track => !track.isDefinite)) return undefined;
    return Math.max(this.list[span.end - 1].end - this.list[span.start].start, 0);
  }

  /** The tracks of a grid area, measured from its start, or backwards from its end. */
  slice(span: Span, isReversed: boolean): UsedTracks {
    const first = this.list[span.start].start;
    const last = this.list[span.end - 1].end;
    const list = this.list.slice(span.start, span.end).map(track => {
      if (!isReversed) return { ...track, start: track.start - first, end: track.end - first };
      const baselines = { start: track.baselines.end, end: track.baselines.start };
      return { ...track, start: last - track.end, end: last - track.start, baselines };
    });
    return new UsedTracks(isReversed ? list.reverse() : list, this.gap, 0, last - first);
  }

  /** The same tracks inside a subgrid, whose margin, border and padding, and whose own gap, take from them. */
  inset(startInset: number, endInset: number, gap: number): UsedTracks {
    const halfDifference = snap((gap - this.gap) / 2);
    const list = this.list.map((track, index) => {
      const before = index === 0 ? startInset : halfDifference;
      const after = index === this.list.length - 1 ? endInset : gap - this.gap - halfDifference;
      const { start, end } = track.baselines;
      return {
        ...track,
        start: track.start + before - startInset,
        end: track.end - after - startInset,
        baselines: { start: start === undefined ? start : start - before, end: end === undefined ? end : end - after },
      };
    });
    return new UsedTracks(list, gap, 0, this.end - startInset - endInset);
  }
}
