/**
 * The fast path for blocks. It finds where a block ends without making tokens, so that its declarations can wait until
 * they are needed.
 *
 * It is safe because it gives up at whatever could start a rule, hide a `}` or be read in two ways: `{`, `@`, square
 * brackets, escapes outside strings, unfinished strings and comments, and unbalanced parentheses. Parentheses may be
 * those of an unquoted URL, in which quotes and comments mean nothing, so there it accepts none that holds a `)`.
 */
import { Char, isNewline } from "./characters.ts";

const NOT_FLAT = -1;

const IS_SPECIAL = new Uint8Array(0x80);
for (const character of "\"'\\/[]{}()@") IS_SPECIAL[character.charCodeAt(0)] = 1;

/** The offset of the `}` of a block that holds no rule and whose contents begin at `start`, or -1. */
export function findFlatBlockEnd(text: string, start: number, maximumDepth: number): number {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= IS_SPECIAL.length || IS_SPECIAL[code] === 0) continue;
    if (code === Char.OpenParen) {
      if (++depth > maximumDepth) return NOT_FLAT;
    } else if (code === Char.CloseParen) {
      if (--depth < 0) return NOT_FLAT;
    } else if (code === Char.CloseCurly) {
      return depth === 0 ? index : NOT_FLAT;
    } else if (code !== Char.Slash || text[index + 1] === "*") {
      const last = findStringOrCommentEnd(text, index);
      if (last === NOT_FLAT || (depth > 0 && text.slice(index, last).includes(")"))) return NOT_FLAT;
      index = last;
    }
  }
  return NOT_FLAT;
}

/** The offset of the last character of the string or comment at `start`, or -1 if a whole one is not there. */
function findStringOrCommentEnd(text: string, start: number): number {
  const opener = text.charCodeAt(start);
  if (opener === Char.Slash) {
    const close = text.indexOf("*/", start + 2);
    return close < 0 ? NOT_FLAT : close + 1;
  }
  if (opener !== Char.DoubleQuote && opener !== Char.SingleQuote) return NOT_FLAT;
  for (let index = start + 1; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === opener) return index;
    if (isNewline(code)) break;
    if (code === Char.Backslash) index++;
  }
  return NOT_FLAT;
}
