import { ParseError } from "../parse-error.ts";
import { isLineTerminator, type Source } from "../source.ts";
import { Char, isAsciiWordStart, isDigit, isNonAsciiWhiteSpace, isWordPart, isWordStart } from "./characters.ts";
import { INVALID_TOKEN, scanNumber, scanString, scanUnicodeEscape } from "./literals.ts";
import { Token, WORDS } from "./tokens.ts";

const MAX_WORD_CACHE_BITS = 13;
const PROGRESS_INTERVAL = 4096;

/**
 * Holds one token at a time. Whoever drives it knows the grammar, and so says where a regular expression or the text
 * of a template starts: see `scanRegExp` and `scanTemplateText`.
 */
export class Lexer {
  readonly text: string;
  token = Token.End;
  start = 0;
  /** The end of the token, which is where scanning goes on. */
  end = 0;
  previousEnd = 0;
  hasNewlineBefore = false;
  /** A word or a private name without its escapes, the value of a string, or the digits of a BigInt. */
  value = "";
  number = 0;
  /** The operator inside a `CompoundAssign`. */
  operator = Token.End;
  /** For a number or a string: why strict code must reject it, if it must. */
  strictModeError: string | null = null;

  /** Words seen lately, by hash. A hit allocates nothing, and lets later stages compare names by identity. */
  private readonly cachedWords: string[];
  private readonly cachedTokens: Uint8Array;
  private reportedOffset = 0;

  constructor(
    readonly source: Source,
    private readonly allowsHtmlComments: boolean,
    readonly onProgress?: (characters: number, textLength?: number) => void,
  ) {
    this.text = source.text;
    const cacheSize = 1 << Math.min(MAX_WORD_CACHE_BITS, 32 - Math.clz32(this.text.length >> 4));
    this.cachedWords = new Array<string>(cacheSize).fill("");
    this.cachedTokens = new Uint8Array(cacheSize);
    if (this.text.startsWith("#!")) this.end = this.findLineEnd(2);
  }

  fail(message: string, offset: number, isUnfinishedInput = false): never {
    throw new ParseError(message, this.source, offset, isUnfinishedInput);
  }

  /** The code unit at an offset, or -1 past the end. (A NaN would slow down every comparison that saw it.) */
  codeAt(offset: number): number {
    return offset < this.text.length ? this.text.charCodeAt(offset) : -1;
  }

  next(): void {
    this.previousEnd = this.end;
    this.skipTrivia();
    this.token = this.scanToken();
    this.noteOffset(this.start);
  }

  /** Goes to the token that starts at `offset`. */
  seek(offset: number): void {
    if (this.start > this.reportedOffset) this.onProgress?.(this.start - this.reportedOffset);
    this.end = this.reportedOffset = offset;
    this.next();
  }

  noteOffset(offset: number): void {
    if (offset - this.reportedOffset >= PROGRESS_INTERVAL) this.reportProgress(offset);
  }

  reportProgress(offset: number): void {
    this.onProgress?.(offset - this.reportedOffset);
    this.reportedOffset = offset;
  }

  /** The token `distance` tokens on. A line break before any of them gives `End`, if `onSameLine` is set. */
  peek(onSameLine = false, distance = 1): Token {
    const { token, start, end, previousEnd, hasNewlineBefore, value, strictModeError } = this;
    let ahead = token;
    for (let step = 0; step < distance && ahead !== Token.End; step++) {
      this.next();
      ahead = onSameLine && this.hasNewlineBefore ? Token.End : this.token;
    }
    this.token = token;
    this.start = start;
    this.end = end;
    this.previousEnd = previousEnd;
    this.hasNewlineBefore = hasNewlineBefore;
    this.value = value;
    this.strictModeError = strictModeError;
    return ahead;
  }

