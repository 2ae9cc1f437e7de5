/** Assignment, `++` and `--`, and destructuring. */
import { toNumeric } from "../runtime/conversions.ts";
import { DONE, getIterator, type IteratorRecord } from "../runtime/iteration.ts";
import { requireDestructurable } from "../runtime/language/expressions.ts";
import { createArrayFromList } from "../runtime/objects/array.ts";
import { createObject } from "../runtime/objects/plain-object.ts";
import { copyDataProperties, getV } from "../runtime/operations.ts";
import { decrement, increment } from "../runtime/operators/arithmetic.ts";
import type { PropertyKey, Value } from "../runtime/value.ts";
import type {
  ArrayPattern,
  AssignmentExpression,
  AssignmentTarget,
  Identifier,
  ObjectPattern,
  PatternElement,
  SimpleTarget,
  UpdateExpression,
} from "../syntax/ast.ts";
import { initializeName, loadName, storeName } from "./bindings.ts";
import { CompletionType, propagate } from "./completions.ts";
import type { Execution } from "./execution.ts";
import { evaluate } from "./expressions.ts";
import { evaluateKey } from "./literals.ts";
import { applyOperator, shortCircuits } from "./operators.ts";
import { evaluateTarget, getValue } from "./places.ts";

/** What a pattern does to its names. */
export const enum Write {
  Assign,
  Initialize,
}

/** Such a name has the same place whenever it is resolved, so it needs no `Place` to hold on to it. */
export function isStaticName(node: PatternElement): node is Identifier & { dynamicObjects: null } {
  return node.type === "Identifier" && node.binding !== null && node.dynamicObjects === null;
}

export function evaluateAssignment(run: Execution, node: AssignmentExpression): Value {
  const { operator, left, right } = node;
  if (operator !== "=") return evaluateCompoundAssignment(run, node, operator);
  if (isStaticName(left)) {
    const value = evaluate(run, right);
    storeName(run, left, value);
    return value;
  }
  if (left.type === "ArrayPattern" || left.type === "ObjectPattern") {
    const value = evaluate(run, right);
    destructure(run, left, value, Write.Assign);
    return value;
  }
  const place = evaluateTarget(run, left);
  const value = evaluate(run, right);
  place.put(run, value);
  return value;
}

function evaluateCompoundAssignment(
  run: Execution,
  node: AssignmentExpression,
  operator: Exclude<AssignmentExpression["operator"], "=">,
): Value {
  const place = evaluateTarget(run, node.left as SimpleTarget); // Only `=` allows a pattern.
  const old = run.step(getValue, place);
  const isLogical = operator === "&&" || operator === "||" || operator === "??";
  if (isLogical && shortCircuits(operator, old)) return old;
  const right = evaluate(run, node.right);
  run.frame.position = node.start;
  const value = isLogical ? right : applyOperator(operator, old, right);
  place.put(run, value);
  return value;
}

export function evaluateUpdate(run: Execution, node: UpdateExpression): Value {
  const { argument } = node;
  const place = isStaticName(argument) ? null : evaluateTarget(run, argument);
  const stored = place === null ? loadName(run, argument as Identifier, node.start) : place.get(run);
  run.frame.position = node.start;
  const old = toNumeric(stored);
  const value = node.operator === "++" ? increment(old) : decrement(old);
  if (place === null) storeName(run, argument as Identifier, value);
  else place.put(run, value);
  return node.prefix ? value : old;
}

/**
 * Writes to one element of a pattern, or to a whole one. The target is evaluated first, then `read`, and then the
 * default if it is needed.
 */
export function writeElement(run: Execution, element: PatternElement, read: () => Value, write: Write): void {
  run.once(() => {
    const target = targetOf(element);
    const isPattern = target.type === "ArrayPattern" || target.type === "ObjectPattern";
    const place = isPattern || write === Write.Initialize ? null : evaluateTarget(run, target);
    let value = run.once(read);
    if (value === undefined && element.type === "AssignmentPattern") value = evaluate(run, element.right);
    if (isPattern) destructure(run, target, value, write);
    else if (place !== null) place.put(run, value);
    else initializeName(run, target as Identifier, value); // A declaration has no other kind of target.
  });
}

function targetOf(element: PatternElement): AssignmentTarget {
  if (element.type === "AssignmentPattern") return element.left;
  return element.type === "RestElement" ? element.argument : element;
}

function destructure(run: Execution, pattern: ArrayPattern | ObjectPattern, value: Value, write: Write): void {
  run.frame.position = pattern.start;
  if (pattern.type === "ArrayPattern") destructureIterable(run, pattern, value, write);
  else destructureObject(run, pattern, value, write);
}

/** https://tc39.es/ecma262/#sec-runtime-semantics-destructuringassignmentevaluation */
function destructureObject(run: Execution, pattern: ObjectPattern, source: Value, write: Write): void {
  requireDestructurable(source);
  const seenKeys: PropertyKey[] = [];
  const readRest = (): Value => {
    const rest = createObject(run.realm.objectPrototype);
    copyDataProperties(rest, source, seenKeys);
    return rest;
  };
  for (const property of pattern.properties) {
    if (property.type === "RestElement") {
      writeElement(run, property, readRest, write);
    } else {
      const key = run.step(evaluateKey, property.key);
      seenKeys.push(key);
      writeElement(run, property.value, () => getV(source, key), write);
    }
  }
}

/** https://tc39.es/ecma262/#sec-runtime-semantics-iteratordestructuringassignmentevaluation */
function destructureIterable(run: Execution, pattern: ArrayPattern, source: Value, write: Write): void {
  const iterator = run.once(() => getIterator(source));
  const readNext = (): Value => stepOrUndefined(iterator, false);
  const readRest = (): Value => createArrayFromList(iterator.isDone ? [] : iterator.toList());
  const outcome = run.guard(() => {
    for (const element of pattern.elements) {
      if (element === null) run.once(() => stepOrUndefined(iterator, true));
      else writeElement(run, element, element.type === "RestElement" ? readRest : readNext, write);
    }
    return null;
  });
  if (!iterator.isDone) {
    if (outcome?.type === CompletionType.Throw) iterator.closeAfter(outcome.thrown);
    else iterator.close();
  }
  if (propagate(outcome) !== null) throw outcome; // A generator was told to return.
}

function stepOrUndefined(iterator: IteratorRecord, skipsValue: boolean): Value {
  const value = iterator.isDone ? DONE : iterator.step(skipsValue);
  return value === DONE ? undefined : value;
}
