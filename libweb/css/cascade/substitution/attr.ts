/** https://drafts.csswg.org/css-values-5/#attr-notation */
import { asciiLowercase } from "../../syntax/characters.ts";
import { TokenType, trimWhitespace } from "../../syntax/component-value.ts";
import type { Cursor } from "../../syntax/cursor.ts";
import { serializeString } from "../../syntax/serialize.ts";
import { parseComponentValues } from "../../syntax/tokenizer.ts";
import { attributeOf, HTML_NAMESPACE } from "../../tree.ts";
import { serializeValue } from "../../values/serialize.ts";
import { serializeNumber } from "../../values/serialize-number.ts";
import { parseUnparsed } from "../../values/substitution.ts";
import { parseWithSyntax, type SyntaxDefinition, syntaxDefinitionFrom } from "../../values/syntax-definition.ts";
import { getUnitMetadata } from "../../values/units.ts";
import type { Substitution } from "./substitute.ts";

/** How many attributes may refer to one another in a chain. */
const MAXIMUM_ATTRIBUTE_NESTING = 16;

function withUnit(text: string, unit: string): string | undefined {
  const [token, extra] = trimWhitespace(parseComponentValues(text));
  if (extra || token?.type !== TokenType.Number) return undefined;
  if (unit === "number") return serializeNumber(token.value);
  return unit === "%" || getUnitMetadata(unit) ? serializeNumber(token.value) + unit : undefined;
}

function withSyntax(
  name: string,
  text: string,
  syntax: SyntaxDefinition,
  substitution: Substitution,
): string | undefined {
  const { attributes, cyclicAttributes } = substitution;
  if (attributes.includes(name) || attributes.length >= MAXIMUM_ATTRIBUTE_NESTING) {
    for (const each of attributes.slice(Math.max(0, attributes.indexOf(name)))) cyclicAttributes.add(each);
    return undefined;
  }
  const values = trimWhitespace(parseComponentValues(text));
  if (cyclicAttributes.has(name) || parseUnparsed(values, text).kind === "failure") return undefined;
  attributes.push(name);
  const substituted = substitution.substitute(values, text);
  attributes.pop();
  if (substituted === undefined || cyclicAttributes.has(name)) return undefined;
  const value = parseWithSyntax(syntax, parseComponentValues(substituted), substituted);
  return value && serializeValue(value);
}

export function substituteAttr(cursor: Cursor, source: string, substitution: Substitution): string | undefined {
  const { element } = substitution.style;
  const written = cursor.consumeIdent() ?? "";
  const ignoresCase = element?.namespaceURI === HTML_NAMESPACE && element.ownerDocument.contentType === "text/html";
  const name = ignoresCase ? asciiLowercase(written) : written;
  const type = cursor.consumeFunction("type");
  const syntax = type && syntaxDefinitionFrom(type.children);
  const unit = cursor.consumeDelim("%") ? "%" : asciiLowercase(cursor.consumeIdent() ?? "");
  const text = element ? attributeOf(element, name) : null;
  substitution.isTainted = true;
  if (text === null) return !type && unit === "" && cursor.atEnd() ? '""' : substitution.fallback(cursor, source);
  if (syntax) return withSyntax(name, text, syntax, substitution) ?? substitution.fallback(cursor, source);
  if (unit === "" || unit === "raw-string") return serializeString(text);
  return withUnit(text, unit) ?? substitution.fallback(cursor, source);
}