  /** Moves `start` past white space and comments. */
  private skipTrivia(): void {
    const { text } = this;
    let offset = this.end;
    this.hasNewlineBefore = false;
    while (offset < text.length) {
      const code = text.charCodeAt(offset);
      if (code === Char.Space || code === Char.Tab) {
        offset++;
      } else if (code > Char.Less && code < Char.FirstNonAscii) {
        break;
      } else if (isLineTerminator(code)) {
        this.hasNewlineBefore = true;
        offset++;
      } else if (code === Char.Slash) {
        const second = this.codeAt(offset + 1);
        if (second === Char.Slash) offset = this.findLineEnd(offset);
        else if (second === Char.Star) offset = this.skipBlockComment(offset);
        else break;
      } else if (code === Char.Less || code === Char.Minus) {
        if (!this.isHtmlComment(code, offset)) break;
        offset = this.findLineEnd(offset);
      } else if (code === Char.VerticalTab || code === Char.FormFeed || isNonAsciiWhiteSpace(code)) {
        offset++;
      } else {
        break;
      }
    }
    this.start = offset;
  }

  /** https://tc39.es/ecma262/#sec-html-like-comments */
  private isHtmlComment(code: number, offset: number): boolean {
    if (!this.allowsHtmlComments) return false;
    if (code === Char.Less) return this.text.startsWith("<!--", offset);
    return (this.hasNewlineBefore || this.end === 0) && this.text.startsWith("-->", offset);
  }

  private findLineEnd(from: number): number {
    let offset = from;
    while (offset < this.text.length && !isLineTerminator(this.text.charCodeAt(offset))) offset++;
    return offset;
  }

  private skipBlockComment(start: number): number {
    const close = this.text.indexOf("*/", start + 2);
    if (close < 0) this.fail("Unterminated comment", start, true);
    for (let offset = start; offset < close && !this.hasNewlineBefore; offset++) {
      this.hasNewlineBefore = isLineTerminator(this.text.charCodeAt(offset));
    }
    return close + 2;
  }

  private scanToken(): Token {
    const code = this.codeAt(this.start);
    if (isAsciiWordStart(code)) return this.scanAsciiWord();
    this.end = this.start + 1;
    switch (code) {
      case Char.OpenParen:
        return Token.OpenParen;
      case Char.CloseParen:
        return Token.CloseParen;
      case Char.Comma:
        return Token.Comma;
      case Char.Semicolon:
        return Token.Semicolon;
      case Char.OpenBrace:
        return Token.OpenBrace;
      case Char.CloseBrace:
        return Token.CloseBrace;
      case Char.OpenBracket:
        return Token.OpenBracket;
      case Char.CloseBracket:
        return Token.CloseBracket;
      case Char.Colon:
        return Token.Colon;
      case Char.Tilde:
        return Token.Tilde;
      case Char.Backtick:
        return Token.Backtick;
      case Char.Dot:
        return this.scanAfterDot();
      case Char.Equals:
        if (this.eatCode(Char.Equals)) return this.eatCode(Char.Equals) ? Token.StrictEqual : Token.Equal;
        return this.eatCode(Char.Greater) ? Token.Arrow : Token.Assign;
      case Char.Exclamation:
        if (!this.eatCode(Char.Equals)) return Token.Not;
        return this.eatCode(Char.Equals) ? Token.StrictNotEqual : Token.NotEqual;
      case Char.Question:
        if (this.eatCode(code)) return this.finishOperator(Token.Coalesce);
        return !isDigit(this.codeAt(this.end + 1)) && this.eatCode(Char.Dot) ? Token.QuestionDot : Token.Question;
      case Char.Plus:
        return this.eatCode(code) ? Token.Increment : this.finishOperator(Token.Plus);
      case Char.Minus:
        return this.eatCode(code) ? Token.Decrement : this.finishOperator(Token.Minus);
      case Char.Star:
        return this.finishOperator(this.eatCode(code) ? Token.Power : Token.Star);
      case Char.Ampersand:
        return this.finishOperator(this.eatCode(code) ? Token.And : Token.BitAnd);
      case Char.Bar:
        return this.finishOperator(this.eatCode(code) ? Token.Or : Token.BitOr);
      case Char.Slash:
        return this.finishOperator(Token.Slash);
      case Char.Percent:
        return this.finishOperator(Token.Percent);
      case Char.Caret:
        return this.finishOperator(Token.BitXor);
      case Char.Less:
        if (this.eatCode(code)) return this.finishOperator(Token.ShiftLeft);
        return this.eatCode(Char.Equals) ? Token.LessEqual : Token.Less;
      case Char.Greater:
        if (!this.eatCode(code)) return this.eatCode(Char.Equals) ? Token.GreaterEqual : Token.Greater;
        return this.finishOperator(this.eatCode(code) ? Token.UnsignedShiftRight : Token.ShiftRight);
      case Char.DoubleQuote:
      case Char.SingleQuote:
        return scanString(this, code);
      case Char.Hash:
        this.value = `#${this.scanAnyWord()}`;
        return Token.PrivateName;
      default:
        return this.scanOtherToken(code);
    }
  }

