/** https://drafts.csswg.org/css-grid-2/#explicit-grids */

import { type MinMax, resolveLength } from "../style/length.ts";
import { sum } from "../sum.ts";
import type { AxisStyle, Repeat, TrackSize } from "./grid-style.ts";
import { GridLines, type LineNames } from "./placement/grid-lines.ts";
import { MAX_TRACKS, type Span } from "./placement/span.ts";

/** What is known of the container's content box in one axis, before its tracks are sized. */
export interface Extent extends MinMax {
  readonly size: number | undefined;
}

/** One axis of the explicit grid. */
export interface ExplicitTracks {
  /** Those of the template. `grid-template-areas` may add tracks after them. */
  readonly sizes: readonly TrackSize[];
  /** Those of the template, without the ones from areas or from a parent grid. */
  readonly names: LineNames;
  readonly lines: GridLines;
  /** The tracks that collapse if they stay empty. */
  readonly autoFit?: Span;
}

export function expandTemplate(style: AxisStyle, extent: Extent): ExplicitTracks {
  const sizes: TrackSize[] = [];
  const names: string[][] = [];
  let autoFit: Span | undefined;
  for (const { count, parts } of style.isSubgrid ? [] : style.template) {
    const start = sizes.length;
    const repetitions = typeof count === "number" ? count : countAutoRepetitions(style, extent);
    for (let repetition = 0; repetition < repetitions && sizes.length < MAX_TRACKS; repetition++) {
      for (const part of parts) {
        if ("names" in part) names[sizes.length] = [...(names[sizes.length] ?? []), ...part.names];
        else sizes.push(part);
      }
    }
    if (count === "auto-fit") autoFit = { start, end: sizes.length };
  }
  const lines = new GridLines(Math.max(sizes.length, style.areaTrackCount), names, style.areas);
  return { sizes, names, lines, autoFit };
}

/** A subgrid's `<line-name-list>`, over the lines that it has from its parent. */
export function expandSubgridTemplate(style: AxisStyle, inherited: GridLines): ExplicitTracks {
  const lineCount = inherited.trackCount + 1;
  const names: (readonly string[])[] = [];
  for (const { count, parts } of style.template) {
    const repetitions =
      typeof count === "number" ? count : Math.floor((lineCount - countNamedLines(style)) / parts.length);
    for (let repetition = 0; repetition < repetitions && names.length < lineCount; repetition++) {
      for (const part of parts) if ("names" in part) names.push(part.names);
    }
  }
  return { sizes: [], names, lines: inherited.adding(names, style.areas) };
}

/** How many lines a subgrid's list has, outside any `auto-fill`. */
function countNamedLines({ template }: AxisStyle): number {
  return sum(template, ({ count, parts }) => (typeof count === "number" ? count * parts.length : 0));
}

/** https://drafts.csswg.org/css-grid-2/#auto-repeat */
function countAutoRepetitions({ template, gap = 0 }: AxisStyle, extent: Extent): number {
  const limit = extent.size ?? extent.max;
  const space = limit === Infinity ? extent.min : limit;
  const gapSize = resolveLength(gap, extent.size ?? 0);
  const breadth = (size: TrackSize["max"]): number => (typeof size === "string" ? 0 : resolveLength(size, space));
  const sizeOnce = ({ parts }: Repeat, floor: number): number =>
    sum(parts, part => ("names" in part ? 0 : Math.max(breadth(part.min), breadth(part.max), floor) + gapSize));
  const others = sum(template, repeat => (typeof repeat.count === "number" ? repeat.count * sizeOnce(repeat, 0) : 0));
  const repeated = sum(template, repeat => (typeof repeat.count === "number" ? 0 : sizeOnce(repeat, 1)));
  const count = (space + gapSize - others) / repeated;
  return Math.max(1, limit === Infinity ? Math.ceil(count) : Math.floor(count));
}
