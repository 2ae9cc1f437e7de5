/**
 * https://drafts.csswg.org/css-syntax-3/#tokenization, fused with "consume a component value" so that no flat list of
 * tokens is ever built. Newlines are not normalized beforehand, so offsets refer to the caller's text.
 */

import { withoutSpareCapacity } from "./arrays.ts";
import {
  asciiLowercase,
  Char,
  isDigit,
  isHexDigit,
  isIdentPart,
  isIdentStart,
  isNewline,
  isNonPrintable,
  isWhitespace,
} from "./characters.ts";
import { type Block, type ComponentValue, type NumericToken, type TextToken, TokenType } from "./component-value.ts";

/** How deep blocks and functions may nest. Every recursive walk over component values relies on it. */
export const MAXIMUM_NESTING = 256;

const REPLACEMENT_CHARACTER = "\uFFFD";
const MAXIMUM_EXACT_DIGITS = 15;
const NO_CHILDREN: readonly ComponentValue[] = [];

/** https://drafts.csswg.org/css-syntax-3/#parse-a-list-of-component-values */
export function parseComponentValues(text: string): ComponentValue[] {
  return new Tokenizer(text).consumeList(Char.End);
}

/** https://drafts.csswg.org/css-syntax-3/#input-preprocessing, less the newlines. It keeps every offset. */
export function replaceInvalidCodePoints(text: string): string {
  return (text.includes("\0") ? text.replaceAll("\0", REPLACEMENT_CHARACTER) : text).toWellFormed();
}

function textToken(type: TextToken["type"], value: string, keyword: string, start: number, end: number): TextToken {
  return { type, value, keyword, start, end };
}

export class Tokenizer {
  readonly text: string;
  position = 0;
  /** The blocks that are open at `position`. A caller that steps over a bracket itself keeps this up to date. */
  depth = 0;
  /** Where nesting first passed the limit, or -1. */
  tooDeepAt = -1;
  /** Where a comment starts that runs to the end of the text, or -1. */
  unclosedCommentAt = -1;
  /** The closing brackets still awaited while a block that is too deep is skipped. */
  private skippedClosers: number[] | undefined = undefined;

  constructor(text: string) {
    this.text = replaceInvalidCodePoints(text);
  }

  /** The code unit at `index`, or `Char.End`. */
  at(index: number): number {
    return index < this.text.length ? this.text.charCodeAt(index) : Char.End;
  }

  /** Steps over comments, and returns the first code unit of the next token. */
  peek(): number {
    let code = this.at(this.position);
    while (code === Char.Slash && this.at(this.position + 1) === Char.Asterisk) {
      const close = this.text.indexOf("*/", this.position + 2);
      if (close < 0) this.unclosedCommentAt = this.position;
      this.position = close < 0 ? this.text.length : close + 2;
      code = this.at(this.position);
    }
    return code;
  }

  /** Like `peek`, but steps over whitespace too. */
  peekPastWhitespace(): number {
    for (;;) {
      this.skipWhitespace();
      const code = this.peek();
      if (!isWhitespace(code)) return code;
    }
  }

  /** Consumes component values up to, and not including, `closer` or the end. */
  consumeList(closer: number): ComponentValue[] {
    const values: ComponentValue[] = [];
    for (let code = this.peek(); code !== closer && code !== Char.End; code = this.peek()) {
      values.push(this.consumeValue(code));
    }
    return values;
  }

  /** Reads again a stretch that is known to hold whole component values, and leaves the position as it was. */
  valuesBetween(start: number, end: number): ComponentValue[] {
    const { position, depth } = this;
    this.position = start;
    this.depth = 0;
    const values: ComponentValue[] = [];
    while (this.position < end) values.push(this.consumeValue(this.peek()));
    this.position = position;
    this.depth = depth;
    return withoutSpareCapacity(values);
  }

  /** `code` is what `peek` just returned, and is not `Char.End`. */
  consumeValue(code: number): ComponentValue {
    const start = this.position;
    if (isIdentStart(code)) return this.consumeIdentLike();
    if (isDigit(code)) return this.consumeNumeric();
    switch (code) {
      case Char.Space:
      case Char.Tab:
      case Char.LineFeed:
      case Char.CarriageReturn:
      case Char.FormFeed:
        this.skipWhitespace();
        return textToken(TokenType.Whitespace, " ", "", start, this.position);
      case Char.DoubleQuote:
      case Char.SingleQuote:
        return this.consumeString(code);
      case Char.Colon:
        return this.punctuation(TokenType.Colon, ":");
      case Char.Semicolon:
        return this.punctuation(TokenType.Semicolon, ";");
      case Char.Comma:
        return this.punctuation(TokenType.Comma, ",");
      case Char.OpenParen:
        return this.consumeBlock(TokenType.ParenBlock, "", start, Char.CloseParen);
      case Char.OpenSquare:
        return this.consumeBlock(TokenType.SquareBlock, "", start, Char.CloseSquare);
      case Char.OpenCurly:
        return this.consumeBlock(TokenType.CurlyBlock, "", start, Char.CloseCurly);
      case Char.CloseParen:
        return this.punctuation(TokenType.CloseParen, ")");
      case Char.CloseSquare:
        return this.punctuation(TokenType.CloseSquare, "]");
      case Char.CloseCurly:
        return this.punctuation(TokenType.CloseCurly, "}");
      case Char.Hash:
        if (isIdentPart(this.at(start + 1)) || this.startsEscape(start + 1)) return this.consumeHash();
        break;
      case Char.Plus:
      case Char.Point:
        if (this.startsNumber(start)) return this.consumeNumeric();
        break;
      case Char.Minus:
        if (this.startsNumber(start)) return this.consumeNumeric();
        if (this.at(start + 2) === Char.GreaterThan && this.at(start + 1) === Char.Minus) {
          return this.punctuation(TokenType.CDC, "-->");
        }
        if (this.startsIdent(start)) return this.consumeIdentLike();
        break;
      case Char.LessThan:
        if (this.text.startsWith("<!--", start)) return this.punctuation(TokenType.CDO, "<!--");
        break;
      case Char.At:
        if (this.startsIdent(start + 1)) return this.consumeAtKeyword();
        break;
      case Char.Backslash:
        if (this.startsEscape(start)) return this.consumeIdentLike();
        break;
    }
    return this.punctuation(TokenType.Delim, this.text[start]);
  }

