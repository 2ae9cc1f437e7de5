/**
 * https://drafts.csswg.org/css-grid-2/#auto-placement-algo
 * Like the spec, this speaks of `grid-auto-flow: row`. For `column`, the caller swaps the axes.
 */
import { Occupancy } from "./occupancy.ts";
import { type Span, spanCount } from "./span.ts";

/** A definite position, counted from the start of the implicit grid, or the number of tracks to find a place for. */
export type Request = Span | number;

export interface AreaRequest {
  readonly rows: Request;
  readonly columns: Request;
}

export interface Area {
  readonly rows: Span;
  readonly columns: Span;
}

interface Cursor {
  row: number;
  column: number;
}

/** Gives an area for each request. `columnCount` is the number of columns before any item adds to them. */
export function placeAutomatically(requests: readonly AreaRequest[], columnCount: number, isDense: boolean): Area[] {
  const placer = new Placer(requests, isDense);
  placer.placeDefiniteItems();
  placer.placeItemsLockedToRows();
  placer.placeRemainingItems(placer.countColumns(columnCount));
  return placer.areas;
}

class Placer {
  readonly areas: Area[];
  private readonly occupancy = new Occupancy();

  constructor(
    private readonly requests: readonly AreaRequest[],
    private readonly isDense: boolean,
  ) {
    this.areas = new Array(requests.length);
  }

  placeDefiniteItems(): void {
    for (const [index, { rows, columns }] of this.requests.entries()) {
      if (typeof rows !== "number" && typeof columns !== "number") this.place(index, rows, columns);
    }
  }

  placeItemsLockedToRows(): void {
    const cursors = new Map<number, number>();
    for (const [index, { rows, columns }] of this.requests.entries()) {
      if (typeof rows === "number" || typeof columns !== "number") continue;
      const start = this.occupancy.firstFreeColumn(rows, cursors.get(rows.start) ?? 0, columns);
      this.place(index, rows, { start, end: start + columns });
      if (!this.isDense) cursors.set(rows.start, start + columns);
    }
  }

  countColumns(explicitCount: number): number {
    return this.requests.reduce((count, request, index) => {
      const columns: Request = this.areas[index]?.columns ?? request.columns;
      return Math.max(count, typeof columns === "number" ? columns : columns.end);
    }, explicitCount);
  }

  placeRemainingItems(columnCount: number): void {
    // Cells only ever fill up, so a dense search can resume where the last one for the same request ended.
    const cursors = new Map<string, Cursor>();
    for (const [index, { rows, columns }] of this.requests.entries()) {
      if (typeof rows !== "number") continue;
      const key = this.isDense ? JSON.stringify([rows, columns]) : "";
      const cursor = cursors.get(key) ?? { row: 0, column: 0 };
      cursors.set(key, cursor);
      const width = typeof columns === "number" ? columns : spanCount(columns);
      if (typeof columns === "number") this.advanceToFreeArea(cursor, rows, width, columnCount);
      else this.advanceToFreeRow(cursor, rows, columns);
      const { row, column } = cursor;
      this.place(index, { start: row, end: row + rows }, { start: column, end: column + width });
    }
  }

  private advanceToFreeRow(cursor: Cursor, height: number, columns: Span): void {
    if (columns.start < cursor.column) cursor.row++;
    cursor.column = columns.start;
    while (this.firstFreeColumn(cursor, height, spanCount(columns)) !== columns.start) {
      cursor.row = this.occupancy.nextDifferentRow(cursor.row);
    }
  }

  private advanceToFreeArea(cursor: Cursor, height: number, width: number, columnCount: number): void {
    let column = this.firstFreeColumn(cursor, height, width);
    while (column + width > columnCount) {
      cursor.row = cursor.column > 0 ? cursor.row + 1 : this.occupancy.nextDifferentRow(cursor.row);
      cursor.column = 0;
      column = this.firstFreeColumn(cursor, height, width);
    }
    cursor.column = column;
  }

  private firstFreeColumn({ row, column }: Cursor, height: number, width: number): number {
    return this.occupancy.firstFreeColumn({ start: row, end: row + height }, column, width);
  }

  private place(index: number, rows: Span, columns: Span): void {
    this.areas[index] = { rows, columns };
    this.occupancy.take(rows, columns);
  }
}
