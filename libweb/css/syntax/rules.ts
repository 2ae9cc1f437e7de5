/**
 * Rules and declarations: https://drafts.csswg.org/css-syntax-3/#parser-algorithms
 *
 * The spec tries each item of a block as a declaration and then again as a rule, which is quadratic. Here the first
 * top-level `{` or `;` settles which it is, so every token is read once.
 */
import { Char } from "./characters.ts";
import {
  type ComponentValue,
  isDelim,
  keywordOf,
  type Span,
  sourceText,
  type TextToken,
  TokenType,
  trimWhitespace,
} from "./component-value.ts";
import { findFlatBlockEnd } from "./flat-block.ts";
import { consumePlainDeclaration } from "./plain-declaration.ts";
import { serializeComponentValues } from "./serialize.ts";
import { MAXIMUM_NESTING, Tokenizer } from "./tokenizer.ts";

export interface Declaration extends Span {
  readonly kind: "declaration";
  /** In ASCII lower case, unless it is a custom property's. */
  readonly name: string;
  readonly nameAsWritten: string;
  readonly nameEnd: number;
  /** Trimmed, and without `!important`. */
  readonly value: readonly ComponentValue[];
  /** The source of `value`. */
  readonly text: string;
  readonly important: boolean;
  /** Whether plain-declaration.ts read it, in which case each use of `value` tokenizes `text`. */
  readonly isPlain?: boolean;
}

/** A rule up to its block. If it has one, the reader stands before the `{`: enter the block or consume it next. */
export interface RuleHead extends Span {
  readonly kind: "rule";
  /** Undefined for a qualified rule. */
  readonly atKeyword: TextToken | undefined;
  readonly prelude: readonly ComponentValue[];
  readonly hasBlock: boolean;
  /** Whether `nextRuleIf` read it, in which case `prelude` is left empty. */
  readonly isRecognized: boolean;
}

/** What error recovery stepped over. */
export interface Malformed extends Span {
  readonly kind: "malformed";
  readonly expected: "block" | "declaration" | "less-nesting";
  readonly values: readonly ComponentValue[];
}

export type Item = Declaration | RuleHead | Malformed;

const NO_VALUES: readonly ComponentValue[] = [];

export function isCustomPropertyName(name: string): boolean {
  return name.length > 2 && name.charCodeAt(0) === Char.Minus && name.charCodeAt(1) === Char.Minus;
}

/** A pull parser, so that whoever knows what a rule means chooses how its block is read. */
export class RuleReader {
  readonly tokenizer: Tokenizer;

  constructor(text: string) {
    this.tokenizer = new Tokenizer(text);
  }

  atEnd(): boolean {
    return this.tokenizer.peekPastWhitespace() === Char.End;
  }

  /** The next rule of a sheet, where `<!--` and `-->` are ignored. */
  nextTopLevelRule(): RuleHead | Malformed | undefined {
    const { tokenizer } = this;
    while (!this.atEnd()) {
      if (tokenizer.text.startsWith("<!--", tokenizer.position)) tokenizer.position += 4;
      else if (tokenizer.text.startsWith("-->", tokenizer.position)) tokenizer.position += 3;
      else break;
    }
    return this.nextRule();
  }

  /** The next item of a list that holds only rules. Undefined at the end of the block or of the input. */
  nextRule(): RuleHead | Malformed | undefined {
    const { tokenizer } = this;
    const code = tokenizer.peekPastWhitespace();
    if (this.endsBlock(code)) return undefined;
    const start = tokenizer.position;
    if (code === Char.At && tokenizer.startsIdent(start + 1)) return this.consumeAtRule();
    const prelude: ComponentValue[] = [];
    if (this.consumeUntil(prelude, Char.OpenCurly, Char.OpenCurly) !== Char.OpenCurly) {
      return this.malformed("block", prelude, start);
    }
    if (indexAfterColon(prelude) > 0 && keywordOf(prelude[0])?.startsWith("--")) {
      this.consumeBlock();
      return this.malformed("block", prelude, start);
    }
    return this.ruleHead(undefined, prelude, start);
  }

