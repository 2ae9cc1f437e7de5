import { firstPast, type Span } from "./span.ts";

/** A run of rows in which the same columns are taken. It lasts until the next band starts. */
interface Band {
  readonly start: number;
  /** In order, and neither touching nor overlapping. */
  readonly taken: Span[];
}

/** Which cells hold an item. Its cost follows the number of items, however many cells they cover. */
export class Occupancy {
  private readonly bands: Band[] = [{ start: 0, taken: [] }];

  take(rows: Span, columns: Span): void {
    const first = this.splitAt(rows.start);
    const last = this.splitAt(rows.end);
    for (let index = first; index < last; index++) {
      const { taken } = this.bands[index];
      const from = firstPast(taken, span => span.end >= columns.start);
      const to = firstPast(taken, span => span.start > columns.end);
      const start = from < to ? Math.min(taken[from].start, columns.start) : columns.start;
      const end = from < to ? Math.max(taken[to - 1].end, columns.end) : columns.end;
      taken.splice(from, to - from, { start, end });
    }
  }

  /** The first column, from `column` on, where `width` columns are free in all of `rows`. */
  firstFreeColumn(rows: Span, column: number, width: number): number {
    const first = this.bandAt(rows.start);
    let candidate = column;
    for (let index = first; index < this.bands.length && this.bands[index].start < rows.end; ) {
      const { taken } = this.bands[index];
      const next: Span | undefined = taken[firstPast(taken, span => span.end > candidate)];
      if (next && next.start < candidate + width) {
        candidate = next.end;
        index = first;
      } else {
        index++;
      }
    }
    return candidate;
  }

  /** What fits nowhere in `row` fits nowhere before this row either. */
  nextDifferentRow(row: number): number {
    return this.bands[this.bandAt(row) + 1]?.start ?? row + 1;
  }

  private bandAt(row: number): number {
    return firstPast(this.bands, band => band.start > row) - 1;
  }

  /** Gives the index of the band that then starts at `row`. */
  private splitAt(row: number): number {
    const index = this.bandAt(row);
    if (this.bands[index].start === row) return index;
    this.bands.splice(index + 1, 0, { start: row, taken: this.bands[index].taken.slice() });
    return index + 1;
  }
}
