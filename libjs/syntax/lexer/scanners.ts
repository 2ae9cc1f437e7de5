/** What the lexer's tables leave to code. Each scanner looks at the lexer's `start`, and sets its `end`. */
import { isLineTerminator } from "../source.ts";
import { Char, isNonAsciiWhiteSpace, isWordPart, isWordStart } from "./characters.ts";
import type { Lexer } from "./lexer.ts";
import { INVALID_TOKEN, scanNumber, scanString, scanUnicodeEscape } from "./literals.ts";
import { Scan } from "./tables.ts";
import { Token, WORDS } from "./tokens.ts";

type Scanned = Token | Scan.Space | Scan.Newline;

/** In the order of `Scan`. Called through a table, they stay out of the host's compiled code for the lexer's loop. */
export const SCANNERS: readonly ((lexer: Lexer) => Scanned)[] = [
  scanNumber,
  scanString,
  scanLineComment,
  scanBlockComment,
  scanPrivateName,
  scanAmbiguous,
  scanUnusual,
];

/** The offset of the first line terminator from `start`, or `limit` if none comes before that. */
function findLineEnd({ codes, text }: Lexer, start: number, limit: number): number {
  let offset = start;
  for (; offset < limit; offset++) {
    const code = codes[offset];
    if (code > Char.CarriageReturn && code !== Char.Delete) continue;
    if (isLineTerminator(text.charCodeAt(offset))) break;
  }
  return offset;
}

function scanLineComment(lexer: Lexer): Scanned {
  lexer.end = findLineEnd(lexer, lexer.start, lexer.text.length);
  return Scan.Space;
}

function scanBlockComment(lexer: Lexer): Scanned {
  const { start } = lexer;
  const close = lexer.text.indexOf("*/", start + 2);
  if (close < 0) lexer.fail("Unterminated comment", start, true);
  lexer.end = close + 2;
  return findLineEnd(lexer, start, close) < close ? Scan.Newline : Scan.Space;
}

function scanPrivateName(lexer: Lexer): Scanned {
  if (lexer.start === 0 && lexer.text[1] === "!") return scanLineComment(lexer);
  lexer.end = lexer.start + 1;
  lexer.cooked = `#${scanAnyWord(lexer)}`;
  return Token.PrivateName;
}

/** `..`, `?.` before a digit, and the starts of https://tc39.es/ecma262/#sec-html-like-comments */
function scanAmbiguous(lexer: Lexer): Scanned {
  const { text, start, allowsHtmlComments } = lexer;
  lexer.end = start + 1;
  switch (text[start]) {
    case ".":
      if (!text.startsWith("...", start)) return Token.Dot;
      lexer.end += 2;
      return Token.Ellipsis;
    case "?":
      return Token.Question;
    case "<":
      return allowsHtmlComments && text.startsWith("<!--", start) ? scanLineComment(lexer) : Token.Less;
    default:
      if (allowsHtmlComments && (lexer.hasNewlineBefore || lexer.previousEnd === 0)) return scanLineComment(lexer);
      lexer.end++;
      return Token.Decrement;
  }
}

function scanUnusual(lexer: Lexer): Scanned {
  const { start } = lexer;
  const code = lexer.codeAt(start);
  lexer.end = start;
  if (code < 0) return Token.End;
  if (isLineTerminator(code) || isNonAsciiWhiteSpace(code)) {
    lexer.end++;
    return isLineTerminator(code) ? Scan.Newline : Scan.Space;
  }
  const word = scanAnyWord(lexer);
  lexer.cooked = word;
  const token = WORDS.get(word);
  if (token === undefined) return Token.Identifier;
  return lexer.tokenSpells(word) ? token : Token.EscapedWord;
}

/** https://tc39.es/ecma262/#prod-IdentifierName */
function scanAnyWord(lexer: Lexer): string {
  const { text, end: start } = lexer;
  let word = "";
  let runStart = start;
  while (lexer.end < text.length) {
    const offset = lexer.end;
    const isAllowed = offset === start ? isWordStart : isWordPart;
    if (lexer.eatCode(Char.Backslash)) {
      const codePoint = text[lexer.end++] === "u" ? scanUnicodeEscape(lexer) : -1;
      if (codePoint < 0 || !isAllowed(codePoint)) lexer.fail("Invalid Unicode escape sequence", offset);
      word += text.slice(runStart, offset) + String.fromCodePoint(codePoint);
      runStart = lexer.end;
    } else {
      const codePoint = text.codePointAt(offset) ?? 0;
      if (!isAllowed(codePoint)) break;
      lexer.end += codePoint > 0xffff ? 2 : 1;
    }
  }
  if (lexer.end === start) lexer.fail(INVALID_TOKEN, lexer.start);
  return word + text.slice(runStart, lexer.end);
}
