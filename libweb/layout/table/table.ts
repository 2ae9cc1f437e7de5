import { NO_SIDES, type Sides } from "../model/flow.ts";
import type { AxisSpace, Space } from "../model/space.ts";
import type { Box } from "../tree/box.ts";
import { CollapsedBorders } from "./collapsed-borders.ts";
import { measureColumns } from "./column-measures.ts";
import { buildGrid, type Cell, type TableGrid } from "./grid.ts";
import type { Measure } from "./width-distribution.ts";

const tables = new WeakMap<Box, Table>();

/** What holds for a table box in any space. */
export class Table {
  readonly grid: TableGrid;
  readonly captions: readonly Box[];
  /** Undefined if the borders are separated. */
  readonly borders: CollapsedBorders | undefined;
  /** The table's own border and padding, where collapsing changes them. */
  readonly edges: { readonly border: Sides; readonly padding: Sides } | undefined;
  private readonly cellBorders = new Map<Cell, Sides>();
  private columnMeasures: readonly Measure[] | undefined = undefined;

  private constructor(readonly box: Box) {
    this.grid = buildGrid(box);
    this.captions = box.children.filter(child => child.kind === "table-caption");
    const borders = this.grid.isCollapsed ? new CollapsedBorders(this.grid) : undefined;
    this.borders = borders;
    this.edges = borders && { border: borders.around(borders.wholeGrid), padding: NO_SIDES };
    if (!borders) return;
    for (const cell of this.grid.rows.flatMap(row => row.cells))
      this.cellBorders.set(cell, borders.around({ inline: cell.columns, block: cell.rows }));
  }

  static of(box: Box): Table {
    const table = tables.get(box) ?? new Table(box);
    tables.set(box, table);
    return table;
  }

  get measures(): readonly Measure[] {
    this.columnMeasures ??= measureColumns(this);
    return this.columnMeasures;
  }

  /** The spacing before, between and after the columns. */
  get inlineSpacing(): number {
    const { columns, spacing } = this.grid;
    return (columns.length + 1) * spacing.inline;
  }

  cellSpace(cell: Cell, inline: AxisSpace, block: AxisSpace, contentShift?: number): Space {
    return {
      flow: this.box.style.flow,
      inline,
      block,
      contentShift,
      margin: NO_SIDES,
      border: this.cellBorders.get(cell),
    };
  }
}
