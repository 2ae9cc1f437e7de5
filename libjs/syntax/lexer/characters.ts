import { isIdentifierPart, isIdentifierStart } from "../../unicode/identifiers.ts";

export const enum Char {
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Space = 0x20,
  Exclamation = 0x21,
  Dollar = 0x24,
  OpenParen = 0x28,
  CloseParen = 0x29,
  Plus = 0x2b,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Seven = 0x37,
  Nine = 0x39,
  Equals = 0x3d,
  Greater = 0x3e,
  UpperA = 0x41,
  UpperZ = 0x5a,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Underscore = 0x5f,
  Backtick = 0x60,
  LowerA = 0x61,
  LowerZ = 0x7a,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  /** In `narrow`'s result, this also stands for every code unit above it. */
  Delete = 0x7f,
  FirstNonAscii = 0x80,
}

export function isDigit(code: number): boolean {
  return code >= Char.Zero && code <= Char.Nine;
}

function isAsciiLetter(code: number): boolean {
  return (code | 0x20) >= Char.LowerA && (code | 0x20) <= Char.LowerZ;
}

/** The value of a digit in base 36, or 36 if it is none. */
export function digitValue(code: number): number {
  if (isDigit(code)) return code - Char.Zero;
  return isAsciiLetter(code) ? (code | 0x20) - Char.LowerA + 10 : 36;
}

export function isAsciiWordStart(code: number): boolean {
  return isAsciiLetter(code) || code === Char.Dollar || code === Char.Underscore;
}

export function isWordStart(codePoint: number): boolean {
  return codePoint < Char.FirstNonAscii ? isAsciiWordStart(codePoint) : isIdentifierStart(codePoint);
}

export function isWordPart(codePoint: number): boolean {
  if (codePoint < Char.FirstNonAscii) return isAsciiWordStart(codePoint) || isDigit(codePoint);
  return isIdentifierPart(codePoint);
}

/** https://tc39.es/ecma262/#prod-WhiteSpace */
export function isNonAsciiWhiteSpace(code: number): boolean {
  if (code >= 0x2000 && code <= 0x200a) return true;
  return code === 0xa0 || code === 0x1680 || code === 0x202f || code === 0x205f || code === 0x3000 || code === 0xfeff;
}
