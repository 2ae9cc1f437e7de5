/** Fits the entries of one object to the width: on one line, in columns, or one to a line. */
import { chargeText } from "./primitives.ts";
import { columnsOf, padToColumns } from "./terminal-text.ts";

export const INDENT = 2;

/** Left free on a line for the key that may stand before the object. */
const KEY_ALLOWANCE = 10;
const SEPARATOR = ", ";
const FEWEST_IN_COLUMNS = 7;
const MOST_COLUMNS = 12;
/** A character is about this many times as tall as it is wide. */
const CHARACTER_ASPECT = 2.5;

export interface Block {
  /** Up to and including the opening bracket. */
  readonly open: string;
  readonly close: string;
  readonly entries: readonly string[];
  /** How many of the first entries are the elements of a list, which may stand in columns. */
  readonly elementCount: number;
  readonly isNumeric: boolean;
  /** False when what is inside is nested so deeply that one line would be hard to read. */
  readonly mayBeOneLine: boolean;
}

/** As many as make the block roughly square, if the elements are short or of much the same width. */
function countColumns(widths: readonly number[], room: number): number {
  const cell = widths.reduce((widest, width) => Math.max(widest, width)) + SEPARATOR.length;
  const total = widths.reduce((sum, width) => sum + width + SEPARATOR.length, 0);
  const isEven = total / cell > 5 || cell <= 8;
  if (!isEven || 3 * cell >= room) return 1;
  const ink = Math.max(cell - 3 - Math.sqrt(cell - total / widths.length), 1);
  const square = Math.round(Math.sqrt((CHARACTER_ASPECT * widths.length) / ink));
  return Math.min(square, Math.floor(room / cell), MOST_COLUMNS);
}

function arrangeInRows({ entries, elementCount, isNumeric }: Block, room: number): string[] | undefined {
  const elements = entries.slice(0, elementCount);
  if (elementCount < FEWEST_IN_COLUMNS || elements.some(element => element.includes("\n"))) return undefined;
  const widths = elements.map(columnsOf);
  const count = countColumns(widths, room);
  if (count < 2) return undefined;
  const columnWidths = new Array<number>(count).fill(0);
  for (const [index, width] of widths.entries())
    columnWidths[index % count] = Math.max(columnWidths[index % count], width);
  const rows: string[] = [];
  for (let start = 0; start < elements.length; start += count) {
    const cells = elements.slice(start, start + count).map((element, column, { length }) => {
      const cell = isNumeric ? padToColumns(element, columnWidths[column], "start") : element;
      return column === length - 1 ? cell : padToColumns(cell + SEPARATOR, columnWidths[column] + SEPARATOR.length);
    });
    rows.push(cells.join(""));
  }
  return [...rows, ...entries.slice(elementCount)];
}

function fitsOnOneLine({ open, entries }: Block, room: number): boolean {
  let left = room - KEY_ALLOWANCE - columnsOf(open);
  for (const entry of entries) {
    left -= columnsOf(entry) + SEPARATOR.length;
    if (left < 0 || entry.includes("\n")) return false;
  }
  return !open.includes("\n");
}

/** Lines after the first are indented by `indent`, as those inside the entries already are. */
export function layOut(block: Block, indent: number, width: number): string {
  const { open, close, entries } = block;
  if (entries.length === 0) return open + close;
  chargeText(entries.reduce((sum, entry) => sum + entry.length + indent + INDENT, open.length));
  const rows = arrangeInRows(block, width - indent);
  if (rows === undefined && block.mayBeOneLine && fitsOnOneLine(block, width - indent)) {
    return `${open} ${entries.join(SEPARATOR)} ${close}`;
  }
  const newLine = `\n${" ".repeat(indent)}`;
  const inner = newLine + " ".repeat(INDENT);
  return open + inner + (rows ?? entries).join(`,${inner}`) + newLine + close;
}
