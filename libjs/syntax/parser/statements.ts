/** https://tc39.es/ecma262/#sec-ecmascript-language-statements-and-declarations */
import type {
  BlockStatement,
  CatchClause,
  Expression,
  FunctionDeclaration,
  Identifier,
  IfStatement,
  Statement,
  SwitchCase,
} from "../ast.ts";
import { isUseStrictLiteral } from "../lexer/literals.ts";
import { isIdentifier, Token } from "../lexer/tokens.ts";
import { UNANALYZED } from "../scope.ts";
import { parseClassDeclaration } from "./classes.ts";
import { parseExpression } from "./expressions.ts";
import { isAtAsyncFunction, parseFunctionDeclaration } from "./functions.ts";
import { parseIdentifier } from "./identifiers.ts";
import { parseDoWhile, parseFor, parseWhile } from "./loops.ts";
import { type Parser, trimmed } from "./parser.ts";
import { parseBindingTarget } from "./patterns.ts";
import { declarationKindAt, parseVariableStatement } from "./variables.ts";

/**
 * Appends a directive prologue to `body`. If it has "use strict", makes the parser strict and returns that directive's
 * offset; otherwise -1.
 */
export function parseDirectives(parser: Parser, body: Statement[]): number {
  let useStrictOffset = -1;
  let earlierError: { message: string; offset: number } | null = null;
  while (parser.is(Token.String)) {
    const { start, end, strictModeError } = parser;
    const isUseStrict = isUseStrictLiteral(parser);
    const statement = parseStatement(parser);
    body.push(statement);
    if (statement.type !== "ExpressionStatement" || statement.expression.end !== end) break;
    if (strictModeError !== null) earlierError ??= { message: strictModeError, offset: start };
    if (!isUseStrict) continue;
    if (earlierError !== null) parser.fail(earlierError.message, earlierError.offset);
    parser.isStrict = true;
    useStrictOffset = start;
  }
  return useStrictOffset;
}

/** Appends statements to `body`, up to a closing brace or the end of the text. */
export function parseStatementList(parser: Parser, body: Statement[]): void {
  while (parser.token !== Token.CloseBrace && parser.token !== Token.End) body.push(parseStatementListItem(parser));
}

/** A statement or a declaration. */
export function parseStatementListItem(parser: Parser): Statement {
  if (parser.token === Token.Identifier) return parseStatement(parser, true);
  if (parser.token === Token.Function || isAtAsyncFunction(parser)) {
    parser.enterLevel();
    const declaration = parseFunctionDeclaration(parser);
    parser.leaveLevel();
    return declaration;
  }
  if (parser.token === Token.Class) return parseClassDeclaration(parser);
  const kind = declarationKindAt(parser);
  return kind === null ? parseStatement(parser, true) : parseVariableStatement(parser, kind);
}

/** Sloppy code may label a function declaration, but only where it could stand without the label. */
export function parseStatement(parser: Parser, allowsLabeledFunction = false): Statement {
  parser.enterLevel();
  const statement = parseStatementByKeyword(parser) ?? parseExpressionOrLabeled(parser, allowsLabeledFunction);
  parser.leaveLevel();
  return statement;
}

function parseStatementByKeyword(parser: Parser): Statement | null {
  const { start } = parser;
  switch (parser.token) {
    case Token.Identifier:
      return null;
    case Token.OpenBrace:
      return parseBlock(parser);
    case Token.Var:
      return parseVariableStatement(parser, "var");
    case Token.If:
      return parseIfChain(parser);
    case Token.Return:
      return parseReturn(parser);
    case Token.For:
      return parseFor(parser);
    case Token.While:
      return parseWhile(parser);
    case Token.Do:
      return parseDoWhile(parser);
    case Token.Break:
    case Token.Continue:
      return parseJump(parser);
    case Token.Switch:
      return parseSwitch(parser);
    case Token.Throw:
      return parseThrow(parser);
    case Token.Try:
      return parseTry(parser);
    case Token.With:
      return parseWith(parser);
    case Token.Semicolon:
      parser.next();
      return { type: "EmptyStatement", start, end: parser.previousEnd };
    case Token.Debugger:
      parser.next();
      parser.expectSemicolon();
      return { type: "DebuggerStatement", start, end: parser.previousEnd };
    default:
      rejectDeclaration(parser);
      return null;
  }
}

