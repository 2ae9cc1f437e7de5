/** The methods that look for one element. */
import { CHARACTERS_PER_FUEL, toIntegerOrInfinity, toRelativeIndex } from "../../runtime/conversions.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { lengthOfArrayLike, requireCallable } from "../../runtime/operations.ts";
import { estimateWords } from "../../runtime/operators/bigint-costs.ts";
import { sameValueZero, type Value } from "../../runtime/value.ts";
import {
  BULK_STEP,
  ELEMENTS_PER_FUEL,
  getElement,
  getElementIfPresent,
  isSimpleArray,
  thisObject,
} from "./elements.ts";

/** Comparing with a string or a BigInt can read all of it. Short ones cost nothing extra. */
function comparisonFuel(wanted: Value): number {
  if (typeof wanted === "string") return Math.floor(wanted.length / (8 * CHARACTERS_PER_FUEL));
  return typeof wanted === "bigint" ? estimateWords(wanted) >>> 4 : 0;
}

/** Whether the host can search `items` in one quick step. Converting the start may have changed the array. */
function isSearchable(object: JSObject, length: number, wanted: Value): boolean {
  return isSimpleArray(object) && object.length === length && length <= BULK_STEP && comparisonFuel(wanted) === 0;
}

function searchItems({ items }: JSObject, wanted: Value, start: number): number {
  const found = items.indexOf(wanted, start);
  chargeFuel(((found < 0 ? items.length : found) - start) / ELEMENTS_PER_FUEL);
  return found;
}

export function at(thisValue: Value, indexValue: Value): Value {
  const object = thisObject(thisValue, "at");
  const length = lengthOfArrayLike(object);
  const relative = toIntegerOrInfinity(indexValue);
  const index = relative < 0 ? length + relative : relative;
  return index < 0 || index >= length ? undefined : getElement(object, index);
}

export function indexOf(thisValue: Value, wanted: Value, startValue: Value): number {
  const object = thisObject(thisValue, "indexOf");
  const length = lengthOfArrayLike(object);
  if (length === 0) return -1;
  const start = toRelativeIndex(startValue, length);
  if (isSearchable(object, length, wanted)) return searchItems(object, wanted, start);
  const fuel = comparisonFuel(wanted);
  for (let index = start; index < length; index++) {
    chargeFuel(fuel);
    if (getElementIfPresent(object, index) === wanted) return index;
  }
  return -1;
}

export function includes(thisValue: Value, wanted: Value, startValue: Value): boolean {
  const object = thisObject(thisValue, "includes");
  const length = lengthOfArrayLike(object);
  if (length === 0) return false;
  const start = toRelativeIndex(startValue, length);
  // These two are the only values that `includes` finds and `indexOf` does not.
  const isOrdinary = wanted !== undefined && !Number.isNaN(wanted);
  if (isOrdinary && isSearchable(object, length, wanted)) return searchItems(object, wanted, start) >= 0;
  const fuel = comparisonFuel(wanted);
  for (let index = start; index < length; index++) {
    chargeFuel(fuel);
    if (sameValueZero(getElement(object, index), wanted)) return true;
  }
  return false;
}

export function lastIndexOf(thisValue: Value, wanted: Value, ...optional: Value[]): number {
  const object = thisObject(thisValue, "lastIndexOf");
  const length = lengthOfArrayLike(object);
  if (length === 0) return -1;
  const start = optional.length === 0 ? -1 : toIntegerOrInfinity(optional[0]);
  const fuel = comparisonFuel(wanted);
  for (let index = start < 0 ? length + start : Math.min(start, length - 1); index >= 0; index--) {
    chargeFuel(fuel);
    if (getElementIfPresent(object, index) === wanted) return index;
  }
  return -1;
}

type Finder = (thisValue: Value, predicate: Value, thisArgument: Value) => Value;

/** https://tc39.es/ecma262/#sec-findviapredicate */
function finder(method: string, isFromEnd: boolean, wantsIndex: boolean): Finder {
  return (thisValue, callback, thisArgument) => {
    const object = thisObject(thisValue, method);
    const length = lengthOfArrayLike(object);
    const predicate = requireCallable(callback);
    for (let step = 0; step < length; step++) {
      const index = isFromEnd ? length - 1 - step : step;
      const value = getElement(object, index);
      if (predicate.invoke(thisArgument, value, index, object)) return wantsIndex ? index : value;
    }
    return wantsIndex ? -1 : undefined;
  };
}

export const find = finder("find", false, false);
export const findIndex = finder("findIndex", false, true);
export const findLast = finder("findLast", true, false);
export const findLastIndex = finder("findLastIndex", true, true);
