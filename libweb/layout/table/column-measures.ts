/** https://drafts.csswg.org/css-tables-3/#computing-column-measures */
import { layoutBox } from "../layout-box.ts";
import type { Flow } from "../model/flow.ts";
import { BoxSizes } from "../sizing/box-sizes.ts";
import { clamp, type MinMax, snapAll } from "../style/length.ts";
import { isContentBased } from "../style/size.ts";
import { sum } from "../sum.ts";
import type { Cell, Column } from "./grid.ts";
import { lengthOf, percentContribution } from "./part-sizes.ts";
import { addShares, indicesWhere } from "./shares.ts";
import type { Table } from "./table.ts";
import { distributeWidth, type Measure } from "./width-distribution.ts";

export function measureColumns(table: Table): Measure[] {
  const { grid } = table;
  const measures = grid.columns.map(column => measureColumnBox(column, table.box.style.flow, grid.isFixed));
  const cells = (grid.isFixed ? grid.rows.slice(0, 1) : grid.rows).flatMap(row => row.cells);

  const ofCells = new Map<number, Measure>();
  for (const cell of cells.filter(each => each.columnSpan === 1)) {
    const measure = measureCell(table, cell);
    const others = ofCells.get(cell.columns.start);
    ofCells.set(cell.columns.start, others ? combine(others, measure) : measure);
  }
  for (const [index, measure] of ofCells) {
    const column = measures[index];
    if (!(grid.isFixed && column.isConstrained)) measures[index] = combine(column, measure, column.isConstrained);
  }

  const spanning = cells
    .filter(cell => cell.columnSpan > 1)
    .sort((first, second) => first.columnSpan - second.columnSpan || first.columns.start - second.columns.start);
  for (const cell of spanning) {
    const measure = measureCell(table, cell);
    const spanned = measures.slice(cell.columns.start, cell.columns.end);
    const between = (spanned.length - 1) * grid.spacing.inline;
    const inner = { ...measure, min: Math.max(0, measure.min - between), max: Math.max(0, measure.max - between) };
    (grid.isFixed ? spreadEvenly : spreadInProportion)(inner, spanned);
  }

  let percentLeft = grid.isFixed ? Infinity : 100;
  for (const measure of measures) {
    if (measure.percent === undefined) continue;
    measure.percent = Math.min(measure.percent, percentLeft);
    percentLeft -= measure.percent;
  }
  return measures;
}

function measureColumnBox({ own, group }: Column, flow: Flow, isFixed: boolean): Measure {
  const sizes = (own ?? group)?.box.style.sizes("inline", flow);
  if (!sizes) return { min: 0, max: 0, percent: undefined, percentEdges: 0, isConstrained: false };
  const ofGroup = group && !isFixed ? lengthOf(group.box.style.sizes("inline", flow).preferred) : undefined;
  const width = lengthOf(sizes.preferred) ?? ofGroup;
  const min = lengthOf(sizes.min) ?? 0;
  const percent = percentContribution(sizes) || undefined;
  return { min, max: Math.max(min, width ?? 0), percent, percentEdges: 0, isConstrained: width !== undefined };
}

/** https://drafts.csswg.org/css-tables-3/#computing-cell-measures */
function measureCell(table: Table, cell: Cell): Measure {
  const { box } = cell;
  const { isFixed } = table.grid;
  const sizes = new BoxSizes(box, table.cellSpace(cell, { auto: "content" }, { auto: "content" }));
  const axis = sizes.own("inline");
  const { preferred, min: minSize, max: maxSize } = box.style.sizes(axis);
  const [width, least = 0, most = Infinity] = [preferred, minSize, maxSize].map(size =>
    typeof size === "number" ? sizes.resolve(axis, size) : undefined,
  );

  const ignoresContents = isFixed && !isContentBased(table.box.style.sizes("inline").preferred);
  const content = ignoresContents ? { min: 0, max: 0 } : contentSizes(sizes);
  // https://quirks.spec.whatwg.org/#the-table-cell-nowrap-minimum-width-calculation-quirk
  const unwrapped = box.style.isQuirks && box.attribute("nowrap") !== null ? (width ?? 0) : 0;
  const min = isFixed ? 0 : clamp(Math.max(content.min, unwrapped), { min: least, max: most });
  const percent = percentContribution(box.style.sizes(axis));
  return {
    min,
    max: clamp(width ?? content.max, { min, max: most }),
    percent,
    percentEdges: isFixed && percent !== undefined && !box.style.isBorderBox ? sizes.edgeSum(axis) : 0,
    isConstrained: width !== undefined,
  };
}

function contentSizes(sizes: BoxSizes): MinMax {
  if (sizes.own("inline") === "inline") return sizes.contentInlineSizes();
  const size = layoutBox(sizes.box, { ...sizes.space, block: {} }).intrinsicBlockSize;
  return { min: size, max: size };
}

/** Of two things in one column. With `prefersLengths`, one with a length keeps the other's contents from widening it. */
function combine(first: Measure, second: Measure, prefersLengths = true): Measure {
  const isConstrained = first.isConstrained || second.isConstrained;
  const maxOf = (measure: Measure): number =>
    prefersLengths && isConstrained && !measure.isConstrained ? 0 : measure.max;
  const min = Math.max(first.min, second.min);
  const { percent, percentEdges } = (second.percent ?? -1) > (first.percent ?? -1) ? second : first;
  return { min, max: Math.max(min, maxOf(first), maxOf(second)), percent, percentEdges, isConstrained };
}

function spreadInProportion(cell: Measure, columns: Measure[]): void {
  const percents = columns.map(column => column.percent ?? 0);
  const surplus = (cell.percent ?? 0) - sum(percents);
  const others = surplus > 0 ? indicesWhere(columns, column => column.percent === undefined) : [];
  addShares(percents, others, surplus, index => columns[index].max);
  for (const index of others) columns[index].percent = percents[index];

  for (const [index, min] of snapAll(distributeWidth(columns, cell.min, true)).entries()) {
    columns[index].min = Math.max(columns[index].min, min);
    columns[index].max = Math.max(columns[index].max, min);
  }
  for (const [index, max] of snapAll(distributeWidth(columns, cell.max, cell.isConstrained)).entries())
    columns[index].max = Math.max(columns[index].max, max);
}

/** In fixed mode, each column that has no width yet takes an equal part of the cell's. */
function spreadEvenly(cell: Measure, columns: Measure[]): void {
  const widths = snapAll(columns.map(() => cell.max / columns.length));
  for (const [index, column] of columns.entries()) {
    if (column.isConstrained || column.percent !== undefined) continue;
    column.max = widths[index];
    column.isConstrained = cell.isConstrained;
    column.percent = cell.percent && cell.percent / columns.length;
  }
}