  /** https://drafts.csswg.org/css-syntax-3/#would-start-an-identifier */
  startsIdent(index: number): boolean {
    const code = this.at(index);
    if (code !== Char.Minus) return isIdentStart(code) || this.startsEscape(index);
    const second = this.at(index + 1);
    return second === Char.Minus || isIdentStart(second) || this.startsEscape(index + 1);
  }

  /** https://drafts.csswg.org/css-syntax-3/#consume-name */
  consumeName(): string {
    const { text } = this;
    let name = "";
    for (;;) {
      const start = this.position;
      let end = start;
      while (end < text.length && isIdentPart(text.charCodeAt(end))) end++;
      name += text.slice(start, end);
      this.position = end;
      if (!this.startsEscape(end)) return name;
      name += this.consumeEscape();
    }
  }

  private punctuation(type: TextToken["type"], characters: string): TextToken {
    const start = this.position;
    this.position = start + characters.length;
    return textToken(type, characters, "", start, this.position);
  }

  private skipWhitespace(): void {
    const { text } = this;
    let index = this.position;
    while (index < text.length && isWhitespace(text.charCodeAt(index))) index++;
    this.position = index;
  }

  /** Steps over one whitespace character, where CRLF counts as one. */
  private skipOneWhitespace(): void {
    this.position += this.text.startsWith("\r\n", this.position) ? 2 : 1;
  }

  private startsEscape(index: number): boolean {
    return this.at(index) === Char.Backslash && !isNewline(this.at(index + 1));
  }

  private startsNumber(start: number): boolean {
    let index = start;
    if (this.at(index) === Char.Plus || this.at(index) === Char.Minus) index++;
    if (this.at(index) === Char.Point) index++;
    return isDigit(this.at(index));
  }

  private consumeEscape(): string {
    const start = ++this.position;
    if (start >= this.text.length) return REPLACEMENT_CHARACTER;
    while (this.position < start + 6 && isHexDigit(this.at(this.position))) this.position++;
    if (this.position === start) return this.text[this.position++];
    const codePoint = Number.parseInt(this.text.slice(start, this.position), 16);
    if (isWhitespace(this.at(this.position))) this.skipOneWhitespace();
    const isValid = codePoint > 0 && codePoint <= 0x10ffff && (codePoint < 0xd800 || codePoint > 0xdfff);
    return isValid ? String.fromCodePoint(codePoint) : REPLACEMENT_CHARACTER;
  }

  private consumeHash(): TextToken {
    const start = this.position++;
    const type = this.startsIdent(this.position) ? TokenType.IdHash : TokenType.Hash;
    return textToken(type, this.consumeName(), "", start, this.position);
  }

  private consumeAtKeyword(): TextToken {
    const start = this.position++;
    const name = this.consumeName();
    return textToken(TokenType.AtKeyword, name, asciiLowercase(name), start, this.position);
  }

  private consumeIdentLike(): ComponentValue {
    const start = this.position;
    const name = this.consumeName();
    const keyword = asciiLowercase(name);
    if (this.at(this.position) !== Char.OpenParen) {
      return textToken(TokenType.Ident, name, keyword, start, this.position);
    }
    if (keyword === "url") {
      let first = this.position + 1;
      while (isWhitespace(this.at(first))) first++;
      if (this.at(first) !== Char.DoubleQuote && this.at(first) !== Char.SingleQuote) {
        this.position = first;
        return this.consumeUrl(start);
      }
    }
    return this.consumeBlock(TokenType.Function, name, start, Char.CloseParen);
  }

  private consumeBlock(type: Block["type"], nameAsWritten: string, start: number, closer: number): ComponentValue {
    this.position++;
    if (this.depth >= MAXIMUM_NESTING) return this.skipBlock(start, closer);
    this.depth++;
    const children = this.peek() === closer ? NO_CHILDREN : withoutSpareCapacity(this.consumeList(closer));
    this.depth--;
    const isClosed = this.position < this.text.length;
    if (isClosed) this.position++;
    return { type, name: asciiLowercase(nameAsWritten), nameAsWritten, children, isClosed, start, end: this.position };
  }

