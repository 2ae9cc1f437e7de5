/** Shows users' text in a diagnostic, where it must not be able to drive the terminal. */

import { columnsOf, escapeControlCharacters } from "../../sandbox/console/terminal-text.ts";

export { escapeControlCharacters };

/** Characters shown on each side of the caret, for a minified file. */
const CONTEXT_LENGTH = 60;

function lineOf(source: string, line: number, terminator: RegExp): string {
  const terminators = new RegExp(terminator, "g");
  let start = 0;
  for (let current = 1; current < line; current++) {
    if (terminators.exec(source) === null) return "";
    start = terminators.lastIndex;
  }
  return source.slice(start, terminators.exec(source)?.index);
}

/**
 * Two lines: the source line with its number, and a caret under `column`. Both count from 1, and columns count UTF-16
 * code units. `terminator` is what ends a line in the source's language.
 */
export function codeFrame(source: string, line: number, column: number, terminator = /\r\n?|\n/): string {
  return lineFrame(lineOf(source, line, terminator), line, column);
}

/** The same, for a caller that has already found the line's `text`. */
export function lineFrame(text: string, line: number, column: number): string {
  const caret = Math.min(Math.max(column - 1, 0), text.length);
  const start = Math.max(caret - CONTEXT_LENGTH, 0);
  const end = start + 2 * CONTEXT_LENGTH;
  const show = (part: string): string => escapeControlCharacters(part.replaceAll("\t", "    "));
  const before = (start > 0 ? "…" : "") + show(text.slice(start, caret));
  const after = show(text.slice(caret, end)) + (end < text.length ? "…" : "");
  const gutter = " ".repeat(String(line).length);
  return `${line} | ${before}${after}\n${gutter} | ${" ".repeat(columnsOf(before))}^\n`;
}
