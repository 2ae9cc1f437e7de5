/** https://tc39.es/ecma262/#sec-array-constructor, with `from` and `of`. */
import { toObject } from "../../runtime/conversions.ts";
import { describe, rangeError, typeError } from "../../runtime/errors.ts";
import { getIteratorFromMethod } from "../../runtime/iteration.ts";
import { currentRealm } from "../../runtime/machine.ts";
import { ARRAY_LAYOUT, arrayCreate, createArrayFromList } from "../../runtime/objects/array.ts";
import type { Constructor } from "../../runtime/objects/function.ts";
import { type JSObject, rootShape } from "../../runtime/objects/object.ts";
import {
  construct,
  getMethod,
  getPrototypeFromConstructor,
  lengthOfArrayLike,
  requireCallable,
} from "../../runtime/operations.ts";
import { isConstructor, isNullish, Symbols, type Value } from "../../runtime/value.ts";
import { createElement, getElement, setLength } from "./elements.ts";

/** Whether constructing it is ArrayCreate: its `prototype` can never change. */
function isPlainArrayConstructor(value: Value): boolean {
  return value === currentRealm().intrinsic("Array");
}

export function callArray(_: Value, ...args: Value[]): JSObject {
  const length = args[0];
  if (args.length !== 1 || typeof length !== "number") return createArrayFromList(args);
  if (length >>> 0 !== length) throw rangeError("Invalid array length");
  return arrayCreate(length);
}

export function constructArray(newTarget: Constructor, ...args: Value[]): JSObject {
  if (isPlainArrayConstructor(newTarget)) return callArray(undefined, ...args);
  const prototype = getPrototypeFromConstructor(newTarget, "Array.prototype");
  const array = callArray(undefined, ...args);
  array.shape = rootShape(prototype, ARRAY_LAYOUT);
  return array;
}

/** What the static methods fill in: an instance of `thisValue`, if that is a constructor. */
export function createFromReceiver(thisValue: Value, length?: number): JSObject {
  if (!isConstructor(thisValue) || isPlainArrayConstructor(thisValue)) return arrayCreate(length ?? 0);
  return length === undefined ? construct(thisValue) : construct(thisValue, length);
}

export function from(thisValue: Value, items: Value, callback: Value, thisArgument: Value): JSObject {
  const mapper = callback === undefined ? undefined : requireCallable(callback);
  if (isNullish(items)) throw typeError(`${describe(items)} is not iterable`);
  const iterate = getMethod(items, Symbols.iterator);
  let result: JSObject;
  let count = 0;
  const append = (value: Value): void => {
    createElement(result, count, mapper === undefined ? value : mapper.invoke(thisArgument, value, count));
    count++;
  };
  if (iterate === undefined) {
    const arrayLike = toObject(items);
    const length = lengthOfArrayLike(arrayLike);
    result = createFromReceiver(thisValue, length);
    while (count < length) append(getElement(arrayLike, count));
  } else {
    result = createFromReceiver(thisValue);
    getIteratorFromMethod(items, iterate).forEach(append);
  }
  setLength(result, count);
  return result;
}

export function of(thisValue: Value, ...values: Value[]): JSObject {
  const result = createFromReceiver(thisValue, values.length);
  for (let index = 0; index < values.length; index++) createElement(result, index, values[index]);
  setLength(result, values.length);
  return result;
}
