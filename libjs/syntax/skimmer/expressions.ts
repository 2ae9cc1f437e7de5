import { Char, isAsciiWordStart, isDigit } from "../lexer/characters.ts";
import { scanTemplateText, startsWithSlash } from "../lexer/literals.ts";
import { isWord, Token } from "../lexer/tokens.ts";
import { parseRegExp } from "../parser/literals.ts";
import { skimArrow, skimFunction, skimMethod } from "./functions.ts";
import { DOUBT } from "./names.ts";
import type { Skimmer } from "./skimmer.ts";

/** All that is remembered of an expression. */
export const enum Form {
  /** It is the last of `names.used`. */
  Name,
  Member,
  /** It cannot be the left side of `**`. */
  Unary,
  Other,
}

export function noteAssignment({ names }: Skimmer, target: Form): void {
  if (target === Form.Name) names.assigned.push(names.used.pop());
  else if (target !== Form.Member) throw DOUBT;
}

export function skimExpression(skimmer: Skimmer, allowsIn: boolean): Form {
  let form = skimAssignment(skimmer, allowsIn);
  for (; skimmer.parser.eat(Token.Comma); form = Form.Other) skimAssignment(skimmer, allowsIn);
  return form;
}

export function skimAssignment(skimmer: Skimmer, allowsIn: boolean): Form {
  const { parser } = skimmer;
  const { token } = parser;
  let form = Form.Other;
  parser.enterLevel();
  if (token === Token.Yield && parser.context.isGenerator) {
    skimYield(skimmer, allowsIn);
  } else if (token === Token.Async && parser.peek(true) !== Token.Function) {
    parser.next();
    if (parser.hasNewlineBefore) throw DOUBT;
    skimArrow(skimmer, parser.is(Token.OpenParen) ? null : skimmer.identifier(), true, allowsIn);
  } else if (token === Token.OpenParen && looksLikeArrow(skimmer)) {
    skimArrow(skimmer, null, false, allowsIn);
  } else {
    form = skimOperators(skimmer, allowsIn);
    if (skimAfterOperators(skimmer, form, allowsIn)) form = Form.Other;
  }
  parser.leaveLevel();
  return form;
}

/** Returns whether there was more. */
function skimAfterOperators(skimmer: Skimmer, left: Form, allowsIn: boolean): boolean {
  const { parser } = skimmer;
  if (parser.is(Token.Assign) || parser.is(Token.CompoundAssign)) {
    noteAssignment(skimmer, left);
    parser.next();
    skimAssignment(skimmer, allowsIn);
  } else if (parser.eat(Token.Question)) {
    skimAssignment(skimmer, true);
    skimmer.expect(Token.Colon);
    skimAssignment(skimmer, allowsIn);
  } else if (left === Form.Name && parser.is(Token.Arrow)) {
    skimArrow(skimmer, skimmer.names.used.pop(), false, allowsIn);
  } else {
    return false;
  }
  return true;
}

function skimYield(skimmer: Skimmer, allowsIn: boolean): void {
  const { parser } = skimmer;
  parser.next();
  if (parser.hasNewlineBefore || parser.isAtStatementEnd() || parser.is(Token.CloseParen)) return;
  parser.eat(Token.Star);
  skimAssignment(skimmer, allowsIn);
}

/** A guess from the characters after a `(`. A wrong one only ends in doubt. */
function looksLikeArrow({ parser }: Skimmer): boolean {
  let offset = parser.end;
  for (; ; offset++) {
    const code = parser.codeAt(offset);
    if (code === Char.CloseParen) break;
    if (!isAsciiWordStart(code) && !isDigit(code) && !IN_PARAMETER_LISTS.includes(code)) return false;
  }
  do offset++;
  while (parser.codeAt(offset) === Char.Space);
  return parser.codeAt(offset) === Char.Equals && parser.codeAt(offset + 1) === Char.Greater;
}

const IN_PARAMETER_LISTS: readonly number[] = Array.from(" ,.=:{}[]\"'!-\r\n\t", character => character.charCodeAt(0));

/** Precedence does not matter here. */
function skimOperators(skimmer: Skimmer, allowsIn: boolean): Form {
  const { parser } = skimmer;
  let operand = skimUnary(skimmer);
  let form = operand;
  let hasCoalesce = false;
  let hasLogical = false;
  for (; ; form = Form.Other) {
    const { token } = parser;
    const isSymbol = token >= Token.Coalesce && token <= Token.Power;
    if (!isSymbol && token !== Token.Instanceof && !(token === Token.In && allowsIn)) return form;
    if (token === Token.Coalesce) hasCoalesce = true;
    else if (token <= Token.And) hasLogical = true;
    if (hasCoalesce && hasLogical) throw DOUBT;
    if (token === Token.Power) {
      if (operand === Form.Unary) throw DOUBT;
      parser.deepen();
    }
    parser.next();
    operand = skimUnary(skimmer);
  }
}

function skimUnary(skimmer: Skimmer): Form {
  const { parser } = skimmer;
  const { token } = parser;
  switch (token) {
    case Token.Await:
    case Token.Not:
    case Token.Tilde:
    case Token.Plus:
    case Token.Minus:
    case Token.Typeof:
    case Token.Void:
    case Token.Delete:
    case Token.Increment:
    case Token.Decrement: {
      if (token === Token.Await && !parser.context.isAsync) throw DOUBT;
      parser.next();
      parser.enterLevel();
      const operand = skimUnary(skimmer);
      parser.leaveLevel();
      if (token === Token.Delete && operand !== Form.Member) throw DOUBT;
      if (token === Token.Increment || token === Token.Decrement) noteAssignment(skimmer, operand);
      return Form.Unary;
    }
    default: {
      const form = skimLeftHandSide(skimmer, false);
      if (!(parser.is(Token.Increment) || parser.is(Token.Decrement)) || parser.hasNewlineBefore) return form;
      noteAssignment(skimmer, form);
      parser.next();
      return Form.Other;
    }
  }
}

