/** Operators, from the comma down to the unary ones. https://tc39.es/ecma262/#sec-ecmascript-language-expressions */
import type {
  ArithmeticOperator,
  AssignmentExpression,
  BinaryOperator,
  Expression,
  LogicalOperator,
  UnaryOperator,
} from "../ast.ts";
import { Token } from "../lexer/tokens.ts";
import { parseLeftHandSide } from "./calls.ts";
import { nameAfter } from "./function-names.ts";
import { parsePrivateIdentifier } from "./identifiers.ts";
import type { Parser } from "./parser.ts";
import { isPatternLiteral, toAssignmentTarget, toSimpleTarget } from "./patterns.ts";

/** Loosest first. */
const PRECEDENCE_LEVELS: readonly (readonly [Token, BinaryOperator | LogicalOperator])[][] = [
  [[Token.Coalesce, "??"]],
  [[Token.Or, "||"]],
  [[Token.And, "&&"]],
  [[Token.BitOr, "|"]],
  [[Token.BitXor, "^"]],
  [[Token.BitAnd, "&"]],
  [
    [Token.Equal, "=="],
    [Token.NotEqual, "!="],
    [Token.StrictEqual, "==="],
    [Token.StrictNotEqual, "!=="],
  ],
  [
    [Token.Less, "<"],
    [Token.LessEqual, "<="],
    [Token.Greater, ">"],
    [Token.GreaterEqual, ">="],
    [Token.In, "in"],
    [Token.Instanceof, "instanceof"],
  ],
  [
    [Token.ShiftLeft, "<<"],
    [Token.ShiftRight, ">>"],
    [Token.UnsignedShiftRight, ">>>"],
  ],
  [
    [Token.Plus, "+"],
    [Token.Minus, "-"],
  ],
  [
    [Token.Star, "*"],
    [Token.Slash, "/"],
    [Token.Percent, "%"],
  ],
  [[Token.Power, "**"]],
];

/** By token. It is 0 for a token that is not a binary operator. */
const PRECEDENCE = new Uint8Array(Token.With + 1);
const OPERATORS: (BinaryOperator | LogicalOperator)[] = [];
for (const [index, level] of PRECEDENCE_LEVELS.entries()) {
  for (const [token, operator] of level) {
    PRECEDENCE[token] = index + 1;
    OPERATORS[token] = operator;
  }
}

export function parseExpression(parser: Parser, allowsIn = true): Expression {
  const { start } = parser;
  const first = parseAssignment(parser, allowsIn);
  if (parser.token !== Token.Comma) return first;
  const expressions = [first];
  while (parser.eat(Token.Comma)) expressions.push(parseAssignment(parser, allowsIn));
  return { type: "SequenceExpression", start, end: parser.previousEnd, expressions };
}

/**
 * With `mayBecomePattern`, an array or object literal may leave a `coverError` behind, for the caller to report unless
 * it turns the literal into a pattern.
 */
export function parseAssignment(parser: Parser, allowsIn = true, mayBecomePattern = false): Expression {
  parser.enterLevel();
  const { start, coverError: outerCoverError } = parser;
  parser.coverError = null;
  let expression: Expression;
  if (parser.token === Token.Yield && parser.context.isGenerator) {
    expression = parseYield(parser, allowsIn);
  } else {
    parser.arrowStart = start;
    expression = parseOperand(parser, 0, allowsIn);
    if (expression !== parser.bareArrow) {
      if (PRECEDENCE[parser.token] > 0) expression = parseBinaryOperators(parser, expression, start, 0, allowsIn);
      if (parser.token === Token.Question) expression = parseConditional(parser, expression, start, allowsIn);
      else if (parser.token === Token.Assign) expression = parseSimpleAssignment(parser, expression, start, allowsIn);
      else if (parser.token === Token.CompoundAssign)
        expression = parseCompoundAssignment(parser, expression, start, allowsIn);
    }
  }
  if (parser.coverError !== null && !(mayBecomePattern && isPatternLiteral(expression))) reportCoverError(parser);
  parser.coverError = outerCoverError ?? parser.coverError;
  parser.leaveLevel();
  return expression;
}

