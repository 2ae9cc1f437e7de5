import { chargeFuel } from "../../runtime/machine.ts";
import { reserveString } from "../string/building.ts";

const BLOCK_LENGTH = 4096;
const CHARACTERS_PER_FUEL = 4;

/** The string of `length` characters whose codes `codeAt` gives. */
export function buildAscii(length: number, codeAt: (position: number) => number): string {
  reserveString(length);
  let text = "";
  for (let start = 0; start < length; start += BLOCK_LENGTH) {
    const end = Math.min(start + BLOCK_LENGTH, length);
    chargeFuel((end - start) / CHARACTERS_PER_FUEL);
    const codes: number[] = [];
    for (let position = start; position < end; position++) codes.push(codeAt(position));
    text += String.fromCharCode(...codes);
  }
  return text;
}
