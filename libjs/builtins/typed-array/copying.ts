/** The methods that write, move or share a range of elements. Converting an argument can shrink or detach the array. */
import { toIntegerOrInfinity, toObject, toRelativeIndex } from "../../runtime/conversions.ts";
import type { Definer } from "../../runtime/define.ts";
import { rangeError } from "../../runtime/errors.ts";
import { encodeFloat16 } from "../../runtime/float16.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { TypedArrayObject } from "../../runtime/objects/typed-array.ts";
import { lengthOfArrayLike } from "../../runtime/operations.ts";
import { keyFromNumber, type Value } from "../../runtime/value.ts";
import { BLOCK_LENGTH, copyElements, ELEMENTS_PER_FUEL, forEachBlock } from "../binary/blocks.ts";
import { typedArraySpeciesCreate } from "./construction.ts";
import { cloneTypedArray, copyTypedArray, requireSameContentType, storeEach } from "./elements.ts";
import { defineValidated, thisTypedArray } from "./receiver.ts";

const SMALL_LENGTH = 64;

function copyWithin(array: TypedArrayObject, length: number, [target, start, end]: Value[]): Value {
  const to = toRelativeIndex(target, length);
  const from = toRelativeIndex(start, length);
  const count = Math.min(toRelativeIndex(end, length, length) - from, length - to);
  if (count <= 0) return array;
  const remaining = array.validLength("copyWithin") - Math.max(from, to);
  forEachBlock(Math.min(count, remaining), to > from, (first, last) => {
    array.elements.copyWithin(to + first, from + first, from + last);
  });
  return array;
}

function fill(array: TypedArrayObject, length: number, [value, start, end]: Value[]): Value {
  const numeric = array.type.convert(value);
  const from = toRelativeIndex(start, length);
  const to = toRelativeIndex(end, length, length);
  array.validLength("fill");
  const element = array.type.isFloat16 ? encodeFloat16(numeric as number) : numeric;
  // The host clamps to the length that is left.
  forEachBlock(to - from, false, (first, last) => array.elements.fill(element, from + first, from + last));
  return array;
}

function reverse(array: TypedArrayObject): Value {
  const { elements, length } = array;
  let [low, high] = [0, length];
  for (; high - low > 2 * BLOCK_LENGTH; low += BLOCK_LENGTH, high -= BLOCK_LENGTH) {
    chargeFuel((4 * BLOCK_LENGTH) / ELEMENTS_PER_FUEL);
    const front = elements.slice(low, low + BLOCK_LENGTH).reverse();
    elements.set(elements.subarray(high - BLOCK_LENGTH, high).reverse(), low);
    elements.set(front, high - BLOCK_LENGTH);
  }
  chargeFuel((high - low) / ELEMENTS_PER_FUEL);
  (low === 0 ? elements : elements.subarray(low, high)).reverse();
  return array;
}

/** https://tc39.es/ecma262/#sec-%typedarray%.prototype.set */
function set(thisValue: Value, source?: Value, offsetValue?: Value): undefined {
  const target = thisTypedArray(thisValue, "set");
  const offset = toIntegerOrInfinity(offsetValue);
  if (offset < 0) throw rangeError("offset is out of bounds");
  const room = target.validLength("set") - offset;
  const object = toObject(source);
  const isTyped = object instanceof TypedArrayObject;
  const count = isTyped ? object.validLength("set") : lengthOfArrayLike(object);
  if (isTyped) requireSameContentType(target, object);
  if (count > room) throw rangeError("offset is out of bounds");
  if (isTyped) copyTypedArray(target, offset, object);
  else storeEach(target, offset, count, index => object.get(keyFromNumber(index)));
}

function slice(array: TypedArrayObject, length: number, [start, end]: Value[]): Value {
  const from = toRelativeIndex(start, length);
  const to = toRelativeIndex(end, length, length);
  const result = typedArraySpeciesCreate(array, Math.max(to - from, 0));
  if (to <= from) return result;
  const count = Math.min(to, array.validLength("slice")) - from;
  // A species constructor can return a view of the same buffer, and then each element is read after the last is written.
  if (result.type !== array.type || result.mayOverlap(array)) {
    storeEach(result, 0, count, index => array.getElement(from + index));
  } else if (count > 0) {
    // A view would make the host give a small array, which it keeps inline, a buffer of its own.
    const source = array.elements[count <= SMALL_LENGTH ? "slice" : "subarray"](from, from + count);
    copyElements(result.elements, 0, source, count);
  }
  return result;
}

function subarray(thisValue: Value, start?: Value, end?: Value): Value {
  const array = thisTypedArray(thisValue, "subarray");
  const { buffer, length } = array;
  const from = toRelativeIndex(start, length);
  const offset = array.byteOffset + from * array.type.size;
  if (array.fixedLength === undefined && end === undefined) return typedArraySpeciesCreate(array, buffer, offset);
  return typedArraySpeciesCreate(array, buffer, offset, Math.max(toRelativeIndex(end, length, length) - from, 0));
}

function withElement(array: TypedArrayObject, length: number, [position, value]: Value[]): Value {
  const relative = toIntegerOrInfinity(position);
  const index = relative < 0 ? length + relative : relative;
  const numeric = array.type.convert(value);
  if (index < 0 || index >= array.length) throw rangeError(`Invalid typed array index: ${relative}`);
  const result = cloneTypedArray(array, length);
  storeEach(result, array.length, length - array.length, () => undefined); // What the array has lost since.
  result.setElement(index, numeric);
  return result;
}

export function defineCopyingMethods(define: Definer): void {
  defineValidated(define, "copyWithin", 2, copyWithin);
  defineValidated(define, "fill", 1, fill);
  defineValidated(define, "reverse", 0, reverse);
  define.method("set", 1, set);
  defineValidated(define, "slice", 2, slice);
  define.method("subarray", 2, subarray);
  defineValidated(define, "toReversed", 0, (array, length) => reverse(cloneTypedArray(array, length)));
  defineValidated(define, "with", 2, withElement);
}
