/** https://tc39.es/ecma262/#sec-%typedarray%.prototype.sort */
import { toNumber } from "../../runtime/conversions.ts";
import type { Definer } from "../../runtime/define.ts";
import { describe, typeError } from "../../runtime/errors.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import type { HostArray, Numeric } from "../../runtime/objects/element-types.ts";
import type { Callable } from "../../runtime/objects/function.ts";
import type { TypedArrayObject } from "../../runtime/objects/typed-array.ts";
import { isCallable, type Value } from "../../runtime/value.ts";
import { allocateScratch, cloneTypedArray, snapshot, storeValues } from "./elements.ts";
import { thisTypedArray } from "./receiver.ts";

/** The host's sort cannot be interrupted, so it is given runs of this length, which take it a few milliseconds. */
const HOST_RUN_LENGTH = 1 << 16;
const FUEL_PER_ELEMENT_SORTED = 4;

type IsAfter = (left: Numeric, right: Numeric) => boolean;

/** NaN comes last, and -0 before +0. */
function isNumericallyAfter(left: Numeric, right: Numeric): boolean {
  if (left > right) return true;
  if (left < right) return false;
  return left === right ? Object.is(right, -0) && !Object.is(left, -0) : !Number.isNaN(right);
}

/** A stable merge sort of `values`, whose runs of `runLength` are sorted already. The result is in it or in `spare`. */
function mergeRuns(values: HostArray, spare: HostArray, runLength: number, isAfter: IsAfter): HostArray {
  const { length } = values;
  let [source, target] = [values, spare];
  for (let width = runLength; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      for (let index = start, left = start, right = middle; index < end; index++) {
        chargeFuel(1);
        const takesRight = left === middle || (right < end && isAfter(source[left], source[right]));
        target[index] = source[takesRight ? right++ : left++];
      }
    }
    [source, target] = [target, source];
  }
  return source;
}

function sortNumerically(array: TypedArrayObject): HostArray {
  const values = array.type.isFloat16 ? snapshot(array) : array.elements;
  const { length } = values;
  for (let start = 0; start < length; start += HOST_RUN_LENGTH) {
    const run = length <= HOST_RUN_LENGTH ? values : values.subarray(start, start + HOST_RUN_LENGTH);
    chargeFuel(run.length * FUEL_PER_ELEMENT_SORTED);
    run.sort();
  }
  if (length <= HOST_RUN_LENGTH) return values;
  return mergeRuns(values, allocateScratch(array), HOST_RUN_LENGTH, isNumericallyAfter);
}

/** A comparator can change the array, so it is shown a copy. */
function sortWith(array: TypedArrayObject, comparator: Callable): HostArray {
  const isAfter: IsAfter = (left, right) => toNumber(comparator.invoke(undefined, left, right)) > 0;
  return mergeRuns(snapshot(array), allocateScratch(array), 1, isAfter);
}

function sort(array: TypedArrayObject, comparator: Callable | undefined): Value {
  const sorted = comparator === undefined ? sortNumerically(array) : sortWith(array, comparator);
  if (sorted !== array.elements) storeValues(array, 0, sorted);
  return array;
}

export function defineSortingMethods(define: Definer): void {
  for (const name of ["sort", "toSorted"]) {
    define.method(name, 1, (thisValue, comparator) => {
      if (comparator !== undefined && !isCallable(comparator)) {
        throw typeError(`The comparison function must be either a function or undefined, not ${describe(comparator)}`);
      }
      const array = thisTypedArray(thisValue, name);
      const length = array.validLength(name);
      return sort(name === "sort" ? array : cloneTypedArray(array, length), comparator);
    });
  }
}
