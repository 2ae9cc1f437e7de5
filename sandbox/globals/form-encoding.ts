/** https://url.spec.whatwg.org/#application/x-www-form-urlencoded */
import { chargeScan, mapInChunks, StringBuilder } from "../../libjs/builtins/string/building.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../../libjs/runtime/machine.ts";
import { Decoder, encodeUtf8 } from "./encoding.ts";

export type Pair = readonly [name: string, value: string];

const PAIR_BYTES = 128;
const PERCENT = 0x25;

export function createPair(name: string, value: string): Pair {
  chargeFuel(2);
  chargeMemory(PAIR_BYTES);
  return [name, value];
}

const createUtf8Decoder = (): Decoder => new Decoder("utf-8", false, true);

/** NaN unless the byte is a hexadecimal digit. */
function digitAt(bytes: Uint8Array, index: number): number {
  return Number.parseInt(String.fromCharCode(bytes[index]), 16);
}

function decodeComponent(encoded: string): string {
  const text = encoded.includes("+") ? mapInChunks(encoded, chunk => chunk.replaceAll("+", " ")) : encoded;
  if (!text.includes("%")) return text;
  const bytes = encodeUtf8(text);
  let length = 0;
  for (let index = 0; index < bytes.length; index++) {
    chargeFuel(1);
    const escaped = bytes[index] === PERCENT ? 16 * digitAt(bytes, index + 1) + digitAt(bytes, index + 2) : Number.NaN;
    bytes[length++] = Number.isNaN(escaped) ? bytes[index] : escaped;
    if (!Number.isNaN(escaped)) index += 2;
  }
  return currentRealm().once(createUtf8Decoder).decode(bytes.subarray(0, length), false);
}

/** It skips one leading "?". */
export function parseQuery(text: string): Pair[] {
  chargeScan(text.length);
  const pairs: Pair[] = [];
  for (let start = text.startsWith("?") ? 1 : 0; start < text.length; ) {
    chargeFuel(1);
    const end = text.indexOf("&", start);
    const sequence = text.slice(start, end < 0 ? text.length : end);
    start += sequence.length + 1;
    if (sequence === "") continue;
    const equals = sequence.includes("=") ? sequence.indexOf("=") : sequence.length;
    pairs.push(createPair(decodeComponent(sequence.slice(0, equals)), decodeComponent(sequence.slice(equals + 1))));
  }
  return pairs;
}

/** Where this format differs from `encodeURIComponent`. */
const ESCAPES = Object.entries({ "%20": "+", "!": "%21", "'": "%27", "(": "%28", ")": "%29", "~": "%7E" });

function encodeComponent(text: string): string {
  return mapInChunks(text, chunk =>
    ESCAPES.reduce((encoded, [from, to]) => encoded.replaceAll(from, to), encodeURIComponent(chunk)),
  );
}

export function serializeQuery(pairs: readonly Pair[]): string {
  const builder = new StringBuilder();
  for (const [name, value] of pairs) {
    chargeFuel(4);
    builder.append(`${builder.text === "" ? "" : "&"}${encodeComponent(name)}=`);
    builder.append(encodeComponent(value));
  }
  return builder.text;
}
