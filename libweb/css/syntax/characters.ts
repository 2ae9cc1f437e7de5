/** Classes of code points: https://drafts.csswg.org/css-syntax-3/#tokenizer-definitions */

export const enum Char {
  End = -1,
  Tab = 0x09,
  LineFeed = 0x0a,
  FormFeed = 0x0c,
  CarriageReturn = 0x0d,
  Space = 0x20,
  Exclamation = 0x21,
  DoubleQuote = 0x22,
  Hash = 0x23,
  Percent = 0x25,
  SingleQuote = 0x27,
  OpenParen = 0x28,
  CloseParen = 0x29,
  Asterisk = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Point = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  Semicolon = 0x3b,
  LessThan = 0x3c,
  Equals = 0x3d,
  GreaterThan = 0x3e,
  At = 0x40,
  UpperA = 0x41,
  UpperE = 0x45,
  UpperZ = 0x5a,
  OpenSquare = 0x5b,
  Backslash = 0x5c,
  CloseSquare = 0x5d,
  Underscore = 0x5f,
  LowerA = 0x61,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerZ = 0x7a,
  OpenCurly = 0x7b,
  CloseCurly = 0x7d,
  Tilde = 0x7e,
  Delete = 0x7f,
}

const ASCII_CASE_BIT = 0x20;

export function isDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

export function isHexDigit(code: number): boolean {
  const lower = code | ASCII_CASE_BIT;
  return isDigit(code) || (lower >= Char.LowerA && lower <= Char.LowerF);
}

/** Browsers allow every non-ASCII code point, where the current draft lists ranges. */
export function isIdentStart(code: number): boolean {
  const lower = code | ASCII_CASE_BIT;
  return (lower >= Char.LowerA && lower <= Char.LowerZ) || code === Char.Underscore || code > Char.Delete;
}

export function isIdentPart(code: number): boolean {
  return isIdentStart(code) || code === Char.Minus || isDigit(code);
}

export function isNewline(code: number): boolean {
  return code === Char.LineFeed || code === Char.CarriageReturn || code === Char.FormFeed;
}

export function isWhitespace(code: number): boolean {
  return code === Char.Space || code === Char.Tab || isNewline(code);
}

export function isNonPrintable(code: number): boolean {
  return (code >= 0 && code < Char.Space && !isWhitespace(code)) || code === Char.Delete;
}

/** https://infra.spec.whatwg.org/#ascii-lowercase */
export function asciiLowercase(text: string): string {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= Char.UpperA && code <= Char.UpperZ) return text.replace(/[A-Z]+/g, run => run.toLowerCase());
  }
  return text;
}
