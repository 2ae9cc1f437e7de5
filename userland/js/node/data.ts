/** Copies the plain data that system calls take and give, between the guest and the host. */
import { fileURLToPath } from "node:url";
import { CHARACTERS_PER_FUEL, toJSString } from "../../../libjs/runtime/conversions.ts";
import { type Definer, withMembers } from "../../../libjs/runtime/define.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../../../libjs/runtime/machine.ts";
import { createArrayFromList, JSArray } from "../../../libjs/runtime/objects/array.ts";
import { chargeDataBlock } from "../../../libjs/runtime/objects/array-buffer.ts";
import { Attributes } from "../../../libjs/runtime/objects/descriptor.ts";
import { ELEMENT_TYPES } from "../../../libjs/runtime/objects/element-types.ts";
import type { NativeBehavior } from "../../../libjs/runtime/objects/function.ts";
import { BuiltinObject, JSObject } from "../../../libjs/runtime/objects/object.ts";
import { createObject } from "../../../libjs/runtime/objects/plain-object.ts";
import { allocateTypedArray, TypedArrayObject } from "../../../libjs/runtime/objects/typed-array.ts";
import { createListFromArrayLike } from "../../../libjs/runtime/operations.ts";
import type { Realm } from "../../../libjs/runtime/realm.ts";
import {
  isCallable,
  isNullish,
  isObject,
  keyFromString,
  type Primitive,
  type Value,
} from "../../../libjs/runtime/value.ts";
import { codedError, invalidArgument, invalidValue } from "./errors.ts";

const DEEPEST_DATA = 4;
const LARGEST_DATA = 2e6;
const ITEM_SIZE = 16;
/** About the time of a round trip to the kernel. */
export const FUEL_PER_CALL = 2000;

/** Adds a function that is enumerable, as those of Node's modules are. */
export function defineExport(define: Definer, name: string, behavior: NativeBehavior): void {
  define.method(name, 0, behavior, Attributes.Default);
}

/** `data` is made of primitives, arrays, plain objects and guest objects. */
export function toGuest(data: unknown, prototype?: JSObject): Value {
  if (typeof data === "string") chargeMemory(data.length);
  if (typeof data !== "object" || data === null) return data as Primitive;
  if (data instanceof JSObject) return data;
  chargeFuel(1);
  if (Array.isArray(data)) return createArrayFromList(data.map(item => toGuest(item)));
  const object = createObject(prototype);
  for (const [key, item] of Object.entries(data)) object.createDataProperty(keyFromString(key), toGuest(item));
  return object;
}

/** The result can be posted to another thread. A value that appears twice is copied twice, so the copy's size is capped. */
export function fromGuest(root: Value): unknown {
  let size = 0;
  function copy(value: Value, depth: number): unknown {
    const cost = typeof value === "string" ? ITEM_SIZE + value.length : ITEM_SIZE;
    chargeFuel(cost / CHARACTERS_PER_FUEL);
    size += cost;
    if (size > LARGEST_DATA || depth > DEEPEST_DATA) {
      throw codedError("RangeError", "ERR_OUT_OF_RANGE", "An argument is over 2 MB, or nested more than 4 deep");
    }
    if (typeof value === "symbol" || typeof value === "bigint" || isCallable(value))
      throw invalidArgument("data", "plain data");
    if (!isObject(value)) return value;
    if (value instanceof JSArray) return createListFromArrayLike(value).map(item => copy(item, depth + 1));
    const keys = value
      .ownPropertyKeys()
      .filter(key => typeof key !== "symbol" && value.getOwnProperty(key)?.enumerable);
    return Object.fromEntries(keys.map(key => [copy(String(key), depth), copy(value.get(key), depth + 1)]));
  }
  return copy(root, 0);
}

/** A field of an options argument that may be missing. */
export function option(options: Value, name: string): Value {
  return isObject(options) ? options.get(name) : undefined;
}

export function requireString(value: Value, name: string): string {
  if (typeof value !== "string") throw invalidArgument(name, "of type string");
  chargeFuel(value.length / CHARACTERS_PER_FUEL);
  return value;
}

export function requireInteger(value: Value, name: string): number {
  if (typeof value !== "number") throw invalidArgument(name, "of type number");
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw codedError("RangeError", "ERR_OUT_OF_RANGE", `The value of "${name}" is out of range. Received ${value}`);
}

/** A string, or a `file:` URL. */
export function requirePath(value: Value, name = "path"): string {
  const href = option(value, "href");
  if (typeof href !== "string") return requireString(value, name);
  try {
    return fileURLToPath(href, { windows: false });
  } catch {
    throw codedError("TypeError", "ERR_INVALID_URL_SCHEME", "The URL must be of scheme file");
  }
}

/** From an argument that is an encoding's name, or options with one. */
export function encodingOf(options: Value): BufferEncoding | undefined {
  const name = isObject(options) ? options.get("encoding") : options;
  if (isNullish(name) || isCallable(options)) return undefined;
  if (typeof name === "string" && Buffer.isEncoding(name)) return name;
  throw invalidValue("encoding", toJSString(name));
}

/** The guest's own memory, not a copy. Guest code can unmap it, so none may run while the view is in use. */
export function viewOf(value: Value, name: string): Buffer {
  if (!(value instanceof TypedArrayObject)) throw invalidArgument(name, "a string or a typed array");
  const { elements, type } = value;
  return elements.length === 0
    ? Buffer.alloc(0)
    : Buffer.from(elements.buffer, elements.byteOffset, elements.length * type.size);
}

export function bytesOf(data: Value, options: Value): Buffer {
  if (typeof data === "string") chargeDataBlock(data.length);
  const bytes = typeof data === "string" ? Buffer.from(data, encodingOf(options)) : viewOf(data, "data");
  chargeFuel(bytes.length / CHARACTERS_PER_FUEL);
  return bytes;
}

export function decode(bytes: Uint8Array, encoding: BufferEncoding): string {
  chargeDataBlock(2 * bytes.length);
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encoding);
}

/** Where Node gives a Buffer, guests get a Uint8Array that has Buffer's `toString`. */
function createBufferPrototype(realm: Realm): JSObject {
  return withMembers(realm, new BuiltinObject(realm.intrinsic("Uint8Array.prototype")), define => {
    define.method("toString", 3, (thisValue, name, start, end) => {
      const encoding = encodingOf(name) ?? "utf8";
      const [from, to] = [start, end].map(bound => (bound === undefined ? undefined : requireInteger(bound, "range")));
      return decode(viewOf(thisValue, "this").subarray(from, to), encoding);
    });
  });
}

export function toGuestBytes(bytes: Uint8Array): TypedArrayObject {
  const array = allocateTypedArray(ELEMENT_TYPES.Uint8Array, bytes.length, currentRealm().once(createBufferPrototype));
  viewOf(array, "bytes").set(bytes);
  return array;
}
