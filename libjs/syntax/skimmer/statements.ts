import { Token } from "../lexer/tokens.ts";
import { Form, noteAssignment, skimAssignment, skimExpression } from "./expressions.ts";
import { skimFunction, skimTarget } from "./functions.ts";
import { DOUBT } from "./names.ts";
import type { Skimmer } from "./skimmer.ts";

/** Up to a closing brace. At the top of a function's body, function declarations are like variables. */
export function skimStatementList(skimmer: Skimmer, isBody: boolean): void {
  while (!skimmer.parser.is(Token.CloseBrace)) skimStatementListItem(skimmer, isBody);
}

function skimStatementListItem(skimmer: Skimmer, isBody: boolean): void {
  const { parser } = skimmer;
  const { token } = parser;
  if (token === Token.Let || token === Token.Const) {
    skimDeclarations(skimmer, false);
    skimmer.expectSemicolon();
  } else if (token === Token.Function || (token === Token.Async && parser.peek(true) === Token.Function)) {
    parser.enterLevel();
    skimFunction(skimmer, parser.eat(Token.Async), isBody ? "variables" : "lexicals");
    parser.leaveLevel();
  } else {
    skimStatement(skimmer);
  }
}

/** Returns whether it stopped at the `in` or `of` of a loop's head. */
function skimDeclarations(skimmer: Skimmer, isLoopHead: boolean): boolean {
  const { parser } = skimmer;
  const { token } = parser;
  parser.next();
  for (let isFirst = true; isFirst || parser.eat(Token.Comma); isFirst = false) {
    const isName = skimTarget(skimmer, token === Token.Var ? "variables" : "lexicals");
    if (isLoopHead && isFirst && (parser.is(Token.In) || parser.is(Token.Of))) return true;
    if (parser.eat(Token.Assign)) skimAssignment(skimmer, !isLoopHead);
    else if (!isName || token === Token.Const) throw DOUBT;
  }
  return false;
}

function skimStatement(skimmer: Skimmer): void {
  const { parser } = skimmer;
  parser.enterLevel();
  switch (parser.token) {
    case Token.OpenBrace:
      skimBlock(skimmer);
      break;
    case Token.Var:
      skimDeclarations(skimmer, false);
      skimmer.expectSemicolon();
      break;
    case Token.If:
      skimIfChain(skimmer);
      break;
    case Token.Return:
    case Token.Throw: {
      const isReturn = parser.is(Token.Return);
      parser.next();
      if (!parser.isAtStatementEnd()) skimExpression(skimmer, true);
      else if (!isReturn) throw DOUBT;
      skimmer.expectSemicolon();
      break;
    }
    case Token.For:
      skimFor(skimmer);
      break;
    case Token.While:
      skimHead(skimmer, Token.While);
      skimLoopBody(skimmer);
      break;
    case Token.Do:
      parser.next();
      skimLoopBody(skimmer);
      skimHead(skimmer, Token.While);
      parser.eat(Token.Semicolon);
      break;
    case Token.Break:
    case Token.Continue:
      skimJump(skimmer);
      break;
    case Token.Switch:
      skimSwitch(skimmer);
      break;
    case Token.Try:
      skimTry(skimmer);
      break;
    case Token.Debugger:
      parser.next();
      skimmer.expectSemicolon();
      break;
    case Token.Semicolon:
      parser.next();
      break;
    case Token.Function:
    case Token.Async:
      throw DOUBT;
    default:
      if (skimExpression(skimmer, true) === Form.Name && parser.eat(Token.Colon)) skimLabeled(skimmer);
      else skimmer.expectSemicolon();
  }
  parser.leaveLevel();
}

function skimBlock(skimmer: Skimmer): void {
  skimmer.names.open();
  skimRestOfScope(skimmer);
}

function skimRestOfScope(skimmer: Skimmer): void {
  skimmer.expect(Token.OpenBrace);
  skimStatementList(skimmer, false);
  skimmer.names.close();
  skimmer.parser.next();
}

/** A keyword, and an expression in parentheses. */
function skimHead(skimmer: Skimmer, keyword: Token): void {
  skimmer.expect(keyword);
  skimmer.expect(Token.OpenParen);
  skimExpression(skimmer, true);
  skimmer.expect(Token.CloseParen);
}

