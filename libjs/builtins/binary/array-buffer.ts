/** https://tc39.es/ecma262/#sec-arraybuffer-objects and https://tc39.es/ecma262/#sec-sharedarraybuffer-objects */
import { toIndex, toRelativeIndex } from "../../runtime/conversions.ts";
import { type Definer, defineClass, type Members } from "../../runtime/define.ts";
import { incompatibleReceiver, rangeError, typeError } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { chargeFuel, currentRealm } from "../../runtime/machine.ts";
import {
  ArrayBufferObject,
  chargeDataBlock,
  createDataBlock,
  wrapDataBlock,
} from "../../runtime/objects/array-buffer.ts";
import type { Constructor } from "../../runtime/objects/function.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { TypedArrayObject } from "../../runtime/objects/typed-array.ts";
import { construct, getPrototypeFromConstructor, speciesConstructor } from "../../runtime/operations.ts";
import { isObject, type Value } from "../../runtime/value.ts";
import { copyElements } from "./blocks.ts";
import { DataViewObject } from "./data-view.ts";

type BufferKind = "ArrayBuffer" | "SharedArrayBuffer";

/** Resizing is a system call. */
const RESIZE_FUEL = 100;

function isOfKind(value: Value, kind: BufferKind): value is ArrayBufferObject {
  return value instanceof ArrayBufferObject && value.isShared === (kind === "SharedArrayBuffer");
}

function thisBuffer(thisValue: Value, kind: BufferKind, method: string): ArrayBufferObject {
  if (isOfKind(thisValue, kind)) return thisValue;
  throw incompatibleReceiver(`${kind}.prototype.${method}`, thisValue);
}

function requireWithinMaximum(byteLength: number, maxByteLength: number | undefined): void {
  if (maxByteLength !== undefined && byteLength > maxByteLength) {
    throw rangeError(`Invalid array buffer length: ${byteLength} is more than its maximum of ${maxByteLength}`);
  }
}

function constructBuffer(kind: BufferKind, newTarget: Constructor, length: Value, options: Value): JSObject {
  const byteLength = toIndex(length, "array buffer length");
  const maximum = isObject(options) ? options.get("maxByteLength") : undefined;
  const maxByteLength = maximum === undefined ? undefined : toIndex(maximum, "array buffer max length");
  requireWithinMaximum(byteLength, maxByteLength);
  const prototype = getPrototypeFromConstructor(newTarget, `${kind}.prototype`);
  return new ArrayBufferObject(prototype, createDataBlock(byteLength, maxByteLength, kind === "SharedArrayBuffer"));
}

/** Copies up to `count` bytes, as many as the source has from `start` on. */
function copyBytes(target: ArrayBufferObject, source: ArrayBufferObject, start: number, count: number): void {
  const available = Math.min(count, source.byteLength - start);
  if (available > 0) copyElements(target.bytes(0, available), 0, source.bytes(start, available), available);
}

/** https://tc39.es/ecma262/#sec-arraybuffer.prototype.slice */
function slice(kind: BufferKind, thisValue: Value, start: Value, end: Value): Value {
  const operation = `${kind}.prototype.slice`;
  const buffer = thisBuffer(thisValue, kind, "slice");
  buffer.requireAttached(operation);
  const { byteLength } = buffer;
  const first = toRelativeIndex(start, byteLength);
  const count = Math.max(toRelativeIndex(end, byteLength, byteLength) - first, 0);
  const result = construct(speciesConstructor(buffer, currentRealm().intrinsicConstructor(kind)), count);
  if (!isOfKind(result, kind)) throw typeError(`The species constructor did not return a ${kind}`);
  result.requireAttached(operation);
  if (result.data === buffer.data) throw typeError(`The species constructor returned the ${kind} being sliced`);
  if (result.byteLength < count) throw typeError(`The species constructor returned a ${kind} that is too short`);
  buffer.requireAttached(operation);
  copyBytes(result, buffer, first, count);
  return result;
}

