import { Char } from "./characters.ts";

/** Below this length, a call into the host costs more than it saves. */
const WORTH_ENCODING = 256;
/** One character outside ASCII sends no more than this down the slow path. */
const BLOCK_LENGTH = 8192;

let encoder: InstanceType<typeof TextEncoder> | null = null;

/**
 * The text with one byte for each code unit, and then a few zeros. A loop over this needs no test for the end, and
 * unlike `charCodeAt` does not ask at each step how the host happens to store the string.
 */
export function narrow(text: string): Uint8Array {
  const codes = new Uint8Array(text.length + 4);
  for (let start = 0; start < text.length; start += BLOCK_LENGTH) {
    const end = Math.min(start + BLOCK_LENGTH, text.length);
    if (end - start < WORTH_ENCODING || !copyAscii(text, start, end, codes)) copyAnything(text, start, end, codes);
  }
  return codes;
}

/** Returns whether it was all ASCII, since nothing else fits. Some hosts have no encoder. */
function copyAscii(text: string, start: number, end: number, codes: Uint8Array): boolean {
  if (typeof TextEncoder !== "function") return false;
  encoder ??= new TextEncoder();
  return encoder.encodeInto(text.slice(start, end), codes.subarray(start, end)).read === end - start;
}

function copyAnything(text: string, start: number, end: number, codes: Uint8Array): void {
  for (let offset = start; offset < end; offset++) codes[offset] = Math.min(text.charCodeAt(offset), Char.Delete);
}
