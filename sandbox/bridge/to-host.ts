/** Copies the guest's values out to the host. Getters and proxies run, at the guest's expense. */

import { DataViewObject } from "../../libjs/builtins/binary/data-view.ts";
import { chargeKey, ENTRY_BYTES } from "../../libjs/builtins/collections/entries.ts";
import { MapObject } from "../../libjs/builtins/collections/map.ts";
import { SetObject } from "../../libjs/builtins/collections/set-object.ts";
import { DateObject } from "../../libjs/builtins/date/date-object.ts";
import { RegExpObject } from "../../libjs/builtins/regexp/regexp-object.ts";
import { reserveString } from "../../libjs/builtins/string/building.ts";
import { Flag, flagsToString } from "../../libjs/regexp/flags.ts";
import { attempt, ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { PromiseObject } from "../../libjs/runtime/coroutines/promise.ts";
import { describe } from "../../libjs/runtime/errors.ts";
import { ArgumentsObject } from "../../libjs/runtime/language/arguments.ts";
import { chargeFuel, chargeMemory } from "../../libjs/runtime/machine.ts";
import { ModuleNamespace } from "../../libjs/runtime/modules/namespace.ts";
import { JSArray } from "../../libjs/runtime/objects/array.ts";
import { ArrayBufferObject } from "../../libjs/runtime/objects/array-buffer.ts";
import { enumerableOwnKeys, forEachEnumerableOwn } from "../../libjs/runtime/objects/enumeration.ts";
import { ErrorObject, peek } from "../../libjs/runtime/objects/error.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { hasNoInternalSlots } from "../../libjs/runtime/objects/plain-object.ts";
import { isArray, ProxyObject } from "../../libjs/runtime/objects/proxy.ts";
import { TypedArrayObject } from "../../libjs/runtime/objects/typed-array.ts";
import { PrimitiveObject } from "../../libjs/runtime/objects/wrappers.ts";
import { lengthOfArrayLike } from "../../libjs/runtime/operations.ts";
import { ensureStackRoom } from "../../libjs/runtime/stack-room.ts";
import { isCallable, keyFromString, Symbols, type Value } from "../../libjs/runtime/value.ts";
import type { Bridge } from "./bridge.ts";
import { copyBuffer } from "./bytes.ts";
import { Copier, ERROR_CLASSES, errorKindOf, refusal } from "./copier.ts";

const PROPERTY_FUEL = 8;
const PROPERTY_BYTES = 48;
const ERROR_FUEL = 200;
/** Hosts keep an array of holes up to this long as a flat block. */
const LONGEST_FLAT_ARRAY = 2 ** 25;
/** The host's parser cannot be interrupted, and takes up to a millisecond for one `\p{…}`. */
const LONGEST_PATTERN = 4096;
const MOST_UNICODE_PROPERTIES = 16;
/** Under the `v` flag one can take ten times as long. */
const MOST_PROPERTIES_OF_STRINGS = 2;

/** Never runs a setter, so `__proto__` stays data. */
function defineData(target: object, key: string | number, value: unknown, enumerable = true): void {
  if (enumerable && !(key in target)) (target as Record<string, unknown>)[key] = value;
  else Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

/** What `structuredClone` copies as a plain object, and two kinds that it refuses. */
function isOrdinary(object: JSObject): boolean {
  return hasNoInternalSlots(object) || object instanceof ProxyObject || object instanceof ArgumentsObject;
}

export class CopyToHost extends Copier<Value, unknown> {
  constructor(private readonly bridge: Bridge) {
    super();
  }

  /** A string is shared, but reading it or writing it out costs the host as much as a copy would. */
  protected copyPrimitive(value: Value): unknown {
    if (typeof value === "string") reserveString(value.length);
    return value;
  }

  protected createCopy(value: JSObject): unknown {
    const twin = this.bridge.hostTwins.get(value);
    if (twin !== undefined) return twin;
    if (isCallable(value)) return this.bridge.functionToHost(value);
    if (isArray(value)) return this.copyArray(value);
    if (isOrdinary(value)) return this.fillLater({}, copy => this.copyProperties(value, copy));
    if (value instanceof PromiseObject) return this.bridge.promiseToHost(value);
    if (value instanceof ErrorObject) return this.copyError(value);
    if (value instanceof DateObject) return new Date(value.time);
    if (value instanceof RegExpObject) return copyRegExp(value);
    if (value instanceof PrimitiveObject) return Object(this.copy(value.primitive));
    if (value instanceof MapObject) return this.copyMap(value);
    if (value instanceof SetObject) return this.copySet(value);
    if (value instanceof ModuleNamespace) return this.copyNamespace(value);
    return this.copyBinary(value);
  }

  private copyArray(array: JSObject): unknown[] {
    const length = lengthOfArrayLike(array);
    if (length <= LONGEST_FLAT_ARRAY) {
      chargeMemory(8 * length);
      chargeFuel(length / 16);
    }
    return this.fillLater(new Array(length), copy => {
      if (!(array instanceof JSArray && array.isSimple && array.shape.propertyCount === 0)) {
        return this.copyProperties(array, copy);
      }
      // Copying a proxy runs its traps, which may change this array, so it is looked at afresh each time.
      for (let index = 0; index < array.items.length; index++) {
        chargeFuel(1);
        if (index in array.items) this.copyProperty(array, copy, index, array.items[index]);
      }
    });
  }

  private copyProperties(original: JSObject, copy: object): void {
    forEachEnumerableOwn(original, false, (key, value) => {
      chargeFuel(PROPERTY_FUEL);
      chargeMemory(PROPERTY_BYTES);
      if (typeof key === "string") reserveString(key.length);
      this.copyProperty(original, copy, key as string | number, value);
    });
  }

  private copyProperty(original: JSObject, copy: object, key: string | number, value: Value): void {
    const isMethod = isCallable(value);
    if (isMethod) this.bridge.guestHolders.set(copy, original);
    defineData(copy, key, isMethod && key === "then" ? this.bridge.thenMethodToHost(value) : this.copy(value));
  }

  private copyMap({ entries }: MapObject): Map<unknown, unknown> {
    return this.fillLater(new Map(), copy => {
      for (const [key, value] of entries) {
        chargeEntry(key, copy);
        copy.set(this.copy(key), this.copy(value));
      }
    });
  }

  private copySet({ members }: SetObject): Set<unknown> {
    return this.fillLater(new Set(), copy => {
      for (const value of members) {
        chargeEntry(value, copy);
        copy.add(this.copy(value));
      }
    });
  }

  private copyError(error: ErrorObject): Error {
    chargeFuel(ERROR_FUEL);
    const name = peek(error, "name");
    const kind = errorKindOf(name);
    return this.fillLater(new ERROR_CLASSES[kind](), copy => {
      for (const key of ["name", "message", "stack"]) {
        const value = error.get(key);
        if (typeof value === "string" && value !== Reflect.get(copy, key))
          defineData(copy, key, this.copy(value), false);
      }
      for (const key of ["cause", "errors"]) {
        if (error.hasOwnProperty(key)) defineData(copy, key, this.copy(error.get(key)), false);
      }
      this.copyProperties(error, copy);
    });
  }

  /** One export that cannot cross must not spoil the others, so it throws only when it is read. */
  private copyNamespace(namespace: ModuleNamespace): object {
    return this.fillLater({}, copy => {
      this.bridge.guestHolders.set(copy, namespace);
      for (const name of enumerableOwnKeys(namespace)) {
        const failure = attempt(() => {
          const copier = new CopyToHost(this.bridge);
          copier.copies.set(namespace, copy);
          copier.copyProperty(namespace, copy, name, namespace.get(keyFromString(name)));
          copier.copyAll([]);
        });
        if (failure instanceof ThrowCompletion) throwWhenRead(copy, name, this.bridge.toGuestError(failure));
      }
    });
  }

  private copyBinary(value: JSObject): unknown {
    if (value instanceof ArrayBufferObject) {
      value.requireAttached("a copy to the host");
      return copyBuffer(value.data);
    }
    if (value instanceof DataViewObject) {
      const length = value.validByteLength("a copy to the host");
      return new DataView(this.copyViewed(value.buffer, value.byteOffset + length), value.byteOffset, length);
    }
    if (value instanceof TypedArrayObject) {
      const { type, byteOffset } = value;
      const length = value.validLength("a copy to the host");
      const View = type.isFloat16 ? Reflect.get(globalThis, type.name) : type.HostArray;
      if (View === undefined) throw refusal("On this host, a Float16Array");
      return new View(this.copyViewed(value.buffer, byteOffset + length * type.size), byteOffset, length);
    }
    const tag = peek(value, Symbols.toStringTag);
    throw refusal(typeof tag === "string" && tag.length < 100 ? `#<${tag}>` : describe(value));
  }

  private copyViewed(buffer: ArrayBufferObject, end: number): ArrayBuffer {
    const copy = this.copy(buffer) as ArrayBuffer;
    if (copy.byteLength < end) throw refusal("A view of a buffer that grew while it was copied");
    return copy;
  }
}

function chargeEntry(key: Value, table: { readonly size: number }): void {
  chargeFuel(PROPERTY_FUEL);
  chargeMemory(ENTRY_BYTES);
  chargeKey(key, table);
}

function throwWhenRead(target: object, key: string, error: Error): void {
  const get = (): never => {
    throw error;
  };
  Object.defineProperty(target, key, { get, enumerable: false, configurable: true });
}

/** The one place where a guest's pattern meets the host's RegExp, which only parses it. */
function copyRegExp({ pattern: { source }, flags }: RegExpObject): RegExp {
  ensureStackRoom();
  const properties = source.length > LONGEST_PATTERN ? Infinity : source.split(/\\p/i).length - 1;
  if (properties > (flags & Flag.UnicodeSets ? MOST_PROPERTIES_OF_STRINGS : MOST_UNICODE_PROPERTIES))
    throw refusal("So large a RegExp");
  chargeFuel(100 + 20 * source.length + 20_000 * properties);
  chargeMemory(200 + 2 * source.length);
  try {
    return new RegExp(source, flagsToString(flags));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw refusal("A RegExp whose syntax the host lacks");
  }
}