  private scanOtherToken(code: number): Token {
    this.end = this.start;
    if (isDigit(code)) return scanNumber(this);
    return code < 0 ? Token.End : this.scanUnusualWord();
  }

  eatCode(code: number): boolean {
    if (this.codeAt(this.end) !== code) return false;
    this.end++;
    return true;
  }

  private finishOperator(operator: Token): Token {
    if (!this.eatCode(Char.Equals)) return operator;
    this.operator = operator;
    return Token.CompoundAssign;
  }

  private scanAfterDot(): Token {
    const second = this.codeAt(this.end);
    if (isDigit(second)) return scanNumber(this);
    if (second !== Char.Dot || this.codeAt(this.end + 1) !== Char.Dot) return Token.Dot;
    this.end += 2;
    return Token.Ellipsis;
  }

  private scanAsciiWord(): Token {
    const { text, start } = this;
    let end = start;
    let hash = 0;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (!isAsciiWordStart(code) && !isDigit(code)) {
        if (code === Char.Backslash || code >= Char.FirstNonAscii) return this.scanUnusualWord();
        break;
      }
      hash = (Math.imul(hash, 31) + code) | 0;
    }
    this.end = end;
    const index = hash & (this.cachedWords.length - 1);
    let word = this.cachedWords[index];
    if (!this.tokenSpells(word)) {
      word = text.slice(start, end);
      this.cachedWords[index] = word;
      this.cachedTokens[index] = WORDS.get(word) ?? Token.Identifier;
    }
    this.value = word;
    return this.cachedTokens[index];
  }

  tokenSpells(word: string): boolean {
    if (word.length !== this.end - this.start) return false;
    for (let index = 0; index < word.length; index++) {
      if (word.charCodeAt(index) !== this.text.charCodeAt(this.start + index)) return false;
    }
    return true;
  }

  private scanUnusualWord(): Token {
    this.end = this.start;
    this.value = this.scanAnyWord();
    const token = WORDS.get(this.value);
    if (token === undefined) return Token.Identifier;
    return this.tokenSpells(this.value) ? token : Token.EscapedWord;
  }

  /** https://tc39.es/ecma262/#prod-IdentifierName */
  private scanAnyWord(): string {
    const start = this.end;
    let word = "";
    let runStart = start;
    while (this.end < this.text.length) {
      const offset = this.end;
      const isAllowed = offset === start ? isWordStart : isWordPart;
      if (this.eatCode(Char.Backslash)) {
        const codePoint = this.text[this.end++] === "u" ? scanUnicodeEscape(this) : -1;
        if (codePoint < 0 || !isAllowed(codePoint)) this.fail("Invalid Unicode escape sequence", offset);
        word += this.text.slice(runStart, offset) + String.fromCodePoint(codePoint);
        runStart = this.end;
      } else {
        const codePoint = this.text.codePointAt(offset) ?? 0;
        if (!isAllowed(codePoint)) break;
        this.end += codePoint > 0xffff ? 2 : 1;
      }
    }
    if (this.end === start) this.fail(INVALID_TOKEN, this.start);
    return word + this.text.slice(runStart, this.end);
  }
}
