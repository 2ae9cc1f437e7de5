/** Scans numbers, strings, templates and regular expressions. Each function moves the lexer's `end` past its text. */
import { isLineTerminator } from "../source.ts";
import { Char, digitValue, isAsciiWordStart, isDigit, isWordPart, isWordStart } from "./characters.ts";
import type { Lexer } from "./lexer.ts";
import { Token } from "./tokens.ts";

export const INVALID_TOKEN = "Invalid or unexpected token";

const LEGACY_OCTAL = "Octal literals are not allowed in strict mode.";

/** https://tc39.es/ecma262/#prod-NumericLiteral */
export function scanNumber(lexer: Lexer): Token {
  const { codes, start } = lexer;
  lexer.strictModeError = null;
  let end = start;
  while (isDigit(codes[end])) end++;
  const following = codes[end];
  const isWhole = following !== Char.Dot && following !== Char.Delete && !isAsciiWordStart(following);
  if (!isWhole || (codes[start] === Char.Zero && end > start + 1)) return scanAnyNumber(lexer);
  lexer.end = end;
  return Token.Number;
}

function scanAnyNumber(lexer: Lexer): Token {
  const { text, start } = lexer;
  lexer.end = start;
  const startsWithZero = text[start] === "0";
  const radix = startsWithZero ? radixOf(text[start + 1]) : 10;
  let mayBeBigInt = true;
  if (radix !== 10) {
    lexer.end += 2;
    scanDigits(lexer, radix);
  } else if (startsWithZero && isDigit(lexer.codeAt(start + 1))) {
    if (scanLegacyOctal(lexer)) return finishNumber(lexer, Token.Number);
    scanFractionAndExponent(lexer);
    mayBeBigInt = false;
  } else {
    if (startsWithZero) lexer.end++;
    else if (text[start] !== ".") scanDigits(lexer, 10);
    mayBeBigInt = !scanFractionAndExponent(lexer);
  }
  if (!mayBeBigInt || text[lexer.end] !== "n") return finishNumber(lexer, Token.Number);
  lexer.end++;
  return finishNumber(lexer, Token.BigInt);
}

function radixOf(prefix: string): number {
  if (prefix === "x" || prefix === "X") return 16;
  if (prefix === "o" || prefix === "O") return 8;
  return prefix === "b" || prefix === "B" ? 2 : 10;
}

/** A `Number` or `BigInt` token, as the host's function of that name takes it. */
export function digitsOf({ text, token, start, end, strictModeError }: Lexer): string {
  const written = text.slice(start, token === Token.BigInt ? end - 1 : end);
  if (strictModeError === LEGACY_OCTAL) return `0o${written}`;
  return written.includes("_") ? written.replaceAll("_", "") : written;
}

export function numberOf(lexer: Lexer): number {
  return lexer.end === lexer.start + 1 ? lexer.codes[lexer.start] - Char.Zero : Number(digitsOf(lexer));
}

/** Scans the digits of an integer with a leading zero. Returns whether they are octal, and so the whole number. */
function scanLegacyOctal(lexer: Lexer): boolean {
  let isOctal = true;
  for (; isDigit(lexer.codeAt(lexer.end)); lexer.end++) isOctal &&= lexer.codeAt(lexer.end) <= Char.Seven;
  lexer.strictModeError = isOctal ? LEGACY_OCTAL : "Decimals with leading zeros are not allowed in strict mode.";
  return isOctal;
}

function scanDigits(lexer: Lexer, radix: number): void {
  if (digitValue(lexer.codeAt(lexer.end)) >= radix) lexer.fail(INVALID_TOKEN, lexer.start);
  for (;;) {
    while (digitValue(lexer.codeAt(lexer.end)) < radix) lexer.end++;
    if (!lexer.eatCode(Char.Underscore)) return;
    if (digitValue(lexer.codeAt(lexer.end)) >= radix) {
      lexer.fail("Numeric separators are only allowed between two digits", lexer.end - 1);
    }
  }
}

