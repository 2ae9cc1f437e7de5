/**
 * The fast path for declarations. Most values in a real sheet have been seen before, so their text is all that the
 * parser needs. This finds a declaration's extent without making tokens, and leaves its value to be tokenized on demand.
 *
 * It is safe because it gives up at anything that could hide a `;` or a `}`: quotes, escapes, comments, square or curly
 * brackets, and parentheses that are unbalanced or hold either character.
 */

import { asciiLowercase, Char, isIdentPart, isWhitespace } from "./characters.ts";
import type { ComponentValue } from "./component-value.ts";
import { keepHiddenClassOf } from "./hidden-classes.ts";
import type { Declaration } from "./rules.ts";
import { MAXIMUM_NESTING, Tokenizer } from "./tokenizer.ts";

const IMPORTANT = "!important";

const IS_SPECIAL = new Uint8Array(0x80);
for (const character of "\"'\\/[]{}();!") IS_SPECIAL[character.charCodeAt(0)] = 1;

class PlainDeclaration implements Declaration {
  readonly kind = "declaration";
  readonly start: number;
  readonly nameEnd: number;
  readonly end: number;
  private readonly tokenizer: Tokenizer;
  private readonly valueStart: number;
  private readonly valueEnd: number;
  private cachedName: string | undefined = undefined;

  constructor(tokenizer: Tokenizer, nameEnd: number, valueStart: number, valueEnd: number, end: number) {
    this.start = tokenizer.position;
    this.nameEnd = nameEnd;
    this.end = end;
    this.tokenizer = tokenizer;
    this.valueStart = valueStart;
    this.valueEnd = valueEnd;
  }

  get isPlain(): boolean {
    return true;
  }

  get nameAsWritten(): string {
    return this.tokenizer.text.slice(this.start, this.nameEnd);
  }

  get name(): string {
    if (this.cachedName === undefined) {
      const name = this.nameAsWritten;
      this.cachedName = name.startsWith("--") ? name : asciiLowercase(name);
    }
    return this.cachedName;
  }

  get text(): string {
    return this.tokenizer.text.slice(this.valueStart, this.valueEnd);
  }

  get important(): boolean {
    return this.end > this.valueEnd;
  }

  get value(): readonly ComponentValue[] {
    return this.tokenizer.valuesBetween(this.valueStart, this.valueEnd);
  }
}

keepHiddenClassOf(new PlainDeclaration(new Tokenizer(""), 0, 0, 0, 0));

/** The offset of the first `;`, `}` or `!` outside parentheses, or -1 if the text up to there is not plain. */
function findValueEnd(text: string, start: number, maximumDepth: number): number {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= IS_SPECIAL.length || IS_SPECIAL[code] === 0) continue;
    if (code === Char.OpenParen) {
      if (++depth > maximumDepth) return -1;
    } else if (code === Char.CloseParen) {
      if (--depth < 0) return -1;
    } else if (code !== Char.Slash || text.charCodeAt(index + 1) === Char.Asterisk) {
      return depth === 0 && (code === Char.Semicolon || code === Char.CloseCurly || code === Char.Exclamation)
        ? index
        : -1;
    }
  }
  return -1;
}

/** Consumes nothing if it gives undefined. */
export function consumePlainDeclaration(tokenizer: Tokenizer): Declaration | undefined {
  const { text, position, depth } = tokenizer;
  if (!tokenizer.startsIdent(position)) return undefined;
  let nameEnd = position;
  while (isIdentPart(tokenizer.at(nameEnd))) nameEnd++;
  if (tokenizer.at(nameEnd) !== Char.Colon) return undefined;
  let valueStart = nameEnd + 1;
  while (isWhitespace(tokenizer.at(valueStart))) valueStart++;
  const stop = findValueEnd(text, valueStart, MAXIMUM_NESTING - depth);
  if (stop <= valueStart) return undefined;
  let valueEnd = stop;
  while (isWhitespace(text.charCodeAt(valueEnd - 1))) valueEnd--;

  const isImportant = text.charCodeAt(stop) === Char.Exclamation && text.startsWith(IMPORTANT, stop);
  const end = isImportant ? stop + IMPORTANT.length : valueEnd;
  const terminator = isImportant ? end : stop;
  const code = tokenizer.at(terminator);
  if (code !== Char.Semicolon && !(code === Char.CloseCurly && depth > 0)) return undefined;
  const declaration = new PlainDeclaration(tokenizer, nameEnd, valueStart, valueEnd, end);
  tokenizer.position = terminator;
  return declaration;
}
