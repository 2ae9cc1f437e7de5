/** https://tc39.es/ecma262/#sec-operations-on-objects, where they are more than an internal method of `JSObject`. */

import type { ThrowCompletion } from "./completion.ts";
import { toLength, toObject } from "./conversions.ts";
import { describe, describeKey, rangeError, typeError } from "./errors.ts";
import type { IntrinsicName } from "./intrinsics.ts";
import { noteRead } from "./long-values.ts";
import { chargeFuel, chargeMemory, currentRealm } from "./machine.ts";
import { JSArray } from "./objects/array.ts";
import { restrictByShape, tryCopyProperties } from "./objects/bulk-changes.ts";
import type { PropertyDescriptor } from "./objects/descriptor.ts";
import type { Callable, Constructor } from "./objects/function.ts";
import type { JSObject } from "./objects/object.ts";
import { isCallable, isConstructor, isNullish, isObject, type PropertyKey, Symbols, type Value } from "./value.ts";

/** More arguments than this in one call are a RangeError. */
export const MAX_ARGUMENTS = 500_000;

export function requireCallable(value: Value): Callable {
  if (!isCallable(value)) throw typeError(`${describe(value)} is not a function`);
  return value;
}

export function requireConstructor(value: Value): Constructor {
  if (!isConstructor(value)) throw typeError(`${describe(value)} is not a constructor`);
  return value;
}

/** `what` names the value in the error. */
export function requireObject(value: Value, what: string): JSObject {
  if (!isObject(value)) throw typeError(`${what} must be an object, not ${describe(value)}`);
  return value;
}

/** https://tc39.es/ecma262/#sec-call. When the callee is known to be `Callable`, use its `invoke`. */
export function call(callee: Value, thisValue: Value, ...args: Value[]): Value {
  return requireCallable(callee).invoke(thisValue, ...args);
}

/** https://tc39.es/ecma262/#sec-construct */
export function construct(callee: Constructor, ...args: Value[]): JSObject {
  return callee.construct(callee, ...args);
}

/** https://tc39.es/ecma262/#sec-getv */
export function getV(base: Value, key: PropertyKey): Value {
  if (isObject(base)) return base.get(key);
  if (isNullish(base)) throw typeError(`Cannot read properties of ${base} (reading '${describeKey(key)}')`);
  if (typeof base === "string") {
    if (key === "length") return base.length;
    if (typeof key === "number" && key < base.length) return noteRead(base)[key];
  }
  return currentRealm().prototypeOfPrimitive(base).getWithReceiver(key, base);
}

/** https://tc39.es/ecma262/#sec-getmethod */
export function getMethod(base: Value, key: PropertyKey): Callable | undefined {
  const method = getV(base, key);
  if (isNullish(method)) return undefined;
  if (!isCallable(method)) throw typeError(`Property '${describeKey(key)}' of ${describe(base)} is not a function`);
  return method;
}

/** https://tc39.es/ecma262/#sec-invoke */
export function invokeMethod(base: Value, key: PropertyKey, ...args: Value[]): Value {
  return call(getV(base, key), base, ...args);
}

/** https://tc39.es/ecma262/#sec-putvalue, for a property reference. */
export function putProperty(base: Value, key: PropertyKey, value: Value, isStrict: boolean): void {
  if (isNullish(base)) throw typeError(`Cannot set properties of ${base} (setting '${describeKey(key)}')`);
  if (!toObject(base).setWithReceiver(key, value, base) && isStrict) throw assignmentError(base, key);
}

/** https://tc39.es/ecma262/#sec-set-o-p-v-throw, with Throw true. */
export function setOrThrow(object: JSObject, key: PropertyKey, value: Value): void {
  if (!object.set(key, value)) throw assignmentError(object, key);
}

export function assignmentError(base: Value, key: PropertyKey): ThrowCompletion {
  const [name, owner] = [describeKey(key), describe(base)];
  if (!isObject(base)) return typeError(`Cannot create property '${name}' on ${typeof base} ${owner}`);
  if (base.shape.isExtensible || base.findOwn(key) !== undefined) {
    return typeError(`Cannot assign to read only property '${name}' of ${owner}`);
  }
  return typeError(`Cannot add property ${name}, object is not extensible`);
}