function skimLeftHandSide(skimmer: Skimmer, isNewCallee: boolean): Form {
  const { parser } = skimmer;
  const { deepest } = parser;
  parser.deepest = parser.depth;
  let form = skimPrimary(skimmer);
  let isChain = false;
  for (; ; parser.deepen()) {
    const isOptional = !isNewCallee && parser.eat(Token.QuestionDot);
    if (isOptional) isChain = true;
    if (parser.is(Token.OpenParen) && !isNewCallee) {
      skimList(skimmer, Token.CloseParen);
      form = Form.Other;
    } else if (parser.eat(Token.OpenBracket)) {
      skimExpression(skimmer, true);
      skimmer.expect(Token.CloseBracket);
      form = Form.Member;
    } else if (isOptional || parser.eat(Token.Dot)) {
      if (!isWord(parser.token)) throw DOUBT;
      parser.next();
      form = Form.Member;
    } else if (parser.is(Token.Backtick) || parser.is(Token.QuestionDot)) {
      if (isChain || parser.is(Token.QuestionDot)) throw DOUBT;
      skimTemplate(skimmer);
      form = Form.Other;
    } else {
      if (deepest > parser.deepest) parser.deepest = deepest;
      return isChain ? Form.Other : form;
    }
  }
}

function skimPrimary(skimmer: Skimmer): Form {
  const { parser, names } = skimmer;
  switch (parser.token) {
    case Token.This:
    case Token.Arguments:
      names.used.push(names.get(parser.value));
      parser.next();
      break;
    case Token.String:
    case Token.Number:
      skimKey(skimmer);
      break;
    case Token.True:
    case Token.False:
    case Token.Null:
      parser.next();
      break;
    case Token.OpenParen:
      parser.next();
      skimExpression(skimmer, true);
      skimmer.expect(Token.CloseParen);
      break;
    case Token.OpenBracket:
      skimList(skimmer, Token.CloseBracket);
      break;
    case Token.OpenBrace:
      skimObject(skimmer);
      break;
    case Token.Backtick:
      skimTemplate(skimmer);
      break;
    case Token.Function:
    case Token.Async: {
      const isAsync = parser.eat(Token.Async);
      if (isAsync && parser.hasNewlineBefore) throw DOUBT;
      skimFunction(skimmer, isAsync, null);
      break;
    }
    case Token.New:
      parser.next();
      parser.enterLevel();
      skimLeftHandSide(skimmer, true);
      parser.leaveLevel();
      if (parser.is(Token.OpenParen)) skimList(skimmer, Token.CloseParen);
      break;
    default:
      if (!startsWithSlash(parser)) {
        names.used.push(skimmer.identifier());
        return Form.Name;
      }
      parseRegExp(parser);
  }
  return Form.Other;
}

/** Arguments, or an array literal. */
function skimList(skimmer: Skimmer, close: Token): void {
  const { parser } = skimmer;
  parser.next();
  while (!parser.eat(close)) {
    if (close === Token.CloseBracket && parser.eat(Token.Comma)) continue;
    parser.eat(Token.Ellipsis);
    skimAssignment(skimmer, true);
    skimmer.expectCommaUnless(close);
  }
}

function skimTemplate(skimmer: Skimmer): void {
  const { parser } = skimmer;
  for (;;) {
    const { isLast } = scanTemplateText(parser, false);
    parser.next();
    if (isLast) return;
    skimExpression(skimmer, true);
    if (!parser.is(Token.CloseBrace)) throw DOUBT;
  }
}

export function skimKey(skimmer: Skimmer): void {
  const { parser } = skimmer;
  if (parser.eat(Token.OpenBracket)) {
    skimAssignment(skimmer, true);
    skimmer.expect(Token.CloseBracket);
    return;
  }
  const isLiteral = parser.is(Token.String) || parser.is(Token.Number);
  if (isLiteral ? parser.strictModeError !== null : !isWord(parser.token)) throw DOUBT;
  parser.next();
}

function skimObject(skimmer: Skimmer): void {
  const { parser } = skimmer;
  let hasPrototype = false;
  parser.next();
  while (!parser.eat(Token.CloseBrace)) {
    if (parser.value === "__proto__") {
      if (hasPrototype) throw DOUBT;
      hasPrototype = true;
    }
    if (parser.eat(Token.Ellipsis)) skimAssignment(skimmer, true);
    else skimProperty(skimmer);
    skimmer.expectCommaUnless(Token.CloseBrace);
  }
}

function skimProperty(skimmer: Skimmer): void {
  const { parser } = skimmer;
  const { token, value } = parser;
  const isGenerator = parser.eat(Token.Star);
  skimKey(skimmer);
  if (isGenerator || parser.is(Token.OpenParen)) {
    skimMethod(skimmer, false, isGenerator);
  } else if (parser.eat(Token.Colon)) {
    skimAssignment(skimmer, true);
  } else if (parser.is(Token.Comma) || parser.is(Token.CloseBrace)) {
    skimmer.names.used.push(skimmer.nameOf(token, value));
  } else if (token === Token.Get || token === Token.Set) {
    skimKey(skimmer);
    if (skimMethod(skimmer, false, false) !== (token === Token.Get ? 0 : 1)) throw DOUBT;
  } else {
    if (token !== Token.Async || parser.hasNewlineBefore) throw DOUBT;
    const isAsyncGenerator = parser.eat(Token.Star);
    skimKey(skimmer);
    skimMethod(skimmer, true, isAsyncGenerator);
  }
}