  /** The next rule with no tokens made, if `findBrace` knows its prelude by sight: it gives the `{`'s offset, or -1. */
  nextRuleIf(findBrace: (text: string, start: number) => number): RuleHead | undefined {
    const { tokenizer } = this;
    // One level is kept for the brackets that the prelude may hold, and one for those inside them.
    if (tokenizer.depth + 2 > MAXIMUM_NESTING || this.atEnd()) return undefined;
    const start = tokenizer.position;
    const end = findBrace(tokenizer.text, start);
    if (end < 0) return undefined;
    tokenizer.position = end;
    return { kind: "rule", atKeyword: undefined, prelude: NO_VALUES, hasBlock: true, isRecognized: true, start, end };
  }

  /** The next declaration or rule of a block's contents. */
  nextItem(): Item | undefined {
    return this.nextInBlock(Char.OpenCurly);
  }

  /** The next item of a list that holds only declarations and at-rules, where recovery runs to the next `;`. */
  nextDeclaration(): Item | undefined {
    return this.nextInBlock(Char.Semicolon);
  }

  enterBlock(): void {
    this.tokenizer.position++;
    this.tokenizer.depth++;
  }

  /** Call once the block's items have run out. Returns false if the input ended before the `}`. */
  leaveBlock(): boolean {
    this.tokenizer.depth--;
    if (this.tokenizer.peek() === Char.End) return false;
    this.tokenizer.position++;
    return true;
  }

  /** Steps over the block ahead with no tokens made, if it is plain to see that it holds no rule. */
  skipFlatBlock(): boolean {
    const { tokenizer } = this;
    const end = findFlatBlockEnd(tokenizer.text, tokenizer.position + 1, MAXIMUM_NESTING - tokenizer.depth - 1);
    if (end >= 0) tokenizer.position = end + 1;
    return end >= 0;
  }

  /** Goes back into the block that `skipFlatBlock` stepped over from `offset`. */
  reenterBlock(offset: number): void {
    this.tokenizer.position = offset + 1;
    this.tokenizer.depth = 1;
  }

  consumeBlock(): ComponentValue {
    return this.tokenizer.consumeValue(Char.OpenCurly);
  }

  private nextInBlock(stop: number): Item | undefined {
    const { tokenizer } = this;
    let code = tokenizer.peekPastWhitespace();
    while (code === Char.Semicolon) {
      tokenizer.position++;
      code = tokenizer.peekPastWhitespace();
    }
    if (this.endsBlock(code)) return undefined;
    const start = tokenizer.position;
    if (code === Char.At && tokenizer.startsIdent(start + 1)) return this.consumeAtRule();

    const plain = consumePlainDeclaration(tokenizer);
    if (plain) return plain;

    const values: ComponentValue[] = [];
    const stoppedAt = this.consumeUntil(values, Char.Semicolon, stop);
    const valueStart = indexAfterColon(values);
    if (stoppedAt === Char.OpenCurly) {
      if (valueStart < 0) return this.ruleHead(undefined, values, start);
      if (keywordOf(values[0])?.startsWith("--")) this.consumeUntil(values, Char.Semicolon, Char.Semicolon);
      else if (trimWhitespace(values).length > valueStart) return this.ruleHead(undefined, values, start);
      else if (!this.consumeWholeValueBlock(values)) return this.malformed("declaration", values, start);
    }
    if (valueStart < 0) return this.malformed("declaration", values, start);
    const declaration = toDeclaration(tokenizer.text, values, valueStart);
    // Text that the end of a sheet cut off, or that ends in a backslash, would swallow whatever is serialized after it.
    const isCutOff = tokenizer.depth > 0 && declaration.end === tokenizer.text.length;
    if (!isCutOff && !isDelim(declaration.value.at(-1), "\\")) return declaration;
    return { ...declaration, text: serializeComponentValues(declaration.value) };
  }

  /** After `name:`, a block is a value only if it is all of the value. Otherwise it ends an invalid rule. */
  private consumeWholeValueBlock(values: ComponentValue[]): boolean {
    const { tokenizer } = this;
    values.push(this.consumeBlock());
    const afterBlock = tokenizer.position;
    const tail: ComponentValue[] = [];
    const stoppedAt = this.consumeUntil(tail, Char.Semicolon, Char.OpenCurly);
    const rest = trimWhitespace(tail);
    if (stoppedAt !== Char.OpenCurly && (rest.length === 0 || indexOfImportant(rest) === 0)) {
      for (const value of rest) values.push(value);
      return true;
    }
    tokenizer.position = afterBlock;
    return false;
  }

