import { referenceError } from "../../libjs/runtime/errors.ts";
import type {
  AssignmentExpression,
  Expression,
  Identifier,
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
import * as support from "./support.ts";

export function generatePlace(generator: Generator, node: SimpleTarget, isUpdated: boolean): Place {
  if (node.type === "Identifier") {
    const place = namePlace(generator.at(node.start), node);
    return !isUpdated && mayBeUnresolvable(generator, node) ? resolvingFirst(generator, node, place) : place;
  }
  if (node.type !== "CallExpression") return memberPlace(generator, node, isUpdated);
  generateForEffect(generator, node);
  generator.at(node.start).fail(referenceError, generator.constant("Invalid left-hand side in assignment"));
  return { load: () => generator.constant(undefined), store() {} }; // Never reached.
}

/** A global that exists when the code is generated is only checked for as it is stored, which keeps that store cheap. */
function mayBeUnresolvable(generator: Generator, { name, binding, dynamicObjects }: Identifier): boolean {
  if (!generator.isStrict || binding !== null || dynamicObjects !== null) return false;
  const { globals } = generator.host.origin.realm;
  return !globals.lexicals.has(name) && !globals.cellOf(name).isValid;
}

/** Strict code may not assign to a name that was undeclared, even if evaluating the value has since created it. */
function resolvingFirst(generator: Generator, { name, start }: Identifier, place: Place): Place {
  const wasFound = generator.compute(undefined, support.hasGlobal, generator.constant(name));
  return {
    load: place.load,
    store(value) {
      generator.at(start).perform(support.requireResolved, wasFound, generator.constant(name));
      place.store(value);
    },
  };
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
