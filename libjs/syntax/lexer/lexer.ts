import { ParseError } from "../parse-error.ts";
import type { Source } from "../source.ts";
import { Char } from "./characters.ts";
import { narrow } from "./narrow.ts";
import { SCANNERS } from "./scanners.ts";
import { CODE_BITS, EMPTY_PREFIX, FIRST, LETTER_BITS, LETTERS, LONGER, PREFIXES, Scan, WORD_TOKENS } from "./tables.ts";
import { Token } from "./tokens.ts";
import { type Word, Words } from "./words.ts";

const PROGRESS_INTERVAL = 4096;

/**
 * Holds one token at a time, whose value is worked out only if someone asks: see `word`, `stringOf` and `numberOf`.
 * Whoever drives it knows the grammar, and so says where a regular expression or the text of a template starts: see
 * `scanRegExp` and `scanTemplateText`.
 */
export class Lexer {
  readonly text: string;
  readonly codes: Uint8Array;
  words: Words;
  token = Token.End;
  start = 0;
  /** The end of the token, which is where scanning goes on. */
  end = 0;
  previousEnd = 0;
  hasNewlineBefore = false;
  /** The value of a word, a private name or a string, if scanning had to work it out. */
  cooked: string | null = null;
  /** The operator inside a `CompoundAssign`. */
  operator = Token.End;
  /** For a number or a string: why strict code must reject it, if it must. */
  strictModeError: string | null = null;
  private wordHash = 0;
  private reportedOffset = 0;

  constructor(
    readonly source: Source,
    readonly allowsHtmlComments: boolean,
    readonly onProgress?: (characters: number, textLength?: number) => void,
  ) {
    const { text } = source;
    onProgress?.(0, text.length);
    this.text = text;
    this.codes = narrow(text);
    this.words = new Words(text, text.length);
  }

  fail(message: string, offset: number, isUnfinishedInput = false): never {
    throw new ParseError(message, this.source, offset, isUnfinishedInput);
  }

  /** The code unit at an offset, or -1 past the end. (A NaN would slow down every comparison that saw it.) */
  codeAt(offset: number): number {
    return offset < this.text.length ? this.text.charCodeAt(offset) : -1;
  }

  /**
   * Any few lines of code take every path through this, so the host compiles it early and never has to start again.
   * Keep what is rare in the tables and in `SCANNERS`. It is also too long for V8 to copy into each of its callers.
   */
  next(): void {
    const { codes } = this;
    let { end } = this;
    let token: Token | Scan;
    let trivia = Scan.Space;
    this.previousEnd = end;
    for (;;) {
      let code = codes[end];
      for (token = FIRST[code]; token >= Scan.Space; token = FIRST[code]) {
        trivia |= token;
        code = codes[++end];
      }
      this.start = end;
      this.hasNewlineBefore = trivia === Scan.Newline;
      if (token === Token.Identifier) {
        let hash = 0;
        let prefix = EMPTY_PREFIX;
        for (let letter = LETTERS[code]; letter !== 0; letter = LETTERS[code]) {
          hash = (hash * 31 + code) & 0xffffff;
          prefix = PREFIXES[(prefix << LETTER_BITS) + letter];
          code = codes[++end];
        }
        this.wordHash = hash;
        this.cooked = null;
        token = WORD_TOKENS[prefix];
        if (FIRST[code] === Scan.Unusual) token = Scan.Unusual;
      } else if (token === Token.String) {
        const quote = code;
        do code = codes[++end];
        while (code !== quote && code !== Char.Backslash && code > Char.CarriageReturn);
        this.cooked = this.strictModeError = null;
        end++;
        if (code !== quote) token = Scan.String;
      } else {
        for (let longer: number = token; longer !== 0; longer = LONGER[(token << CODE_BITS) + codes[++end]]) {
          this.operator = token as Token;
          token = longer;
        }
      }
      if (token < Scan.Number) break;
      token = SCANNERS[token - Scan.Number](this);
      end = this.end;
      if (token < Scan.Space) break;
      trivia |= token;
    }
    this.token = token as Token;
    this.end = end;
    if (this.start - this.reportedOffset >= PROGRESS_INTERVAL) this.reportProgress(this.start);
  }

  /** The token, which is a word or a private name, without its escapes. */
  word(): Word {
    const { cooked, words } = this;
    return cooked === null ? words.find(this.codes, this.start, this.end, this.wordHash) : words.get(cooked);
  }

  /** Goes to the first token from `offset`. */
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

  /** The token `distance` tokens after a word. A line break before any of them gives `End`, if `onSameLine` is set. */
  peek(onSameLine = false, distance = 1): Token {
    const { token, start, end, previousEnd, hasNewlineBefore, cooked, wordHash } = this;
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
    this.cooked = cooked;
    this.wordHash = wordHash;
    return ahead;
  }

  eatCode(code: number): boolean {
    if (this.codes[this.end] !== code) return false;
    this.end++;
    return true;
  }

  tokenSpells(word: string): boolean {
    return word.length === this.end - this.start && this.text.startsWith(word, this.start);
  }
}
