/** https://tc39.es/ecma262/#sec-properties-of-the-object-constructor */

import { toObject, toPropertyKey } from "../../runtime/conversions.ts";
import type { Definer } from "../../runtime/define.ts";
import { describe, typeError } from "../../runtime/errors.ts";
import { getIterator } from "../../runtime/iteration.ts";
import { sameValue } from "../../runtime/long-values.ts";
import { chargeFuel, chargeMemory } from "../../runtime/machine.ts";
import { createArrayFromList, type JSArray } from "../../runtime/objects/array.ts";
import { tryCopyProperties } from "../../runtime/objects/bulk-changes.ts";
import type { PropertyDescriptor } from "../../runtime/objects/descriptor.ts";
import { fromPropertyDescriptor, toPropertyDescriptor } from "../../runtime/objects/descriptor-objects.ts";
import { enumerableOwnKeys, forEachEnumerableOwn } from "../../runtime/objects/enumeration.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { createObject } from "../../runtime/objects/plain-object.ts";
import { definePropertyOrThrow, requireObject, setIntegrityLevel, setOrThrow } from "../../runtime/operations.ts";
import { isNullish, isObject, keyToValue, type PropertyKey, type Value } from "../../runtime/value.ts";
import { groupBy } from "../group-by.ts";
import { setPrototypeOrThrow } from "./prototype.ts";

type IntegrityLevel = "sealed" | "frozen";

const DESCRIPTOR_BYTES = 128;

function requirePrototype(value: Value): JSObject | null {
  if (value === null || isObject(value)) return value;
  throw typeError(`Object prototype may only be an Object or null: ${describe(value)}`);
}

function assign(_: Value, target: Value, ...sources: Value[]): JSObject {
  const to = toObject(target);
  const copy = (key: PropertyKey, value: Value): void => setOrThrow(to, key, value);
  for (const source of sources) {
    if (isNullish(source)) continue;
    const from = toObject(source);
    if (!tryCopyProperties(to, from, "assign")) forEachEnumerableOwn(from, true, copy);
  }
  return to;
}

/** https://tc39.es/ecma262/#sec-objectdefineproperties */
function defineProperties(object: JSObject, properties: Value): JSObject {
  const descriptors: [PropertyKey, PropertyDescriptor][] = [];
  forEachEnumerableOwn(toObject(properties), true, (key, value) => {
    chargeMemory(DESCRIPTOR_BYTES);
    descriptors.push([key, toPropertyDescriptor(value)]);
  });
  for (const [key, descriptor] of descriptors) {
    chargeFuel(1);
    definePropertyOrThrow(object, key, descriptor);
  }
  return object;
}

function fromEntries(_: Value, iterable: Value): JSObject {
  const object = createObject();
  getIterator(iterable).forEach(entry => {
    if (!isObject(entry)) throw typeError(`Iterator value ${describe(entry)} is not an entry object`);
    const [key, value] = [entry.get(0), entry.get(1)];
    object.putOwn(toPropertyKey(key), value);
  });
  return object;
}

function getOwnPropertyDescriptors(_: Value, target: Value): JSObject {
  const object = toObject(target);
  const descriptors = createObject();
  for (const key of object.ownPropertyKeys()) {
    chargeFuel(4);
    const descriptor = fromPropertyDescriptor(object.getOwnProperty(key));
    if (descriptor !== undefined) descriptors.putOwn(key, descriptor);
  }
  return descriptors;
}

/** https://tc39.es/ecma262/#sec-getownpropertykeys */
function getOwnPropertyKeys(target: Value, wantsSymbols: boolean): JSArray {
  const keys = createArrayFromList([]);
  for (const key of toObject(target).ownPropertyKeys()) {
    chargeFuel(1);
    if ((typeof key === "symbol") === wantsSymbols) keys.push(keyToValue(key));
  }
  return keys;
}