export function reportCoverError(parser: Parser): void {
  if (parser.coverError !== null) parser.fail(parser.coverError.message, parser.coverError.offset);
}

const INVALID_ASSIGNMENT = "Invalid left-hand side in assignment";

function parseSimpleAssignment(parser: Parser, target: Expression, start: number, allowsIn: boolean): Expression {
  const left = toAssignmentTarget(parser, target, INVALID_ASSIGNMENT);
  parser.next();
  const right = parseAssignment(parser, allowsIn);
  if (left.type === "Identifier" && left.start === start) nameAfter(right, left.name);
  return { type: "AssignmentExpression", start, end: parser.previousEnd, operator: "=", left, right };
}

function parseCompoundAssignment(
  parser: Parser,
  target: Expression,
  start: number,
  allowsIn: boolean,
): AssignmentExpression {
  const isLogical = parser.operator <= Token.And;
  const operator = OPERATORS[parser.operator] as ArithmeticOperator | LogicalOperator;
  const left = toSimpleTarget(parser, target, INVALID_ASSIGNMENT, !isLogical);
  parser.next();
  const right = parseAssignment(parser, allowsIn);
  if (isLogical && left.type === "Identifier" && left.start === start) nameAfter(right, left.name);
  return { type: "AssignmentExpression", start, end: parser.previousEnd, operator, left, right };
}

function parseYield(parser: Parser, allowsIn: boolean): Expression {
  const { start } = parser;
  parser.context.lastAwaitOrYield = start;
  parser.next();
  const delegate = !parser.hasNewlineBefore && parser.eat(Token.Star);
  const argument = delegate || !endsYield(parser) ? parseAssignment(parser, allowsIn) : null;
  return { type: "YieldExpression", start, end: parser.previousEnd, argument, delegate };
}

function endsYield(parser: Parser): boolean {
  const { token } = parser;
  if (token === Token.CloseParen || token === Token.CloseBracket || token === Token.In) return true;
  return token === Token.Comma || token === Token.Colon || parser.isAtStatementEnd();
}

function parseConditional(parser: Parser, test: Expression, start: number, allowsIn: boolean): Expression {
  parser.next();
  const consequent = parseAssignment(parser);
  parser.expect(Token.Colon);
  const alternate = parseAssignment(parser, allowsIn);
  return { type: "ConditionalExpression", start, end: parser.previousEnd, test, consequent, alternate };
}

/** Extends `first` with each operator that binds tighter than `precedence`. */
function parseBinaryOperators(
  parser: Parser,
  first: Expression,
  start: number,
  precedence: number,
  allowsIn: boolean,
): Expression {
  let left = first;
  let previous = Token.End;
  for (;;) {
    const { token } = parser;
    if (PRECEDENCE[token] <= precedence || (token === Token.In && !allowsIn)) return left;
    if (token <= Token.And && isMixedWithCoalesce(previous, token)) parser.unexpected();
    if (
      token === Token.Power &&
      left.start === start &&
      (left.type === "UnaryExpression" || left.type === "AwaitExpression")
    ) {
      parser.fail(
        "Unary operator used immediately before exponentiation expression. Parenthesis must be used to disambiguate operator precedence",
        start,
      );
    }
    parser.next();
    const right = parseRightOperand(parser, token, allowsIn);
    const operator = OPERATORS[token];
    const end = parser.previousEnd;
    if (operator === "&&" || operator === "||" || operator === "??") {
      left = { type: "LogicalExpression", start, end, operator, left, right };
    } else {
      left = { type: "BinaryExpression", start, end, operator, left, right };
    }
    previous = token;
  }
}

function isMixedWithCoalesce(previous: Token, token: Token): boolean {
  return token === Token.Coalesce ? previous === Token.And || previous === Token.Or : previous === Token.Coalesce;
}

