/** https://html.spec.whatwg.org/multipage/structured-data.html#structured-cloning, from guest to guest in one pass. */
import { copyElements } from "../../libjs/builtins/binary/blocks.ts";
import { DataViewObject } from "../../libjs/builtins/binary/data-view.ts";
import { ENTRY_BYTES } from "../../libjs/builtins/collections/entries.ts";
import { MapObject } from "../../libjs/builtins/collections/map.ts";
import { SetObject } from "../../libjs/builtins/collections/set-object.ts";
import { DateObject } from "../../libjs/builtins/date/date-object.ts";
import { RegExpObject, regExpCreate } from "../../libjs/builtins/regexp/regexp-object.ts";
import { flagsToString } from "../../libjs/regexp/flags.ts";
import type { ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { toJSString, toObject } from "../../libjs/runtime/conversions.ts";
import { describe, type ErrorKind } from "../../libjs/runtime/errors.ts";
import { getIterator } from "../../libjs/runtime/iteration.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../../libjs/runtime/machine.ts";
import { arrayCreate, JSArray } from "../../libjs/runtime/objects/array.ts";
import { ArrayBufferObject, createDataBlock, wrapDataBlock } from "../../libjs/runtime/objects/array-buffer.ts";
import { BufferWindow } from "../../libjs/runtime/objects/buffer-window.ts";
import { Attributes, isDataDescriptor } from "../../libjs/runtime/objects/descriptor.ts";
import { forEachEnumerableOwn } from "../../libjs/runtime/objects/enumeration.ts";
import { ErrorObject } from "../../libjs/runtime/objects/error.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { createObject, hasNoInternalSlots } from "../../libjs/runtime/objects/plain-object.ts";
import { TypedArrayObject } from "../../libjs/runtime/objects/typed-array.ts";
import { PrimitiveObject } from "../../libjs/runtime/objects/wrappers.ts";
import { lengthOfArrayLike, requireObject } from "../../libjs/runtime/operations.ts";
import { isObject, type Value } from "../../libjs/runtime/value.ts";
import { bytesOf, readOption } from "./arguments.ts";
import { DOMExceptionObject, domException } from "./dom-exception.ts";

const FUEL_PER_OBJECT = 8;
const ERROR_KINDS: readonly ErrorKind[] = [
  "EvalError",
  "RangeError",
  "ReferenceError",
  "SyntaxError",
  "TypeError",
  "URIError",
];

function refusal(what: string, action = "cloned"): ThrowCompletion {
  return domException("DataCloneError", `${what} could not be ${action}.`);
}

function emptyBlockLike({ byteLength, data, isResizable }: ArrayBufferObject): ArrayBufferLike {
  return createDataBlock(byteLength, isResizable ? data.maxByteLength : undefined);
}

function copyBytes(source: ArrayBufferObject, target: ArrayBufferObject): void {
  const bytes = bytesOf(source);
  copyElements(bytesOf(target), 0, bytes, bytes.length);
}

class Cloner {
  private readonly copies = new Map<JSObject, JSObject>();

  clone(value: Value): Value {
    chargeFuel(1);
    if (typeof value === "symbol") throw refusal(describe(value));
    if (!isObject(value)) return value;
    const known = this.copies.get(value);
    if (known !== undefined) return known;
    const copy = this.createCopy(value);
    this.remember(value, copy);
    this.copyContents(value, copy);
    return copy;
  }

  remember(original: JSObject, copy: JSObject): void {
    chargeFuel(FUEL_PER_OBJECT);
    chargeMemory(ENTRY_BYTES);
    this.copies.set(original, copy);
  }

  /** All of it but what may lead back to it. */
  private createCopy(value: JSObject): JSObject {
    if (hasNoInternalSlots(value)) return createObject();
    if (value instanceof JSArray) return arrayCreate(lengthOfArrayLike(value));
    if (value instanceof MapObject) return new MapObject();
    if (value instanceof SetObject) return new SetObject();
    if (value instanceof DateObject) return new DateObject(value.time);
    if (value instanceof RegExpObject) return regExpCreate(value.pattern.source, flagsToString(value.flags));
    if (value instanceof PrimitiveObject) return toObject(this.clone(value.primitive));
    if (value instanceof ErrorObject) return copyError(value);
    if (value instanceof ArrayBufferObject) return copyBuffer(value);
    if (value instanceof TypedArrayObject) return this.copyTypedArray(value);
    if (value instanceof DataViewObject) return this.copyDataView(value);
    throw refusal(describe(value));
  }

  private copyContents(original: JSObject, copy: JSObject): void {
    if (original instanceof MapObject && copy instanceof MapObject) {
      for (const [key, value] of snapshot(original.entries)) copy.put(this.clone(key), this.clone(value));
    } else if (original instanceof SetObject && copy instanceof SetObject) {
      for (const value of snapshot(original.members)) copy.add(this.clone(value));
    } else if (original instanceof ErrorObject) {
      const cause = original.getOwnProperty("cause");
      if (cause && isDataDescriptor(cause)) copy.putOwn("cause", this.clone(cause.value), Attributes.Method);
    } else if (original instanceof JSArray || hasNoInternalSlots(original)) {
      forEachEnumerableOwn(original, false, (key, value) => copy.createDataProperty(key, this.clone(value)));
    }
  }

  private copyTypedArray(array: TypedArrayObject): JSObject {
    const { type, byteOffset, fixedLength } = array;
    if (array.isOutOfBounds) throw refusal("A typed array that is detached or out of bounds");
    const buffer = this.copyViewed(array.buffer, byteOffset + array.length * type.size);
    const elements = new type.HostArray(buffer.data, byteOffset, fixedLength);
    const prototype = currentRealm().intrinsic(type.prototypeName);
    return new TypedArrayObject(prototype, type, elements, buffer, fixedLength === undefined);
  }

  private copyDataView({ buffer, byteOffset, fixedByteLength }: DataViewObject): JSObject {
    const copy = this.copyViewed(buffer, byteOffset + (fixedByteLength ?? 0));
    return new DataViewObject(currentRealm().intrinsic("DataView.prototype"), copy, byteOffset, fixedByteLength);
  }

  /** A getter may have resized the buffer since it was copied. */
  private copyViewed(buffer: ArrayBufferObject, end: number): ArrayBufferObject {
    const copy = this.clone(buffer) as ArrayBufferObject;
    if (end > Math.min(buffer.byteLength, copy.byteLength)) throw refusal("A view that is out of bounds");
    return copy;
  }
}

/** Getters that run while a collection is cloned may change it. */
function snapshot<Item>(collection: Iterable<Item> & { readonly size: number }): Item[] {
  chargeMemory(ENTRY_BYTES * collection.size);
  return Array.from(collection, item => {
    chargeFuel(1);
    return item;
  });
}

function copyBuffer(buffer: ArrayBufferObject): ArrayBufferObject {
  if (buffer instanceof BufferWindow) throw refusal("Mapped memory");
  if (buffer.isShared) return wrapDataBlock(buffer.data);
  if (buffer.isDetached) throw refusal("A detached ArrayBuffer");
  const copy = wrapDataBlock(emptyBlockLike(buffer));
  copyBytes(buffer, copy);
  return copy;
}

function createErrorLike(error: ErrorObject): ErrorObject {
  if (error instanceof DOMExceptionObject) return new DOMExceptionObject(error.name, error.message);
  const name = error.get("name");
  const kind = ERROR_KINDS.find(each => each === name) ?? "Error";
  const copy = new ErrorObject(currentRealm().intrinsic(`${kind}.prototype`));
  const message = error.getOwnProperty("message");
  if (message && isDataDescriptor(message)) copy.putOwn("message", toJSString(message.value), Attributes.Method);
  return copy;
}

function copyError(error: ErrorObject): ErrorObject {
  const copy = createErrorLike(error);
  const stack = error.getOwnProperty("stack")?.value;
  copy.trace = error.trace;
  if (typeof stack === "string") copy.defineOwnProperty("stack", { value: stack });
  return copy;
}

function readTransferList(options: Value): Set<ArrayBufferObject> {
  const buffers = new Set<ArrayBufferObject>();
  const transfer = readOption(options, "transfer");
  if (transfer === undefined) return buffers;
  const listed = getIterator(requireObject(transfer, "The transfer list")).toList();
  for (const item of listed.map(each => requireObject(each, "An item of the transfer list"))) {
    if (!(item instanceof ArrayBufferObject) || item.isShared) throw refusal(describe(item), "transferred");
    if (buffers.has(item)) throw refusal("An ArrayBuffer that is listed twice", "transferred");
    buffers.add(item);
  }
  return buffers;
}

/**
 * A transfer copies the bytes and then detaches, because views of the new buffer are made before it is known that the
 * clone succeeds. It takes the bytes last, as the standard does.
 */
export function cloneWithOptions(_: Value, value: Value, options: Value): Value {
  const cloner = new Cloner();
  const transfers = [...readTransferList(options)].map(buffer => {
    const copy = wrapDataBlock(emptyBlockLike(buffer));
    cloner.remember(buffer, copy);
    return [buffer, copy] as const;
  });
  const clone = cloner.clone(value);
  for (const [buffer, copy] of transfers) {
    if (buffer.isDetached) throw refusal("A detached ArrayBuffer", "transferred");
    if (buffer.byteLength !== copy.byteLength) throw refusal("An ArrayBuffer that a getter resized", "transferred");
  }
  for (const [buffer, copy] of transfers) {
    copyBytes(buffer, copy);
    buffer.detach();
  }
  return clone;
}
