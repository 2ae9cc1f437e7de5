/** The tokens of https://www.ecma-international.org/publications-and-standards/standards/ecma-404/ */
import type { ThrowCompletion } from "../../runtime/completion.ts";
import { syntaxError } from "../../runtime/errors.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { chargeScan, StringBuilder, sliceString } from "../string/building.ts";

export const enum Character {
  End = -1,
  Tab = 0x09,
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Period = 0x2e,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  UpperE = 0x45,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerN = 0x6e,
  LowerT = 0x74,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  ByteOrderMark = 0xfeff,
}

const ESCAPES: Partial<Record<string, string>> = {
  '"': '"',
  "\\": "\\",
  "/": "/",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
};

/** Up to this many digits make an integer that a double holds exactly, as it does their power of ten. */
const MAX_EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: MAX_EXACT_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));

export class JsonScanner {
  position = 0;

  constructor(readonly text: string) {}

  private peek(position: number): number {
    return position < this.text.length ? this.text.charCodeAt(position) : Character.End;
  }

  /** Skips white space, and returns the character that it stops at. */
  nextToken(): number {
    for (let { position } = this; ; position++) {
      const character = this.peek(position);
      if (character > Character.Space || !isWhitespace(character)) {
        this.position = position;
        return character;
      }
    }
  }

  eat(token: Character): boolean {
    if (this.nextToken() !== token) return false;
    this.position++;
    return true;
  }

  readWord<T>(word: string, value: T): T {
    for (let index = 0; index < word.length; index++, this.position++) {
      if (this.peek(this.position) !== word.charCodeAt(index)) throw this.unexpected();
    }
    return value;
  }

  /** At a quote. Takes the string that starts there if it spells `expected` without escapes. */
  eatString(expected: string): boolean {
    const { text } = this;
    const start = this.position + 1;
    const end = start + expected.length;
    if (this.peek(end) !== Character.Quote) return false;
    for (let index = start; index < end; index++) {
      const character = text.charCodeAt(index);
      if (character !== expected.charCodeAt(index - start) || !standsForItself(character)) return false;
    }
    this.position = end + 1;
    return true;
  }

  /** At a quote. */
  readString(): string {
    this.position++;
    const plain = this.readPlainText();
    if (this.peek(this.position) !== Character.Quote) return this.readEscapedString(plain);
    this.position++;
    return plain;
  }

  private readPlainText(): string {
    const { text, position: start } = this;
    let end = start;
    while (end < text.length && standsForItself(text.charCodeAt(end))) end++;
    this.position = end;
    return sliceString(text, start, end);
  }

  private readEscapedString(start: string): string {
    const result = new StringBuilder();
    result.append(start);
    while (this.peek(this.position) === Character.Backslash) result.append(this.readEscape() + this.readPlainText());
    const last = this.peek(this.position);
    if (last === Character.End) throw this.error("Unterminated string");
    if (last !== Character.Quote) throw this.error("Bad control character in string literal");
    this.position++;
    return result.text;
  }

  private readEscape(): string {
    const letter = this.text.charAt(++this.position);
    if (letter !== "u") {
      const character = ESCAPES[letter];
      if (character === undefined) throw this.error("Bad escaped character");
      this.position++;
      return character;
    }
    let unit = 0;
    for (const end = ++this.position + 4; this.position < end; this.position++) {
      unit = unit * 16 + Number.parseInt(this.text.charAt(this.position), 16);
      if (Number.isNaN(unit)) throw this.error("Bad Unicode escape");
    }
    return String.fromCharCode(unit);
  }

  /** At a minus sign or a digit. */
  readNumber(): number {
    const start = this.position;
    const isNegative = this.peek(start) === Character.Minus;
    if (isNegative) this.position++;
    const firstDigit = this.position;
    let digits = 0;
    if (this.peek(firstDigit) === Character.Zero) this.position++;
    else digits = this.readDigits(0, "No number after minus sign");

    let fractionLength = 0;
    if (this.peek(this.position) === Character.Period) {
      const fractionStart = ++this.position;
      digits = this.readDigits(digits, "Unterminated fractional number");
      fractionLength = this.position - fractionStart;
    }
    const next = this.peek(this.position);
    if (next === Character.LowerE || next === Character.UpperE) {
      const sign = this.peek(++this.position);
      if (sign === Character.Plus || sign === Character.Minus) this.position++;
      this.readDigits(0, "Exponent part is missing a number");
    } else if (this.position - firstDigit <= MAX_EXACT_DIGITS) {
      // One division of two exact doubles is rounded correctly.
      const magnitude = fractionLength === 0 ? digits : digits / POWERS_OF_TEN[fractionLength];
      const value = isNegative ? -magnitude : magnitude;
      return (value | 0) === value && value !== 0 ? value | 0 : value; // The host keeps a small integer unboxed.
    }
    chargeFuel(4);
    return Number(this.text.slice(start, this.position));
  }

  /** Appends one or more digits to `initial`. */
  private readDigits(initial: number, causeIfNone: string): number {
    let value = initial;
    let { position } = this;
    for (let character = this.peek(position); isDigit(character); character = this.peek(++position)) {
      value = value * 10 + (character - Character.Zero);
    }
    if (position === this.position) throw this.error(causeIfNone);
    this.position = position;
    return value;
  }

  unexpected(): ThrowCompletion {
    const character = this.peek(this.position);
    if (character === Character.End) return syntaxError("Unexpected end of JSON input");
    if (character === Character.ByteOrderMark) return this.error("Unexpected byte order mark");
    const isVisible = character > Character.Space && character < 0x7f;
    const hex = character.toString(16).toUpperCase().padStart(4, "0");
    return this.error(`Unexpected token ${isVisible ? `'${this.text[this.position]}'` : `U+${hex}`}`);
  }

  /** The messages follow V8's. */
  error(cause: string, preposition = "in"): ThrowCompletion {
    const { text, position } = this;
    chargeScan(position);
    let line = 1;
    let lineStart = 0;
    for (let index = 0; index < position; index++) {
      const character = text.charCodeAt(index);
      const isLoneReturn = character === Character.CarriageReturn && this.peek(index + 1) !== Character.LineFeed;
      if (character !== Character.LineFeed && !isLoneReturn) continue;
      line++;
      lineStart = index + 1;
    }
    const place = `position ${position} (line ${line} column ${position - lineStart + 1})`;
    return syntaxError(`${cause} ${preposition} JSON at ${place}`);
  }
}

export function isDigit(character: number): boolean {
  return character >= Character.Zero && character <= Character.Nine;
}

export function isWhitespace(character: number): boolean {
  return (
    character === Character.Space ||
    character === Character.LineFeed ||
    character === Character.CarriageReturn ||
    character === Character.Tab
  );
}

export function standsForItself(character: number): boolean {
  return character >= Character.Space && character !== Character.Quote && character !== Character.Backslash;
}