function skimIfChain(skimmer: Skimmer): void {
  const { parser } = skimmer;
  while (parser.is(Token.If)) {
    skimHead(skimmer, Token.If);
    skimStatement(skimmer);
    if (!parser.eat(Token.Else)) return;
  }
  skimStatement(skimmer);
}

function skimLoopBody(skimmer: Skimmer): void {
  const { context } = skimmer.parser;
  context.loopDepth++;
  skimStatement(skimmer);
  context.loopDepth--;
}

function skimFor(skimmer: Skimmer): void {
  const { parser, names } = skimmer;
  parser.next();
  const isAwaited = parser.context.isAsync && parser.eat(Token.Await);
  skimmer.expect(Token.OpenParen);
  names.open();
  const isEach = skimLoopStart(skimmer);
  if (isEach && parser.eat(Token.Of)) {
    skimAssignment(skimmer, true);
  } else if (isAwaited) {
    throw DOUBT;
  } else if (isEach) {
    parser.next();
    skimExpression(skimmer, true);
  } else {
    skimmer.expect(Token.Semicolon);
    if (!parser.is(Token.Semicolon)) skimExpression(skimmer, true);
    skimmer.expect(Token.Semicolon);
    if (!parser.is(Token.CloseParen)) skimExpression(skimmer, true);
  }
  skimmer.expect(Token.CloseParen);
  skimLoopBody(skimmer);
  names.close();
}

/** Returns whether `in` or `of` follows. */
function skimLoopStart(skimmer: Skimmer): boolean {
  const { parser } = skimmer;
  if (parser.is(Token.Semicolon)) return false;
  if (parser.is(Token.Var) || parser.is(Token.Let) || parser.is(Token.Const)) return skimDeclarations(skimmer, true);
  const form = skimExpression(skimmer, false);
  if (!parser.is(Token.In) && !parser.is(Token.Of)) return false;
  noteAssignment(skimmer, form);
  return true;
}

function skimLabeled(skimmer: Skimmer): void {
  const { parser, names } = skimmer;
  const { labels } = parser.context;
  const name = names.used.pop().text;
  if (labels.some(label => label.name === name)) throw DOUBT;
  const isLoop = parser.is(Token.For) || parser.is(Token.While) || parser.is(Token.Do);
  labels.push({ name, bodyStart: parser.start, isLoop });
  skimStatement(skimmer);
  labels.pop();
}

function skimJump(skimmer: Skimmer): void {
  const { parser } = skimmer;
  const { labels, loopDepth, switchDepth } = parser.context;
  const isBreak = parser.is(Token.Break);
  parser.next();
  if (parser.isAtStatementEnd()) {
    if (loopDepth === 0 && !(isBreak && switchDepth > 0)) throw DOUBT;
  } else {
    const { text } = skimmer.identifier();
    if (!labels.some(({ name, isLoop }) => name === text && (isBreak || isLoop))) throw DOUBT;
  }
  skimmer.expectSemicolon();
}

function skimSwitch(skimmer: Skimmer): void {
  const { parser, names } = skimmer;
  skimHead(skimmer, Token.Switch);
  skimmer.expect(Token.OpenBrace);
  names.open();
  parser.context.switchDepth++;
  let hasDefault = false;
  while (!parser.eat(Token.CloseBrace)) {
    if (!hasDefault && parser.eat(Token.Default)) {
      hasDefault = true;
    } else {
      skimmer.expect(Token.Case);
      skimExpression(skimmer, true);
    }
    skimmer.expect(Token.Colon);
    while (!parser.is(Token.Case) && !parser.is(Token.Default) && !parser.is(Token.CloseBrace))
      skimStatementListItem(skimmer, false);
  }
  parser.context.switchDepth--;
  names.close();
}

function skimTry(skimmer: Skimmer): void {
  const { parser, names } = skimmer;
  parser.next();
  skimBlock(skimmer);
  if (!parser.is(Token.Finally)) {
    skimmer.expect(Token.Catch);
    names.open();
    if (parser.eat(Token.OpenParen)) {
      names.lexicals.push(skimmer.identifier());
      skimmer.expect(Token.CloseParen);
    }
    skimRestOfScope(skimmer);
  }
  if (parser.eat(Token.Finally)) skimBlock(skimmer);
}
