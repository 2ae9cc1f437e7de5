/**
 * fontkit decodes lazily and trusts what it reads. So damage may show only when some character needs that part of a table,
 * and a few wrong counts, nested, can ask for billions of records.
 */
import type { Font as ParsedFont } from "fontkit";

/** Of 16-bit numbers, in one step such as shaping a word. Sound fonts need far fewer. */
const MAXIMUM_READS = 1_000_000;

/** fontkit's own, and not in its types. Every table is decoded from what this returns. */
interface TableSource {
  _getTableStream(tag: string): { readUInt16BE(): number } | null;
}

let reads = 0;

/** Makes the font's tables unreadable for good once one step has read too much of them. */
export function limitReads(font: ParsedFont): ParsedFont {
  const source = font as ParsedFont & TableSource;
  const open = source._getTableStream.bind(source);
  let isExhausted = false;
  source._getTableStream = tag => {
    const stream = open(tag);
    if (!stream || Object.hasOwn(stream, "readUInt16BE")) return stream;
    const read = stream.readUInt16BE.bind(stream);
    stream.readUInt16BE = () => {
      isExhausted ||= ++reads > MAXIMUM_READS;
      if (isExhausted) throw new RangeError("A table of the font has too many records.");
      return read();
    };
    return stream;
  };
  return font;
}

/** Runs one step that reads a font. Gives `fallback` if the font turns out to be damaged. */
export function readOr<Result>(step: () => Result, fallback: Result): Result {
  reads = 0;
  try {
    const result = step();
    return reads > MAXIMUM_READS ? fallback : result;
  } catch {
    return fallback;
  }
}
