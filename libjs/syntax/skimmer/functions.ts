/** Functions, their parameters, and the patterns that declare names. */
import { isUseStrictLiteral } from "../lexer/literals.ts";
import { isWord, Token } from "../lexer/tokens.ts";
import { type Action, at, Mark, mark, State, sequence, take } from "./automaton.ts";
import {
  arrow,
  arrowAfterName,
  assignment,
  declareName,
  functionDeclaration,
  functionExpression,
  isOnNewLine,
  isOnSameLine,
  listItem,
  method,
  NAMES,
  pattern,
  propertyKey,
} from "./grammar.ts";

/** Where the parser hands a function over, once `Skimmer.begin` has run. */
export interface FunctionEntries {
  readonly parameters: State;
  readonly arrowBody: State;
}

export function defineFunctions(): FunctionEntries {
  definePatterns();
  const body = defineBody();
  const parameterList = defineParameters();
  const parameters = sequence(take(Token.OpenParen, noteStart), parameterList, take(Token.OpenBrace, enterBody), body);
  method.otherwise(beginFunction, parameters);

  const ownName = new State().rule(take(NAMES, declareOwnName), parameters).otherwise(parameters);
  functionExpression
    .rule(take(Token.Star, mark(Mark.IsGenerator)), beginFunction, ownName)
    .otherwise(beginFunction, ownName);
  functionDeclaration.rule(take(NAMES, declareName), method);
  functionDeclaration.rule(take(Token.Star, mark(Mark.IsGenerator)), take(NAMES, declareName), method);

  const arrowBody = new State()
    .rule(take(Token.OpenBrace, enterArrowBody), body)
    .otherwise(enterExpressionBody, assignment, endExpressionBody);
  const afterParameters = sequence(take(Token.Arrow, isOnSameLine), arrowBody);
  const arrowParameters = new State()
    .rule(Token.OpenParen, parameterList, afterParameters)
    .rule(take(NAMES, declareParameter), afterParameters);
  arrow.otherwise(beginArrow, arrowParameters);
  arrowAfterName.otherwise(beginArrowWithName, afterParameters);
  return { parameters, arrowBody };
}

/** Starts after the opening brace. */
function defineBody(): State {
  const statements = new State();
  statements.rule(take(Token.CloseBrace, endFunction)).otherwise(listItem, statements);
  const directives = new State();
  const afterDirective = new State()
    .rule(Token.Semicolon, directives)
    .rule(at(Token.CloseBrace), statements)
    .otherwise(startsStatement, directives);
  return directives.like(statements).rule(take(Token.String, noteDirective), afterDirective);
}

/** Starts after the opening parenthesis. */
function defineParameters(): State {
  const parameters = new State();
  const rest = new State().rule(Token.Comma, parameters).rule(Token.CloseParen);
  const initializer = sequence(take(Token.Assign, noteOptional), assignment);
  const afterTarget = new State().rule(at(Token.Assign), initializer, rest).otherwise(countParameter, rest);
  return parameters
    .rule(take(NAMES, declareParameter), afterTarget)
    .rule(at([Token.OpenBracket, Token.OpenBrace], notePattern), pattern, moveToParameters, afterTarget)
    .rule(take(Token.Ellipsis, noteOptional), take(NAMES, declareParameter), Token.CloseParen)
    .rule(Token.CloseParen);
}

function definePatterns(): void {
  const initializer = new State().rule(Token.Assign, assignment).otherwise();
  const element = new State().rule(take(NAMES, declareName), initializer).otherwise(pattern, initializer);
  const listOf = (item: State, close: Token): State => {
    const items = new State();
    return items
      .rule(close)
      .rule(Token.Ellipsis, take(NAMES, declareName), close)
      .otherwise(item, new State().rule(Token.Comma, items).rule(close));
  };
  const elements = listOf(element, Token.CloseBracket);
  const property = new State().rule(at(NAMES, isShorthand), element).otherwise(propertyKey, Token.Colon, element);
  pattern.rule(Token.OpenBracket, elements.rule(Token.Comma, elements));
  pattern.rule(Token.OpenBrace, listOf(property, Token.CloseBrace));
}

const isShorthand: Action = ({ parser }) => parser.peek() !== Token.Colon;

const beginFunction: Action = (skimmer, frame) => {
  frame.marks &= Mark.IsAsync | Mark.IsGenerator;
  return skimmer.begin(false);
};

const beginArrow: Action = (skimmer, frame) => {
  frame.marks &= Mark.IsAsync | Mark.ForbidsIn;
  return skimmer.begin(true);
};

const beginArrowWithName: Action = (skimmer, frame) => {
  const { names } = skimmer;
  const parameter = names.used.pop();
  const hasBegun = beginArrow(skimmer, frame);
  names.parameters.push(parameter);
  return hasBegun;
};

const declareOwnName: Action = ({ parser, names }) => {
  names.variables.push(parser.word());
  return true;
};

const noteStart: Action = ({ parser, current }) => {
  current.start = parser.start;
  return true;
};

const declareParameter: Action = ({ parser, names }) => {
  names.parameters.push(parser.word());
  return true;
};

const notePattern: Action = ({ current }) => {
  current.hasSimpleParameters = false;
  return true;
};

/** A pattern has declared them as lexical names. */
const moveToParameters: Action = ({ names }) => {
  names.moveLexicalsToParameters();
  return true;
};

const noteOptional: Action = ({ current }) => {
  current.hasSimpleParameters = false;
  current.hasOptionalParameter = true;
  return true;
};

const countParameter: Action = ({ current }) => {
  if (!current.hasOptionalParameter) current.expectedArgumentCount++;
  return true;
};

function marksInBody(marks: number): number {
  return (marks & Mark.IsAsync ? Mark.AllowsAwait : 0) | (marks & Mark.IsGenerator ? Mark.AllowsYield : 0);
}

const enterBody: Action = ({ names }, frame) => {
  names.enterBody();
  frame.marks = marksInBody(frame.marks) | Mark.Hoists;
  return true;
};

const enterArrowBody: Action = (skimmer, frame) => noteStart(skimmer, frame) && enterBody(skimmer, frame);

const enterExpressionBody: Action = ({ names }, frame) => {
  names.enterBody();
  frame.marks = marksInBody(frame.marks) | (frame.marks & Mark.ForbidsIn);
  return true;
};

const noteDirective: Action = ({ parser, current }) => {
  if (isUseStrictLiteral(parser)) current.hasUseStrict = true;
  return parser.strictModeError === null;
};

const startsStatement: Action = (skimmer, frame) => {
  const { token } = skimmer.parser;
  const isOperator = token === Token.In || token === Token.Instanceof;
  return isOnNewLine(skimmer, frame) && (token === Token.String || (isWord(token) && !isOperator));
};

const endFunction: Action = (skimmer, frame) => skimmer.end(frame.ownLevels + frame.innerLevels);
const endExpressionBody: Action = skimmer => skimmer.leave();
