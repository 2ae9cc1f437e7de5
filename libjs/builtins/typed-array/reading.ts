/** The methods that only read: searches, iterators and strings. */
import { toIntegerOrInfinity, toJSString, toRelativeIndex } from "../../runtime/conversions.ts";
import type { Definer } from "../../runtime/define.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import type { TypedArrayObject } from "../../runtime/objects/typed-array.ts";
import { Symbols, sameValueZero, type Value } from "../../runtime/value.ts";
import { createArrayIterator } from "../array/iterator.ts";
import { elementsToLocaleString, joinElements } from "../array/join.ts";
import { BLOCK_LENGTH, ELEMENTS_PER_FUEL } from "../binary/blocks.ts";
import { defineValidated } from "./receiver.ts";

/** The first index in the range whose element is strictly equal to `sought`, or -1. */
function findForwards(array: TypedArrayObject, sought: Value, from: number, to: number): number {
  const { elements, type } = array;
  if (typeof sought !== "number" && typeof sought !== "bigint") return -1;
  const end = Math.min(to, elements.length);
  if (type.isFloat16) return scan(array, from, end, 1, element => element === sought);
  for (let start = from; start < end; start += BLOCK_LENGTH) {
    const stop = Math.min(start + BLOCK_LENGTH, end);
    const index = (stop === elements.length ? elements : elements.subarray(0, stop)).indexOf(sought, start);
    chargeFuel(((index < 0 ? stop : index) - start) / ELEMENTS_PER_FUEL);
    if (index >= 0) return index;
  }
  return -1;
}

function scan(
  array: TypedArrayObject,
  from: number,
  to: number,
  step: 1 | -1,
  test: (element: Value) => boolean,
): number {
  for (let index = from; index * step < to * step; index += step) {
    chargeFuel(1);
    if (test(array.getElement(index))) return index;
  }
  return -1;
}

function includes(array: TypedArrayObject, length: number, [sought, start]: Value[]): boolean {
  if (length === 0) return false;
  const from = toRelativeIndex(start, length);
  // Elements that the array has lost meanwhile read as undefined.
  if (sought !== undefined && !Number.isNaN(sought)) return findForwards(array, sought, from, length) >= 0;
  return scan(array, from, length, 1, element => sameValueZero(element, sought)) >= 0;
}

function lastIndexOf(array: TypedArrayObject, length: number, args: Value[]): number {
  if (length === 0) return -1;
  const start = args.length > 1 ? toIntegerOrInfinity(args[1]) : -1;
  const from = Math.min(start < 0 ? length + start : start, length - 1, array.length - 1);
  return scan(array, from, -1, -1, element => element === args[0]);
}

export function defineReadingMethods(define: Definer): void {
  defineValidated(define, "at", 1, (array, length, [position]) => {
    const relative = toIntegerOrInfinity(position);
    const index = relative < 0 ? length + relative : relative;
    return index >= 0 && index < length ? array.getElement(index) : undefined;
  });
  defineValidated(define, "includes", 1, includes);
  defineValidated(define, "indexOf", 1, (array, length, [sought, start]) =>
    length === 0 ? -1 : findForwards(array, sought, toRelativeIndex(start, length), length),
  );
  defineValidated(define, "lastIndexOf", 1, lastIndexOf);
  defineValidated(define, "entries", 0, array => createArrayIterator(array, "entries"));
  defineValidated(define, "keys", 0, array => createArrayIterator(array, "keys"));
  define.value(
    Symbols.iterator,
    defineValidated(define, "values", 0, array => createArrayIterator(array, "values")),
  );
  defineValidated(define, "join", 1, (array, length, [separator]) =>
    joinElements(array, length, separator === undefined ? "," : toJSString(separator)),
  );
  defineValidated(define, "toLocaleString", 0, (array, length, [locales, options]) =>
    elementsToLocaleString(array, length, locales, options),
  );
  define.value("toString", define.realm.intrinsic("Array.prototype.toString"));
}
