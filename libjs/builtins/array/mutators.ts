/**
 * The methods that change an array in place. On a simple array most are the host's method of the same name on `items`,
 * which treats holes in the same way, once every argument has been converted.
 */
import { toIntegerOrInfinity, toRelativeIndex } from "../../runtime/conversions.ts";
import { chargeFuel, chargeMemory } from "../../runtime/machine.ts";
import { createArrayFromList, type JSArray } from "../../runtime/objects/array.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { lengthOfArrayLike } from "../../runtime/operations.ts";
import type { Value } from "../../runtime/value.ts";
import {
  ABSENT,
  BULK_STEP,
  canGrowBy,
  checkArrayLikeLength,
  copyElements,
  deleteElement,
  ELEMENTS_PER_FUEL,
  getElement,
  getElementIfPresent,
  isSimpleArray,
  moveElements,
  setElement,
  setLength,
  setOrDeleteElement,
  thisObject,
} from "./elements.ts";
import { arraySpeciesCreate, hasDefaultSpecies } from "./species.ts";

/** Moving elements within their block is the cheapest work per element that there is. */
const MOVES_PER_FUEL = 64;

export function push(thisValue: Value, ...values: Value[]): number {
  // `values` is only counted and indexed, so the host need not allocate it.
  if (canGrowBy(thisValue, values.length)) {
    for (let index = 0; index < values.length; index++) thisValue.push(values[index]);
    return thisValue.length;
  }
  const object = thisObject(thisValue, "push");
  const length = lengthOfArrayLike(object);
  checkArrayLikeLength(length + values.length);
  for (let index = 0; index < values.length; index++) setElement(object, length + index, values[index]);
  setLength(object, length + values.length);
  return length + values.length;
}

export function pop(thisValue: Value): Value {
  if (!isSimpleArray(thisValue)) return removeEnd(thisObject(thisValue, "pop"), false);
  if (thisValue.length === 0) return undefined;
  thisValue.length--;
  return thisValue.items.pop();
}

export function shift(thisValue: Value): Value {
  if (!isSimpleArray(thisValue)) return removeEnd(thisObject(thisValue, "shift"), true);
  if (thisValue.length === 0) return undefined;
  chargeFuel(thisValue.length / MOVES_PER_FUEL);
  thisValue.length--;
  return thisValue.items.shift();
}

function removeEnd(object: JSObject, isFront: boolean): Value {
  const last = lengthOfArrayLike(object) - 1;
  if (last < 0) {
    setLength(object, 0);
    return undefined;
  }
  const removed = getElement(object, isFront ? 0 : last);
  if (isFront) moveElements(object, 1, 0, last);
  deleteElement(object, last);
  setLength(object, last);
  return removed;
}

export function unshift(thisValue: Value, ...values: Value[]): number {
  if (canGrowBy(thisValue, values.length)) {
    chargeFuel(thisValue.length / MOVES_PER_FUEL);
    chargeMemory(8 * values.length);
    thisValue.length = thisValue.items.unshift(...values);
    return thisValue.length;
  }
  const object = thisObject(thisValue, "unshift");
  const length = lengthOfArrayLike(object);
  checkArrayLikeLength(length + values.length);
  replaceRange(object, length, 0, 0, values);
  return length + values.length;
}

/** The start and the number of elements to remove, from the arguments of `splice` or `toSpliced`. */
export function toSpliceRange(args: readonly Value[], length: number): [start: number, count: number] {
  const start = toRelativeIndex(args[0], length);
  if (args.length < 2) return [start, args.length === 0 ? 0 : length - start];
  return [start, Math.min(Math.max(toIntegerOrInfinity(args[1]), 0), length - start)];
}

export function splice(thisValue: Value, ...args: Value[]): JSObject {
  const object = thisObject(thisValue, "splice");
  const length = lengthOfArrayLike(object);
  const [start, count] = toSpliceRange(args, length);
  const values = args.slice(2);
  if (canGrowBy(object, values.length) && object.length === length && hasDefaultSpecies(object)) {
    return spliceItems(object, start, count, values);
  }
  checkArrayLikeLength(length - count + values.length);
  const removed = arraySpeciesCreate(object, count);
  copyElements(object, start, removed, 0, count);
  setLength(removed, count);
  replaceRange(object, length, start, count, values);
  return removed;
}

function spliceItems(array: JSArray, start: number, count: number, values: readonly Value[]): JSArray {
  chargeFuel((array.length - start) / MOVES_PER_FUEL);
  chargeMemory(8 * values.length);
  const removed = array.items.splice(start, count, ...values);
  array.length = array.items.length;
  return createArrayFromList(removed);
}

function replaceRange(object: JSObject, length: number, start: number, count: number, values: readonly Value[]): void {
  const newLength = length - count + values.length;
  if (newLength !== length) moveElements(object, start + count, start + values.length, length - start - count);
  for (let index = length - 1; index >= newLength; index--) deleteElement(object, index);
  for (let index = 0; index < values.length; index++) setElement(object, start + index, values[index]);
  setLength(object, newLength);
}

export function reverse(thisValue: Value): JSObject {
  if (isSimpleArray(thisValue) && thisValue.length <= BULK_STEP) {
    chargeFuel(thisValue.length / ELEMENTS_PER_FUEL);
    thisValue.items.reverse();
    return thisValue;
  }
  const object = thisObject(thisValue, "reverse");
  for (let lower = 0, upper = lengthOfArrayLike(object) - 1; lower < upper; lower++, upper--) {
    const lowerValue = getElementIfPresent(object, lower);
    const upperValue = getElementIfPresent(object, upper);
    if (lowerValue === ABSENT && upperValue === ABSENT) continue;
    setOrDeleteElement(object, lower, upperValue);
    setOrDeleteElement(object, upper, lowerValue);
  }
  return object;
}

export function fill(thisValue: Value, value: Value, startValue: Value, endValue: Value): JSObject {
  const object = thisObject(thisValue, "fill");
  const length = lengthOfArrayLike(object);
  const start = toRelativeIndex(startValue, length);
  const end = toRelativeIndex(endValue, length, length);
  if (isSimpleArray(object) && end <= object.length) {
    for (let from = start; from < end; from += BULK_STEP) {
      const to = Math.min(from + BULK_STEP, end);
      chargeFuel((to - from) / ELEMENTS_PER_FUEL);
      object.items.fill(value, from, to);
    }
  } else {
    for (let index = start; index < end; index++) setElement(object, index, value);
  }
  return object;
}

export function copyWithin(thisValue: Value, target: Value, start: Value, end: Value): JSObject {
  const object = thisObject(thisValue, "copyWithin");
  const length = lengthOfArrayLike(object);
  const to = toRelativeIndex(target, length);
  const from = toRelativeIndex(start, length);
  const count = Math.min(toRelativeIndex(end, length, length) - from, length - to);
  moveElements(object, from, to, count, from < to && to < from + count);
  return object;
}
