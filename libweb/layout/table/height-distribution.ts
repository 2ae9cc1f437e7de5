/** Shares a height among rows, and among row groups: https://drafts.csswg.org/css-tables-3/#height-distribution */
import { snapAll } from "../style/length.ts";
import { sum } from "../sum.ts";
import { addShares, firstKind, indicesWhere } from "./shares.ts";

/** A row or a row group. */
export interface Band {
  size: number;
  /** From 0, which stands for none, to 100. */
  percent: number;
  /** Whether a `height` other than `auto` applies. */
  isConstrained: boolean;
}

export interface RowBand extends Band {
  startsRowSpan: boolean;
}

export interface GroupBand extends Band {
  readonly isBody: boolean;
}

/** Grows the bands with a percentage towards it, by `excess` at most. Returns what is left of that. */
function growPercentages(bands: readonly Band[], sizes: number[], basis: number, excess: number): number {
  const deficitOf = (index: number): number => Math.max(0, (bands[index].percent * basis) / 100 - bands[index].size);
  const indices = [...bands.keys()];
  const amount = Math.min(excess, sum(indices, deficitOf));
  addShares(sizes, indices, amount, deficitOf);
  return excess - amount;
}

/** Grows the rows that a cell spans until they add up to `size`. */
export function growSpannedRows(rows: readonly RowBand[], size: number): void {
  const excess = size - sum(rows, row => row.size);
  if (excess <= 0) return;
  const sizes = rows.map(row => row.size);
  const spanStarts = indicesWhere(rows, (row, index) => index > 0 && row.startsRowSpan);
  const autos = indicesWhere(rows, row => row.size > 0 && (!row.isConstrained || row.percent > 0));
  if (spanStarts.length > 0) addShares(sizes, spanStarts, excess);
  else if (sum(sizes) === 0) sizes[rows.length - 1] = excess;
  else addShares(sizes, autos.length > 0 ? autos : [...rows.keys()], excess, index => rows[index].size);
  store(rows, sizes);
}

/** Grows a group's rows until they add up to `size`. Percentages are of `basis`. */
export function growRows(rows: readonly Band[], size: number, basis: number): void {
  const excess = size - sum(rows, row => row.size);
  if (excess <= 0) return;
  const sizes = rows.map(row => row.size);
  const isEmpty = (row: Band): boolean => row.size === 0 && row.percent === 0;
  const rest = growPercentages(rows, sizes, basis, excess);
  const growing = firstKind(rows, [
    row => !row.isConstrained && !isEmpty(row),
    row => !row.isConstrained,
    isEmpty,
    () => true,
  ]);
  const weights = [...sizes];
  addShares(sizes, growing, rest, index => weights[index]);
  store(rows, sizes);
}

/** Grows a table's row groups until they add up to `size`. A header or footer grows only if there is no body. */
export function growGroups(groups: readonly GroupBand[], size: number): void {
  const excess = size - sum(groups, group => group.size);
  if (excess <= 0) return;
  const sizes = groups.map(group => group.size);
  const rest = growPercentages(groups, sizes, size, excess);
  const hasBody = groups.some(group => group.isBody);
  const mayGrow = (group: GroupBand): boolean => group.isBody || !hasBody;
  const growing = firstKind(groups, [
    group => mayGrow(group) && !group.isConstrained,
    group => mayGrow(group) && group.percent === 0,
    mayGrow,
  ]);
  const weights = [...sizes];
  addShares(sizes, growing, rest, index => weights[index]);
  store(groups, sizes);
}

function store(bands: readonly Band[], sizes: readonly number[]): void {
  for (const [index, size] of snapAll(sizes).entries()) bands[index].size = size;
}
