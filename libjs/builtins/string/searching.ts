/** Finds text in linear time. The host's own search can take the product of the two lengths. */
import { chargeFuel, chargeMemory } from "../../runtime/machine.ts";
import { chargeScan } from "./building.ts";

/** Up to these lengths of needle, the host's worst case is a small multiple of its best. */
const MAX_HOST_NEEDLE = 64;
const MAX_HOST_NEEDLE_BACKWARD = 8;
const FUEL_INTERVAL = 256;

/** https://tc39.es/ecma262/#sec-stringindexof, or -1. */
export function stringIndexOf(text: string, needle: string, from: number): number {
  if (from + needle.length > text.length) return -1;
  if (needle.length > MAX_HOST_NEEDLE) return searchWithBorders(text, needle, from, 1);
  const index = text.indexOf(needle, from);
  chargeScan((index < 0 ? text.length : index + needle.length) - from);
  return index;
}

/** https://tc39.es/ecma262/#sec-stringlastindexof, or -1. */
export function stringLastIndexOf(text: string, needle: string, position: number): number {
  const from = Math.min(position, text.length - needle.length);
  if (from < 0) return -1;
  if (needle.length > MAX_HOST_NEEDLE_BACKWARD) return searchWithBorders(text, needle, from + needle.length - 1, -1);
  const index = text.lastIndexOf(needle, from);
  chargeScan((from - index) * needle.length);
  return index;
}

/** Knuth, Morris and Pratt's search, reading from `first` in either direction. */
function searchWithBorders(text: string, needle: string, first: number, direction: 1 | -1): number {
  const { length } = needle;
  const origin = direction === 1 ? 0 : length - 1;
  chargeFuel(length / 2);
  chargeMemory(8 * length);
  // For each count of units matched, how many still match once the next unit turns out not to.
  const borders: number[] = [0, 0];
  const advance = (matched: number, unit: number): number => {
    let kept = matched;
    while (kept > 0 && needle.charCodeAt(origin + kept * direction) !== unit) kept = borders[kept];
    return needle.charCodeAt(origin + kept * direction) === unit ? kept + 1 : 0;
  };
  for (let count = 1; count < length; count++) {
    borders.push(advance(borders[count], needle.charCodeAt(origin + count * direction)));
  }
  for (let index = first, matched = 0, count = 1; index >= 0 && index < text.length; index += direction, count++) {
    if (count % FUEL_INTERVAL === 0) chargeFuel(FUEL_INTERVAL / 2);
    matched = advance(matched, text.charCodeAt(index));
    if (matched === length) return direction === 1 ? index - length + 1 : index;
  }
  return -1;
}
