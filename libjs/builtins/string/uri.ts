/** https://tc39.es/ecma262/#sec-uri-handling-functions and Annex B's `escape` and `unescape`, by the host's own. */
import { toJSString } from "../../runtime/conversions.ts";
import { defineFunction } from "../../runtime/define.ts";
import { describe, guestError } from "../../runtime/errors.ts";
import type { IntrinsicName, Intrinsics, Library } from "../../runtime/intrinsics.ts";
import { mapInChunks } from "./building.ts";

/** Four bytes of UTF-8, each written as "%XX". */
const LONGEST_ESCAPE_SEQUENCE = 12;

/** Whether the text at `index` is "%80" to "%BF": a byte of UTF-8 that belongs with the one before. */
function isContinuationByte(text: string, index: number): boolean {
  return text[index] === "%" && Number.parseInt(text.charAt(index + 1), 16) >> 2 === 2;
}

/** Cuts before the last escape sequence that could reach `end`. */
function keepEscapesWhole(text: string, end: number): number {
  for (let index = end; index > end - LONGEST_ESCAPE_SEQUENCE; index--) {
    if (text[index] === "%" && !isContinuationByte(text, index)) return index;
  }
  // A continuation byte across `end` now belongs to no sequence, but `unescape` still accepts it.
  if (text[end - 1] === "%") return end - 1;
  return text[end - 2] === "%" ? end - 2 : end;
}

function defineCoder(
  name: IntrinsicName,
  convert: (text: string) => string,
  direction: "encode" | "decode",
): Intrinsics {
  const cause = direction === "encode" ? "a lone surrogate" : "a % escape that is cut short or is not UTF-8";
  return defineFunction(name, 1, (_, value) => {
    const text = toJSString(value);
    const convertChunk = (chunk: string): string => {
      try {
        return convert(chunk);
      } catch (error) {
        throw error instanceof URIError
          ? guestError("URIError", `URI malformed: ${describe(text)} holds ${cause}`)
          : error;
      }
    };
    return mapInChunks(text, convertChunk, direction === "decode" ? keepEscapesWhole : undefined);
  });
}

export const URI_LIBRARY: Library = {
  intrinsics: {
    ...defineCoder("decodeURI", decodeURI, "decode"),
    ...defineCoder("decodeURIComponent", decodeURIComponent, "decode"),
    ...defineCoder("encodeURI", encodeURI, "encode"),
    ...defineCoder("encodeURIComponent", encodeURIComponent, "encode"),
    ...defineCoder("escape", escape, "encode"),
    ...defineCoder("unescape", unescape, "decode"),
  },
  globals: ["decodeURI", "decodeURIComponent", "encodeURI", "encodeURIComponent", "escape", "unescape"],
};
