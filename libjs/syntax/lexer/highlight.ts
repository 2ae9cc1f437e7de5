/** Splits any text into spans for a highlighter, with the lexer alone. */
import { ParseError } from "../parse-error.ts";
import { Source } from "../source.ts";
import { Lexer } from "./lexer.ts";
import { scanRegExp, scanTemplateText, startsWithSlash } from "./literals.ts";
import { isIdentifier, isWord, Token } from "./tokens.ts";

/** "trivia" is white space and comments. "invalid" is the rest of the text, from where it cannot be scanned. */
export type SpanKind = "trivia" | "keyword" | "identifier" | "number" | "string" | "regexp" | "punctuation" | "invalid";

export interface Span {
  readonly kind: SpanKind;
  readonly start: number;
  readonly end: number;
}

const CONTEXTUAL_KEYWORDS = new Set([Token.Async, Token.Await, Token.Let, Token.Of, Token.Static, Token.Yield]);
/** With no parser to ask, a slash is taken to divide if it follows one of these, or a name or a literal. */
const OPERAND_ENDS = new Set([
  Token.CloseBracket,
  Token.CloseParen,
  Token.Decrement,
  Token.Increment,
  Token.False,
  Token.Null,
  Token.This,
  Token.True,
]);

/** The spans are in order and cover the whole text. It never throws. */
export function highlight(text: string): Span[] {
  const spans: Span[] = [];
  const extendTo = (end: number, kind: SpanKind): void => {
    const start = spans.at(-1)?.end ?? 0;
    if (end > start) spans.push({ kind, start, end });
  };
  try {
    scanSpans(new Lexer(new Source("", text), true), extendTo);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    extendTo(text.length, "invalid");
  }
  return spans;
}

function scanSpans(lexer: Lexer, extendTo: (end: number, kind: SpanKind) => void): void {
  /** For each open brace, whether it is the `${` of a template. */
  const braces: boolean[] = [];
  let isAfterOperand = false;
  for (;;) {
    const isAfterDot = lexer.token === Token.Dot || lexer.token === Token.QuestionDot;
    lexer.next();
    extendTo(lexer.start, "trivia");
    const { token } = lexer;
    if (token === Token.End) return;
    if (token === Token.OpenBrace) braces.push(false);
    if (token === Token.Backtick || (token === Token.CloseBrace && braces.pop())) {
      isAfterOperand = scanTemplateText(lexer, true).isLast;
      if (!isAfterOperand) braces.push(true);
      extendTo(lexer.end, "string");
    } else if (startsWithSlash(lexer) && !isAfterOperand) {
      scanRegExp(lexer);
      isAfterOperand = true;
      extendTo(lexer.end, "regexp");
    } else {
      const kind = isAfterDot && isWord(token) ? "identifier" : kindOf(token);
      isAfterOperand = OPERAND_ENDS.has(token) || (kind !== "keyword" && kind !== "punctuation");
      extendTo(lexer.end, kind);
    }
  }
}

function kindOf(token: Token): SpanKind {
  if (token === Token.Number || token === Token.BigInt) return "number";
  if (token === Token.String) return "string";
  if (token === Token.PrivateName || (isIdentifier(token) && !CONTEXTUAL_KEYWORDS.has(token))) return "identifier";
  return isWord(token) ? "keyword" : "punctuation";
}