/** Returns whether there was either. */
function scanFractionAndExponent(lexer: Lexer): boolean {
  const start = lexer.end;
  if (lexer.eatCode(Char.Dot) && isDigit(lexer.codeAt(lexer.end))) scanDigits(lexer, 10);
  const letter = lexer.text[lexer.end];
  if (letter === "e" || letter === "E") {
    lexer.end++;
    if (!lexer.eatCode(Char.Plus)) lexer.eatCode(Char.Minus);
    scanDigits(lexer, 10);
  }
  return lexer.end > start;
}

function finishNumber(lexer: Lexer, token: Token): Token {
  const following = lexer.text.codePointAt(lexer.end) ?? 0;
  if (isDigit(following) || isWordStart(following)) lexer.fail(INVALID_TOKEN, lexer.start);
  return token;
}

/** https://tc39.es/ecma262/#prod-StringLiteral */
export function scanString(lexer: Lexer): Token {
  lexer.cooked = cookString(lexer);
  return Token.String;
}

/** Passes over what certainly stands for itself. */
function findStringStop(codes: Uint8Array, from: number, quote: number): number {
  let offset = from;
  for (let code = codes[offset]; code !== quote && code !== Char.Backslash && code > Char.CarriageReturn; ) {
    code = codes[++offset];
  }
  return offset;
}

/** Joining gives a flat string, where `+` would keep two objects for each escape. */
const PARTS_PER_JOIN = 2048;

function cookString(lexer: Lexer): string {
  const { text, codes, start } = lexer;
  const quote = codes[start];
  let value = "";
  let parts: string[] = [];
  let runStart = start + 1;
  for (lexer.end = runStart; ; ) {
    const offset = findStringStop(codes, lexer.end, quote);
    const code = codes[offset];
    lexer.end = offset + 1;
    if (code === quote) return value + parts.join("") + text.slice(runStart, offset);
    if (code === Char.LineFeed || code === Char.CarriageReturn || offset >= text.length) break;
    if (code !== Char.Backslash) continue;
    lexer.noteOffset(offset);
    parts.push(text.slice(runStart, offset), scanEscape(lexer) ?? lexer.fail(describeBadEscape(lexer, offset), offset));
    runStart = lexer.end;
    if (parts.length < PARTS_PER_JOIN) continue;
    value += parts.join("");
    parts = [];
  }
  const endsWithContinuation = runStart >= text.length && runStart > start + 1;
  return lexer.fail(INVALID_TOKEN, start, endsWithContinuation);
}

export function stringOf({ cooked, text, start, end }: Lexer): string {
  return cooked ?? text.slice(start + 1, end - 1);
}

/** An escape in it makes it no directive. */
export function isUseStrictLiteral(lexer: Lexer): boolean {
  return lexer.cooked === null && stringOf(lexer) === "use strict";
}

function describeBadEscape(lexer: Lexer, backslash: number): string {
  const letter = lexer.text[backslash + 1];
  if (letter === "x") return "Invalid hexadecimal escape sequence";
  return letter === "u"
    ? "Invalid Unicode escape sequence"
    : "Octal escape sequences are not allowed in template strings";
}

/** Scans what follows a backslash. Returns null if it is malformed. */
function scanEscape(lexer: Lexer): string | null {
  const code = lexer.codeAt(lexer.end);
  if (code < 0) return "";
  if (isDigit(code)) return scanDigitEscape(lexer);
  const character = lexer.text[lexer.end++];
  if (character === "x" || character === "u") {
    const codePoint = character === "x" ? scanHexDigits(lexer, 2) : scanUnicodeEscape(lexer);
    return codePoint < 0 ? null : String.fromCodePoint(codePoint);
  }
  if (code === Char.CarriageReturn) lexer.eatCode(Char.LineFeed);
  const control = "bfnrtv".indexOf(character);
  if (control >= 0) return "\b\f\n\r\t\v"[control];
  return isLineTerminator(code) ? "" : character;
}

function scanDigitEscape(lexer: Lexer): string {
  let value = digitValue(lexer.codeAt(lexer.end++));
  if (value === 0 && !isDigit(lexer.codeAt(lexer.end))) return "\0";
  if (value > 7) {
    lexer.strictModeError = "\\8 and \\9 are not allowed in strict mode.";
    return String(value);
  }
  lexer.strictModeError = "Octal escape sequences are not allowed in strict mode.";
  for (let left = value < 4 ? 2 : 1; left > 0 && digitValue(lexer.codeAt(lexer.end)) < 8; left--) {
    value = value * 8 + digitValue(lexer.codeAt(lexer.end++));
  }
  return String.fromCharCode(value);
}

