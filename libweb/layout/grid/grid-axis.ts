import type { Distribution } from "../alignment.ts";
import { resolveLength, snap } from "../style/length.ts";
import { largest } from "../sum.ts";
import type { ExplicitTracks, Extent } from "./explicit-grid.ts";
import type { AxisStyle, Breadth, TrackSize } from "./grid-style.ts";
import type { Span } from "./placement/span.ts";
import { type MinFunction, Track } from "./tracks/track.ts";
import { UsedTracks } from "./tracks/used-tracks.ts";

/** An undefined track is a collapsed one. */
export type SizingTracks = readonly (Track | undefined)[];

const PACKED: Distribution = { offset: 0, gap: 0 };

/** The rows or the columns of an implicit grid: https://drafts.csswg.org/css-grid-2/#implicit-grids */
export class GridAxis {
  /** An estimate until the axis has been sized. */
  tracks: UsedTracks;
  readonly isSubgridded: boolean;
  private readonly sizes: readonly (TrackSize | undefined)[];

  /** `explicitStart` is the number of tracks before the explicit grid. `spans` are those of the items. */
  constructor(
    readonly style: AxisStyle,
    public extent: Extent,
    readonly explicit: ExplicitTracks,
    readonly explicitStart: number,
    spans: readonly Span[],
    inherited: UsedTracks | undefined,
  ) {
    this.isSubgridded = inherited !== undefined;
    this.sizes = inherited ? [] : this.listSizes(spans);
    this.tracks = inherited ?? this.estimate(this.initializeTracks());
  }

  /** A percentage of an indefinite size is zero. */
  get gap(): number {
    return resolveLength(this.style.gap ?? 0, this.extent.size ?? 0);
  }

  /** Whether the tracks may come out differently once an indefinite container has a size. */
  get dependsOnContainerSize(): boolean {
    const isRelative = ({ min, max, fitContentLimit }: TrackSize): boolean =>
      max === "flex" || typeof min === "object" || typeof max === "object" || typeof fitContentLimit === "object";
    return typeof this.style.gap === "object" || this.sizes.some(size => size !== undefined && isRelative(size));
  }

  /** https://drafts.csswg.org/css-grid-2/#algo-init */
  initializeTracks(): SizingTracks {
    const base = this.extent.size;
    const resolve = (breadth: Breadth): MinFunction =>
      typeof breadth === "string" ? breadth : (resolveLength(breadth, base) ?? "auto");
    return this.sizes.map(size => {
      if (!size) return undefined;
      const { min, max, flexFactor, fitContentLimit } = size;
      const limit = fitContentLimit === undefined ? undefined : resolveLength(fitContentLimit, base);
      return new Track(resolve(min), max === "flex" || max === "fit-content" ? max : resolve(max), flexFactor, limit);
    });
  }

  /** Takes each track to be as large as its maximum, which leaves some indefinite. */
  estimate(tracks: SizingTracks): UsedTracks {
    return this.lineUp(tracks, PACKED, track => (typeof track.max === "number" ? track.growthLimit : undefined));
  }

  position(tracks: SizingTracks, distribution = PACKED): UsedTracks {
    return this.lineUp(tracks, distribution, track => track.baseSize);
  }

  private lineUp(
    tracks: SizingTracks,
    spacing: Distribution,
    sizeOf: (track: Track) => number | undefined,
  ): UsedTracks {
    const gap = this.gap + snap(spacing.gap);
    let next = spacing.offset;
    const list = tracks.map(track => {
      const start = next;
      const size = track ? sizeOf(track) : 0;
      if (track) next += (size ?? 0) + gap;
      const isContentSized = track !== undefined && (track.hasIntrinsicMin || typeof track.max !== "number");
      return { start, end: next - gap, isDefinite: size !== undefined, isContentSized, baselines: {} };
    });
    return new UsedTracks(list, gap, spacing.offset, Math.max(next - gap, spacing.offset));
  }

  private listSizes(spans: readonly Span[]): (TrackSize | undefined)[] {
    const { explicitStart } = this;
    const { sizes, lines, autoFit } = this.explicit;
    const { implicitSizes } = this.style;
    // As in Chromium, an explicit grid with no tracks does not make the implicit one reach it.
    const explicitEnd = lines.trackCount > 0 ? explicitStart + lines.trackCount : 0;
    const count = Math.max(
      explicitEnd,
      largest(spans, span => span.end),
    );
    const isOccupied = new Uint8Array(autoFit ? count : 0);
    if (autoFit) for (const { start, end } of spans) isOccupied.fill(1, start, end);
    return Array.from({ length: count }, (_, track) => {
      const index = track - explicitStart;
      if (autoFit && index >= autoFit.start && index < autoFit.end && !isOccupied[track]) return undefined;
      return sizes[index] ?? implicitSizes.at((index < 0 ? index : index - sizes.length) % implicitSizes.length);
    });
  }
}