function restrict(target: Value, level: IntegrityLevel): Value {
  if (!isObject(target) || setIntegrityLevel(target, level)) return target;
  throw typeError(`Cannot ${level === "sealed" ? "seal" : "freeze"} ${describe(target)}`);
}

/** https://tc39.es/ecma262/#sec-testintegritylevel */
function testIntegrityLevel(target: Value, level: IntegrityLevel): boolean {
  if (!isObject(target)) return true;
  if (target.isExtensible()) return false;
  return target.ownPropertyKeys().every(key => {
    chargeFuel(1);
    const descriptor = target.getOwnProperty(key);
    return !descriptor?.configurable && !(level === "frozen" && descriptor?.writable);
  });
}

export function defineObjectStatics(define: Definer): void {
  define.method("assign", 2, assign);
  define.method("getOwnPropertyDescriptor", 2, (_, target, key) =>
    fromPropertyDescriptor(toObject(target).getOwnProperty(toPropertyKey(key))),
  );
  define.method("getOwnPropertyDescriptors", 1, getOwnPropertyDescriptors);
  define.method("getOwnPropertyNames", 1, (_, target) => getOwnPropertyKeys(target, false));
  define.method("getOwnPropertySymbols", 1, (_, target) => getOwnPropertyKeys(target, true));
  define.method("hasOwn", 2, (_, target, key) => toObject(target).hasOwnProperty(toPropertyKey(key)));
  define.method("is", 2, (_, left, right) => sameValue(left, right));
  define.method("preventExtensions", 1, (_, target) => {
    if (!isObject(target) || target.preventExtensions()) return target;
    throw typeError(`Cannot prevent extensions of ${describe(target)}`);
  });
  define.method("seal", 1, (_, target) => restrict(target, "sealed"));
  define.method("create", 2, (_, prototype, properties) => {
    const object = createObject(requirePrototype(prototype));
    return properties === undefined ? object : defineProperties(object, properties);
  });
  define.method("defineProperties", 2, (_, target, properties) =>
    defineProperties(requireObject(target, "The target of Object.defineProperties"), properties),
  );
  define.method("defineProperty", 3, (_, target, key, descriptor) => {
    const object = requireObject(target, "The target of Object.defineProperty");
    definePropertyOrThrow(object, toPropertyKey(key), toPropertyDescriptor(descriptor));
    return object;
  });
  define.method("freeze", 1, (_, target) => restrict(target, "frozen"));
  define.method("getPrototypeOf", 1, (_, target) => toObject(target).getPrototypeOf());
  define.method("setPrototypeOf", 2, (_, target, value) => {
    if (isNullish(target)) throw typeError(`Object.setPrototypeOf called on ${target}`);
    const prototype = requirePrototype(value);
    if (isObject(target)) setPrototypeOrThrow(target, prototype);
    return target;
  });
  define.method("isExtensible", 1, (_, target) => isObject(target) && target.isExtensible());
  define.method("isFrozen", 1, (_, target) => testIntegrityLevel(target, "frozen"));
  define.method("isSealed", 1, (_, target) => testIntegrityLevel(target, "sealed"));
  define.method("keys", 1, (_, target) => createArrayFromList(enumerableOwnKeys(toObject(target))));
  define.method("entries", 1, (_, target) => {
    const entries = createArrayFromList([]);
    forEachEnumerableOwn(toObject(target), false, (key, value) =>
      entries.push(createArrayFromList([keyToValue(key), value])),
    );
    return entries;
  });
  define.method("fromEntries", 1, fromEntries);
  define.method("values", 1, (_, target) => {
    const values = createArrayFromList([]);
    forEachEnumerableOwn(toObject(target), false, (_key, value) => values.push(value));
    return values;
  });
  define.method("groupBy", 2, (_, items, callback) => {
    const object = createObject(null);
    for (const [key, group] of groupBy(items, callback, toPropertyKey)) {
      chargeFuel(1);
      object.putOwn(key, createArrayFromList(group));
    }
    return object;
  });
}
