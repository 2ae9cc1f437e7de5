import { syntaxError } from "../../runtime/errors.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { buildAscii } from "./ascii.ts";
import type { Decoded } from "./base64.ts";

export function encodeHex(bytes: Uint8Array): string {
  return buildAscii(2 * bytes.length, position => {
    const byte = bytes[position >>> 1];
    return "0123456789abcdef".charCodeAt(position & 1 ? byte & 15 : byte >> 4);
  });
}

function digitAt(text: string, index: number): number {
  const code = text.charCodeAt(index);
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lowerCase = code | 0x20;
  if (lowerCase >= 0x61 && lowerCase <= 0x66) return lowerCase - 0x61 + 10;
  throw syntaxError(`Invalid hex: unexpected character ${JSON.stringify(text[index])} at position ${index}`);
}

/** https://tc39.es/proposal-arraybuffer-base64/spec/#sec-fromhex. After an error, the bytes before it stay written. */
export function decodeHex(text: string, target: Uint8Array): Decoded {
  if (text.length % 2 !== 0) throw syntaxError("Invalid hex: the number of characters is odd");
  const count = Math.min(text.length / 2, target.length);
  for (let index = 0; index < count; index++) {
    chargeFuel(1);
    target[index] = (digitAt(text, 2 * index) << 4) | digitAt(text, 2 * index + 1);
  }
  return { read: 2 * count, written: count };
}
