/** The selectors that hold a name with a namespace: type selectors and attribute selectors. */
import { asciiLowercase } from "../syntax/characters.ts";
import { type Block, type ComponentValue, isDelim, type TextToken, TokenType } from "../syntax/component-value.ts";
import { Cursor } from "../syntax/cursor.ts";
import { Problem } from "../syntax/problem.ts";
import { serializeIdentifier } from "../syntax/serialize.ts";
import {
  type AttributeOperator,
  type AttributeSelector,
  type Namespaces,
  SelectorKind,
  type TypeSelector,
} from "./selector.ts";

const OPERATORS: readonly AttributeOperator[] = ["=", "~=", "|=", "^=", "$=", "*="];

function isNameOrStar(value: ComponentValue | undefined): value is TextToken {
  return value?.type === TokenType.Ident || isDelim(value, "*");
}

/** Consumes `prefix|`, `*|` or `|`, if a name follows. Returns the token before the bar, or the bar itself. */
function consumePrefix(cursor: Cursor): TextToken | undefined {
  const first = cursor.peekRaw();
  const bar = isNameOrStar(first) ? 1 : 0;
  if (!isDelim(cursor.peekRaw(bar), "|") || !isNameOrStar(cursor.peekRaw(bar + 1))) return undefined;
  cursor.position += bar + 1;
  return first as TextToken;
}

function resolvePrefix(prefix: TextToken, namespaces: Namespaces | undefined): string | null | undefined {
  if (prefix.type === TokenType.Delim) return prefix.value === "*" ? undefined : null;
  const namespace = namespaces?.get(prefix.value);
  if (namespace !== undefined) return namespace || null;
  throw new Problem("invalid-selector", `no @namespace rule declares the prefix "${prefix.value}"`, prefix);
}

function serializePrefix(prefix: TextToken): string {
  if (prefix.type === TokenType.Ident) return `${serializeIdentifier(prefix.value)}|`;
  return prefix.value === "*" ? "*|" : "|";
}

function defaultNamespace(namespaces: Namespaces | undefined): string | null | undefined {
  const namespace = namespaces?.get("");
  return namespace === "" ? null : namespace;
}

/** The `*` that a compound without a type selector implies, when a default namespace makes it matter. */
export function impliedUniversal(namespaces: Namespaces | undefined): TypeSelector | undefined {
  const namespace = defaultNamespace(namespaces);
  if (namespace === undefined) return undefined;
  return { kind: SelectorKind.Type, name: "*", lowerName: "*", namespace, prefix: "", isUniversal: true };
}

/** https://drafts.csswg.org/selectors-4/#typedef-type-selector */
export function consumeTypeSelector(cursor: Cursor, namespaces: Namespaces | undefined): TypeSelector | undefined {
  const prefix = consumePrefix(cursor);
  const token = cursor.peekRaw();
  if (!isNameOrStar(token)) return undefined;
  cursor.position++;
  const implied = defaultNamespace(namespaces);
  const namespace = prefix ? resolvePrefix(prefix, namespaces) : implied;
  return {
    kind: SelectorKind.Type,
    name: token.value,
    lowerName: token.keyword || "*",
    namespace,
    prefix: prefix && namespace !== implied ? serializePrefix(prefix) : "",
    isUniversal: token.type === TokenType.Delim,
  };
}

/** https://drafts.csswg.org/selectors-4/#typedef-attribute-selector */
export function parseAttributeSelector(block: Block, namespaces: Namespaces | undefined): AttributeSelector {
  const cursor = new Cursor(block.children);
  const fail = (message: string, expected?: readonly string[]): never => {
    throw new Problem("invalid-selector", message, cursor.peek() ?? block, expected);
  };
  cursor.skipWhitespace();
  const prefix = consumePrefix(cursor);
  const namespace = prefix ? resolvePrefix(prefix, namespaces) : null;
  const name = cursor.consumeIdent() ?? fail("expected an attribute name");
  let operator: AttributeOperator = "";
  let value = "";
  let modifier: "i" | "s" | undefined;
  if (!cursor.atEnd()) {
    operator =
      OPERATORS.find(text => [...text].every((character, index) => isDelim(cursor.peekRaw(index), character))) ??
      fail("expected an operator after the attribute name", OPERATORS);
    cursor.position += operator.length;
    value = cursor.consumeIdent() ?? cursor.consumeString() ?? fail("an attribute value must be a name or be quoted");
    modifier = cursor.consumeOneOf(["i", "s"]);
    if (!cursor.atEnd()) fail('expected "]" after the attribute value');
  }
  return {
    kind: SelectorKind.Attribute,
    name,
    lowerName: asciiLowercase(name),
    namespace,
    prefix: prefix && namespace !== null ? serializePrefix(prefix) : "",
    operator,
    value,
    modifier,
  };
}
