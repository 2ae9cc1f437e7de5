import { clamp } from "../../style/length.ts";
import { firstPast, type Span, spanCount } from "./span.ts";

/** The names of each line, from the first. A line with no name may be a hole. */
export type LineNames = readonly (readonly string[] | undefined)[];

/** One axis of an area in `grid-template-areas`. In a subgrid that runs the other way, its start is after its end. */
export interface NamedArea extends Span {
  readonly name: string;
}

/**
 * The lines of one axis of an explicit grid, and their names. Every implicit line has all names, so a search always
 * ends: below zero or above `trackCount`, if need be.
 * https://drafts.csswg.org/css-grid-2/#named-lines
 */
export class GridLines {
  private byName: Map<string, number[]> | undefined = undefined;

  constructor(
    readonly trackCount: number,
    private readonly names: LineNames,
    private readonly areas: readonly NamedArea[],
  ) {}

  /** The first explicit line with this name. */
  first(name: string): number | undefined {
    return this.named(name)[0];
  }

  /** The `count`th line with this name after `line`, or before it if `count` is negative. */
  search(line: number, count: number, name: string | undefined): number {
    if (name === undefined) return line + count;
    const lines = this.named(name);
    if (count > 0) {
      const index = firstPast(lines, each => each > line) + count - 1;
      return lines[index] ?? Math.max(line, this.trackCount) + index - lines.length + 1;
    }
    const index = firstPast(lines, each => each >= line) + count;
    return lines[index] ?? Math.min(line, 0) + index;
  }

  /** What a subgrid inherits: https://drafts.csswg.org/css-grid-2/#subgrid-line-name-inheritance */
  slice(span: Span, isReversed: boolean): GridLines {
    const count = spanCount(span);
    const names = Array.from(
      { length: count + 1 },
      (_, line) => this.names[isReversed ? span.end - line : span.start + line],
    );
    const ownLine = (line: number): number =>
      clamp(isReversed ? span.end - line : line - span.start, { min: 0, max: count });
    const areas = this.areas
      .map(({ name, start, end }) => ({ name, start: ownLine(start), end: ownLine(end) }))
      .filter(area => area.start !== area.end);
    return new GridLines(count, names, areas);
  }

  /** The same lines with more names. */
  adding(names: LineNames, areas: readonly NamedArea[]): GridLines {
    const merged = this.names.map((own, line) => [...(own ?? []), ...(names[line] ?? [])]);
    return new GridLines(this.trackCount, merged, [...this.areas, ...areas]);
  }

  private named(name: string): readonly number[] {
    this.byName ??= this.indexNames();
    return this.byName.get(name) ?? [];
  }

  private indexNames(): Map<string, number[]> {
    const sets = new Map<string, Set<number>>();
    const add = (name: string, line: number): void => {
      sets.set(name, (sets.get(name) ?? new Set<number>()).add(Math.min(line, this.trackCount)));
    };
    for (const [line, names] of this.names.entries()) for (const name of names ?? []) add(name, line);
    for (const { name, start, end } of this.areas) {
      add(`${name}-start`, start);
      add(`${name}-end`, end);
    }
    return new Map([...sets].map(([name, lines]) => [name, [...lines].sort((left, right) => left - right)]));
  }
}