export function createDataPropertyOrThrow(object: JSObject, key: PropertyKey, value: Value): void {
  if (!object.createDataProperty(key, value)) throw definitionError(object, key);
}

export function definePropertyOrThrow(object: JSObject, key: PropertyKey, descriptor: PropertyDescriptor): void {
  if (!object.defineOwnProperty(key, descriptor)) throw definitionError(object, key);
}

function definitionError(object: JSObject, key: PropertyKey): ThrowCompletion {
  const isNew = object.findOwn(key) === undefined && !object.shape.isExtensible;
  const name = describeKey(key);
  return typeError(
    isNew ? `Cannot define property ${name}, object is not extensible` : `Cannot redefine property: ${name}`,
  );
}

export function deletePropertyOrThrow(object: JSObject, key: PropertyKey): void {
  if (!object.delete(key)) throw typeError(`Cannot delete property '${describeKey(key)}' of ${describe(object)}`);
}

/** https://tc39.es/ecma262/#sec-lengthofarraylike */
export function lengthOfArrayLike(object: JSObject): number {
  return object instanceof JSArray ? object.length : toLength(object.get("length"));
}

/** https://tc39.es/ecma262/#sec-createlistfromarraylike, for a list of arguments. The caller must not change it. */
export function createListFromArrayLike(value: Value): readonly Value[] {
  if (!isObject(value)) throw typeError("CreateListFromArrayLike called on non-object");
  const length = lengthOfArrayLike(value);
  if (length > MAX_ARGUMENTS) throw rangeError(`Too many arguments in function call (only ${MAX_ARGUMENTS} allowed)`);
  chargeFuel(length);
  chargeMemory(8 * length);
  if (value instanceof JSArray && value.isSimple) return value.items.slice();
  const list: Value[] = [];
  for (let index = 0; index < length; index++) list.push(value.get(index));
  return list;
}

/** https://tc39.es/ecma262/#sec-getprototypefromconstructor */
export function getPrototypeFromConstructor(newTarget: Callable, fallback: IntrinsicName): JSObject {
  const prototype = newTarget.get("prototype");
  return isObject(prototype) ? prototype : newTarget.realm.intrinsic(fallback);
}

/** https://tc39.es/ecma262/#sec-speciesconstructor */
export function speciesConstructor(object: JSObject, fallback: Constructor): Constructor {
  const own = object.get("constructor");
  if (own === undefined) return fallback;
  const species = requireObject(own, "The .constructor property").get(Symbols.species);
  return isNullish(species) ? fallback : requireConstructor(species);
}

/** https://tc39.es/ecma262/#sec-setintegritylevel */
export function setIntegrityLevel(object: JSObject, level: "sealed" | "frozen"): boolean {
  return restrictByShape(object, level, () => restrictEachProperty(object, level));
}

function restrictEachProperty(object: JSObject, level: "sealed" | "frozen"): boolean {
  if (!object.preventExtensions()) return false;
  for (const key of object.ownPropertyKeys()) {
    chargeFuel(8);
    const current = level === "frozen" ? object.getOwnProperty(key) : {};
    if (current === undefined) continue;
    definePropertyOrThrow(
      object,
      key,
      "value" in current ? { configurable: false, writable: false } : { configurable: false },
    );
  }
  return true;
}

/** https://tc39.es/ecma262/#sec-copydataproperties */
export function copyDataProperties(target: JSObject, source: Value, excluded: readonly PropertyKey[] = []): void {
  if (isNullish(source)) return;
  const from = toObject(source);
  if (excluded.length === 0 && tryCopyProperties(target, from, "define")) return;
  for (const key of from.ownPropertyKeys()) {
    chargeFuel(2);
    if (!excluded.includes(key) && from.getOwnProperty(key)?.enumerable) target.createDataProperty(key, from.get(key));
  }
}
