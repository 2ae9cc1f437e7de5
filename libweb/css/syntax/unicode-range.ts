/** https://drafts.csswg.org/css-syntax-3/#consume-unicode-range-value */

export interface UnicodeRange {
  readonly first: number;
  readonly last: number;
}

const RANGE =
  /^[ \t\n\r\f]*u\+(?:([\da-f]{1,6})-([\da-f]{1,6})|(?=[\da-f?]{1,6}(?![\da-f?]))([\da-f]*\?*))[ \t\n\r\f]*$/i;
/** Browsers allow a comment wherever ordinary tokens meet, as in `u`, `+1`, `?`. */
const COMMENT = /\/\*.*?(?:\*\/|$)/gs;

/** A comma-separated list of ranges. It takes source text, because `U+1e3` does not survive as ordinary tokens. */
export function parseUnicodeRanges(text: string): UnicodeRange[] | undefined {
  const ranges: UnicodeRange[] = [];
  for (const part of text.replace(COMMENT, "").split(",")) {
    const match = RANGE.exec(part);
    if (!match) return undefined;
    const first = Number.parseInt(match[1] ?? match[3].replaceAll("?", "0"), 16);
    const last = Number.parseInt(match[2] ?? match[3].replaceAll("?", "f"), 16);
    if (first > last || last > 0x10ffff) return undefined;
    ranges.push({ first, last });
  }
  return ranges;
}

export function serializeUnicodeRange({ first, last }: UnicodeRange): string {
  return `U+${first.toString(16)}${first === last ? "" : `-${last.toString(16)}`}`.toUpperCase();
}
