/** https://drafts.csswg.org/css-tables-3/#height-distribution */
import { gapsBetween, largest, sum } from "../sum.ts";
import type { Box } from "../tree/box.ts";
import { MeasuredCell } from "./cell.ts";
import type { Cell, Row, RowGroup } from "./grid.ts";
import {
  type Band,
  type GroupBand,
  growGroups,
  growRows,
  growSpannedRows,
  type RowBand,
} from "./height-distribution.ts";
import { lengthOf, percentOf } from "./part-sizes.ts";
import type { Table } from "./table.ts";
import type { Tracks } from "./tracks.ts";

export interface MeasuredRow extends RowBand {
  readonly box: Box;
  readonly cells: readonly MeasuredCell[];
  /** That of its baseline-aligned cells. */
  readonly ascent: number | undefined;
}

export interface MeasuredGroup extends GroupBand, RowGroup {
  readonly rows: readonly MeasuredRow[];
}

const rowSpanOf = ({ rows }: Cell): number => rows.end - rows.start;

/** The row groups and their rows, each at its least height. */
export function measureGroups(table: Table, columns: Tracks): MeasuredGroup[] {
  const { grid } = table;
  const spacing = grid.spacing.block;
  return grid.groups.map(group => {
    const rows = grid.rows.slice(group.start, group.end).map(row => measureRow(table, row, columns));
    let percentLeft = 100;
    for (const row of rows) {
      row.percent = Math.min(row.percent, percentLeft);
      percentLeft -= row.percent;
    }
    for (const { cell, minSize } of spanningCellsOf(rows)) {
      const spanned = rows.slice(cell.rows.start - group.start, cell.rows.end - group.start);
      growSpannedRows(spanned, minSize - (spanned.length - 1) * spacing);
    }
    const own = bandOf(table, group.box);
    const size = Math.max(own.size, sum(rows, row => row.size) + gapsBetween(rows.length, spacing));

    const measured = { ...group, ...own, size, rows };
    fillGroup(measured, spacing);
    return measured;
  });
}

/** The height of the groups, with the spacing around those that have rows. */
export function totalHeight(groups: readonly MeasuredGroup[], spacing: number): number {
  const count = sum(groups, group => Number(group.rows.length > 0));
  return sum(groups, group => group.size) + (count > 0 ? (count + 1) * spacing : 0);
}

/** Grows the groups and their rows to fill a table's content box. */
export function fillTable(groups: readonly MeasuredGroup[], height: number, spacing: number): void {
  growGroups(groups, height - (groups.length + 1) * spacing);
  for (const group of groups) fillGroup(group, spacing);
}

/** https://drafts.csswg.org/css2/#height-layout: without aligned cells, it is the lowest end of a cell's content box. */
export function baselineOf({ ascent, cells, size }: MeasuredRow): number {
  return ascent ?? largest(cells, cell => size - cell.edge("end"));
}

function fillGroup({ rows, size }: MeasuredGroup, spacing: number): void {
  growRows(rows, size - (rows.length - 1) * spacing, size);
}

function bandOf(table: Table, box: Box): Band {
  const { preferred } = box.style.sizes("block", table.box.style.flow);
  const [size, percent] = [lengthOf(preferred), percentOf(preferred)];
  return { size: size ?? 0, percent: percent ?? 0, isConstrained: size !== undefined || percent !== undefined };
}

function measureRow(table: Table, { box, cells: slots }: Row, columns: Tracks): MeasuredRow {
  const cells = slots.map(cell => new MeasuredCell(table, cell, columns));
  const within = cells.filter(({ cell }) => rowSpanOf(cell) === 1);
  const isAligned = cells.some(cell => cell.baseline !== undefined);
  const ascent = largest(cells, cell => cell.baseline ?? 0);
  const alignedSize = largest(cells, ({ cell, baseline, contentSize }) => {
    if (baseline === undefined) return 0;
    return rowSpanOf(cell) > 1 ? ascent : ascent + contentSize - baseline;
  });
  const own = bandOf(table, box);
  return {
    box,
    cells,
    ascent: isAligned ? ascent : undefined,
    size: Math.max(
      own.size,
      alignedSize,
      largest(within, cell => cell.minSize),
    ),
    percent: Math.max(
      own.percent,
      largest(within, cell => cell.percent),
    ),
    isConstrained: own.isConstrained || within.some(cell => cell.isConstrained),
    startsRowSpan: within.length < cells.length,
  };
}

/** A cell comes before any that encloses its rows, and otherwise the higher comes first. Of equals, the taller does. */
function spanningCellsOf(rows: readonly MeasuredRow[]): MeasuredCell[] {
  return rows
    .flatMap(row => row.cells.filter(({ cell }) => rowSpanOf(cell) > 1))
    .sort(
      (first, second) =>
        first.cell.rows.end - second.cell.rows.end ||
        second.cell.rows.start - first.cell.rows.start ||
        second.minSize - first.minSize,
    );
}