/** Scans what follows `\u`. Returns -1 if it is malformed. */
export function scanUnicodeEscape(lexer: Lexer): number {
  if (!lexer.eatCode(Char.OpenBrace)) return scanHexDigits(lexer, 4);
  let value = scanHexDigits(lexer, 1);
  while (value >= 0 && value <= 0x10ffff) {
    if (lexer.eatCode(Char.CloseBrace)) return value;
    const digit = scanHexDigits(lexer, 1);
    value = digit < 0 ? -1 : value * 16 + digit;
  }
  return -1;
}

function scanHexDigits(lexer: Lexer, count: number): number {
  let value = 0;
  for (let index = 0; index < count; index++, lexer.end++) {
    const digit = digitValue(lexer.codeAt(lexer.end));
    if (digit >= 16) return -1;
    value = value * 16 + digit;
  }
  return value;
}

export interface TemplateText {
  /** Undefined if it has an invalid escape. */
  readonly cooked: string | undefined;
  readonly raw: string;
  /** It ends with a backtick rather than with `${`. */
  readonly isLast: boolean;
}

/** Extends a `Backtick` or `CloseBrace` token over the text that follows it. */
export function scanTemplateText(lexer: Lexer, allowsInvalidEscapes: boolean): TemplateText {
  const { text } = lexer;
  let cooked = "";
  let isValid = true;
  let runStart = lexer.end;
  while (lexer.end < text.length) {
    const offset = lexer.end++;
    const code = text.charCodeAt(offset);
    if (code === Char.Backtick || (code === Char.Dollar && lexer.eatCode(Char.OpenBrace))) {
      return {
        cooked: isValid ? cooked + normalizeLineEnds(text.slice(runStart, offset)) : undefined,
        raw: normalizeLineEnds(text.slice(lexer.start + 1, offset)),
        isLast: code === Char.Backtick,
      };
    }
    if (code !== Char.Backslash) continue;
    lexer.noteOffset(offset);
    lexer.strictModeError = null;
    const escaped = scanEscape(lexer);
    isValid &&= escaped !== null && lexer.strictModeError === null;
    if (!isValid && !allowsInvalidEscapes) lexer.fail(describeBadEscape(lexer, offset), offset);
    cooked += normalizeLineEnds(text.slice(runStart, offset)) + escaped;
    runStart = lexer.end;
  }
  return lexer.fail("Unterminated template literal", lexer.start, true);
}

function normalizeLineEnds(text: string): string {
  return text.includes("\r") ? text.replaceAll("\r\n", "\n").replaceAll("\r", "\n") : text;
}

/** Whether the token is `/` or `/=`, which start a regular expression where an operand is due. */
export function startsWithSlash(lexer: Lexer): boolean {
  return lexer.token === Token.Slash || (lexer.token === Token.CompoundAssign && lexer.operator === Token.Slash);
}

export interface RegExpText {
  readonly pattern: string;
  readonly flags: string;
}

/** Extends a token that starts with a slash over the rest of the regular expression. */
export function scanRegExp(lexer: Lexer): RegExpText {
  const { text, start } = lexer;
  let offset = start + 1;
  for (let isInClass = false, isEscaped = false; ; offset++) {
    const code = lexer.codeAt(offset);
    if (code < 0 || isLineTerminator(code)) lexer.fail("Invalid regular expression: missing /", start);
    if (isEscaped) isEscaped = false;
    else if (code === Char.Backslash) isEscaped = true;
    else if (code === Char.OpenBracket) isInClass = true;
    else if (code === Char.CloseBracket) isInClass = false;
    else if (code === Char.Slash && !isInClass) break;
  }
  lexer.end = offset + 1;
  while (isWordPart(lexer.codeAt(lexer.end))) lexer.end++;
  return { pattern: text.slice(start + 1, offset), flags: text.slice(offset + 1, lexer.end) };
}
