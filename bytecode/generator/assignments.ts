import { referenceError } from "../../libjs/runtime/errors.ts";
import type {
  AssignmentExpression,
  Expression,
  LogicalOperator,
  SimpleTarget,
  UpdateExpression,
} from "../../libjs/syntax/ast.ts";
import type { Register } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { assignableRegister, namePlace, type Place } from "./bindings.ts";
import { shortCircuit } from "./conditions.ts";
import { generateExpression, generateForEffect, generateInto } from "./expressions.ts";
import type { Generator } from "./generator.ts";
import { memberPlace } from "./members.ts";
import { ARITHMETIC } from "./operators.ts";
import { destructure } from "./patterns.ts";

export function generatePlace(generator: Generator, node: SimpleTarget, isUpdated: boolean): Place {
  if (node.type === "Identifier") return namePlace(generator.at(node.start), node);
  if (node.type !== "CallExpression") return memberPlace(generator, node, isUpdated);
  generateForEffect(generator, node);
  generator.at(node.start).fail(referenceError, generator.constant("Invalid left-hand side in assignment"));
  return { load: () => generator.constant(undefined), store() {} }; // Never reached.
}

/** The register to compute a new value in: the variable's own, where that is all there is to assigning it. */
function registerOf(generator: Generator, node: SimpleTarget): Register | undefined {
  return node.type === "Identifier" ? assignableRegister(generator, node) : undefined;
}

export function assign(generator: Generator, left: SimpleTarget, right: Expression): Register {
  const place = generatePlace(generator, left, false);
  const value = generateExpression(generator, right, registerOf(generator, left));
  place.store(value);
  return value;
}

function isLogical(operator: string): operator is LogicalOperator {
  return operator === "&&" || operator === "||" || operator === "??";
}

export function generateAssignment(
  generator: Generator,
  { operator, left, right, start }: AssignmentExpression,
): Register {
  if (left.type === "ArrayPattern" || left.type === "ObjectPattern") {
    const value = generator.snapshot(generateExpression(generator, right));
    destructure(generator, left, value, "assign", right);
    return value;
  }
  if (operator === "=") return assign(generator, left, right);

  const place = generatePlace(generator, left, true);
  if (isLogical(operator)) {
    const result = generator.temporary();
    const done = generator.label();
    shortCircuit(generator, operator, generator.move(result, place.load(result)), done);
    place.store(generateInto(generator, right, result));
    generator.place(done);
    return result;
  }
  const old = generator.hold(place.load());
  const operand = generateExpression(generator, right);
  const oldValue = old.register();
  const result = registerOf(generator, left) ?? generator.temporary();
  place.store(generator.at(start).emit(ARITHMETIC[operator], result, oldValue, operand).a);
  return result;
}

export function generateUpdate(
  generator: Generator,
  node: UpdateExpression,
  target: Register | undefined,
  givesOld: boolean,
): Register {
  const place = generatePlace(generator, node.argument, true);
  let old = place.load();
  if (givesOld) old = generator.at(node.start).emit(Op.ToNumeric, generator.scratch(target), old).a;
  const updated = registerOf(generator, node.argument) ?? generator.temporary();
  place.store(generator.at(node.start).emit(node.operator === "++" ? Op.Increment : Op.Decrement, updated, old).a);
  return givesOld ? old : updated;
}
