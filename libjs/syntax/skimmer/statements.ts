import { Token } from "../lexer/tokens.ts";
import { type Action, ANY_TOKEN, at, Mark, mark, markIf, markUnless, State, sequence, take } from "./automaton.ts";
import {
  assignment,
  assignName,
  declareName,
  done,
  doubt,
  functionDeclaration,
  isOnNewLine,
  isOnSameLine,
  listItem,
  moreExpressions,
  NAMES,
  pattern,
  useName,
} from "./grammar.ts";
import type { Label } from "./skimmer.ts";

/** `afterName` is where an expression goes on that has started with a name. */
export function defineStatements(afterName: State): void {
  const statement = new State();
  const semicolon = new State()
    .rule(Token.Semicolon)
    .rule(at(Token.CloseBrace))
    // Where an expression has ended at one of these, the parser may see an error rather than a new statement.
    .rule([Token.Backtick, Token.CompoundAssign], doubt)
    .otherwise(isOnNewLine);
  const afterExpression = new State().like(semicolon);
  afterExpression.rule(Token.Comma, assignment, afterExpression);
  const condition = sequence(Token.OpenParen, assignment, moreExpressions, Token.CloseParen);
  const loopBody = sequence(mark(Mark.InLoop), statement, done);
  const blockRest = new State();
  blockRest.rule(take(Token.CloseBrace, closeScope)).otherwise(listItem, blockRest);
  const block = sequence(take(Token.OpenBrace, openScope), blockRest);

  const afterIf = new State();
  const afterElse = new State().rule(Token.If, afterIf).otherwise(statement, done);
  afterIf.otherwise(condition, statement, new State().rule(Token.Else, afterElse).otherwise());

  const afterReturn = new State()
    .rule(at(ANY_TOKEN, isAtStatementEnd), semicolon)
    .otherwise(assignment, afterExpression);
  const jump = (isLabelAllowed: Action, needs: Mark): State =>
    new State().rule(take(NAMES, isLabelAllowed), semicolon).otherwise(isAtStatementEnd, markIf(needs), semicolon);
  const afterLeadingName = new State()
    .rule(take(Token.Colon, openLabel), noteLabeledLoop, statement, closeLabel)
    .otherwise(afterName, afterExpression);

  const declarators = (declarator: State): State => {
    const rest = new State().like(semicolon);
    return sequence(declarator, rest.rule(Token.Comma, declarator, rest));
  };
  const initializer = sequence(Token.Assign, assignment);
  const optionalInitializer = new State().like(initializer).otherwise();
  const variable = new State().rule(take(NAMES, declareName), optionalInitializer).otherwise(pattern, initializer);
  const constant = new State().rule(take(NAMES, declareName), initializer).otherwise(pattern, initializer);
  const variables = declarators(variable);

  statement
    .rule(take(NAMES, useName), afterLeadingName)
    .rule(take(Token.OpenBrace, openScope), blockRest)
    .rule(take(Token.Var, hoist), variables)
    .rule(Token.If, afterIf)
    .rule(Token.Return, afterReturn)
    .rule(Token.Throw, isOnSameLine, assignment, afterExpression)
    .rule(Token.For, defineFor(afterName, variable, constant, loopBody))
    .rule(Token.While, condition, loopBody)
    .rule(Token.Do, loopBody, Token.While, condition, new State().rule(Token.Semicolon).otherwise())
    .rule(Token.Break, jump(isBreakTarget, Mark.InLoop | Mark.InSwitch))
    .rule(Token.Continue, jump(isContinueTarget, Mark.InLoop))
    .rule(Token.Switch, condition, take(Token.OpenBrace, openScope), mark(Mark.InSwitch), defineClauses())
    .rule(Token.Try, block, defineHandlers(block, blockRest))
    .rule(Token.Debugger, semicolon)
    .rule(Token.Semicolon)
    .rule([Token.Function, Token.Async], doubt)
    .otherwise(assignment, afterExpression);
  listItem
    .like(statement)
    .rule(take(Token.Let, stopHoisting), variables)
    .rule(take(Token.Const, stopHoisting), declarators(constant))
    .rule(Token.Function, functionDeclaration)
    .rule(take(Token.Async, mark(Mark.IsAsync)), take(Token.Function, isOnSameLine), functionDeclaration);
}

