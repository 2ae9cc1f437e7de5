/** Turns a source file, as an editor saved it, into text. */
import { isUtf8 } from "node:buffer";

export class DecodingError extends Error {
  readonly line: number;

  constructor(message: string, line: number) {
    super(message);
    this.line = line;
  }
}

type Encoding = "UTF-8" | "UTF-16LE" | "UTF-16BE" | "UTF-32";

/** By the byte order mark. Without one, UTF-16 shows as zero bytes in alternate places among the first characters. */
function sniffEncoding([first, second, third, fourth]: Uint8Array): Encoding {
  if (first === 0xff && second === 0xfe) return third === 0 && fourth === 0 ? "UTF-32" : "UTF-16LE";
  if (first === 0xfe && second === 0xff) return "UTF-16BE";
  if (first === 0 && second === 0 && third === 0xfe && fourth === 0xff) return "UTF-32";
  if (first && second === 0 && third && fourth === 0) return "UTF-16LE";
  if (first === 0 && second && third === 0 && fourth) return "UTF-16BE";
  return "UTF-8";
}

function lineAtEndOf(text: string): number {
  return 1 + (text.match(/\r\n?|\n/g)?.length ?? 0);
}

function decodeUtf8(bytes: Buffer): string {
  const text = bytes.toString("utf8");
  if (isUtf8(bytes)) return text;
  // The first replacement character that the file does not itself spell out is the fault.
  let offset = 0;
  for (const piece of text.split("\uFFFD")) {
    offset += Buffer.byteLength(piece);
    if (bytes.toString("hex", offset, offset + 3) !== "efbfbd") break;
    offset += 3;
  }
  const byte = bytes.toString("hex", offset, offset + 1).toUpperCase();
  const line = lineAtEndOf(bytes.toString("utf8", 0, offset));
  throw new DecodingError(`byte 0x${byte} is not valid UTF-8; save the file as UTF-8`, line);
}

function decodeUtf16(bytes: Buffer, encoding: Encoding): string {
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const text = (encoding === "UTF-16BE" ? units.swap16() : units).toString("utf16le");
  const fault = text.search(/\p{Surrogate}/u);
  if (fault >= 0) throw new DecodingError(`unpaired surrogate in ${encoding} text`, lineAtEndOf(text.slice(0, fault)));
  if (bytes.length % 2 !== 0) throw new DecodingError(`${encoding} text ends in half a character`, lineAtEndOf(text));
  return text;
}

/** Accepts UTF-8 and UTF-16, with or without a byte order mark, which is dropped. Throws a `DecodingError`. */
export function decodeSource(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const encoding = sniffEncoding(bytes);
  if (encoding === "UTF-32") throw new DecodingError("UTF-32 is not supported; save the file as UTF-8", 1);
  const text = encoding === "UTF-8" ? decodeUtf8(buffer) : decodeUtf16(buffer, encoding);
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}
