/** https://tc39.es/ecma262/#sec-array.prototype.sort */
import { CHARACTERS_PER_FUEL, toJSString, toNumber } from "../../runtime/conversions.ts";
import { describe, rangeError, typeError } from "../../runtime/errors.ts";
import { chargeFuel, chargeMemory } from "../../runtime/machine.ts";
import { createArrayFromList, type JSArray } from "../../runtime/objects/array.ts";
import type { Callable } from "../../runtime/objects/function.ts";
import { type JSObject, MAX_ITEMS } from "../../runtime/objects/object.ts";
import { lengthOfArrayLike } from "../../runtime/operations.ts";
import { isCallable, type Value } from "../../runtime/value.ts";
import {
  ABSENT,
  checkArrayLength,
  deleteElement,
  getElement,
  getElementIfPresent,
  setElement,
  thisObject,
} from "./elements.ts";

/** The host sorts this many short strings in about a millisecond, with no comparator through which to stop it. */
const MAX_UNMETERED_LENGTH = 4096;
const SHORT_STRING = 128;

/**
 * Sorts in place, stably, with undefined last. It is the host's algorithm, so that even an inconsistent comparator,
 * such as `(a, b) => a > b`, orders a list as it does on the host.
 */
export function sortValues<T>(list: T[], compare: (left: T, right: T) => number): T[] {
  chargeMemory(12 * list.length); // The host's working copy and merge buffer.
  return list.sort((left, right) => {
    chargeFuel(1);
    return compare(left, right);
  });
}

function compareAsStrings(leftValue: Value, rightValue: Value): number {
  const left = toJSString(leftValue);
  const right = toJSString(rightValue);
  chargeFuel(Math.min(left.length, right.length) / CHARACTERS_PER_FUEL);
  return left < right ? -1 : left === right ? 0 : 1;
}

function isQuickToCompare(value: Value): boolean {
  return typeof value === "string" ? value.length <= SHORT_STRING : typeof value === "number" && (value | 0) === value;
}

function sortList(list: Value[], comparator: Callable | undefined): Value[] {
  if (comparator !== undefined) {
    return sortValues(list, (left, right) => toNumber(comparator.invoke(undefined, left, right)));
  }
  if (list.length > MAX_UNMETERED_LENGTH || !list.every(isQuickToCompare)) return sortValues(list, compareAsStrings);
  chargeFuel(list.length * Math.log2(list.length + 1));
  return list.sort();
}

function toComparator(value: Value): Callable | undefined {
  if (value === undefined || isCallable(value)) return value;
  throw typeError(`The comparison function must be either a function or undefined, not ${describe(value)}`);
}

function collect(object: JSObject, length: number, read: typeof getElementIfPresent): Value[] {
  const list: Value[] = [];
  for (let index = 0; index < length; index++) {
    const value = read(object, index);
    if (value === ABSENT) continue;
    chargeMemory(8);
    if (list.push(value) > MAX_ITEMS) throw rangeError(`Cannot sort more than ${MAX_ITEMS} elements`);
  }
  return list;
}

export function sort(thisValue: Value, comparatorValue: Value): JSObject {
  const comparator = toComparator(comparatorValue);
  const object = thisObject(thisValue, "sort");
  const length = lengthOfArrayLike(object);
  const sorted = sortList(collect(object, length, getElementIfPresent), comparator);
  for (let index = 0; index < sorted.length; index++) setElement(object, index, sorted[index]);
  for (let index = sorted.length; index < length; index++) deleteElement(object, index);
  return object;
}

export function toSorted(thisValue: Value, comparatorValue: Value): JSArray {
  const comparator = toComparator(comparatorValue);
  const object = thisObject(thisValue, "toSorted");
  const length = lengthOfArrayLike(object);
  checkArrayLength(length);
  return createArrayFromList(sortList(collect(object, length, getElement), comparator));
}
