/** The flat list of tokens, under the names that CSS Syntax gives them. */
import type { LineMap, SourcePosition } from "../../libweb/css/diagnostics/line-map.ts";
import {
  type Block,
  type ComponentValue,
  isBlock,
  isNumeric,
  TokenType,
} from "../../libweb/css/syntax/component-value.ts";
import { parseComponentValues } from "../../libweb/css/syntax/tokenizer.ts";
import { escapeControlCharacters } from "../text/code-frame.ts";

export interface TokenDescription {
  readonly type: string;
  /** As written. */
  readonly text: string;
  readonly value?: string | number;
  readonly unit?: string;
  readonly start: SourcePosition;
  readonly end: SourcePosition;
}

const TYPE_NAMES: Record<TokenType, string> = {
  [TokenType.Whitespace]: "whitespace",
  [TokenType.Ident]: "ident",
  [TokenType.AtKeyword]: "at-keyword",
  [TokenType.IdHash]: "hash",
  [TokenType.Hash]: "hash",
  [TokenType.String]: "string",
  [TokenType.Url]: "url",
  [TokenType.Delim]: "delim",
  [TokenType.Number]: "number",
  [TokenType.Percentage]: "percentage",
  [TokenType.Dimension]: "dimension",
  [TokenType.Colon]: "colon",
  [TokenType.Semicolon]: "semicolon",
  [TokenType.Comma]: "comma",
  [TokenType.CDO]: "CDO",
  [TokenType.CDC]: "CDC",
  [TokenType.Function]: "function",
  [TokenType.ParenBlock]: "(",
  [TokenType.SquareBlock]: "[",
  [TokenType.CurlyBlock]: "{",
  [TokenType.BadString]: "bad-string",
  [TokenType.BadUrl]: "bad-url",
  [TokenType.CloseParen]: ")",
  [TokenType.CloseSquare]: "]",
  [TokenType.CloseCurly]: "}",
  [TokenType.TooDeep]: "too-deep",
};

function tokenValue(token: ComponentValue): Pick<TokenDescription, "value" | "unit"> {
  if (isBlock(token)) return token.type === TokenType.Function ? { value: token.nameAsWritten } : {};
  if (isNumeric(token))
    return { value: token.value, ...(token.type === TokenType.Dimension && { unit: token.unitAsWritten }) };
  return token.type >= TokenType.Ident && token.type <= TokenType.Delim ? { value: token.value } : {};
}

/** A function's name may hold an escaped `(`. */
function endOfOpening(block: Block, source: string): number {
  if (block.type !== TokenType.Function) return block.start + 1;
  let index = block.start;
  while (source[index] !== "(") index += source[index] === "\\" ? 2 : 1;
  return index + 1;
}

export function listTokens(source: string, lines: LineMap): TokenDescription[] {
  const tokens: TokenDescription[] = [];
  const add = (type: string, start: number, end: number, value = {}): void => {
    tokens.push({
      type,
      text: source.slice(start, end),
      ...value,
      start: lines.positionAt(start),
      end: lines.positionAt(end),
    });
  };
  const visit = (token: ComponentValue): void => {
    add(
      TYPE_NAMES[token.type],
      token.start,
      isBlock(token) ? endOfOpening(token, source) : token.end,
      tokenValue(token),
    );
    if (!isBlock(token)) return;
    token.children.forEach(visit);
    if (token.isClosed) add(source[token.end - 1], token.end - 1, token.end);
  };
  parseComponentValues(source).forEach(visit);
  return tokens;
}

export function formatToken({ type, text, start }: TokenDescription): string {
  return `${start.line}:${start.column}\t${type}\t${escapeControlCharacters(JSON.stringify(text))}\n`;
}
