import { escapeControlCharacters } from "./code-frame.ts";

/** `alignment` has "l" or "r" for each column. */
export function formatTable(rows: readonly (readonly (string | number)[])[], alignment: string): string {
  const cells = rows.map(row => row.map(cell => escapeControlCharacters(String(cell))));
  const widths = [...alignment].map((_, column) => cells.reduce((most, row) => Math.max(most, row[column].length), 0));
  const pad = (cell: string, column: number): string => {
    if (alignment[column] === "r") return cell.padStart(widths[column]);
    return column === widths.length - 1 ? cell : cell.padEnd(widths[column]);
  };
  return cells.map(row => `${row.map(pad).join("  ")}\n`).join("");
}
