import { type Block, type ComponentValue, TokenType } from "./component-value.ts";
import { keepHiddenClassOf } from "./hidden-classes.ts";

/**
 * Reads a list of component values for a grammar. Every method but the `…Raw` ones first steps over whitespace. A
 * `consume…` method that does not match consumes nothing else. To backtrack, save and restore `position`.
 */
export class Cursor {
  readonly values: readonly ComponentValue[];
  position = 0;

  constructor(values: readonly ComponentValue[]) {
    this.values = values;
  }

  /** Returns whether there was any. */
  skipWhitespace(): boolean {
    const { values, position: start } = this;
    while (this.position < values.length && values[this.position].type === TokenType.Whitespace) this.position++;
    return this.position > start;
  }

  peekRaw(ahead = 0): ComponentValue | undefined {
    const index = this.position + ahead;
    return index < this.values.length ? this.values[index] : undefined;
  }

  nextRaw(): ComponentValue | undefined {
    return this.position < this.values.length ? this.values[this.position++] : undefined;
  }

  peek(): ComponentValue | undefined {
    this.skipWhitespace();
    return this.peekRaw();
  }

  next(): ComponentValue | undefined {
    this.skipWhitespace();
    return this.nextRaw();
  }

  atEnd(): boolean {
    return this.peek() === undefined;
  }

  /** Consumes all that is left. */
  rest(): readonly ComponentValue[] {
    this.skipWhitespace();
    const rest = this.values.slice(this.position);
    this.position = this.values.length;
    return rest;
  }

  /** The next value's lower-case name, if it is an ident. */
  peekKeyword(): string | undefined {
    const value = this.peek();
    return value?.type === TokenType.Ident ? value.keyword : undefined;
  }

  consumeKeyword(keyword: string): boolean {
    return this.advanceIf(this.peekKeyword() === keyword);
  }

  consumeOneOf<Keyword extends string>(keywords: readonly Keyword[]): Keyword | undefined {
    const keyword = this.peekKeyword() as Keyword;
    return this.advanceIf(keywords.includes(keyword)) ? keyword : undefined;
  }

  /** An ident's name in the case that it was written in. */
  consumeIdent(): string | undefined {
    const value = this.peek();
    if (value?.type !== TokenType.Ident) return undefined;
    this.position++;
    return value.value;
  }

  consumeString(): string | undefined {
    const value = this.peek();
    if (value?.type !== TokenType.String) return undefined;
    this.position++;
    return value.value;
  }

  consumeDelim(character: string): boolean {
    const value = this.peek();
    return this.advanceIf(value?.type === TokenType.Delim && value.value === character);
  }

  consumeComma(): boolean {
    return this.consumeType(TokenType.Comma);
  }

  consumeType(type: TokenType): boolean {
    return this.advanceIf(this.peek()?.type === type);
  }

  /** `name` is in lower case. */
  consumeFunction(name: string): Block | undefined {
    const value = this.peek();
    if (value?.type !== TokenType.Function || value.name !== name) return undefined;
    this.position++;
    return value;
  }

  /** Runs `parse`, and rewinds if it gives undefined. */
  attempt<Result>(parse: (cursor: Cursor) => Result | undefined): Result | undefined {
    const { position } = this;
    const result = parse(this);
    if (result === undefined) this.position = position;
    return result;
  }

  private advanceIf(matched: boolean): boolean {
    if (matched) this.position++;
    return matched;
  }
}

keepHiddenClassOf(new Cursor([]));

/** What `parse` makes of `values`, provided that it reads all of them. */
export function parseEntirely<Result>(
  values: readonly ComponentValue[],
  parse: (cursor: Cursor) => Result | undefined,
): Result | undefined {
  const cursor = new Cursor(values);
  const result = parse(cursor);
  return cursor.atEnd() ? result : undefined;
}
