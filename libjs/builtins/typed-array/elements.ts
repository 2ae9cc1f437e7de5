/** Moving elements in bulk. */
import { typeError } from "../../runtime/errors.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { BYTES_PER_FUEL, chargeDataBlock } from "../../runtime/objects/array-buffer.ts";
import type { HostArray, Numeric } from "../../runtime/objects/element-types.ts";
import { allocateTypedArray, type TypedArrayObject } from "../../runtime/objects/typed-array.ts";
import type { Value } from "../../runtime/value.ts";

/** The host converts or compares about this many elements in the time of one unit of fuel. */
export const ELEMENTS_PER_FUEL = 8;

export function chargeBytesOf(array: TypedArrayObject, count: number): void {
  chargeFuel((count * array.type.size) / BYTES_PER_FUEL);
}

export function requireSameContentType(target: TypedArrayObject, source: TypedArrayObject): void {
  if (target.type.isBigInt === source.type.isBigInt) return;
  throw typeError(`Cannot mix the elements of a ${source.type.name} and a ${target.type.name}`);
}

/** A copy of its values in a host array, which for 16-bit floats is a wider one. */
export function snapshot(array: TypedArrayObject): HostArray {
  const { length, type } = array;
  chargeDataBlock(length * (type.isFloat16 ? 4 : type.size));
  if (!type.isFloat16) return array.elements.slice(0, length);
  const values: HostArray = new Float32Array(length);
  for (let index = 0; index < length; index++) {
    chargeFuel(1);
    values[index] = array.getElement(index) as Numeric;
  }
  return values;
}

/** Stores values of the right content type, as far as there is room. */
export function storeValues(target: TypedArrayObject, offset: number, values: HostArray): void {
  const count = Math.min(values.length, target.length - offset);
  if (count <= 0) return;
  if (target.type.isFloat16) {
    for (let index = 0; index < count; index++) {
      chargeFuel(1);
      target.setElement(offset + index, values[index]);
    }
  } else {
    chargeFuel(count / ELEMENTS_PER_FUEL);
    target.elements.set(count === values.length ? values : values.subarray(0, count), offset);
  }
}

/** Both are in bounds, and `source` fits. They may overlap. */
export function copyTypedArray(target: TypedArrayObject, offset: number, source: TypedArrayObject): void {
  if (target.type === source.type) {
    chargeBytesOf(source, source.length);
    target.elements.set(source.elements, offset);
  } else {
    storeValues(target, offset, source.type.isFloat16 || target.type.isFloat16 ? snapshot(source) : source.elements);
  }
}

/** https://tc39.es/ecma262/#sec-typedarray-create-same-type, holding as much of `source` as fits. */
export function cloneTypedArray(source: TypedArrayObject, length: number): TypedArrayObject {
  const clone = allocateTypedArray(source.type, length);
  if (source.length > 0)
    clone.elements.set(source.length > length ? source.elements.subarray(0, length) : source.elements);
  return clone;
}

/** Reads, converts and stores one element at a time. Each of those steps may run guest code. */
export function storeEach(
  target: TypedArrayObject,
  offset: number,
  count: number,
  read: (index: number) => Value,
): void {
  for (let index = 0; index < count; index++) {
    chargeFuel(1);
    target.setElement(offset + index, target.type.convert(read(index)));
  }
}