  private consumeAtRule(): RuleHead | Malformed {
    const { tokenizer } = this;
    const atKeyword = tokenizer.consumeValue(Char.At) as TextToken;
    const prelude: ComponentValue[] = [];
    const stoppedAt = this.consumeUntil(prelude, Char.Semicolon, Char.OpenCurly);
    if (stoppedAt === Char.OpenCurly) return this.ruleHead(atKeyword, prelude, atKeyword.start);
    if (stoppedAt === Char.Semicolon) tokenizer.position++;
    return {
      kind: "rule",
      atKeyword,
      prelude,
      hasBlock: false,
      isRecognized: false,
      start: atKeyword.start,
      end: tokenizer.position,
    };
  }

  private ruleHead(atKeyword: TextToken | undefined, prelude: ComponentValue[], start: number): RuleHead | Malformed {
    if (this.tokenizer.depth >= MAXIMUM_NESTING) return this.malformed("less-nesting", [this.consumeBlock()], start);
    return {
      kind: "rule",
      atKeyword,
      prelude,
      hasBlock: true,
      isRecognized: false,
      start,
      end: this.tokenizer.position,
    };
  }

  private malformed(expected: Malformed["expected"], values: ComponentValue[], start: number): Malformed {
    return { kind: "malformed", expected, values: trimWhitespace(values), start, end: this.tokenizer.position };
  }

  /** Appends to `values` up to either stop or the end of the block, and returns what it stopped before. */
  private consumeUntil(values: ComponentValue[], stop: number, otherStop: number): number {
    const { tokenizer } = this;
    for (;;) {
      const code = tokenizer.peek();
      if (code === stop || code === otherStop || this.endsBlock(code)) return code;
      values.push(tokenizer.consumeValue(code));
    }
  }

  private endsBlock(code: number): boolean {
    return code === Char.End || (code === Char.CloseCurly && this.tokenizer.depth > 0);
  }
}

/** If `values` start with `name :`, the index after the colon. Otherwise -1. */
function indexAfterColon(values: readonly ComponentValue[]): number {
  if (values.length < 2 || values[0].type !== TokenType.Ident) return -1;
  let index = 1;
  while (index < values.length - 1 && values[index].type === TokenType.Whitespace) index++;
  return values[index].type === TokenType.Colon ? index + 1 : -1;
}

/** The index of the `!` of a final `!important` in a trimmed list, or -1. */
function indexOfImportant(values: readonly ComponentValue[]): number {
  if (values.length < 2 || keywordOf(values[values.length - 1]) !== "important") return -1;
  let index = values.length - 2;
  while (index > 0 && values[index].type === TokenType.Whitespace) index--;
  return isDelim(values[index], "!") ? index : -1;
}

function toDeclaration(source: string, values: readonly ComponentValue[], valueStart: number): Declaration {
  const name = values[0] as TextToken;
  const whole = trimWhitespace(values.slice(valueStart));
  const important = indexOfImportant(whole);
  const value = important < 0 ? whole : trimWhitespace(whole.slice(0, important));
  return {
    kind: "declaration",
    name: isCustomPropertyName(name.value) ? name.value : name.keyword,
    nameAsWritten: name.value,
    nameEnd: name.end,
    value,
    text: sourceText(source, value),
    important: important >= 0,
    start: name.start,
    end: (whole.length > 0 ? whole[whole.length - 1] : values[valueStart - 1]).end,
  };
}

/** https://drafts.csswg.org/css-syntax-3/#parse-declaration, for values that were read from `source`. */
export function declarationFrom(source: string, values: readonly ComponentValue[]): Declaration | undefined {
  const trimmed = trimWhitespace(values);
  const valueStart = indexAfterColon(trimmed);
  return valueStart < 0 ? undefined : toDeclaration(source, trimmed, valueStart);
}

/** The declarations of a `style` attribute, in order and not yet validated. */
export function parseDeclarationList(text: string): Declaration[] {
  const reader = new RuleReader(text);
  const declarations: Declaration[] = [];
  for (let item = reader.nextDeclaration(); item; item = reader.nextDeclaration()) {
    if (item.kind === "declaration") declarations.push(item);
    else if (item.kind === "rule" && item.hasBlock) reader.consumeBlock();
  }
  return declarations;
}