/** Starts after the keyword. */
function defineFor(afterName: State, variable: State, constant: State, loopBody: State): State {
  const body = sequence(Token.CloseParen, loopBody, closeScope);
  const update = new State().like(body).otherwise(assignment, moreExpressions, body);
  const afterTest = sequence(Token.Semicolon, update);
  const test = new State().like(afterTest).otherwise(assignment, moreExpressions, afterTest);
  const afterStart = sequence(Token.Semicolon, test);
  const ofRest = sequence(Token.Of, assignment, body);
  const eachRest = new State().like(ofRest).rule(Token.In, assignment, moreExpressions, body);

  const forbidIn = mark(Mark.ForbidsIn);
  const declaration = (declarator: State, needsInitializer: boolean): State => {
    const rest = new State();
    rest.rule(Token.Comma, declarator, rest).otherwise();
    const afterPattern = new State()
      .like(eachRest)
      .rule(Token.Assign, sequence(forbidIn, assignment, rest), afterStart);
    const afterTarget = new State().like(afterPattern);
    if (!needsInitializer) afterTarget.otherwise(sequence(forbidIn, rest), afterStart);
    return new State().rule(take(NAMES, declareName), afterTarget).otherwise(pattern, afterPattern);
  };
  const variables = declaration(variable, false);
  const afterLeadingName = new State()
    .rule(at([Token.In, Token.Of], assignName), eachRest)
    .otherwise(sequence(forbidIn, afterName, moreExpressions), afterStart);
  const head = new State()
    .like(afterStart)
    .rule(take(Token.Var, hoist), variables)
    .rule(Token.Let, variables)
    .rule(Token.Const, declaration(constant, true))
    .rule(take(NAMES, useName), afterLeadingName)
    .otherwise(sequence(forbidIn, assignment, moreExpressions), afterStart);

  const awaitedTarget = new State().rule(take(NAMES, declareName), ofRest).otherwise(pattern, ofRest);
  const open = take(Token.OpenParen, openScope);
  return new State()
    .rule(open, head)
    .rule(take(Token.Await, markIf(Mark.AllowsAwait)), open, [Token.Let, Token.Const], awaitedTarget);
}

/** Starts after the opening brace of a `switch`. */
function defineClauses(): State {
  const statements = new State();
  const clauses = new State()
    .rule(Token.Case, assignment, moreExpressions, Token.Colon, statements)
    .rule(take(Token.Default, markUnless(Mark.HasDefault, Mark.HasDefault)), Token.Colon, statements)
    .rule(take(Token.CloseBrace, closeScope));
  statements.like(clauses).otherwise(listItem, statements);
  return clauses;
}

/** What follows the block of a `try`. */
function defineHandlers(block: State, blockRest: State): State {
  const finalizer = sequence(Token.Finally, block);
  const handler = new State()
    .rule(take(Token.OpenParen, openScope), take(NAMES, declareName), Token.CloseParen, Token.OpenBrace, blockRest)
    .otherwise(block);
  return new State().like(finalizer).rule(Token.Catch, handler, new State().like(finalizer).otherwise());
}

const hoist = mark(Mark.Hoists);

const stopHoisting: Action = (_, frame) => {
  frame.marks &= ~Mark.Hoists;
  return true;
};

const openScope: Action = ({ names }, frame) => {
  frame.marks &= ~Mark.Hoists;
  return names.open();
};

const closeScope: Action = ({ names }) => names.closeBlock();

const isAtStatementEnd: Action = ({ parser }) => parser.isAtStatementEnd();

const openLabel: Action = ({ names, current }) => {
  const { text } = names.used.pop();
  if (findLabel(current.labels, text) !== null) return false;
  current.labels = { text, isLoop: false, outer: current.labels };
  return true;
};

const noteLabeledLoop: Action = ({ parser: { token }, current }) => {
  (current.labels as Label).isLoop = token === Token.For || token === Token.While || token === Token.Do;
  return true;
};

const closeLabel: Action = ({ current }) => {
  current.labels = (current.labels as Label).outer;
  return true;
};

function findLabel(innermost: Label | null, text: string): Label | null {
  let label = innermost;
  while (label !== null && label.text !== text) label = label.outer;
  return label;
}

const isBreakTarget: Action = ({ parser, current }) =>
  !parser.hasNewlineBefore && findLabel(current.labels, parser.word().text) !== null;

const isContinueTarget: Action = ({ parser, current }) =>
  !parser.hasNewlineBefore && findLabel(current.labels, parser.word().text)?.isLoop === true;
