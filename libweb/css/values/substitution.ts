/** Finds and checks `var()` and its like: https://drafts.csswg.org/css-values-5/#arbitrary-substitution */
import { type Block, type ComponentValue, isBlock, isDelim, TokenType } from "../syntax/component-value.ts";
import { Cursor } from "../syntax/cursor.ts";
import { serializeComponentValues } from "../syntax/serialize.ts";
import { invalidValue, type ValueFailure } from "./failure.ts";
import type { Unparsed } from "./value.ts";

/** Each checks the arguments as far as they can be checked before substitution, and names what they should be. */
const FUNCTIONS = new Map<string, { readonly isValid: (cursor: Cursor) => boolean; readonly expected: string }>([
  ["var", { isValid: isValidVar, expected: "var(--name) or var(--name, fallback)" }],
  ["env", { isValid: isValidEnv, expected: "env(name) or env(name, fallback)" }],
  ["attr", { isValid: isValidAttr, expected: "attr(name), perhaps with a type and a fallback" }],
  ["if", { isValid: isValidIf, expected: "if(condition: value; …)" }],
]);
const DASHED_FUNCTION = { isValid: isValidCall, expected: "arguments separated by commas" };

export function isSubstitutionFunction(value: ComponentValue): boolean {
  return value.type === TokenType.Function && (FUNCTIONS.has(value.name) || value.name.startsWith("--"));
}

export function needsSubstitution(values: readonly ComponentValue[]): boolean {
  for (const value of values) {
    if (isBlock(value) && (isSubstitutionFunction(value) || needsSubstitution(value.children))) return true;
  }
  return false;
}

/** A `<declaration-value>`, kept as it is. `text` is its source, if that is at hand. */
export function parseUnparsed(
  components: readonly ComponentValue[],
  text: string | undefined,
): Unparsed | ValueFailure {
  const stray = components.find(isStray);
  const failure = stray ? invalidValue(stray, []) : findFault(components);
  if (failure) return failure;
  return {
    kind: "unparsed",
    text: text ?? serializeComponentValues(components),
    components,
    needsSubstitution: needsSubstitution(components),
  };
}

function isStray(value: ComponentValue): boolean {
  return value.type === TokenType.Semicolon || isDelim(value, "!");
}

function findFault(values: readonly ComponentValue[]): ValueFailure | undefined {
  for (const value of values) {
    if (value.type >= TokenType.BadString) return invalidValue(value, []);
    if (!isBlock(value)) continue;
    if (isSubstitutionFunction(value)) {
      const { isValid, expected } = FUNCTIONS.get(value.name) ?? DASHED_FUNCTION;
      if (!isValid(new Cursor(value.children))) return invalidValue(value, [expected]);
    }
    const failure = findFault(value.children);
    if (failure) return failure;
  }
  return undefined;
}

function endsWithFallback(cursor: Cursor): boolean {
  return cursor.atEnd() || (cursor.consumeComma() && !cursor.rest().some(isStray));
}

function isValidVar(cursor: Cursor): boolean {
  const name = cursor.consumeIdent() ?? "";
  return name.startsWith("--") && name.length > 2 && endsWithFallback(cursor);
}

function isValidEnv(cursor: Cursor): boolean {
  if (cursor.consumeIdent() === undefined) return false;
  for (let index = cursor.peek(); index?.type === TokenType.Number; index = cursor.peek()) {
    if (!index.isInteger || index.value < 0) return false;
    cursor.next();
  }
  return endsWithFallback(cursor);
}

function isValidAttr(cursor: Cursor): boolean {
  if (cursor.atEnd() || cursor.peek()?.type === TokenType.Comma) return false;
  return !cursor.rest().some(isStray);
}

function isValidIf(cursor: Cursor): boolean {
  do {
    if (cursor.atEnd() || cursor.peek()?.type === TokenType.Colon) return false;
    while (!cursor.consumeType(TokenType.Colon)) {
      const token = cursor.next();
      if (!token || isStray(token)) return false;
    }
    while (!cursor.atEnd() && !cursor.consumeType(TokenType.Semicolon)) {
      if (isDelim(cursor.next(), "!")) return false;
    }
  } while (!cursor.atEnd());
  return true;
}

/** https://drafts.csswg.org/css-values-5/#component-function-commas */
function isValidCall(cursor: Cursor): boolean {
  if (cursor.atEnd()) return true;
  do {
    const argument: ComponentValue[] = [];
    for (let token = cursor.peek(); token && token.type !== TokenType.Comma; token = cursor.peek()) {
      argument.push(token);
      cursor.next();
    }
    const braces = argument.find((token): token is Block => token.type === TokenType.CurlyBlock);
    if (argument.length === 0 || argument.some(isStray)) return false;
    if (braces && (argument.length > 1 || new Cursor(braces.children).atEnd() || braces.children.some(isStray)))
      return false;
  } while (cursor.consumeComma());
  return true;
}