/** An expression statement may not start as a declaration does. */
function rejectDeclaration(parser: Parser): void {
  const { start, token } = parser;
  if (token === Token.Class) parser.unexpected();
  if (token === Token.Function || isAtAsyncFunction(parser)) {
    parser.fail("Functions can only be declared at top level or inside a block.", start);
  }
  if (
    token === Token.Const ||
    (token === Token.Let && (parser.peek() === Token.OpenBracket || isIdentifier(parser.peek(true))))
  ) {
    parser.fail("Lexical declaration cannot appear in a single-statement context", start);
  }
}

function parseExpressionOrLabeled(parser: Parser, allowsLabeledFunction: boolean): Statement {
  const { start } = parser;
  const expression = parseExpression(parser);
  if (parser.token === Token.Colon && expression.type === "Identifier" && expression.start === start) {
    return parseLabeled(parser, expression, allowsLabeledFunction);
  }
  parser.expectSemicolon();
  return { type: "ExpressionStatement", start, end: parser.previousEnd, expression };
}

function parseLabeled(parser: Parser, { name, start }: Identifier, allowsFunction: boolean): Statement {
  const { labels } = parser.context;
  if (labels.some(label => label.name === name)) parser.fail(`Label '${name}' has already been declared`, start);
  parser.next();
  labels.push({ name, bodyStart: parser.start, isLoop: false });
  const isLoop = parser.is(Token.For) || parser.is(Token.While) || parser.is(Token.Do);
  for (const label of labels) {
    if (label.bodyStart === start) label.bodyStart = parser.start;
    if (label.bodyStart === parser.start) label.isLoop = isLoop;
  }
  const body = (allowsFunction ? parseSloppyFunction(parser) : null) ?? parseStatement(parser, allowsFunction);
  labels.pop();
  return { type: "LabeledStatement", start, end: parser.previousEnd, label: name, body };
}

/** Annex B lets a plain function declaration follow a label, `if` or `else`. */
function parseSloppyFunction(parser: Parser): FunctionDeclaration | null {
  if (!parser.is(Token.Function) || parser.isStrict || parser.peek() === Token.Star) return null;
  parser.enterLevel();
  const declaration = parseFunctionDeclaration(parser);
  parser.leaveLevel();
  return declaration;
}

function parseBlock(parser: Parser): BlockStatement {
  const { start } = parser;
  const body: Statement[] = [];
  parser.expect(Token.OpenBrace);
  parseStatementList(parser, body);
  parser.expect(Token.CloseBrace);
  return { type: "BlockStatement", start, end: parser.previousEnd, body: trimmed(body), scope: null };
}

/** An expression in parentheses. */
export function parseCondition(parser: Parser): Expression {
  parser.expect(Token.OpenParen);
  const expression = parseExpression(parser);
  parser.expect(Token.CloseParen);
  return expression;
}

function parseIfChain(parser: Parser): Statement {
  const chain: IfStatement[] = [];
  let alternate: Statement | null = null;
  for (;;) {
    const { start } = parser;
    parser.next();
    const test = parseCondition(parser);
    chain.push({ type: "IfStatement", start, end: start, test, consequent: parseBranch(parser), alternate: null });
    if (!parser.eat(Token.Else)) break;
    if (parser.is(Token.If)) continue;
    alternate = parseBranch(parser);
    break;
  }
  for (let index = chain.length - 1; index >= 0; index--) {
    chain[index].end = parser.previousEnd;
    chain[index].alternate = alternate;
    alternate = chain[index];
  }
  return chain[0];
}

function parseBranch(parser: Parser): Statement {
  const declaration = parseSloppyFunction(parser);
  if (declaration === null) return parseStatement(parser);
  return { type: "BlockStatement", start: declaration.start, end: declaration.end, body: [declaration], scope: null };
}

function parseReturn(parser: Parser): Statement {
  const { start } = parser;
  if (!parser.context.allowsReturn) parser.fail("Illegal return statement", start);
  parser.next();
  const argument = parser.isAtStatementEnd() ? null : parseExpression(parser);
  parser.expectSemicolon();
  return { type: "ReturnStatement", start, end: parser.previousEnd, argument };
}

