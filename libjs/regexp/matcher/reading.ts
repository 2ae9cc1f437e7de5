/** Reads the input in any mode. The interpreter is built on these, and generated code calls them for its rare cases. */
import { canonicalize } from "../../unicode/case-folding.ts";
import { codePointAfter, codePointBefore, splitsSurrogatePair, unitCount } from "../../unicode/utf16.ts";
import { Mode, NONE, type SetTable } from "../program.ts";

/** A long pass calls its `Pause`, if it has one, after this many characters. */
export const PAUSE_INTERVAL = 1 << 16;

export type Pause = (() => void) | undefined;

/** The next character in the direction of `mode`, or NONE at the edge of the input. */
function read(input: string, position: number, mode: number): number {
  if (mode & Mode.Backward) {
    if (position <= 0) return NONE;
    return mode & Mode.CodePoints ? codePointBefore(input, position) : input.charCodeAt(position - 1);
  }
  if (position >= input.length) return NONE;
  return mode & Mode.CodePoints ? codePointAfter(input, position) : input.charCodeAt(position);
}

function pass(character: number, position: number, mode: number): number {
  return mode & Mode.Backward ? position - unitCount(character) : position + unitCount(character);
}

/** The position past one member of the set, or NONE. */
export function consume(table: SetTable, set: number, mode: number, input: string, position: number): number {
  const character = read(input, position, mode);
  return character !== NONE && table.has(set, character) ? pass(character, position, mode) : NONE;
}

/** The position past up to `max` members of the set. If there are fewer than `min`, its bitwise complement. */
export function consumeRun(
  table: SetTable,
  set: number,
  mode: number,
  input: string,
  start: number,
  min: number,
  max: number,
): number {
  let position = start;
  if (mode === Mode.Units) {
    const limit = Math.min(input.length, start + max);
    while (position < limit && table.has(set, input.charCodeAt(position))) position++;
    return position - start < min ? ~position : position;
  }
  let count = 0;
  if (mode === Mode.CodePoints) {
    for (; count < max && position < input.length; count++) {
      const character = codePointAfter(input, position);
      if (!table.has(set, character)) break;
      position += unitCount(character);
    }
    return count < min ? ~position : position;
  }
  for (; count < max; count++) {
    const next = consume(table, set, mode, input, position);
    if (next === NONE) break;
    position = next;
  }
  return count < min ? ~position : position;
}

/** The same as `consumeRun`, a piece at a time. */
export function pausingRun(pause: () => void): typeof consumeRun {
  return (table, set, mode, input, start, min, max) => {
    let position = start;
    let count = 0;
    for (; max - count > PAUSE_INTERVAL; count += PAUSE_INTERVAL) {
      const end = consumeRun(table, set, mode, input, position, PAUSE_INTERVAL, PAUSE_INTERVAL);
      if (end < 0 && count >= min) return ~end;
      if (end < 0) break;
      position = end;
      pause();
    }
    return consumeRun(table, set, mode, input, position, min - count, max - count);
  };
}

/** The position with one character of a run given back. */
export function giveBack(mode: number, input: string, position: number): number {
  const direction = mode & Mode.Backward ? 1 : -1;
  const next = position + direction;
  return mode & Mode.CodePoints && splitsSurrogatePair(input, next) ? next + direction : next;
}

/**
 * Consumes the text between `from` and `to` again. Returns the position past it, or the bitwise complement of the
 * position where the texts part. https://tc39.es/ecma262/#sec-backreference-matcher
 */
export function consumeCapture(
  mode: number,
  ignoreCase: boolean,
  input: string,
  start: number,
  from: number,
  to: number,
  pause?: Pause,
): number {
  if (from === NONE || to === NONE) return start;
  const unicode = (mode & Mode.CodePoints) !== 0;
  const end = mode & Mode.Backward ? from : to;
  let position = start;
  for (let source = mode & Mode.Backward ? to : from, count = 1; source !== end; count++) {
    if (count % PAUSE_INTERVAL === 0) pause?.();
    const expected = read(input, source, mode);
    const actual = read(input, position, mode);
    if (actual === NONE) return ~position;
    if (actual !== expected && !(ignoreCase && canonicalize(actual, unicode) === canonicalize(expected, unicode))) {
      return ~position;
    }
    source = pass(expected, source, mode);
    position = pass(actual, position, mode);
  }
  return position;
}
