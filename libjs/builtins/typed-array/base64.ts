/** https://www.rfc-editor.org/rfc/rfc4648, with the options of https://tc39.es/proposal-arraybuffer-base64/spec/ */
import type { ThrowCompletion } from "../../runtime/completion.ts";
import { syntaxError } from "../../runtime/errors.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { buildAscii } from "./ascii.ts";

export const ALPHABETS = ["base64", "base64url"] as const;
export const LAST_CHUNK_HANDLINGS = ["loose", "strict", "stop-before-partial"] as const;

type Alphabet = (typeof ALPHABETS)[number];
type LastChunkHandling = (typeof LAST_CHUNK_HANDLINGS)[number];

/** How many characters were taken, and how many bytes they gave. */
export interface Decoded {
  readonly read: number;
  readonly written: number;
}

const COMMON_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
const DIGITS: Record<Alphabet, string> = { base64: `${COMMON_DIGITS}+/`, base64url: `${COMMON_DIGITS}-_` };
const PADDING = 0x3d;

/** By character code; -1 for one that is not a digit. */
function valuesOf(digits: string): Int8Array {
  const values = new Int8Array(128).fill(-1);
  for (let value = 0; value < digits.length; value++) values[digits.charCodeAt(value)] = value;
  return values;
}

const VALUES: Record<Alphabet, Int8Array> = { base64: valuesOf(DIGITS.base64), base64url: valuesOf(DIGITS.base64url) };

export function encodeBase64(bytes: Uint8Array, alphabet: Alphabet, omitsPadding: boolean): string {
  const digits = DIGITS[alphabet];
  const { length } = bytes;
  const digitCount = Math.ceil((length * 4) / 3);
  return buildAscii(omitsPadding ? digitCount : Math.ceil(length / 3) * 4, position => {
    if (position >= digitCount) return PADDING;
    const index = Math.floor((position * 3) / 4);
    const pair = (bytes[index] << 8) | (index + 1 < length ? bytes[index + 1] : 0);
    return digits.charCodeAt((pair >> (10 - ((position * 6) & 7))) & 63);
  });
}

function skipWhitespace(text: string, start: number): number {
  for (let index = start; ; index++) {
    const code = text.charCodeAt(index);
    if (code !== 0x20 && code !== 0x09 && code !== 0x0a && code !== 0x0c && code !== 0x0d) return index;
    chargeFuel(1);
  }
}

function invalid(problem: string, index: number): ThrowCompletion {
  return syntaxError(`Invalid base64: ${problem} at position ${index}`);
}

/** FromBase64. It stops before a chunk that does not fit, and after an error the whole chunks stay written. */
export function decodeBase64(
  text: string,
  alphabet: Alphabet,
  handling: LastChunkHandling,
  target: Uint8Array,
): Decoded {
  const values = VALUES[alphabet];
  const capacity = target.length;
  let [read, written, bits, digitCount, index] = [0, 0, 0, 0, 0];
  for (; ; index++) {
    if (written === capacity) return { read, written };
    index = skipWhitespace(text, index);
    const code = text.charCodeAt(index);
    if (index === text.length || code === PADDING) break;
    const value = code < values.length ? values[code] : -1;
    if (value < 0) throw invalid(`unexpected character ${JSON.stringify(text[index])}`, index);
    if (digitCount > capacity - written) return { read, written };
    bits = (bits << 6) | value;
    if (++digitCount < 4) continue;
    chargeFuel(1);
    target[written++] = bits >> 16;
    target[written++] = bits >> 8;
    target[written++] = bits;
    bits = digitCount = 0;
    read = index + 1;
  }
  if (!acceptsEnding(text, index, digitCount, handling)) return { read, written };
  const spareBits = (digitCount * 6) & 7;
  if (handling === "strict" && bits & ((1 << spareBits) - 1)) throw invalid("the padding bits are not zero", index);
  if (digitCount === 3) target[written++] = bits >> (spareBits + 8);
  if (digitCount > 0) target[written++] = bits >> spareBits;
  return { read: text.length, written };
}

/** Checks what follows the `digitCount` digits of the last chunk. False means that the chunk is to be left unread. */
function acceptsEnding(text: string, start: number, digitCount: number, handling: LastChunkHandling): boolean {
  let index = start;
  let padding = 0;
  for (; digitCount >= 2 && digitCount + padding < 4 && text.charCodeAt(index) === PADDING; padding++) {
    index = skipWhitespace(text, index + 1);
  }
  if (index < text.length) throw invalid(`unexpected character ${JSON.stringify(text[index])}`, index);
  if ((digitCount + padding) % 4 === 0) return true;
  if (handling === "stop-before-partial") return false;
  if (handling === "loose" && digitCount > 1 && padding === 0) return true;
  throw invalid("the last chunk is incomplete", index);
}
