/** Comparisons, `typeof`, `in` and `instanceof`. */

import { stringToBigInt, toNumeric, toPrimitive, toPropertyKey } from "../conversions.ts";
import { describe, typeError } from "../errors.ts";
import { isStrictlyEqual, noteComparison } from "../long-values.ts";
import { chargeFuel, currentRealm } from "../machine.ts";
import { BoundFunction } from "../objects/bound-function.ts";
import type { JSObject } from "../objects/object.ts";
import { isCallable, isNullish, isObject, type Primitive, Symbols, type Value } from "../value.ts";

type Ordered = number | bigint | string;

/** What a primitive is compared as, beside `other`. A string that is no BigInt compares as NaN does. */
function toOrdered(value: Primitive, other: Primitive): Ordered {
  if (typeof value !== "string") return toNumeric(value);
  if (typeof other === "string") return value;
  return typeof other === "bigint" ? (stringToBigInt(value) ?? Number.NaN) : toNumeric(value);
}

/** https://tc39.es/ecma262/#sec-islessthan */
function comparison(compare: (left: Ordered, right: Ordered) => boolean): (left: Value, right: Value) => boolean {
  return (leftValue, rightValue) => {
    if (typeof leftValue === "number" && typeof rightValue === "number") return compare(leftValue, rightValue);
    const left = toPrimitive(leftValue, "number");
    const right = toPrimitive(rightValue, "number");
    noteComparison(left);
    return compare(toOrdered(left, right), toOrdered(right, left));
  };
}

export const lessThan = comparison((left, right) => left < right);
export const greaterThan = comparison((left, right) => left > right);
export const lessThanOrEqual = comparison((left, right) => left <= right);
export const greaterThanOrEqual = comparison((left, right) => left >= right);

/** https://tc39.es/ecma262/#sec-islooselyequal */
export function isLooselyEqual(leftValue: Value, rightValue: Value): boolean {
  if (isNullish(leftValue) || isNullish(rightValue)) return isNullish(leftValue) && isNullish(rightValue);
  if (typeof leftValue === typeof rightValue) return isStrictlyEqual(leftValue, rightValue);
  const left = toPrimitive(leftValue);
  const right = toPrimitive(rightValue);
  if (typeof left === "symbol" || typeof right === "symbol") return left === right;
  if (isNullish(left) || isNullish(right)) return false;
  noteComparison(left);
  // biome-ignore lint/suspicious/noDoubleEquals: a number and a BigInt compare by mathematical value
  return toOrdered(left, right) == toOrdered(right, left);
}

export function typeOf(value: Value): string {
  return isCallable(value) ? "function" : typeof value;
}

export function isIn(key: Value, target: Value): boolean {
  if (isObject(target)) return target.hasProperty(toPropertyKey(key));
  throw typeError(`Cannot use 'in' operator to search for ${describe(key)} in ${describe(target)}`);
}

/** https://tc39.es/ecma262/#sec-instanceofoperator */
export function isInstanceOf(value: Value, target: Value): boolean {
  if (!isObject(target)) throw typeError("Right-hand side of 'instanceof' is not an object");
  const handler = currentRealm().caches.hasInstance.load(target);
  if (isNullish(handler)) {
    if (!isCallable(target)) throw typeError("Right-hand side of 'instanceof' is not callable");
    return ordinaryHasInstance(target, value);
  }
  if (!isCallable(handler)) throw typeError(`${String(Symbols.hasInstance)} of ${describe(target)} is not a function`);
  return Boolean(handler.invoke(target, value));
}

/** https://tc39.es/ecma262/#sec-ordinaryhasinstance */
export function ordinaryHasInstance(target: Value, value: Value): boolean {
  if (!isCallable(target)) return false;
  if (target instanceof BoundFunction) return isInstanceOf(value, target.target);
  if (!isObject(value)) return false;
  const prototype = target.get("prototype");
  if (isObject(prototype)) return inheritsFrom(value, prototype);
  throw typeError(`Function has non-object prototype ${describe(prototype)} in instanceof check`);
}

/** A chain this long is unusual, and through proxies it can be endless. */
const FREE_CHAIN_LENGTH = 32;

export function inheritsFrom(object: JSObject, prototype: JSObject): boolean {
  let length = 0;
  for (let ancestor: JSObject | null = object; ancestor !== null; ) {
    ancestor = ancestor.shape.prototype ?? ancestor.getPrototypeOf(); // Only a proxy's shape hides its prototype.
    if (ancestor === prototype) return true;
    if (++length > FREE_CHAIN_LENGTH) chargeFuel(1);
  }
  return false;
}
