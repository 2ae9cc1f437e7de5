/** Literals of every kind: primitives, regular expressions, templates, arrays and objects. */

import { hasTooManyDigits, MAX_BIGINT_BITS } from "../../bigint-limit.ts";
import { validateRegExp } from "../../regexp/index.ts";
import type { Argument, Expression, Literal, Property, SpreadElement } from "../ast.ts";
import {
  digitsOf,
  numberOf,
  type RegExpText,
  scanRegExp,
  scanTemplateText,
  stringOf,
  type TemplateText,
} from "../lexer/literals.ts";
import { Token } from "../lexer/tokens.ts";
import { parseSpread } from "./calls.ts";
import { parseAssignment, parseExpression } from "./expressions.ts";
import { nameAfter } from "./function-names.ts";
import { parseMethod } from "./functions.ts";
import { checkAssignable } from "./identifiers.ts";
import { parseMemberHead, shorthandIdentifier } from "./members.ts";
import type { Parser } from "./parser.ts";

export function parseLiteral(parser: Parser): Literal {
  const { start, end } = parser;
  const value = literalValue(parser);
  parser.next();
  return { type: "Literal", start, end, value };
}

function literalValue(parser: Parser): Literal["value"] {
  switch (parser.token) {
    case Token.String:
      parser.checkLegacyLiteral();
      return stringOf(parser);
    case Token.Number:
      parser.checkLegacyLiteral();
      return numberOf(parser);
    case Token.BigInt:
      return bigIntValue(parser);
    case Token.True:
      return true;
    case Token.False:
      return false;
    case Token.Null:
      return null;
    default:
      return parser.unexpected();
  }
}

function bigIntValue(parser: Parser): bigint {
  const digits = digitsOf(parser);
  const value = hasTooManyDigits(digits) ? null : BigInt(digits);
  if (value !== null && value >> BigInt(MAX_BIGINT_BITS) === 0n) return value;
  return parser.fail("Maximum BigInt size exceeded", parser.start);
}

/** A character of a pattern is as dear to parse as this many of a program. */
const PATTERN_WEIGHT = 4;

/** Like `scanRegExp`, but fails if it is invalid. */
export function checkRegExp(parser: Parser): RegExpText {
  const text = scanRegExp(parser);
  if (parser.isRereading) return text;
  const message = validateRegExp(text.pattern, text.flags, count => parser.onProgress?.(PATTERN_WEIGHT * count));
  return message === null ? text : parser.fail(message, parser.start);
}

export function parseRegExp(parser: Parser): Expression {
  const { pattern, flags } = checkRegExp(parser);
  const { start, end } = parser;
  parser.next();
  return { type: "RegExpLiteral", start, end, pattern, flags };
}

function parseTemplateParts(parser: Parser, isTagged: boolean): { texts: TemplateText[]; expressions: Expression[] } {
  const texts: TemplateText[] = [];
  const expressions: Expression[] = [];
  for (;;) {
    const text = scanTemplateText(parser, isTagged);
    texts.push(text);
    parser.next();
    if (text.isLast) return { texts, expressions };
    expressions.push(parseExpression(parser));
    if (!parser.is(Token.CloseBrace)) parser.unexpected();
  }
}

export function parseTemplate(parser: Parser): Expression {
  const { start } = parser;
  const { texts, expressions } = parseTemplateParts(parser, false);
  const strings = texts.map(text => text.cooked ?? "");
  return { type: "TemplateLiteral", start, end: parser.previousEnd, strings, expressions };
}

export function parseTaggedTemplate(parser: Parser, tag: Expression, start: number): Expression {
  const { texts, expressions } = parseTemplateParts(parser, true);
  const cooked = texts.map(text => text.cooked);
  const raw = texts.map(text => text.raw);
  return { type: "TaggedTemplateExpression", start, end: parser.previousEnd, tag, cooked, raw, expressions };
}

export function parseArrayLiteral(parser: Parser): Expression {
  const { start } = parser;
  parser.next();
  const elements: (Argument | null)[] = [];
  while (!parser.eat(Token.CloseBracket)) {
    if (parser.is(Token.Comma)) elements.push(null);
    else elements.push(parser.is(Token.Ellipsis) ? parseSpread(parser, true) : parseAssignment(parser, true, true));
    parser.expectCommaUnless(Token.CloseBracket);
  }
  return { type: "ArrayExpression", start, end: parser.previousEnd, elements };
}

export function parseObjectLiteral(parser: Parser): Expression {
  const { start } = parser;
  parser.next();
  const properties: (Property | SpreadElement)[] = [];
  let hasPrototype = false;
  while (!parser.eat(Token.CloseBrace)) {
    const property = parser.is(Token.Ellipsis) ? parseSpread(parser, true) : parseProperty(parser);
    if (property.type === "Property" && property.kind === "prototype") {
      const message = "Duplicate __proto__ fields are not allowed in object literals";
      if (hasPrototype) parser.coverError ??= { message, offset: property.start };
      hasPrototype = true;
    }
    properties.push(property);
    parser.expectCommaUnless(Token.CloseBrace);
  }
  return { type: "ObjectExpression", start, end: parser.previousEnd, properties };
}

function parseProperty(parser: Parser): Property {
  const { start, token } = parser;
  const head = parseMemberHead(parser);
  const { key } = head;
  if (typeof key !== "string" && key.type === "PrivateIdentifier")
    parser.fail(`Unexpected identifier '${key.name}'`, key.start);
  let kind: Property["kind"] = "init";
  let value: Expression;
  if (head.kind !== "field") {
    kind = head.kind;
    value = parseMethod(parser, head);
  } else if (parser.eat(Token.Colon)) {
    value = parseAssignment(parser, true, true);
    if (key === "__proto__") kind = "prototype";
    else nameAfter(value, key);
  } else {
    value = parseShorthandValue(parser, token, key, start);
  }
  return { type: "Property", start, end: parser.previousEnd, kind, key, value };
}

function parseShorthandValue(parser: Parser, token: Token, key: Property["key"], start: number): Expression {
  const left = shorthandIdentifier(parser, token, key, start);
  if (!parser.is(Token.Assign)) return left;
  checkAssignable(parser, left);
  parser.coverError ??= { message: "Invalid shorthand property initializer", offset: parser.start };
  parser.next();
  const right = parseAssignment(parser);
  nameAfter(right, left.name);
  return { type: "AssignmentExpression", start, end: parser.previousEnd, operator: "=", left, right };
}
