/** Shows users' text in a diagnostic, where it must not be able to drive the terminal. */

/** Controls, line separators, and the marks that reorder text. */
const UNPRINTABLE = /[\p{Control}\u2028-\u202E\u2066-\u2069]/gu;
/** Characters shown on each side of the caret, for a minified file. */
const CONTEXT_LENGTH = 60;

function escapeCharacter(character: string): string {
  const hex = character.charCodeAt(0).toString(16).padStart(2, "0");
  return hex.length === 2 ? `\\x${hex}` : `\\u${hex}`;
}

/** The characters in `kept`, such as "\n", are left alone. */
export function escapeControlCharacters(text: string, kept = ""): string {
  return text.replace(UNPRINTABLE, character => (kept.includes(character) ? character : escapeCharacter(character)));
}

/** Close enough to a terminal's own idea to place a caret: marks take no column, and East Asian text and emoji two. */
function columnsOf(text: string): number {
  const spacing = text.replace(/[\p{Mark}\p{Format}]/gu, "");
  const wide = /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFF01-\uFF60\u{20000}-\u{3FFFD}\p{EPres}]/gu;
  return [...spacing].length + (spacing.match(wide)?.length ?? 0);
}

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
