/** https://tc39.es/ecma262/#sec-dataview-objects */
import { toBigInt, toIndex, toNumber } from "../../runtime/conversions.ts";
import { type Definer, defineClass } from "../../runtime/define.ts";
import { describe, incompatibleReceiver, rangeError, typeError } from "../../runtime/errors.ts";
import { decodeFloat16, encodeFloat16 } from "../../runtime/float16.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { ArrayBufferObject } from "../../runtime/objects/array-buffer.ts";
import type { Constructor } from "../../runtime/objects/function.ts";
import { BuiltinObject, type JSObject } from "../../runtime/objects/object.ts";
import { getPrototypeFromConstructor } from "../../runtime/operations.ts";
import type { Value } from "../../runtime/value.ts";

export class DataViewObject extends BuiltinObject {
  /** Over the whole buffer. */
  readonly bytes: DataView;

  constructor(
    prototype: JSObject,
    readonly buffer: ArrayBufferObject,
    readonly byteOffset: number,
    /** Undefined if it tracks the length of a resizable buffer. */
    readonly fixedByteLength: number | undefined,
  ) {
    super(prototype);
    this.bytes = buffer.createDataView();
  }

  /** Its length, or a TypeError that names `operation` if it is out of bounds. */
  validByteLength(operation: string): number {
    const { buffer, fixedByteLength } = this;
    buffer.requireAttached(operation);
    if (!buffer.isResizable) return fixedByteLength as number;
    const available = buffer.byteLength - this.byteOffset;
    if (available >= (fixedByteLength ?? 0)) return fixedByteLength ?? available;
    throw typeError(`Cannot perform ${operation} on a DataView that is out of its buffer's bounds`);
  }

  /** Where in `bytes` a value is. */
  locate(index: number, size: number, operation: string): number {
    if (index + size <= this.validByteLength(operation)) return this.byteOffset + index;
    throw rangeError("Offset is outside the bounds of the DataView");
  }
}

function requireFit(bufferLength: number, offset: number, length = 0): void {
  if (offset > bufferLength) throw rangeError(`Start offset ${offset} is outside the bounds of the buffer`);
  if (offset + length > bufferLength) throw rangeError(`Invalid DataView length ${length}`);
}

function constructDataView(newTarget: Constructor, buffer?: Value, byteOffset?: Value, byteLength?: Value): JSObject {
  if (!(buffer instanceof ArrayBufferObject)) {
    throw typeError(`First argument to DataView constructor must be an ArrayBuffer, not ${describe(buffer)}`);
  }
  const offset = toIndex(byteOffset, "DataView offset");
  buffer.requireAttached("new DataView");
  const bufferLength = buffer.byteLength;
  requireFit(bufferLength, offset);
  const givenLength = byteLength === undefined ? undefined : toIndex(byteLength, "DataView length");
  requireFit(bufferLength, offset, givenLength);
  const prototype = getPrototypeFromConstructor(newTarget, "DataView.prototype"); // May detach or shrink the buffer.
  buffer.requireAttached("new DataView");
  requireFit(buffer.byteLength, offset, givenLength);
  const length = givenLength ?? (buffer.isResizable ? undefined : bufferLength - offset);
  return new DataViewObject(prototype, buffer, offset, length);
}

function thisView(thisValue: Value, method: string): DataViewObject {
  if (thisValue instanceof DataViewObject) return thisValue;
  throw incompatibleReceiver(method, thisValue);
}

function defineAccess<T extends number | bigint>(
  define: Definer,
  type: string,
  size: number,
  convert: (value: Value) => T,
  read: (bytes: DataView, at: number, isLittleEndian: boolean) => T,
  write: (bytes: DataView, at: number, value: T, isLittleEndian: boolean) => void,
): void {
  const [getter, setter] = [`DataView.prototype.get${type}`, `DataView.prototype.set${type}`];
  define.method(`get${type}`, 1, (thisValue, offset, littleEndian) => {
    const view = thisView(thisValue, getter);
    return read(view.bytes, view.locate(toIndex(offset, "DataView offset"), size, getter), Boolean(littleEndian));
  });
  define.method(`set${type}`, 2, (thisValue, offset, value, littleEndian) => {
    const view = thisView(thisValue, setter);
    const index = toIndex(offset, "DataView offset");
    const numeric = convert(value);
    write(view.bytes, view.locate(index, size, setter), numeric, Boolean(littleEndian));
    return undefined;
  });
}

// biome-ignore format: a table
function defineAccessMethods(define: Definer): void {
  defineAccess(define, "Int8", 1, toNumber,
    (bytes, at) => bytes.getInt8(at), (bytes, at, value) => bytes.setInt8(at, value));
  defineAccess(define, "Uint8", 1, toNumber,
    (bytes, at) => bytes.getUint8(at), (bytes, at, value) => bytes.setUint8(at, value));
  defineAccess(define, "Int16", 2, toNumber,
    (bytes, at, little) => bytes.getInt16(at, little), (bytes, at, value, little) => bytes.setInt16(at, value, little));
  defineAccess(define, "Uint16", 2, toNumber,
    (bytes, at, little) => bytes.getUint16(at, little), (bytes, at, value, little) => bytes.setUint16(at, value, little));
  defineAccess(define, "Int32", 4, toNumber,
    (bytes, at, little) => bytes.getInt32(at, little), (bytes, at, value, little) => bytes.setInt32(at, value, little));
  defineAccess(define, "Uint32", 4, toNumber,
    (bytes, at, little) => bytes.getUint32(at, little), (bytes, at, value, little) => bytes.setUint32(at, value, little));
  defineAccess(define, "Float16", 2, toNumber,
    (bytes, at, little) => decodeFloat16(bytes.getUint16(at, little)),
    (bytes, at, value, little) => bytes.setUint16(at, encodeFloat16(value), little));
  defineAccess(define, "Float32", 4, toNumber,
    (bytes, at, little) => bytes.getFloat32(at, little),
    (bytes, at, value, little) => bytes.setFloat32(at, value, little));
  defineAccess(define, "Float64", 8, toNumber,
    (bytes, at, little) => bytes.getFloat64(at, little),
    (bytes, at, value, little) => bytes.setFloat64(at, value, little));
  defineAccess(define, "BigInt64", 8, toBigInt,
    (bytes, at, little) => bytes.getBigInt64(at, little),
    (bytes, at, value, little) => bytes.setBigInt64(at, value, little));
  defineAccess(define, "BigUint64", 8, toBigInt,
    (bytes, at, little) => bytes.getBigUint64(at, little),
    (bytes, at, value, little) => bytes.setBigUint64(at, value, little));
}

export const DATA_VIEW_INTRINSICS: Intrinsics = defineClass({
  name: "DataView",
  length: 1,
  construct: constructDataView,
  prototype(define) {
    const [byteLength, byteOffset] = ["DataView.prototype.byteLength", "DataView.prototype.byteOffset"];
    define.accessor("buffer", thisValue => thisView(thisValue, "DataView.prototype.buffer").buffer);
    define.accessor("byteLength", thisValue => thisView(thisValue, byteLength).validByteLength(byteLength));
    define.accessor("byteOffset", thisValue => thisView(thisValue, byteOffset).locate(0, 0, byteOffset));
    defineAccessMethods(define);
    define.toStringTag("DataView");
  },
});
