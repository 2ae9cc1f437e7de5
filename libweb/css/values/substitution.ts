/** Finds and checks `var()` and its like: https://drafts.csswg.org/css-values-5/#arbitrary-substitution */

import { type Block, type ComponentValue, isBlock, isDelim, TokenType } from "../syntax/component-value.ts";
import { Cursor } from "../syntax/cursor.ts";
import { isCustomPropertyName } from "../syntax/rules.ts";
import { serializeComponentValues } from "../syntax/serialize.ts";
import { parseComponentValues } from "../syntax/tokenizer.ts";
import { invalidValue, type ValueFailure } from "./failure.ts";
import { syntaxDefinitionFrom } from "./syntax-definition.ts";
import type { Unparsed } from "./value.ts";

interface FunctionRule {
  /** Checks the arguments as far as they can be checked before substitution. */
  readonly isValid: (cursor: Cursor) => boolean;
  readonly expected: string;
}

const VAR: FunctionRule = { isValid: isValidVar, expected: "var(--name) or var(--name, fallback)" };
const FUNCTIONS = new Map<string, FunctionRule>([
  ["env", { isValid: isValidEnv, expected: "env(name) or env(name, fallback)" }],
  ["attr", { isValid: isValidAttr, expected: "attr(name), perhaps with a type and a fallback" }],
  ["if", { isValid: isValidIf, expected: "if(condition: value; …)" }],
]);
const DASHED_FUNCTION: FunctionRule = { isValid: isValidCall, expected: "arguments separated by commas" };

function ruleFor({ name }: Block): FunctionRule | undefined {
  if (name === "var") return VAR; // Nearly always this one, and comparing is cheaper than hashing.
  return FUNCTIONS.get(name) ?? (isCustomPropertyName(name) ? DASHED_FUNCTION : undefined);
}

export function isSubstitutionFunction(value: ComponentValue): boolean {
  return isBlock(value) && ruleFor(value) !== undefined;
}

export function needsSubstitution(values: readonly ComponentValue[]): boolean {
  for (const value of values) {
    if (isBlock(value) && (isSubstitutionFunction(value) || needsSubstitution(value.children))) return true;
  }
  return false;
}

/** Holds only its text until it is needed: most such values in a sheet are never used, and tokens are bulky. */
class UnparsedText implements Unparsed {
  readonly kind = "unparsed";
  readonly text: string;
  readonly needsSubstitution: boolean;
  private tokens: readonly ComponentValue[] | undefined = undefined;

  constructor(text: string, needsSubstitution: boolean) {
    this.text = text;
    this.needsSubstitution = needsSubstitution;
  }

  get components(): readonly ComponentValue[] {
    this.tokens ??= parseComponentValues(this.text);
    return this.tokens;
  }
}

/** A `<declaration-value>`, kept as it is. `text` is its source, if that is at hand. */
export function parseUnparsed(
  components: readonly ComponentValue[],
  text: string | undefined,
): Unparsed | ValueFailure {
  for (const value of components) if (isStray(value)) return invalidValue(value, []);
  const found = checkFunctions(components);
  return typeof found === "boolean" ? new UnparsedText(text ?? serializeComponentValues(components), found) : found;
}

/** A function that needs checking, other than a `var()` that opens as nearly all do. Or a URL, which may be bad. */
const NEEDS_TOKENS = /(?:url|env|attr|if|--[^\s(),]*)\(|var\((?!--[\w-]+[,)])/i;
const HAS_VAR = /(?:^|[ (,])var\(/;
const MAY_HAVE_VAR = /var\(/i;

/**
 * `parseUnparsed` without tokens, for text that syntax/plain-declaration.ts has found free of quotes, escapes, comments,
 * `!`, `;` and unbalanced brackets. Undefined if only tokens can tell.
 */
export function parsePlainUnparsed(text: string): Unparsed | undefined {
  if (!text.includes("(")) return new UnparsedText(text, false);
  if (NEEDS_TOKENS.test(text)) return undefined;
  if (HAS_VAR.test(text)) return new UnparsedText(text, true);
  return MAY_HAVE_VAR.test(text) ? undefined : new UnparsedText(text, false);
}

function isStray(value: ComponentValue): boolean {
  return value.type === TokenType.Semicolon || isDelim(value, "!");
}

/** Whether there is anything to substitute, unless something is malformed. */
function checkFunctions(values: readonly ComponentValue[]): boolean | ValueFailure {
  let isFound = false;
  for (const value of values) {
    if (value.type >= TokenType.BadString) return invalidValue(value, []);
    if (!isBlock(value)) continue;
    const rule = ruleFor(value);
    if (rule && !rule.isValid(new Cursor(value.children))) return invalidValue(value, [rule.expected]);
    const inside = checkFunctions(value.children);
    if (typeof inside !== "boolean") return inside;
    isFound ||= inside || rule !== undefined;
  }
  return isFound;
}

function endsWithFallback(cursor: Cursor): boolean {
  return cursor.atEnd() || (cursor.consumeComma() && !cursor.rest().some(isStray));
}

function isValidVar(cursor: Cursor): boolean {
  const name = cursor.consumeIdent() ?? "";
  return isCustomPropertyName(name) && endsWithFallback(cursor);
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
  if (cursor.consumeIdent() === undefined) return false;
  const type = cursor.consumeFunction("type");
  if (type && !syntaxDefinitionFrom(type.children)) return false;
  if (!type && !cursor.consumeDelim("%")) cursor.consumeIdent();
  return endsWithFallback(cursor);
}

/** Only the shape of a `<boolean-expr>`: any function or parentheses may be a test, known or not. */
function consumeCondition(cursor: Cursor): boolean {
  const consumeTest = (): boolean => cursor.consumeType(TokenType.Function) || cursor.consumeType(TokenType.ParenBlock);
  if (cursor.consumeKeyword("else")) return true;
  if (cursor.consumeKeyword("not")) return consumeTest();
  if (!consumeTest()) return false;
  const operator = cursor.peekKeyword() === "and" ? "and" : "or";
  while (cursor.consumeKeyword(operator)) if (!consumeTest()) return false;
  return true;
}

function isValidIf(cursor: Cursor): boolean {
  do {
    if (!consumeCondition(cursor) || !cursor.consumeType(TokenType.Colon)) return false;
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
