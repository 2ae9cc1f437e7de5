import { referenceError } from "../../libjs/runtime/errors.ts";
import { deleteProperty } from "../../libjs/runtime/language/expressions.ts";
import { isIn, typeOf } from "../../libjs/runtime/operators/relational.ts";
import type {
  ArithmeticOperator,
  BinaryExpression,
  Expression,
  Identifier,
  UnaryExpression,
} from "../../libjs/syntax/ast.ts";
import { NO_REGISTER, type Register } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { findHolder, ifHeld, loadName } from "./bindings.ts";
import { compare, generateTest, isComparison } from "./conditions.ts";
import { generateExpression, generateForEffect } from "./expressions.ts";
import type { Generator } from "./generator.ts";
import { generateBase, inChain } from "./members.ts";
import * as support from "./support.ts";

export const ARITHMETIC: Readonly<Record<ArithmeticOperator, Op>> = {
  "+": Op.Add,
  "-": Op.Subtract,
  "*": Op.Multiply,
  "/": Op.Divide,
  "%": Op.Remainder,
  "**": Op.Exponentiate,
  "&": Op.BitAnd,
  "|": Op.BitOr,
  "^": Op.BitXor,
  "<<": Op.ShiftLeft,
  ">>": Op.ShiftRight,
  ">>>": Op.ShiftUnsigned,
};

/** The left spine can be any length, so it is walked with a loop. */
export function generateBinary(generator: Generator, node: BinaryExpression, target: Register | undefined): Register {
  const spine = [node];
  for (let each = node.left; each.type === "BinaryExpression"; each = each.left) spine.push(each);
  const { top } = generator;
  const innermost = spine[spine.length - 1];
  let result = isComparison(innermost) ? NO_REGISTER : generateExpression(generator, innermost.left);
  for (const each of spine.reverse()) {
    const destination = each === node ? target : undefined;
    if (result === NO_REGISTER) {
      const test = generateTest(generator, each);
      generator.top = top;
      result = generator.retarget(test, destination ?? generator.temporary());
      continue;
    }
    const left = generator.hold(result);
    const right = generateExpression(generator, each.right);
    generator.at(each.operator === "instanceof" ? each.left.end + 1 : each.start).top = top;
    result = destination ?? generator.temporary();
    if (isComparison(each)) generator.retarget(compare(generator, each, left.register(), right), result);
    else if (each.operator === "in") generator.compute(result, isIn, left.register(), right);
    else generator.emit(ARITHMETIC[each.operator as ArithmeticOperator], result, left.register(), right);
  }
  return result;
}

export function generateUnary(generator: Generator, node: UnaryExpression, target: Register | undefined): Register {
  const { operator, argument } = node;
  switch (operator) {
    case "void":
      generateForEffect(generator, argument);
      return generator.constant(undefined);
    case "delete":
      return generateDelete(generator, argument, generator.scratch(target));
    case "typeof":
      return generator.compute(target, typeOf, generateTypeofOperand(generator, argument));
    case "!":
      return generator.retarget(generateTest(generator, node), target ?? generator.temporary());
    default: {
      if (operator === "-" && argument.type === "Literal" && typeof argument.value === "number") {
        return generator.constant(-argument.value);
      }
      const { top } = generator;
      const operand = generateExpression(generator, argument);
      generator.at(node.start).top = top;
      const op = operator === "-" ? Op.Negate : operator === "~" ? Op.BitNot : Op.ToNumber;
      return generator.emit(op, target ?? generator.temporary(), operand).a;
    }
  }
}

export function generateTypeofOperand(generator: Generator, node: Expression): Register {
  return node.type === "Identifier"
    ? loadName(generator.at(node.start), node, undefined, false)
    : generateExpression(generator, node);
}

function generateDelete(generator: Generator, node: Expression, result: Register): Register {
  switch (node.type) {
    case "ChainExpression":
      return inChain(generator, result, true, () => generateDelete(generator, node.expression, result));
    case "MemberExpression":
    case "ComputedMemberExpression": {
      const base = generator.hold(generateBase(generator, node));
      const key =
        typeof node.property === "string"
          ? generator.constant(node.property)
          : generateExpression(generator, node.property);
      return generator
        .at(node.start)
        .compute(result, deleteProperty, base.register(), key, generator.constant(generator.isStrict));
    }
    case "SuperMemberExpression":
      generateForEffect(generator, node.thisValue);
      if (typeof node.property !== "string") generateForEffect(generator, node.property);
      generator.at(node.start).fail(referenceError, generator.constant("Unsupported reference to 'super'"));
      return result;
    case "Identifier":
      return deleteName(generator, node, result);
    default:
      generateForEffect(generator, node);
      return generator.move(result, generator.constant(true));
  }
}

function deleteName(generator: Generator, node: Identifier, result: Register): Register {
  const holder = findHolder(generator, node);
  const [name, no] = [generator.constant(node.name), generator.constant(false)];
  ifHeld(
    generator,
    holder,
    () => generator.compute(result, deleteProperty, holder, name, no),
    () => (node.binding === null ? generator.compute(result, support.deleteGlobal, name) : generator.move(result, no)),
  );
  return result;
}
