/** Expressions that decide where control goes. */
import type {
  BinaryExpression,
  BinaryOperator,
  Expression,
  LogicalExpression,
  LogicalOperator,
} from "../../libjs/syntax/ast.ts";
import { type Instruction, NO_REGISTER, type Register } from "../executable.ts";
import { Op, TYPE_NAMES } from "../opcodes.ts";
import { CallSite } from "../sites.ts";
import type { Label } from "./builder.ts";
import { generateExpression, generateInto } from "./expressions.ts";
import type { Generator } from "./generator.ts";
import { generateTypeofOperand } from "./operators.ts";

const COMPARISONS: Partial<Record<BinaryOperator, Op>> = {
  "<": Op.Less,
  ">": Op.Greater,
  "<=": Op.LessOrEqual,
  ">=": Op.GreaterOrEqual,
  "===": Op.StrictEqual,
  "!==": Op.StrictEqual,
  "==": Op.LooseEqual,
  "!=": Op.LooseEqual,
  instanceof: Op.IsInstance,
};

export function isComparison(node: BinaryExpression): boolean {
  return COMPARISONS[node.operator] !== undefined;
}

function isNullishLiteral(node: Expression): boolean {
  if (node.type === "Literal") return node.value === null;
  return (
    node.type === "Identifier" && node.name === "undefined" && node.binding === null && node.dynamicObjects === null
  );
}

/** Emits the test of a comparison whose operands are evaluated. */
export function compare(generator: Generator, node: BinaryExpression, left: Register, right: Register): Instruction {
  const op = COMPARISONS[node.operator] as Op;
  let test: Instruction;
  if (op === Op.IsInstance) test = generator.emit(op, NO_REGISTER, left, right, new CallSite(node.right));
  else if (op === Op.LooseEqual && isNullishLiteral(node.right)) test = generator.emit(Op.IsNullish, NO_REGISTER, left);
  else if (op === Op.LooseEqual && isNullishLiteral(node.left)) test = generator.emit(Op.IsNullish, NO_REGISTER, right);
  else test = generator.emit(op, NO_REGISTER, left, right);
  test.sense = node.operator[0] !== "!";
  return test;
}

/** `typeof operand === "type"`, without making the string. */
function generateTypeTest(generator: Generator, typeOf: Expression, name: Expression): Instruction | undefined {
  if (typeOf.type !== "UnaryExpression" || typeOf.operator !== "typeof" || name.type !== "Literal") return undefined;
  const type = TYPE_NAMES.find(each => each === name.value);
  return (
    type && generator.emit(Op.IsType, NO_REGISTER, generateTypeofOperand(generator, typeOf.argument), NO_REGISTER, type)
  );
}

/** Ends with a test that passes if `node` is truthy. The caller gives it a register to write, or a label to jump to. */
export function generateTest(generator: Generator, node: Expression): Instruction {
  if (node.type === "UnaryExpression" && node.operator === "!") {
    const test = generateTest(generator, node.argument);
    test.sense = !test.sense;
    return test;
  }
  if (node.type !== "BinaryExpression" || !isComparison(node)) {
    return generator.emit(Op.IsTruthy, NO_REGISTER, generateExpression(generator, node));
  }
  const { operator, left, right } = node;
  const isEquality = operator[0] === "=" || operator[0] === "!";
  const typeTest = isEquality && (generateTypeTest(generator, left, right) ?? generateTypeTest(generator, right, left));
  if (typeTest) {
    typeTest.sense = operator[0] !== "!";
    return typeTest;
  }
  const first = generator.hold(generateExpression(generator, left));
  const second = generateExpression(generator, right);
  return compare(generator.at(node.start), node, first.register(), second);
}

/** The operands of `a && b && c`, which can be any number. */
function flatten(node: LogicalExpression): Expression[] {
  const operands: Expression[] = [];
  let each: Expression = node;
  for (; each.type === "LogicalExpression" && each.operator === node.operator; each = each.left)
    operands.push(each.right);
  operands.push(each);
  return operands.reverse();
}

/** Jumps to `label` if the truthiness of `node` is `when`. */
export function branch(generator: Generator, node: Expression, when: boolean, label: Label): void {
  if (node.type === "Literal") {
    if (Boolean(node.value) === when) generator.jump(label);
  } else if (node.type === "UnaryExpression" && node.operator === "!") {
    branch(generator, node.argument, !when, label);
  } else if (node.type === "LogicalExpression" && node.operator !== "??") {
    const decidesWhen = node.operator === "||";
    const operands = flatten(node);
    const last = operands.pop() as Expression;
    const otherwise = generator.label();
    for (const operand of operands) branch(generator, operand, decidesWhen, decidesWhen === when ? label : otherwise);
    branch(generator, last, when, label);
    generator.place(otherwise);
  } else {
    const { top } = generator;
    const test = generateTest(generator, node);
    test.sense = test.sense === when;
    test.target = label;
    generator.top = top;
  }
}

/** Jumps if `value`, as the left operand, is the result. */
export function shortCircuit(generator: Generator, operator: LogicalOperator, value: Register, label: Label): void {
  generator.jumpIf(operator === "??" ? Op.IsNullish : Op.IsTruthy, operator === "||", label, value);
}

export function generateLogical(generator: Generator, node: LogicalExpression, target: Register | undefined): Register {
  const result = generator.scratch(target);
  const done = generator.label();
  const operands = flatten(node);
  for (let index = 0; index < operands.length; index++) {
    if (index > 0) shortCircuit(generator, node.operator, result, done);
    generateInto(generator, operands[index], result);
  }
  generator.place(done);
  return result;
}
