/** Makes strings within the limits: fuel and memory are charged before the host does the work. */
import { CHARACTERS_PER_FUEL } from "../../runtime/conversions.ts";
import { rangeError } from "../../runtime/errors.ts";
import { chargeFuel, chargeMemory } from "../../runtime/machine.ts";
import { splitsSurrogatePair } from "../../unicode/utf16.ts";

/** V8's limit, which is the lowest among hosts. */
const MAX_STRING_LENGTH = 2 ** 29 - 24;
/** A string's header, a slice of another string, or the join of two. */
const STRING_NODE_BYTES = 32;
const CHUNK_LENGTH = 1 << 16;

function checkLength(length: number): void {
  if (length > MAX_STRING_LENGTH) throw rangeError("Invalid string length");
}

/** Call before the host reads `length` characters. */
export function chargeScan(length: number): void {
  chargeFuel(length / CHARACTERS_PER_FUEL);
}

/** Call before the host makes a string of `length` characters. */
export function reserveString(length: number): void {
  checkLength(length);
  chargeMemory(STRING_NODE_BYTES + 2 * length);
  chargeFuel(1 + length / CHARACTERS_PER_FUEL);
}

/** The host shares the characters of any but a tiny slice, so a slice costs the same whatever its length. */
export function sliceString(text: string, start: number, end: number): string {
  chargeMemory(STRING_NODE_BYTES);
  return text.slice(start, end);
}

export class StringBuilder {
  text = "";

  append(piece: string): void {
    checkLength(this.text.length + piece.length);
    reserveString(piece.length);
    this.text += piece;
  }
}

/**
 * Applies a host function that can make text several times longer, a piece at a time, so that no piece is large enough
 * to get past a limit. `endOfChunk` moves a proposed end to a place where the function does not mind a cut.
 */
export function mapInChunks(
  text: string,
  transform: (chunk: string) => string,
  endOfChunk: (text: string, end: number) => number = keepPairsWhole,
): string {
  if (text.length <= CHUNK_LENGTH) {
    chargeFuel(text.length / 4);
    const result = transform(text);
    reserveString(result.length);
    return result;
  }
  const builder = new StringBuilder();
  for (let start = 0; start < text.length; ) {
    const end = start + CHUNK_LENGTH >= text.length ? text.length : endOfChunk(text, start + CHUNK_LENGTH);
    chargeFuel((end - start) / 4);
    builder.append(transform(text.slice(start, end)));
    start = end;
  }
  return builder.text;
}

export function keepPairsWhole(text: string, end: number): number {
  return splitsSurrogatePair(text, end) ? end + 1 : end;
}