function parseJump(parser: Parser): Statement {
  const { start, context } = parser;
  const isBreak = parser.is(Token.Break);
  parser.next();
  let label: string | null = null;
  if (!parser.isAtStatementEnd()) {
    const identifier = parseIdentifier(parser);
    label = identifier.name;
    const target = context.labels.find(({ name }) => name === label);
    if (target === undefined) parser.fail(`Undefined label '${label}'`, identifier.start);
    if (!isBreak && !target.isLoop) {
      parser.fail(`Illegal continue statement: '${label}' does not denote an iteration statement`, identifier.start);
    }
  } else if (context.loopDepth === 0) {
    if (!isBreak) parser.fail("Illegal continue statement: no surrounding iteration statement", start);
    if (context.switchDepth === 0) parser.fail("Illegal break statement", start);
  }
  parser.expectSemicolon();
  return { type: isBreak ? "BreakStatement" : "ContinueStatement", start, end: parser.previousEnd, label };
}

function parseSwitch(parser: Parser): Statement {
  const { start, context } = parser;
  parser.next();
  const discriminant = parseCondition(parser);
  parser.expect(Token.OpenBrace);
  context.switchDepth++;
  const cases: SwitchCase[] = [];
  let hasDefault = false;
  while (!parser.eat(Token.CloseBrace)) {
    if (parser.is(Token.Default)) {
      if (hasDefault) parser.fail("More than one default clause in switch statement", parser.start);
      hasDefault = true;
    }
    cases.push(parseSwitchCase(parser));
  }
  context.switchDepth--;
  return { type: "SwitchStatement", start, end: parser.previousEnd, discriminant, cases, scope: null };
}

function parseSwitchCase(parser: Parser): SwitchCase {
  const { start } = parser;
  const test = parser.eat(Token.Case) ? parseExpression(parser) : null;
  if (test === null) parser.expect(Token.Default);
  parser.expect(Token.Colon);
  const consequent: Statement[] = [];
  while (!parser.is(Token.Case) && !parser.is(Token.Default) && !parser.is(Token.CloseBrace)) {
    consequent.push(parseStatementListItem(parser));
  }
  rejectUsing(parser, consequent, "directly in a case clause");
  return { type: "SwitchCase", start, end: parser.previousEnd, test, consequent };
}

export function rejectUsing(parser: Parser, statements: Statement[], place: string): void {
  for (const statement of statements) {
    if (statement.type === "VariableDeclaration" && statement.kind.endsWith("using")) {
      parser.fail(`'${statement.kind}' declarations are not allowed ${place}`, statement.start);
    }
  }
}

function parseThrow(parser: Parser): Statement {
  const { start } = parser;
  parser.next();
  if (parser.hasNewlineBefore) parser.fail("Illegal newline after throw", start);
  const argument = parseExpression(parser);
  parser.expectSemicolon();
  return { type: "ThrowStatement", start, end: parser.previousEnd, argument };
}

function parseTry(parser: Parser): Statement {
  const { start } = parser;
  parser.next();
  const block = parseBlock(parser);
  const handler = parser.is(Token.Catch) ? parseCatch(parser) : null;
  const finalizer = parser.eat(Token.Finally) ? parseBlock(parser) : null;
  if (handler === null && finalizer === null) {
    parser.fail("Missing catch or finally after try", parser.start, parser.is(Token.End));
  }
  return { type: "TryStatement", start, end: parser.previousEnd, block, handler, finalizer };
}

function parseCatch(parser: Parser): CatchClause {
  const { start } = parser;
  parser.next();
  const param = parser.eat(Token.OpenParen) ? parseBindingTarget(parser) : null;
  if (param !== null) parser.expect(Token.CloseParen);
  const body = parseBlock(parser);
  return { type: "CatchClause", start, end: parser.previousEnd, param, body, scope: null };
}

function parseWith(parser: Parser): Statement {
  const { start } = parser;
  if (parser.isStrict) parser.fail("Strict mode code may not include a with statement", start);
  parser.next();
  const object = parseCondition(parser);
  const body = parseStatement(parser);
  return { type: "WithStatement", start, end: parser.previousEnd, object, body, scope: UNANALYZED };
}