function parseRightOperand(parser: Parser, operator: Token, allowsIn: boolean): Expression {
  // `**` groups to the right, and the operand of `??` may not contain a bare `||` or `&&`.
  let precedence = PRECEDENCE[operator === Token.Coalesce ? Token.And : operator];
  if (operator === Token.Power) precedence--;
  parser.enterLevel();
  const { start } = parser;
  const operand = parseBinaryOperators(parser, parseOperand(parser, precedence, allowsIn), start, precedence, allowsIn);
  parser.leaveLevel();
  return operand;
}

/** A UnaryExpression, or `#name in object` where the precedence allows it. */
function parseOperand(parser: Parser, precedence: number, allowsIn: boolean): Expression {
  const { start, token } = parser;
  const prefixed = token === Token.Identifier ? null : parsePrefixed(parser, precedence, allowsIn);
  if (prefixed !== null) return prefixed;
  const operand = parseLeftHandSide(parser, allowsIn);
  const following = parser.token;
  if ((following !== Token.Increment && following !== Token.Decrement) || parser.hasNewlineBefore) return operand;
  const operator = following === Token.Increment ? "++" : "--";
  const argument = toSimpleTarget(parser, operand, "Invalid left-hand side expression in postfix operation", true);
  parser.next();
  return { type: "UpdateExpression", start, end: parser.previousEnd, operator, prefix: false, argument };
}

/** Null if the token is no operator here. */
function parsePrefixed(parser: Parser, precedence: number, allowsIn: boolean): Expression | null {
  switch (parser.token) {
    case Token.Not:
      return parseUnary(parser, "!");
    case Token.Minus:
      return parseUnary(parser, "-");
    case Token.Plus:
      return parseUnary(parser, "+");
    case Token.Tilde:
      return parseUnary(parser, "~");
    case Token.Typeof:
      return parseUnary(parser, "typeof");
    case Token.Void:
      return parseUnary(parser, "void");
    case Token.Delete:
      return parseUnary(parser, "delete");
    case Token.Increment:
    case Token.Decrement:
      return parsePrefixUpdate(parser);
    case Token.Await:
      return parser.context.isAsync ? parseAwait(parser) : null;
    case Token.PrivateName:
      return allowsIn && precedence < PRECEDENCE[Token.In] ? parsePrivateIn(parser) : null;
    default:
      return null;
  }
}

/** Skips a prefix operator, and parses its operand. */
function parseUnaryArgument(parser: Parser): Expression {
  parser.next();
  parser.enterLevel();
  const argument = parseOperand(parser, PRECEDENCE[Token.Power], false);
  parser.leaveLevel();
  return argument;
}

function parseUnary(parser: Parser, operator: UnaryOperator): Expression {
  const { start } = parser;
  const argument = parseUnaryArgument(parser);
  if (operator === "delete") {
    const target = argument.type === "ChainExpression" ? argument.expression : argument;
    if (target.type === "PrivateMemberExpression")
      parser.fail("Private fields can not be deleted", target.property.start);
    if (target.type === "Identifier" && parser.isStrict)
      parser.fail("Delete of an unqualified identifier in strict mode.", target.start);
  }
  return { type: "UnaryExpression", start, end: parser.previousEnd, operator, argument };
}

function parsePrefixUpdate(parser: Parser): Expression {
  const { start } = parser;
  const operator = parser.is(Token.Increment) ? "++" : "--";
  const operand = parseUnaryArgument(parser);
  const argument = toSimpleTarget(parser, operand, "Invalid left-hand side expression in prefix operation", true);
  return { type: "UpdateExpression", start, end: parser.previousEnd, operator, prefix: true, argument };
}

function parseAwait(parser: Parser): Expression {
  const { start, context } = parser;
  context.lastAwaitOrYield = start;
  context.usesAwait = true;
  const argument = parseUnaryArgument(parser);
  return { type: "AwaitExpression", start, end: parser.previousEnd, argument };
}

function parsePrivateIn(parser: Parser): Expression {
  if (parser.peek() !== Token.In) parser.unexpected();
  const left = parsePrivateIdentifier(parser);
  parser.next();
  const right = parseRightOperand(parser, Token.In, true);
  return { type: "PrivateInExpression", start: left.start, end: parser.previousEnd, left, right };
}
