/** https://drafts.csswg.org/css-syntax-3/#input-byte-stream */

export interface EncodingHints {
  /** The label that came with the bytes, such as the `charset` of an HTTP `Content-Type`. */
  readonly protocolEncoding?: string;
  /** The encoding of the document or sheet that refers to this one. */
  readonly environmentEncoding?: string;
}

export interface DecodedText {
  readonly text: string;
  /** The encoding's name, in lower case. */
  readonly encoding: string;
}

const CHARSET_RULE = /^@charset "([^"\x80-\uffff]*)";/;
const MAXIMUM_CHARSET_RULE_BYTES = 1024;
/** Encodings that are unsafe to decode: https://encoding.spec.whatwg.org/#replacement */
const REPLACEMENT_LABELS = /^(?:csiso2022kr|hz-gb-2312|iso-2022-(?:cn|cn-ext|kr)|replacement)$/i;
/** What windows-1252 has at 0x80 to 0x9F. Some releases of Node decode that encoding as Latin-1. */
const WINDOWS_1252_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** https://encoding.spec.whatwg.org/#concept-encoding-get */
export function encodingForLabel(label: string | undefined): string | undefined {
  if (label === undefined) return undefined;
  if (REPLACEMENT_LABELS.test(label.trim())) return "replacement";
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined; // A RangeError: no such label.
  }
}

/** https://encoding.spec.whatwg.org/#bom-sniff */
export function encodingFromByteOrderMark(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return "utf-8";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  return bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : undefined;
}

function encodingFromCharsetRule(bytes: Uint8Array): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, MAXIMUM_CHARSET_RULE_BYTES));
  const encoding = encodingForLabel(CHARSET_RULE.exec(start)?.[1]);
  // Bytes that spell the rule in ASCII cannot be UTF-16.
  return encoding?.startsWith("utf-16") ? "utf-8" : encoding;
}

/** Drops the encoding's byte order mark. */
export function decodeAs(encoding: string, bytes: Uint8Array): string {
  if (encoding === "replacement") return bytes.length > 0 ? "\uFFFD" : "";
  const text = new TextDecoder(encoding).decode(bytes);
  if (encoding !== "windows-1252") return text;
  return text.replace(/[\x80-\x9f]/g, character => WINDOWS_1252_EXTRAS[character.charCodeAt(0) - 0x80]);
}

export function decodeStyleSheet(bytes: Uint8Array, hints: EncodingHints = {}): DecodedText {
  const encoding =
    encodingFromByteOrderMark(bytes) ??
    encodingForLabel(hints.protocolEncoding) ??
    encodingFromCharsetRule(bytes) ??
    encodingForLabel(hints.environmentEncoding) ??
    "utf-8";
  return { text: decodeAs(encoding, bytes), encoding };
}
