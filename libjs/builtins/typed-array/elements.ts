/** Moving elements in bulk. */
import { typeError } from "../../runtime/errors.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { chargeDataBlock } from "../../runtime/objects/array-buffer.ts";
import type { ElementType, HostArray, Numeric } from "../../runtime/objects/element-types.ts";
import { allocateTypedArray, type TypedArrayObject } from "../../runtime/objects/typed-array.ts";
import type { Value } from "../../runtime/value.ts";
import { copyElements } from "../binary/blocks.ts";

export function requireSameContentType(target: TypedArrayObject, source: TypedArrayObject): void {
  if (target.type.isBigInt === source.type.isBigInt) return;
  throw typeError(`Cannot mix the elements of a ${source.type.name} and a ${target.type.name}`);
}

/** A host array that can hold the values of `array`. For 16-bit floats it is a wider one. */
export function allocateScratch({ length, type }: TypedArrayObject): HostArray {
  const Scratch: ElementType["HostArray"] = type.isFloat16 ? Float32Array : type.HostArray;
  chargeDataBlock(length * Scratch.BYTES_PER_ELEMENT);
  return new Scratch(length);
}

export function snapshot(array: TypedArrayObject): HostArray {
  const values = allocateScratch(array);
  const { length } = values;
  if (!array.type.isFloat16) {
    copyElements(values, 0, array.elements, length);
    return values;
  }
  for (let index = 0; index < length; index++) {
    chargeFuel(1);
    values[index] = array.getElement(index) as Numeric;
  }
  return values;
}

/** Stores values of the right content type, as far as there is room. */
export function storeValues(target: TypedArrayObject, offset: number, values: HostArray): void {
  const count = Math.min(values.length, target.length - offset);
  if (target.type.isFloat16) {
    for (let index = 0; index < count; index++) {
      chargeFuel(1);
      target.setElement(offset + index, values[index]);
    }
  } else {
    copyElements(target.elements, offset, values, count);
  }
}

/** Both are in bounds, and `source` fits. They may overlap. */
export function copyTypedArray(target: TypedArrayObject, offset: number, source: TypedArrayObject): void {
  if (target.type === source.type) copyElements(target.elements, offset, source.elements, source.length);
  else
    storeValues(
      target,
      offset,
      source.type.isFloat16 || target.mayOverlap(source) ? snapshot(source) : source.elements,
    );
}

/** https://tc39.es/ecma262/#sec-typedarray-create-same-type, holding as much of `source` as fits. */
export function cloneTypedArray(source: TypedArrayObject, length: number): TypedArrayObject {
  const clone = allocateTypedArray(source.type, length);
  copyElements(clone.elements, 0, source.elements, Math.min(length, source.length));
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
