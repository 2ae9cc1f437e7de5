/**
 * The element operations of the generic algorithms, on any object and at any index up to 2⁵³ − 1. Each charges a unit
 * of fuel, so a loop over them needs no charge of its own.
 *
 * A value in `items` is an own, writable data property of any object, so each tries that first.
 */
import { toObject } from "../../runtime/conversions.ts";
import { rangeError, typeError } from "../../runtime/errors.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { JSArray } from "../../runtime/objects/array.ts";
import { type JSObject, MAX_ITEMS } from "../../runtime/objects/object.ts";
import { createDataPropertyOrThrow, deletePropertyOrThrow, setOrThrow } from "../../runtime/operations.ts";
import { isNullish, keyFromNumber, MAX_ARRAY_INDEX, type Value } from "../../runtime/value.ts";

/** The host copies or compares about this many elements in the time of one unit of fuel. */
export const ELEMENTS_PER_FUEL = 16;
/** The host cannot be interrupted, so longer work than this is done in steps. */
export const BULK_STEP = 1 << 18;

export const ABSENT: unique symbol = Symbol("absent");

/** A type of its own, so that a failed test does not tell the compiler that the value is no array. */
type SimpleArray = JSArray & { readonly isSimple: true };

export function isSimpleArray(value: Value): value is SimpleArray {
  return value instanceof JSArray && value.isSimple;
}

/** Simple, and with room for `count` more elements in `items`. */
export function canGrowBy(value: Value, count: number): value is SimpleArray {
  return isSimpleArray(value) && value.length + count <= MAX_ITEMS;
}

export function thisObject(thisValue: Value, method: string): JSObject {
  if (isNullish(thisValue)) throw typeError(`Array.prototype.${method} called on ${thisValue}`);
  return toObject(thisValue);
}

export function checkArrayLikeLength(length: number): void {
  if (length > Number.MAX_SAFE_INTEGER) throw typeError(`An array-like object cannot have a length of ${length}`);
}

export function checkArrayLength(length: number): void {
  if (length > MAX_ARRAY_INDEX + 1) throw rangeError("Invalid array length");
}

function storedItem({ items }: JSObject, index: number): Value {
  return index < items.length ? items[index] : undefined;
}

export function getElement(object: JSObject, index: number): Value {
  chargeFuel(1);
  const item = storedItem(object, index);
  return item !== undefined || isSimpleArray(object) ? item : object.get(keyFromNumber(index));
}

/** HasProperty, and then Get. */
export function getElementIfPresent(object: JSObject, index: number): Value | typeof ABSENT {
  chargeFuel(1);
  const item = storedItem(object, index);
  return item !== undefined ? item : lookUpElement(object, index);
}

function lookUpElement(object: JSObject, index: number): Value | typeof ABSENT {
  if (isSimpleArray(object)) return index in object.items ? undefined : ABSENT;
  const key = keyFromNumber(index);
  return object.hasProperty(key) ? object.get(key) : ABSENT;
}

/** Stores into a simple array, at most one place past its end. */
function tryStore(object: JSObject, index: number, value: Value): boolean {
  chargeFuel(1);
  if (!isSimpleArray(object) || index > object.length) return false;
  if (index === object.length) object.push(value);
  else object.items[index] = value;
  return true;
}

export function setElement(object: JSObject, index: number, value: Value): void {
  if (!tryStore(object, index, value)) setOrThrow(object, keyFromNumber(index), value);
}

export function createElement(object: JSObject, index: number, value: Value): void {
  if (!tryStore(object, index, value)) createDataPropertyOrThrow(object, keyFromNumber(index), value);
}

export function deleteElement(object: JSObject, index: number): void {
  chargeFuel(1);
  deletePropertyOrThrow(object, keyFromNumber(index));
}

export function setOrDeleteElement(object: JSObject, index: number, value: Value | typeof ABSENT): void {
  if (value === ABSENT) deleteElement(object, index);
  else setElement(object, index, value);
}

export function setLength(object: JSObject, length: number): void {
  setOrThrow(object, "length", length);
}

/** Moves `count` elements, holes included. The default order is the one that is right if the two ranges overlap. */
export function moveElements(
  object: JSObject,
  from: number,
  to: number,
  count: number,
  isBackwards: boolean = from < to,
): void {
  for (let step = 0; step < count; step++) {
    const offset = isBackwards ? count - 1 - step : step;
    setOrDeleteElement(object, to + offset, getElementIfPresent(object, from + offset));
  }
}

/** Copies `count` elements to a new array, and leaves out the holes. */
export function copyElements(source: JSObject, from: number, target: JSObject, to: number, count: number): void {
  for (let offset = 0; offset < count; offset++) {
    const value = getElementIfPresent(source, from + offset);
    if (value !== ABSENT) createElement(target, to + offset, value);
  }
}