  /** Finds the end of a block without recursion. The blocks inside it only add their closers to the stack. */
  private skipBlock(start: number, closer: number): TextToken {
    if (this.skippedClosers) {
      this.skippedClosers.push(closer);
    } else {
      if (this.tooDeepAt < 0) this.tooDeepAt = start;
      const closers = [closer];
      this.skippedClosers = closers;
      while (closers.length > 0 && this.peek() !== Char.End) {
        const code = this.peek();
        if (code === closers[closers.length - 1]) closers.pop();
        this.consumeValue(code);
      }
      this.skippedClosers = undefined;
    }
    return textToken(TokenType.TooDeep, "", "", start, this.position);
  }

  private skipDigits(from: number): number {
    let index = from;
    while (isDigit(this.at(index))) index++;
    return index;
  }

  private consumeNumeric(): NumericToken {
    const start = this.position;
    const sign = this.at(start);
    const isSigned = sign === Char.Plus || sign === Char.Minus;
    let end = isSigned ? start + 1 : start;
    let digits = 0;
    let scale = 1;
    for (; isDigit(this.at(end)); end++) digits = digits * 10 + (this.at(end) - Char.Zero);
    const integerEnd = end;
    if (this.at(end) === Char.Point && isDigit(this.at(end + 1))) {
      for (end++; isDigit(this.at(end)); end++, scale *= 10) digits = digits * 10 + (this.at(end) - Char.Zero);
    }
    const mantissaEnd = end;
    if (this.at(end) === Char.LowerE || this.at(end) === Char.UpperE) {
      const firstDigit = this.at(end + 1) === Char.Plus || this.at(end + 1) === Char.Minus ? end + 2 : end + 1;
      if (isDigit(this.at(firstDigit))) end = this.skipDigits(firstDigit);
    }
    // With so few digits both operands are exact, so the one division rounds correctly.
    const isShort = end === mantissaEnd && end - start <= MAXIMUM_EXACT_DIGITS;
    const value = isShort
      ? (sign === Char.Minus ? -digits : digits) / scale
      : Math.max(-Number.MAX_VALUE, Math.min(Number(this.text.slice(start, end)), Number.MAX_VALUE));

    this.position = end;
    let type: NumericToken["type"] = TokenType.Number;
    let unitAsWritten = "";
    if (this.startsIdent(end)) {
      type = TokenType.Dimension;
      unitAsWritten = this.consumeName();
    } else if (this.at(end) === Char.Percent) {
      type = TokenType.Percentage;
      unitAsWritten = "%";
      this.position++;
    }
    const unit = asciiLowercase(unitAsWritten);
    return { type, value, unit, unitAsWritten, isInteger: end === integerEnd, isSigned, start, end: this.position };
  }

  private consumeString(quote: number): TextToken {
    const start = this.position++;
    let value = "";
    let runStart = this.position;
    for (;;) {
      const code = this.at(this.position);
      if (code === quote || code === Char.End) {
        value += this.text.slice(runStart, this.position);
        if (code === quote) this.position++;
        return textToken(TokenType.String, value, "", start, this.position);
      }
      if (isNewline(code)) return textToken(TokenType.BadString, "", "", start, this.position);
      if (code !== Char.Backslash) {
        this.position++;
        continue;
      }
      value += this.text.slice(runStart, this.position);
      if (this.at(this.position + 1) === Char.End) {
        this.position++;
      } else if (this.startsEscape(this.position)) {
        value += this.consumeEscape();
      } else {
        this.position++;
        this.skipOneWhitespace();
      }
      runStart = this.position;
    }
  }

  private consumeUrl(start: number): TextToken {
    let value = "";
    let runStart = this.position;
    for (;;) {
      const code = this.at(this.position);
      if (code === Char.CloseParen || code === Char.End || isWhitespace(code)) break;
      if (code === Char.Backslash && this.startsEscape(this.position)) {
        value += this.text.slice(runStart, this.position) + this.consumeEscape();
        runStart = this.position;
        continue;
      }
      const isQuote = code === Char.DoubleQuote || code === Char.SingleQuote;
      if (isQuote || code === Char.OpenParen || code === Char.Backslash || isNonPrintable(code)) {
        return this.consumeBadUrl(start);
      }
      this.position++;
    }
    value += this.text.slice(runStart, this.position);
    this.skipWhitespace();
    if (this.at(this.position) === Char.CloseParen) this.position++;
    else if (this.position < this.text.length) return this.consumeBadUrl(start);
    return textToken(TokenType.Url, value, "", start, this.position);
  }

  private consumeBadUrl(start: number): TextToken {
    while (this.position < this.text.length) {
      if (this.startsEscape(this.position)) this.consumeEscape();
      else if (this.at(this.position++) === Char.CloseParen) break;
    }
    return textToken(TokenType.BadUrl, "", "", start, this.position);
  }
}
