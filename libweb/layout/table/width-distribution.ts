/** Shares a width among columns: https://drafts.csswg.org/css-tables-3/#distributing-width-to-columns */
import { sum } from "../sum.ts";
import { addShares, firstKind, indicesWhere } from "./shares.ts";

/** https://drafts.csswg.org/css-tables-3/#computing-column-measures. Widths are of the cells' border boxes. */
export interface Measure {
  min: number;
  max: number;
  percent: number | undefined;
  /** In fixed mode, the borders and padding that a `content-box` cell adds to its percentage. */
  percentEdges: number;
  /** Whether a `width` that is a length applies. */
  isConstrained: boolean;
}

const isPercent = (column: Measure): boolean => column.percent !== undefined;
export const isLength = (column: Measure): boolean => column.isConstrained && !isPercent(column);
const isAuto = (column: Measure): boolean => !column.isConstrained && !isPercent(column);

function percentWidth(column: Measure, width: number): number {
  return Math.max(column.min, ((column.percent ?? 0) * width) / 100 + column.percentEdges);
}

/** The four sizing-guesses, each at least as wide as the one before. */
const GUESSES: readonly ((column: Measure, width: number) => number)[] = [
  column => column.min,
  (column, width) => (isPercent(column) ? percentWidth(column, width) : column.min),
  (column, width) => (isPercent(column) ? percentWidth(column, width) : isLength(column) ? column.max : column.min),
  (column, width) => (isPercent(column) ? percentWidth(column, width) : column.max),
];

/** Without `stretchesLengths`, a column with a length stays at it, and the widths may add up to less than `width`. */
export function distributeWidth(columns: readonly Measure[], width: number, stretchesLengths: boolean): number[] {
  const target = Math.max(
    width,
    sum(columns, column => column.min),
  );
  let widths = columns.map(column => column.min);
  for (const guess of GUESSES) {
    const wider = columns.map(column => guess(column, target));
    const [from, to] = [sum(widths), sum(wider)];
    if (to === target) return wider;
    if (to > target) {
      const progress = to > from ? (target - from) / (to - from) : 0;
      return widths.map((narrow, index) => narrow + (wider[index] - narrow) * progress);
    }
    widths = wider;
  }

  // The excess goes to the first of these kinds that the table has.
  const kinds = stretchesLengths ? [isAuto, isLength, isPercent] : [isAuto, isPercent];
  const growing = firstKind(columns, kinds);
  addShares(widths, growing, target - sum(widths), index => columns[index].percent ?? columns[index].max);
  return widths;
}

/** https://drafts.csswg.org/css-tables-3/#width-distribution-in-fixed-mode */
export function distributeFixedWidth(columns: readonly Measure[], width: number): number[] {
  const lengths = indicesWhere(columns, column => isLength(column) && column.max > 0);
  const percents = indicesWhere(columns, isPercent);
  const autos = indicesWhere(columns, isAuto);
  const lengthOf = (index: number): number => columns[index].max;
  const percentOf = (index: number): number => percentWidth(columns[index], width);
  const [ofLengths, ofPercents] = [sum(lengths, lengthOf), sum(percents, percentOf)];
  const widths = columns.map(() => 0);

  const besidePercents = Math.max(0, width - ofPercents);
  const scalesLengths = ofLengths > width || (autos.length === 0 && ofLengths < besidePercents);
  addShares(widths, lengths, scalesLengths ? besidePercents : ofLengths, lengthOf);
  const besideLengths = Math.max(0, width - sum(widths));
  addShares(widths, percents, autos.length > 0 ? Math.min(ofPercents, besideLengths) : besideLengths, percentOf);
  const hasOnlyZeros = lengths.length + percents.length + autos.length === 0;
  addShares(widths, hasOnlyZeros ? [...columns.keys()] : autos, Math.max(0, width - sum(widths)));
  return widths;
}
