/** The tree that the tokenizer builds: https://drafts.csswg.org/css-syntax-3/#component-value */

export const enum TokenType {
  Whitespace,
  Ident,
  AtKeyword,
  /** A hash whose name is an identifier, so that it can be an ID selector. */
  IdHash,
  /** Any other hash, such as `#123`. */
  Hash,
  String,
  /** An unquoted `url(…)`. A quoted one is a function. */
  Url,
  Delim,
  Number,
  Percentage,
  Dimension,
  Colon,
  Semicolon,
  Comma,
  CDO,
  CDC,
  Function,
  ParenBlock,
  SquareBlock,
  CurlyBlock,
  // No grammar accepts the types from here on.
  BadString,
  BadUrl,
  CloseParen,
  CloseSquare,
  CloseCurly,
  /** Stands for a block or function nested deeper than `MAXIMUM_NESTING`. */
  TooDeep,
}

/** UTF-16 offsets into the text that was parsed. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

type TextTokenType = Exclude<TokenType, NumericToken["type"] | Block["type"]>;

export interface TextToken extends Span {
  readonly type: TextTokenType;
  /** Unescaped, and without its `@`, `#`, quotes or `url()`. For punctuation, the characters themselves. */
  readonly value: string;
  /** For idents and at-keywords, `value` in ASCII lower case. Otherwise empty. */
  readonly keyword: string;
}

export interface NumericToken extends Span {
  readonly type: TokenType.Number | TokenType.Percentage | TokenType.Dimension;
  readonly value: number;
  /** In ASCII lower case. `%` for a percentage, empty for a number. */
  readonly unit: string;
  readonly unitAsWritten: string;
  /** Written with neither a point nor an exponent. */
  readonly isInteger: boolean;
  /** Written with a `+` or a `-`. */
  readonly isSigned: boolean;
}

/** A function or a simple block. Its span includes the name and the brackets. */
export interface Block extends Span {
  readonly type: TokenType.Function | TokenType.ParenBlock | TokenType.SquareBlock | TokenType.CurlyBlock;
  /** A function's name in ASCII lower case. Empty for a simple block. */
  readonly name: string;
  readonly nameAsWritten: string;
  readonly children: readonly ComponentValue[];
  /** False if the input ended before the closing bracket. */
  readonly isClosed: boolean;
}

export type ComponentValue = TextToken | NumericToken | Block;

export function isBlock(value: ComponentValue): value is Block {
  return value.type >= TokenType.Function && value.type <= TokenType.CurlyBlock;
}

export function isNumeric(value: ComponentValue): value is NumericToken {
  return value.type >= TokenType.Number && value.type <= TokenType.Dimension;
}

export function isDelim(value: ComponentValue | undefined, character: string): boolean {
  return value?.type === TokenType.Delim && value.value === character;
}

/** The lower-case name of an ident, or undefined for anything else. */
export function keywordOf(value: ComponentValue | undefined): string | undefined {
  return value?.type === TokenType.Ident ? value.keyword : undefined;
}

/** The first token, at any depth, that keeps `values` from being an `<any-value>`. */
export function findInvalidToken(values: readonly ComponentValue[]): ComponentValue | undefined {
  for (const value of values) {
    if (value.type >= TokenType.BadString) return value;
    const nested = isBlock(value) ? findInvalidToken(value.children) : undefined;
    if (nested) return nested;
  }
  return undefined;
}

export function trimWhitespace(values: readonly ComponentValue[]): readonly ComponentValue[] {
  let start = 0;
  let end = values.length;
  while (start < end && values[start].type === TokenType.Whitespace) start++;
  while (end > start && values[end - 1].type === TokenType.Whitespace) end--;
  return end - start === values.length ? values : values.slice(start, end);
}

/** Splits at top-level commas and trims each part. An empty list gives one empty part. */
export function splitOnCommas(values: readonly ComponentValue[]): (readonly ComponentValue[])[] {
  const parts: (readonly ComponentValue[])[] = [];
  let start = 0;
  for (let index = 0; index < values.length; index++) {
    if (values[index].type !== TokenType.Comma) continue;
    parts.push(trimWhitespace(values.slice(start, index)));
    start = index + 1;
  }
  parts.push(trimWhitespace(start === 0 ? values : values.slice(start)));
  return parts;
}

/** The text that `values` were parsed from, with the comments between them. */
export function sourceText(source: string, values: readonly ComponentValue[]): string {
  return values.length === 0 ? "" : source.slice(values[0].start, values[values.length - 1].end);
}
