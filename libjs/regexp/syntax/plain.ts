/** A quick check of the patterns that people mostly write, which builds nothing. It never accepts an invalid one. */
import { MAX_NESTING } from "../limits.ts";
import { isDecimalDigit } from "./reader.ts";

/** It cannot be interrupted. A pattern this short is also within every limit but that on nesting. */
const MAX_LENGTH = 4096;

/** For a pattern without `u` or `v`. False means only that the parser has to decide. */
export function isPlainlyValid(source: string): boolean {
  if (source.length > MAX_LENGTH) return false;
  let depth = 0;
  let mayRepeat = false;
  for (let index = 0; index < source.length; index++) {
    const character = source[index];
    switch (character) {
      case "\\":
        if (++index === source.length) return false;
        mayRepeat = source[index] !== "b" && source[index] !== "B";
        break;
      case "[":
        index = findClassEnd(source, index + 1);
        if (index < 0) return false;
        mayRepeat = true;
        break;
      case "(":
        if (++depth >= MAX_NESTING || index + 1 === source.length) return false;
        if (source[index + 1] === "?") {
          index += 2;
          if (index === source.length || !":=!".includes(source[index])) return false;
        }
        mayRepeat = false;
        break;
      case ")":
        if (--depth < 0) return false;
        mayRepeat = true;
        break;
      case "{":
      case "*":
      case "+":
      case "?":
        if (character === "{") index = findBoundsEnd(source, index + 1);
        if (!mayRepeat || index < 0) return false;
        if (index + 1 < source.length && source[index + 1] === "?") index++;
        mayRepeat = false;
        break;
      default:
        mayRepeat = character !== "^" && character !== "$" && character !== "|";
    }
  }
  return depth === 0;
}

/** The index of the `]`, or -1 unless each range is in order and has no escape at either end. */
function findClassEnd(source: string, start: number): number {
  const first = source.startsWith("^", start) ? start + 1 : start;
  /** Up to here, characters may belong to an escape or to an earlier range. */
  let takenUntil = -1;
  for (let index = first; index < source.length; index++) {
    const character = source[index];
    if (character === "]") return index;
    if (index + 1 === source.length) break;
    if (character === "\\") {
      const letter = source[++index];
      takenUntil = index + (letter === "u" ? 4 : letter === "x" || letter === "c" || isDecimalDigit(letter) ? 2 : 0);
    } else if (character === "-" && index > first && source[index + 1] !== "]") {
      const last = source[++index];
      if (index - 2 <= takenUntil || last === "\\" || source[index - 2] > last) break;
      takenUntil = index;
    }
  }
  return -1;
}

/** The index of the `}`, or -1 unless it ends `{n}`, `{n,}` or `{n,m}` with the numbers in order. */
function findBoundsEnd(source: string, start: number): number {
  const comma = skipDigits(source, start);
  const end = source.startsWith(",", comma) ? skipDigits(source, comma + 1) : comma;
  if (comma === start || !source.startsWith("}", end)) return -1;
  return end <= comma + 1 || Number(source.slice(start, comma)) <= Number(source.slice(comma + 1, end)) ? end : -1;
}

function skipDigits(source: string, start: number): number {
  let index = start;
  while (index < source.length && isDecimalDigit(source[index])) index++;
  return index;
}
