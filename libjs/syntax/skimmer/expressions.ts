/** Precedence does not matter here: an expression is operands, with operators between them. */
import { Char } from "../lexer/characters.ts";
import { scanTemplateText, startsWithSlash, stringOf } from "../lexer/literals.ts";
import { LETTERS } from "../lexer/tables.ts";
import { Token } from "../lexer/tokens.ts";
import { checkRegExp } from "../parser/literals.ts";
import {
  type Action,
  ANY_TOKEN,
  at,
  Mark,
  mark,
  markIf,
  markUnless,
  State,
  sequence,
  type Tokens,
  take,
} from "./automaton.ts";
import {
  arrow,
  arrowAfterName,
  assignment,
  assignName,
  done,
  doubt,
  functionExpression,
  isOnSameLine,
  isStrictLiteral,
  method,
  moreExpressions,
  NAMES,
  propertyKey,
  useName,
} from "./grammar.ts";

const ANY_WORD: Tokens = { first: Token.Identifier, last: Token.With };

/** The states of an operand in one kind of place: before it, and after a name, a member access or anything else. */
interface Operand {
  readonly start: State;
  readonly name: State;
  readonly member: State;
  readonly value: State;
}

/** What may be a part of any operand. Each starts after its first token, but for the template. */
interface Parts {
  readonly parenthesized: State;
  readonly index: State;
  readonly array: State;
  readonly object: State;
  readonly template: State;
  readonly argumentList: State;
  readonly construction: State;
  readonly asyncFunction: State;
}

/** Returns the state after a name that starts an expression. */
export function defineExpressions(): State {
  const parts = defineParts();
  const operand = new State();
  const operator = new State()
    .rule({ first: Token.BitOr, last: Token.Percent }, operand)
    .rule(Token.Instanceof, operand)
    .rule(take([Token.And, Token.Or], markUnless(Mark.HasCoalesce, Mark.HasLogical)), operand)
    .rule(take(Token.Coalesce, markUnless(Mark.HasLogical, Mark.HasCoalesce)), operand)
    .rule(take(Token.Power, markUnless(Mark.HasUnary)), operand)
    .rule(take(Token.In, markUnless(Mark.ForbidsIn)), operand)
    .rule(Token.Question, assignment, Token.Colon, assignment)
    .otherwise();
  const chainOrOperator = new State().like(operator).rule(Token.QuestionDot, defineOptionalChain(parts, operator));
  const leading = defineOperand(parts, assignment, chainOrOperator);
  const following = defineOperand(parts, operand, chainOrOperator);
  const updated = defineOperand(parts, new State(), doubt);
  updated.name.otherwise(assignName, operator);
  updated.member.otherwise(operator);
  const deleted = defineOperand(parts, new State(), doubt);
  deleted.member.otherwise(operator);

  const unary = [Token.Not, Token.Tilde, Token.Plus, Token.Minus, Token.Typeof, Token.Void];
  const updates = [Token.Increment, Token.Decrement];
  for (const { start, name, member } of [leading, following]) {
    start
      .rule(take(unary, mark(Mark.HasUnary)), operand)
      .rule(take(Token.Await, markIf(Mark.AllowsAwait, Mark.HasUnary)), operand)
      .rule(take(Token.Delete, mark(Mark.HasUnary)), deleted.start)
      .rule(updates, updated.start);
    member.rule(take(updates, isOnSameLine), operator);
    name.rule(take(updates, assignNameOnSameLine), operator);
  }

  const assigns = [Token.Assign, Token.CompoundAssign];
  leading.member.rule(assigns, assignment);
  leading.name.rule(take(assigns, assignName), assignment).rule(at(Token.Arrow), arrowAfterName);
  const afterAsync = new State()
    .rule(take(Token.Function, isOnSameLine), parts.asyncFunction, leading.value)
    .otherwise(isOnSameLine, mark(Mark.IsAsync), arrow);
  const afterYield = new State()
    .rule(at(ANY_TOKEN, isOnSameLine), assignment)
    .rule(take(Token.Star, isOnSameLine), assignment)
    .rule(at([Token.Semicolon, Token.CloseBrace, Token.CloseParen]))
    .otherwise();
  assignment
    .rule(take(Token.OpenParen, startsNoArrow), parts.parenthesized, leading.value)
    .rule(Token.Async, afterAsync)
    .rule(take(Token.Yield, markIf(Mark.AllowsYield)), afterYield)
    .otherwise(at(Token.OpenParen), arrow);
  moreExpressions.rule(Token.Comma, assignment, moreExpressions).otherwise();
  return leading.name;
}

function defineParts(): Parts {
  const parts = {
    parenthesized: defineList(Token.CloseParen),
    index: defineList(Token.CloseBracket),
    array: defineElements(Token.CloseBracket),
    object: defineObject(),
    template: defineTemplate(),
    argumentList: defineElements(Token.CloseParen),
    construction: new State(),
    asyncFunction: sequence(mark(Mark.IsAsync), functionExpression),
  };
  parts.array.rule(Token.Comma, parts.array);
  const { start, name, member, value } = defineOperand(parts, new State(), done);
  for (const state of [name, member, value]) state.rule(at(Token.OpenParen)).rule(Token.QuestionDot, doubt);
  parts.construction.otherwise(start, new State().rule(Token.OpenParen, parts.argumentList).otherwise());
  return parts;
}

