/** https://tc39.es/ecma262/#sec-iteration-statements */
import type { AssignmentTarget, Expression, Statement, VariableDeclaration } from "../ast.ts";
import { Token } from "../lexer/tokens.ts";
import { parseAssignment, parseExpression, reportCoverError } from "./expressions.ts";
import type { Parser } from "./parser.ts";
import { toAssignmentTarget } from "./patterns.ts";
import { parseCondition, parseStatement } from "./statements.ts";
import { checkInitializers, declarationKindAt, parseVariableDeclaration } from "./variables.ts";

function parseLoopBody(parser: Parser): Statement {
  parser.context.loopDepth++;
  const body = parseStatement(parser);
  parser.context.loopDepth--;
  return body;
}

export function parseWhile(parser: Parser): Statement {
  const { start } = parser;
  parser.next();
  const test = parseCondition(parser);
  const body = parseLoopBody(parser);
  return { type: "WhileStatement", start, end: parser.previousEnd, test, body };
}

export function parseDoWhile(parser: Parser): Statement {
  const { start } = parser;
  parser.next();
  const body = parseLoopBody(parser);
  parser.expect(Token.While);
  const test = parseCondition(parser);
  parser.eat(Token.Semicolon);
  return { type: "DoWhileStatement", start, end: parser.previousEnd, body, test };
}

export function parseFor(parser: Parser): Statement {
  const { start, context } = parser;
  parser.next();
  const isAwait = context.isAsync && parser.eat(Token.Await);
  if (isAwait) context.usesAwait = true;
  parser.expect(Token.OpenParen);
  let kind = declarationKindAt(parser);
  // `for (using of items)` assigns to a variable called `using`.
  if (kind === "using" && parser.peek() === Token.Of && parser.peek(false, 2) !== Token.Assign) kind = null;

  let init: VariableDeclaration | Expression | null = null;
  if (kind !== null) {
    init = parseVariableDeclaration(parser, kind, false);
    if (isAtInOrOf(parser)) return parseForEach(parser, start, checkLoopDeclaration(parser, init), isAwait);
    checkInitializers(parser, init);
  } else if (!parser.is(Token.Semicolon)) {
    const { token: firstToken, start: headStart, coverError } = parser;
    parser.coverError = null;
    init = parseAssignment(parser, false, true);
    if (isAtInOrOf(parser)) {
      const isAsyncAlone = firstToken === Token.Async && init.type === "Identifier" && !isAwait;
      if (parser.is(Token.Of) && (firstToken === Token.Let || isAsyncAlone)) {
        parser.fail(`The left-hand side of a for-of loop may not be '${isAsyncAlone ? "async" : "let"}'.`, headStart);
      }
      const left = toAssignmentTarget(parser, init, "Invalid left-hand side in for-loop");
      reportCoverError(parser);
      parser.coverError = coverError;
      return parseForEach(parser, start, left, isAwait);
    }
    reportCoverError(parser);
    parser.coverError = coverError;
    if (parser.eat(Token.Comma)) {
      const expressions = [init, parseExpression(parser, false)];
      init = { type: "SequenceExpression", start: headStart, end: parser.previousEnd, expressions };
    }
  }
  if (isAwait) parser.unexpected();
  return parseCountingFor(parser, start, init);
}

function isAtInOrOf(parser: Parser): boolean {
  return parser.is(Token.In) || parser.is(Token.Of);
}

function checkLoopDeclaration(parser: Parser, declaration: VariableDeclaration): VariableDeclaration {
  const { kind, declarations, start } = declaration;
  const isIn = parser.is(Token.In);
  const loop = isIn ? "for-in" : "for-of";
  if (declarations.length > 1)
    parser.fail(`Invalid left-hand side in ${loop} loop: Must have a single binding.`, start);
  if (isIn && kind.endsWith("using")) parser.fail(`Invalid '${kind}' in for-in loop`, start);
  const [{ id, init }] = declarations;
  const allowsInitializer = isIn && kind === "var" && id.type === "Identifier" && !parser.isStrict;
  if (init !== null && !allowsInitializer)
    parser.fail(`${loop} loop variable declaration may not have an initializer.`, start);
  return declaration;
}

function parseForEach(
  parser: Parser,
  start: number,
  left: VariableDeclaration | AssignmentTarget,
  isAwait: boolean,
): Statement {
  const isOf = parser.is(Token.Of);
  if (isAwait && !isOf) parser.unexpected();
  parser.next();
  const right = isOf ? parseAssignment(parser) : parseExpression(parser);
  parser.expect(Token.CloseParen);
  const body = parseLoopBody(parser);
  const type = isOf ? "ForOfStatement" : "ForInStatement";
  return { type, start, end: parser.previousEnd, left, right, body, isAwait, rightScope: null, scope: null };
}

function parseCountingFor(parser: Parser, start: number, init: VariableDeclaration | Expression | null): Statement {
  parser.expect(Token.Semicolon);
  const test = parser.is(Token.Semicolon) ? null : parseExpression(parser);
  parser.expect(Token.Semicolon);
  const update = parser.is(Token.CloseParen) ? null : parseExpression(parser);
  parser.expect(Token.CloseParen);
  const body = parseLoopBody(parser);
  return { type: "ForStatement", start, end: parser.previousEnd, init, test, update, body, scope: null };
}