/** `resize`, and for a shared buffer `grow`. */
function resize(kind: BufferKind, method: string, thisValue: Value, length: Value): undefined {
  const buffer = thisBuffer(thisValue, kind, method);
  if (!buffer.isResizable) throw typeError(`Cannot ${method} a fixed-length ${kind}`);
  const byteLength = toIndex(length, "array buffer length");
  buffer.requireAttached(`${kind}.prototype.${method}`);
  const { data } = buffer;
  requireWithinMaximum(byteLength, data.maxByteLength);
  if (byteLength > data.byteLength) chargeDataBlock(byteLength - data.byteLength);
  chargeFuel(RESIZE_FUEL);
  if (data instanceof ArrayBuffer) data.resize(byteLength);
  else grow(data, byteLength);
}

function grow(data: SharedArrayBuffer, byteLength: number): void {
  try {
    data.grow(byteLength);
  } catch (error) {
    // Checked only now, because another thread may grow it at any moment.
    if (byteLength >= data.byteLength) throw error;
    throw rangeError(`Invalid array buffer length: ${byteLength} is less than its length of ${data.byteLength}`);
  }
}

/** https://tc39.es/ecma262/#sec-arraybuffercopyanddetach */
function transfer(thisValue: Value, length: Value, method: "transfer" | "transferToFixedLength"): Value {
  const buffer = thisBuffer(thisValue, "ArrayBuffer", method);
  const byteLength = length === undefined ? buffer.byteLength : toIndex(length, "array buffer length");
  buffer.requireAttached(`ArrayBuffer.prototype.${method}`);
  const staysResizable = buffer.isResizable && method === "transfer";
  if (byteLength === buffer.byteLength && staysResizable === buffer.isResizable) return wrapDataBlock(buffer.detach());
  const maxByteLength = staysResizable ? buffer.data.maxByteLength : undefined;
  requireWithinMaximum(byteLength, maxByteLength);
  const copy = wrapDataBlock(createDataBlock(byteLength, maxByteLength));
  copyBytes(copy, buffer, 0, byteLength);
  buffer.detach();
  return copy;
}

function defineBufferClass(kind: BufferKind, statics: Members | null, ownMembers: Members): Intrinsics {
  return defineClass({
    name: kind,
    length: 1,
    construct: (newTarget, length, options) => constructBuffer(kind, newTarget, length, options),
    statics(define) {
      statics?.(define);
      define.species();
    },
    prototype(define) {
      define.accessor("byteLength", thisValue => thisBuffer(thisValue, kind, "byteLength").byteLength);
      define.accessor("maxByteLength", thisValue => {
        const buffer = thisBuffer(thisValue, kind, "maxByteLength");
        return buffer.isResizable && !buffer.isDetached ? buffer.data.maxByteLength : buffer.byteLength;
      });
      define.method("slice", 2, (thisValue, start, end) => slice(kind, thisValue, start, end));
      ownMembers(define);
      define.toStringTag(kind);
    },
  });
}

function defineIsView(define: Definer): void {
  define.method("isView", 1, (_, value) => value instanceof TypedArrayObject || value instanceof DataViewObject);
}

export const ARRAY_BUFFER_INTRINSICS: Intrinsics = {
  ...defineBufferClass("ArrayBuffer", defineIsView, define => {
    define.accessor("resizable", thisValue => thisBuffer(thisValue, "ArrayBuffer", "resizable").isResizable);
    define.accessor("detached", thisValue => thisBuffer(thisValue, "ArrayBuffer", "detached").isDetached);
    define.method("resize", 1, (thisValue, length) => resize("ArrayBuffer", "resize", thisValue, length));
    for (const method of ["transfer", "transferToFixedLength"] as const) {
      define.method(method, 0, (thisValue, length) => transfer(thisValue, length, method));
    }
  }),
  ...defineBufferClass("SharedArrayBuffer", null, define => {
    define.accessor("growable", thisValue => thisBuffer(thisValue, "SharedArrayBuffer", "growable").isResizable);
    define.method("grow", 1, (thisValue, length) => resize("SharedArrayBuffer", "grow", thisValue, length));
  }),
};
