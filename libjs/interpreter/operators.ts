/** Unary, binary and logical operators. */

import { toNumber } from "../runtime/conversions.ts";
import { isStrictlyEqual } from "../runtime/long-values.ts";
import * as arithmetic from "../runtime/operators/arithmetic.ts";
import * as relational from "../runtime/operators/relational.ts";
import { isNullish, type Value } from "../runtime/value.ts";
import type {
  BinaryExpression,
  BinaryOperator,
  Expression,
  LogicalExpression,
  LogicalOperator,
  UnaryExpression,
} from "../syntax/ast.ts";
import type { Execution } from "./execution.ts";
import { evaluate } from "./expressions.ts";
import { evaluatePlace, resolveName } from "./places.ts";

type OperatorNode = BinaryExpression | LogicalExpression;

function isOperatorNode(node: Expression): node is OperatorNode {
  const { type } = node;
  return type === "BinaryExpression" || type === "LogicalExpression";
}

export function evaluateOperators(run: Execution, node: OperatorNode): Value {
  return isOperatorNode(node.left) ? evaluateChain(run, node) : applyToRight(run, node, evaluate(run, node.left));
}

/** `a + b + c + …` may be of any length, so its left spine is walked with a loop. */
function evaluateChain(run: Execution, last: OperatorNode): Value {
  const spine: OperatorNode[] = [];
  let first: Expression = last;
  for (; isOperatorNode(first); first = first.left) spine.push(first);
  let value = evaluate(run, first);
  for (const node of spine.reverse()) value = run.once(() => applyToRight(run, node, value));
  return value;
}

function applyToRight(run: Execution, node: OperatorNode, left: Value): Value {
  if (node.type === "LogicalExpression") return shortCircuits(node.operator, left) ? left : evaluate(run, node.right);
  const right = evaluate(run, node.right);
  run.frame.position = node.start;
  return applyOperator(node.operator, left, right);
}

export function shortCircuits(operator: LogicalOperator, left: Value): boolean {
  if (operator === "&&") return !left;
  return operator === "||" ? Boolean(left) : !isNullish(left);
}

export function applyOperator(operator: BinaryOperator, left: Value, right: Value): Value {
  switch (operator) {
    case "===":
      return isStrictlyEqual(left, right);
    case "<=":
      return relational.lessThanOrEqual(left, right);
    case "<":
      return relational.lessThan(left, right);
    case "+":
      return arithmetic.add(left, right);
    case "-":
      return arithmetic.subtract(left, right);
    case "*":
      return arithmetic.multiply(left, right);
    case "!==":
      return !isStrictlyEqual(left, right);
    case "==":
      return relational.isLooselyEqual(left, right);
    case "!=":
      return !relational.isLooselyEqual(left, right);
    case ">":
      return relational.greaterThan(left, right);
    case ">=":
      return relational.greaterThanOrEqual(left, right);
    case "&":
      return arithmetic.bitwiseAnd(left, right);
    case "|":
      return arithmetic.bitwiseOr(left, right);
    case "^":
      return arithmetic.bitwiseXor(left, right);
    case "<<":
      return arithmetic.leftShift(left, right);
    case ">>":
      return arithmetic.signedRightShift(left, right);
    case ">>>":
      return arithmetic.unsignedRightShift(left, right);
    case "/":
      return arithmetic.divide(left, right);
    case "%":
      return arithmetic.remainder(left, right);
    case "**":
      return arithmetic.exponentiate(left, right);
    case "instanceof":
      return relational.isInstanceOf(left, right);
    case "in":
      return relational.isIn(left, right);
  }
}

export function evaluateUnary(run: Execution, { operator, argument, start }: UnaryExpression): Value {
  if (operator === "delete") return evaluateDelete(run, argument);
  const mayBeUndeclared = operator === "typeof" && argument.type === "Identifier";
  const value = mayBeUndeclared ? resolveName(run, argument).get(run, true) : evaluate(run, argument);
  run.frame.position = start;
  switch (operator) {
    case "!":
      return !value;
    case "typeof":
      return relational.typeOf(value);
    case "-":
      return arithmetic.negate(value);
    case "+":
      return toNumber(value);
    case "~":
      return arithmetic.bitwiseNot(value);
    case "void":
      return undefined;
  }
}

function evaluateDelete(run: Execution, argument: Expression): boolean {
  const place = evaluatePlace(run, argument.type === "ChainExpression" ? argument.expression : argument);
  if (place !== null) return place.delete(run);
  evaluate(run, argument);
  return true;
}