/** The rules that hold in every place. `end` has those for what follows the operand. */
function defineOperand(parts: Parts, start: State, end: State): Operand {
  const name = new State();
  const member = new State();
  const value = new State().like(end);
  start
    .rule(take(NAMES, useName), name)
    .rule(take([Token.This, Token.Arguments], useName), value)
    .rule(take([Token.String, Token.Number], isStrictLiteral), value)
    .rule([Token.True, Token.False, Token.Null], value)
    .rule(take([Token.Slash, Token.CompoundAssign], scanValidRegExp), value)
    .rule(Token.OpenParen, parts.parenthesized, value)
    .rule(Token.OpenBracket, parts.array, value)
    .rule(Token.OpenBrace, parts.object, value)
    .rule(at(Token.Backtick), parts.template, value)
    .rule(Token.New, parts.construction, value)
    .rule(Token.Function, functionExpression, value)
    .rule(Token.Async, take(Token.Function, isOnSameLine), parts.asyncFunction, value);
  value
    .rule(Token.Dot, ANY_WORD, member)
    .rule(Token.OpenBracket, parts.index, member)
    .rule(Token.OpenParen, parts.argumentList, value)
    .rule(at(Token.Backtick), parts.template, value);
  return { start, name: name.like(value), member: member.like(value), value };
}

/** Starts after a `?.`. */
function defineOptionalChain({ index, argumentList }: Parts, operator: State): State {
  const link = new State();
  const start = new State().rule(Token.OpenBracket, index, link).rule(Token.OpenParen, argumentList, link);
  link.like(start).rule(Token.Dot, ANY_WORD, link).rule(Token.QuestionDot, start).otherwise(operator);
  return start.rule(ANY_WORD, link);
}

/** An expression, commas and all, and then `close`. */
function defineList(close: Token): State {
  const rest = new State();
  return sequence(assignment, rest.rule(Token.Comma, assignment, rest).rule(close));
}

function defineElements(close: Token): State {
  const elements = new State();
  const rest = new State().rule(Token.Comma, elements).rule(close);
  return elements.rule(close).rule(Token.Ellipsis, assignment, rest).otherwise(assignment, rest);
}

function defineTemplate(): State {
  const rest = new State();
  rest.rule(take(Token.CloseBrace, scanLastText)).otherwise(Token.CloseBrace, assignment, moreExpressions, rest);
  return new State()
    .rule(take(Token.Backtick, scanLastText))
    .otherwise(Token.Backtick, assignment, moreExpressions, rest);
}

function defineObject(): State {
  const members = new State();
  const rest = new State().rule(Token.Comma, members).rule(Token.CloseBrace);
  const afterKey = new State().rule(Token.Colon, assignment, rest).otherwise(method, rest);
  const afterName = new State().like(rest).otherwise(forgetName, afterKey);
  const computedKey = sequence(Token.OpenBracket, assignment, Token.CloseBracket);
  const accessor = (parameterCount: number): State =>
    new State()
      .like(rest)
      .rule(at([Token.Colon, Token.OpenParen], forgetName), afterKey)
      .otherwise(forgetName, propertyKey, method, hadParameters(parameterCount), rest);
  const methodWith = (marks: Mark): State => sequence(propertyKey, sequence(mark(marks), method), rest);
  const afterAsync = new State()
    .rule(at([Token.Colon, Token.OpenParen]), afterKey)
    .rule(take(Token.Star, isOnSameLine), methodWith(Mark.IsAsync | Mark.IsGenerator))
    .otherwise(isOnSameLine, methodWith(Mark.IsAsync));
  propertyKey
    .rule(ANY_WORD)
    .rule(take([Token.String, Token.Number], isStrictLiteral))
    .otherwise(computedKey);
  return members
    .rule(ANY_WORD, afterKey)
    .rule(take([Token.Identifier, Token.Of], useName), afterName)
    .rule(take(Token.Get, useName), accessor(0))
    .rule(take(Token.Set, useName), accessor(1))
    .rule(Token.Async, afterAsync)
    .rule(Token.Star, methodWith(Mark.IsGenerator))
    .rule(take([Token.Proto, Token.EscapedWord], isFirstPrototype), afterKey)
    .rule(take(Token.String, isStringKey), afterKey)
    .rule(take(Token.Number, isStrictLiteral), afterKey)
    .rule(at(Token.OpenBracket), computedKey, afterKey)
    .rule(Token.Ellipsis, assignment, rest)
    .rule(Token.CloseBrace);
}

const assignNameOnSameLine: Action = (skimmer, frame) => isOnSameLine(skimmer, frame) && assignName(skimmer, frame);

/** The name that was last used is only a key. */
const forgetName: Action = ({ names }) => {
  names.used.pop();
  return true;
};

const isFirstPrototype = markUnless(Mark.HasPrototype, Mark.HasPrototype);

const isStringKey: Action = (skimmer, frame) =>
  isStrictLiteral(skimmer, frame) && (stringOf(skimmer.parser) !== "__proto__" || isFirstPrototype(skimmer, frame));

function hadParameters(count: number): Action {
  return ({ latest }) => latest?.takesExactly(count) === true;
}

const scanLastText: Action = ({ parser }) => scanTemplateText(parser, false).isLast;

const scanValidRegExp: Action = ({ parser }) => {
  if (!startsWithSlash(parser)) return false;
  checkRegExp(parser);
  return true;
};

const IN_PARAMETER_LISTS = new Uint8Array(Char.FirstNonAscii);
for (const character of " ,.=:{}[]\"'!-\r\n\t") IN_PARAMETER_LISTS[character.charCodeAt(0)] = 1;

/** A guess from the characters after a `(`. A wrong one only ends in doubt. */
const startsNoArrow: Action = ({ parser: { codes, end } }) => {
  let offset = end;
  while ((LETTERS[codes[offset]] | IN_PARAMETER_LISTS[codes[offset]]) !== 0) offset++;
  if (codes[offset] !== Char.CloseParen) return true;
  do offset++;
  while (codes[offset] === Char.Space);
  return codes[offset] !== Char.Equals || codes[offset + 1] !== Char.Greater;
};
