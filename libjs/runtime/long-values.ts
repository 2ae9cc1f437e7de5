/**
 * What the host does to a long string or a BigInt in what looks like one step. It joins strings without copying, and
 * copies when the result is first read; it compares them unit by unit. Whether it had to cannot be seen from here, so
 * these cost no fuel. They bring the embedder's next look at its clock and its heap closer instead.
 */
import { noteWork, WORK_BETWEEN_CHECKS } from "./machine.ts";
import type { Value } from "./value.ts";

/** Up to this length, no step on a string takes long enough to matter. */
export const SHORT_STRING = 1024;
/** V8 hashes a longer string by its length alone, so one search may compare it with every key of a table. */
const LONGEST_HASHED = 16_383;
/** Two of the largest BigInts take this long to compare. */
const BIGINT_COMPARISON_WORK = 32;

/** Call before reading any part of `text`. It is cheap, because a scanner calls it for every character. */
export function noteRead(text: string): string {
  if (text.length > SHORT_STRING) noteWork(text.length >>> 11);
  return text;
}

/** Call before comparing `value` with another of its type. */
export function noteComparison(value: Value): void {
  if (typeof value === "bigint") noteWork(BIGINT_COMPARISON_WORK);
  else if (typeof value === "string" && value.length > SHORT_STRING) noteWork(value.length >>> 7);
}

/** Call before looking for `key` in a host table. */
export function noteKey<Key>(key: Key): Key {
  if (typeof key === "string" && key.length > SHORT_STRING) {
    noteWork(key.length > LONGEST_HASHED ? WORK_BETWEEN_CHECKS : key.length >>> 4);
  }
  return key;
}

/** https://tc39.es/ecma262/#sec-isstrictlyequal */
export function isStrictlyEqual(left: Value, right: Value): boolean {
  noteComparison(left);
  return left === right;
}

/** https://tc39.es/ecma262/#sec-samevalue */
export function sameValue(left: Value, right: Value): boolean {
  noteComparison(left);
  return Object.is(left, right);
}
