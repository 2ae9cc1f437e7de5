/** Primary expressions, and the arrow functions that start like them. https://tc39.es/ecma262/#sec-primary-expression */
import type { Argument, Expression } from "../ast.ts";
import { startsWithSlash } from "../lexer/literals.ts";
import { isIdentifier, Token } from "../lexer/tokens.ts";
import { createCall, parseArguments, parseSpread } from "./calls.ts";
import { parseClassExpression } from "./classes.ts";
import { parseAssignment, reportCoverError } from "./expressions.ts";
import { isAtAsyncFunction, parseArrowFunction, parseFunctionExpression } from "./functions.ts";
import { createThis, parseIdentifier } from "./identifiers.ts";
import { parseArrayLiteral, parseLiteral, parseObjectLiteral, parseRegExp, parseTemplate } from "./literals.ts";
import type { Parser } from "./parser.ts";
import { isPatternLiteral } from "./patterns.ts";

export function parsePrimary(parser: Parser, allowsIn: boolean): Expression {
  const { token, start, end } = parser;
  if (token >= Token.Identifier && token <= Token.EscapedWord) {
    if (token === Token.Async) return parseAfterAsync(parser, allowsIn);
    const identifier = parseIdentifier(parser);
    if (parser.token !== Token.Arrow || start !== parser.arrowStart) return identifier;
    return parseArrowFunction(parser, start, [identifier], false, allowsIn);
  }
  switch (token) {
    case Token.String:
    case Token.Number:
      return parseLiteral(parser);
    case Token.Function:
      return parseFunctionExpression(parser);
    case Token.This:
      parser.next();
      return createThis(start, end);
    case Token.OpenParen:
      return parseParenthesized(parser, allowsIn);
    case Token.OpenBracket:
      return parseArrayLiteral(parser);
    case Token.OpenBrace:
      return parseObjectLiteral(parser);
    case Token.Class:
      return parseClassExpression(parser);
    case Token.Backtick:
      return parseTemplate(parser);
    default:
      return startsWithSlash(parser) ? parseRegExp(parser) : parseLiteral(parser);
  }
}

/** An async function, an async arrow function, or a use of something called `async`. */
function parseAfterAsync(parser: Parser, allowsIn: boolean): Expression {
  if (isAtAsyncFunction(parser)) return parseFunctionExpression(parser);
  const { start } = parser;
  const identifier = parseIdentifier(parser);
  if (start !== parser.arrowStart || parser.hasNewlineBefore) return identifier;
  if (parser.is(Token.Arrow)) return parseArrowFunction(parser, start, [identifier], false, allowsIn);
  if (isIdentifier(parser.token) && parser.peek() === Token.Arrow) {
    return parseArrowFunction(parser, start, [parseIdentifier(parser)], true, allowsIn);
  }
  if (!parser.is(Token.OpenParen)) return identifier;
  const list = parseArguments(parser, true);
  if (parser.is(Token.Arrow)) return parseArrowFunction(parser, start, list, true, allowsIn);
  return createCall(identifier, list, start, parser.previousEnd, false);
}

/** Reads the contents once, as expressions, and turns them into parameters if `=>` follows. */
function parseParenthesized(parser: Parser, allowsIn: boolean): Expression {
  const { start } = parser;
  const mayBeArrow = start === parser.arrowStart;
  parser.next();
  const items: Argument[] = [];
  const expressions: Expression[] = [];
  let needsArrow = true;
  while (!parser.is(Token.CloseParen)) {
    const item =
      mayBeArrow && parser.is(Token.Ellipsis) ? parseSpread(parser, true) : parseAssignment(parser, true, mayBeArrow);
    items.push(item);
    if (item.type !== "SpreadElement") expressions.push(item);
    needsArrow = parser.is(Token.Comma);
    parser.expectCommaUnless(Token.CloseParen);
  }
  const { start: close, previousEnd: end } = parser;
  parser.next();
  if (mayBeArrow && parser.is(Token.Arrow)) return parseArrowFunction(parser, start, items, false, allowsIn);

  if (needsArrow) parser.fail("Unexpected token ')'", close, parser.is(Token.End));
  if (expressions.length < items.length) parser.fail("Unexpected token '...'", start + 1, parser.is(Token.End));
  if (mayBeArrow) reportCoverError(parser);
  parser.bareArrow = null;
  const first = expressions[0];
  if (expressions.length > 1) return { type: "SequenceExpression", start: first.start, end, expressions };
  if (first.type === "Identifier" || first.type === "AssignmentExpression" || isPatternLiteral(first)) {
    parser.spoiledPatterns.add(first);
  }
  return first;
}
