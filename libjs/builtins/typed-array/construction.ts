/** https://tc39.es/ecma262/#sec-typedarray-constructors, and the other ways to make a typed array. */
import { toIndex, toObject } from "../../runtime/conversions.ts";
import { describe, rangeError, typeError } from "../../runtime/errors.ts";
import { getIteratorFromMethod } from "../../runtime/iteration.ts";
import { currentRealm, machine } from "../../runtime/machine.ts";
import { ArrayBufferObject } from "../../runtime/objects/array-buffer.ts";
import { BufferWindow } from "../../runtime/objects/buffer-window.ts";
import type { ElementType, HostArray } from "../../runtime/objects/element-types.ts";
import type { Constructor } from "../../runtime/objects/function.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { allocateTypedArray, TypedArrayObject } from "../../runtime/objects/typed-array.ts";
import {
  construct,
  getMethod,
  getPrototypeFromConstructor,
  lengthOfArrayLike,
  requireCallable,
  requireConstructor,
  speciesConstructor,
} from "../../runtime/operations.ts";
import { isObject, keyFromNumber, Symbols, type Value } from "../../runtime/value.ts";
import { copyTypedArray, requireSameContentType, storeEach } from "./elements.ts";

const HOST_VIEW_BYTES = 140;

export function constructTypedArray(
  type: ElementType,
  newTarget: Constructor,
  source: Value,
  byteOffset: Value,
  length: Value,
): TypedArrayObject {
  if (!isObject(source)) {
    const count = toIndex(source, "typed array length");
    return allocateTypedArray(type, count, getPrototypeFromConstructor(newTarget, type.prototypeName));
  }
  const prototype = getPrototypeFromConstructor(newTarget, type.prototypeName);
  if (source instanceof ArrayBufferObject) return createView(type, prototype, source, byteOffset, length);
  if (source instanceof TypedArrayObject) {
    const copy = allocateTypedArray(type, source.validLength(type.name), prototype);
    requireSameContentType(copy, source);
    copyTypedArray(copy, 0, source);
    return copy;
  }
  const { count, read } = openSource(source);
  const array = allocateTypedArray(type, count, prototype);
  storeEach(array, 0, count, read);
  return array;
}

/** An iterable, which is read to its end now, or else an array-like, which is read as it is needed. */
function openSource(source: Value): { count: number; read: (index: number) => Value } {
  const method = getMethod(source, Symbols.iterator);
  if (method !== undefined) {
    const values = getIteratorFromMethod(source, method).toList();
    return { count: values.length, read: index => values[index] };
  }
  const object = toObject(source);
  return { count: lengthOfArrayLike(object), read: index => object.get(keyFromNumber(index)) };
}

/** https://tc39.es/ecma262/#sec-initializetypedarrayfromarraybuffer */
function createView(
  type: ElementType,
  prototype: JSObject,
  buffer: ArrayBufferObject,
  byteOffset: Value,
  length: Value,
): TypedArrayObject {
  const { name, size } = type;
  const offset = toIndex(byteOffset, "typed array offset");
  if (offset % size !== 0) throw rangeError(`start offset of ${name} should be a multiple of ${size}`);
  const count = length === undefined ? undefined : toIndex(length, "typed array length");
  buffer.requireAttached(name);
  const { byteLength, data } = buffer;
  if (offset > byteLength) throw rangeError(`Start offset ${offset} is outside the bounds of the buffer`);
  if (offset + (count ?? 0) * size > byteLength) throw rangeError(`Invalid typed array length: ${count}`);
  machine.allocated += HOST_VIEW_BYTES;
  const tracks = count === undefined && buffer.isResizable;
  if (count !== undefined || byteLength % size === 0) {
    if (buffer instanceof BufferWindow)
      return buffer.createTypedArray(prototype, type, offset, count ?? (byteLength - offset) / size);
    return new TypedArrayObject(prototype, type, new type.HostArray(data, offset, count), buffer, tracks);
  }
  if (!tracks || !(data instanceof ArrayBuffer))
    throw rangeError(`byte length of ${name} should be a multiple of ${size}`);
  return new TypedArrayObject(prototype, type, trackUnevenBuffer(type, data, offset), buffer, true);
}

/**
 * Node 20 follows an older spec, which refuses to start tracking a buffer that ends in part of an element. So that part
 * is taken off for a moment. A shared buffer cannot shrink, and keeps the older rule.
 */
function trackUnevenBuffer(type: ElementType, data: ArrayBuffer, offset: number): HostArray {
  const { byteLength } = data;
  const evenLength = byteLength - (byteLength % type.size);
  const tail = new Uint8Array(data, evenLength).slice();
  data.resize(evenLength);
  const elements = new type.HostArray(data, offset);
  data.resize(byteLength);
  new Uint8Array(data).set(tail, evenLength);
  return elements;
}

/** https://tc39.es/ecma262/#sec-typedarraycreatefromctor */
function createFromConstructor(arrayConstructor: Constructor, ...args: Value[]): TypedArrayObject {
  const array = construct(arrayConstructor, ...args);
  if (!(array instanceof TypedArrayObject)) throw typeError(`${describe(array)} is not a typed array`);
  const length = array.validLength(array.type.name);
  if (typeof args[0] === "number" && length < args[0]) {
    throw typeError(`${describe(arrayConstructor)} made a typed array of length ${length}, not ${args[0]}`);
  }
  return array;
}

/** https://tc39.es/ecma262/#typedarray-species-create, with a length or with a buffer, an offset and maybe a length. */
export function typedArraySpeciesCreate(
  exemplar: TypedArrayObject,
  ...args: [length: number] | [buffer: ArrayBufferObject, ...place: number[]]
): TypedArrayObject {
  const { type } = exemplar;
  const realm = currentRealm();
  const original = realm.intrinsicConstructor(type.name);
  const species = speciesConstructor(exemplar, original);
  if (species === original) {
    // Its `prototype` cannot be changed, so nothing would see it being called.
    const [first, offset, length] = args;
    if (typeof first === "number") return allocateTypedArray(type, first);
    return createView(type, realm.intrinsic(type.prototypeName), first, offset, length);
  }
  const array = createFromConstructor(species, ...args);
  requireSameContentType(array, exemplar);
  return array;
}

/** https://tc39.es/ecma262/#sec-%typedarray%.from */
export function typedArrayFrom(thisValue: Value, source?: Value, mapper?: Value, thisArgument?: Value): Value {
  const arrayConstructor = requireConstructor(thisValue);
  const map = mapper === undefined ? undefined : requireCallable(mapper);
  const { count, read } = openSource(source);
  const array = createFromConstructor(arrayConstructor, count);
  storeEach(array, 0, count, map === undefined ? read : index => map.invoke(thisArgument, read(index), index));
  return array;
}

export function typedArrayOf(thisValue: Value, ...values: Value[]): Value {
  const array = createFromConstructor(requireConstructor(thisValue), values.length);
  storeEach(array, 0, values.length, index => values[index]);
  return array;
}
