/** https://webidl.spec.whatwg.org/#js-type-mapping */
import { DataViewObject } from "../../libjs/builtins/binary/data-view.ts";
import { chargeScan, mapInChunks } from "../../libjs/builtins/string/building.ts";
import { toJSString } from "../../libjs/runtime/conversions.ts";
import { describe, typeError } from "../../libjs/runtime/errors.ts";
import { ArrayBufferObject } from "../../libjs/runtime/objects/array-buffer.ts";
import { TypedArrayObject } from "../../libjs/runtime/objects/typed-array.ts";
import { requireObject } from "../../libjs/runtime/operations.ts";
import { isNullish, type Value } from "../../libjs/runtime/value.ts";

/** A string in which each lone surrogate has become U+FFFD. */
export function toUSVString(value: Value): string {
  const text = toJSString(value);
  chargeScan(text.length);
  return text.isWellFormed() ? text : mapInChunks(text, chunk => chunk.toWellFormed());
}

/** A member of a dictionary that may be left out. */
export function readOption(options: Value, name: string): Value {
  return isNullish(options) ? undefined : requireObject(options, "The options argument").get(name);
}

export type BufferSource = ArrayBufferObject | TypedArrayObject | DataViewObject;

export function requireBufferSource(value: Value, what: string): BufferSource {
  if (value instanceof ArrayBufferObject || value instanceof TypedArrayObject || value instanceof DataViewObject) {
    return value;
  }
  throw typeError(`${what} must be an ArrayBuffer, a typed array or a DataView, not ${describe(value)}`);
}

/** The bytes that it holds now, without a copy. One that is detached or out of bounds holds none. */
export function bytesOf(source: BufferSource): Uint8Array {
  const buffer = source instanceof ArrayBufferObject ? source : source.buffer;
  const start = source instanceof ArrayBufferObject ? 0 : source.byteOffset;
  let length = buffer.byteLength - start;
  if (source instanceof TypedArrayObject) length = source.length * source.type.size;
  else if (source instanceof DataViewObject) length = source.fixedByteLength ?? length;
  return length > 0 && start + length <= buffer.byteLength ? buffer.bytes(start, length) : new Uint8Array(0);
}
