/** Array, object and template literals. */
import { toJSString, toPropertyKey } from "../runtime/conversions.ts";
import { getIterator } from "../runtime/iteration.ts";
import { defineMethod } from "../runtime/language/classes.ts";
import { describeExpression, setLiteralPrototype } from "../runtime/language/expressions.ts";
import { chargeMemory } from "../runtime/machine.ts";
import { createArrayFromList, type JSArray } from "../runtime/objects/array.ts";
import type { JSObject } from "../runtime/objects/object.ts";
import { createObject } from "../runtime/objects/plain-object.ts";
import { copyDataProperties } from "../runtime/operations.ts";
import { concatenate } from "../runtime/operators/arithmetic.ts";
import { keyFromString, type PropertyKey, type Value } from "../runtime/value.ts";
import type {
  Argument,
  ArrayExpression,
  Expression,
  FunctionExpression,
  ObjectExpression,
  Property,
  PropertyName,
  SpreadElement,
  TemplateLiteral,
} from "../syntax/ast.ts";
import { evaluateClass } from "./classes.ts";
import type { Execution } from "./execution.ts";
import { evaluate } from "./expressions.ts";
import { createClosure } from "./functions.ts";

export function evaluateSpread(run: Execution, { argument }: SpreadElement): Value[] {
  const iterable = evaluate(run, argument);
  run.frame.position = argument.start;
  return getIterator(iterable, describeExpression(argument)).toList();
}

export function evaluateArray(run: Execution, node: ArrayExpression): Value {
  chargeMemory(8 * node.elements.length);
  const array = run.once(() => createArrayFromList([]));
  for (const element of node.elements) run.once(() => appendElement(run, array, element));
  return array;
}

function appendElement(run: Execution, array: JSArray, element: Argument | null): void {
  if (element === null) array.resize(array.length + 1);
  else if (element.type !== "SpreadElement") array.createDataProperty(array.length, evaluate(run, element));
  else for (const value of evaluateSpread(run, element)) array.createDataProperty(array.length, value);
}

export function evaluateObject(run: Execution, node: ObjectExpression): Value {
  const object = run.once(() => createObject(run.realm.objectPrototype, node.properties.length));
  for (const property of node.properties) run.once(() => defineProperty(run, object, property));
  return object;
}

/** https://tc39.es/ecma262/#sec-runtime-semantics-propertydefinitionevaluation */
function defineProperty(run: Execution, object: JSObject, property: Property | SpreadElement): void {
  if (property.type === "SpreadElement") {
    copyDataProperties(object, evaluate(run, property.argument));
  } else if (property.kind === "prototype") {
    setLiteralPrototype(object, evaluate(run, property.value));
  } else {
    const key = run.step(evaluateKey, property.key);
    if (property.kind === "init") object.createDataProperty(key, evaluateNamed(run, property.value, key));
    else defineMethod(object, key, createClosure(run, property.value as FunctionExpression), true);
  }
}

export function evaluateKey(run: Execution, key: PropertyName): PropertyKey {
  if (typeof key === "string") return keyFromString(key);
  const value = evaluate(run, key);
  run.frame.position = key.start;
  return toPropertyKey(value);
}

/** Evaluates the value of a property or a field, which may be a function that is to be named after `key`. */
export function evaluateNamed(run: Execution, node: Expression, key: PropertyKey): Value {
  if (!("isNamedAtRunTime" in node) || !node.isNamedAtRunTime) return evaluate(run, node);
  if (node.type === "ClassExpression") return evaluateClass(run, node, key);
  const closure = createClosure(run, node);
  closure.setName(key);
  return closure;
}

function evaluateToString(run: Execution, node: Expression): string {
  const value = evaluate(run, node);
  run.frame.position = node.start;
  return toJSString(value);
}

export function evaluateTemplate(run: Execution, { strings, expressions }: TemplateLiteral): Value {
  let text = strings[0];
  for (let index = 0; index < expressions.length; index++) {
    text = concatenate(concatenate(text, run.step(evaluateToString, expressions[index])), strings[index + 1]);
  }
  return text;
}
