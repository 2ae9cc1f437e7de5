/** https://tc39.es/ecma262/#sec-proxy-object-internal-methods-and-internal-slots */

import type { ThrowCompletion } from "../completion.ts";
import { describe, describeKey, rangeError, typeError } from "../errors.ts";
import { noteKey, sameValue } from "../long-values.ts";
import { chargeFuel, chargeMemory, currentRealm, popFrame, pushFrame } from "../machine.ts";
import { getMethod, lengthOfArrayLike } from "../operations.ts";
import type { Realm } from "../realm.ts";
import { isCallable, isObject, keyFromString, keyToValue, type PropertyKey, type Value } from "../value.ts";
import { createArrayFromList, JSArray } from "./array.ts";
import {
  applyDescriptor,
  describeProperty,
  isAccessorDescriptor,
  isCompatiblePropertyDescriptor,
  type PropertyDescriptor,
} from "./descriptor.ts";
import { fromPropertyDescriptor, toPropertyDescriptor } from "./descriptor-objects.ts";
import type { Callable, Constructor, Invoke } from "./function.ts";
import { BuiltinObject, type JSObject } from "./object.ts";
import { Layout } from "./shape.ts";

const PROXY_LAYOUT = new Layout(0, true);
const CALLABLE_PROXY_LAYOUT = new Layout(0, true);

/** The keys go into a host Set, which cannot hold many more. */
const MAX_TRAPPED_KEYS = 2 ** 23;

type TrapBehavior<T> = (trap: Callable | undefined, handler: JSObject, target: JSObject) => T;

function brokenInvariant(trap: string, problem: string, key?: PropertyKey): ThrowCompletion {
  const subject = key === undefined ? "" : ` for property '${describeKey(key)}'`;
  return typeError(`'${trap}' on proxy: trap ${problem}${subject}`);
}

function revokedError(operation: string): ThrowCompletion {
  return typeError(`Cannot perform '${operation}' on a proxy that has been revoked`);
}

/** Its shape has no prototype, so that nothing which walks shapes looks past it. */
export class ProxyObject extends BuiltinObject {
  constructor(
    /** Both are null once it is revoked. */
    public target: JSObject | null,
    public handler: JSObject | null,
    layout: Layout = PROXY_LAYOUT,
  ) {
    super(null, layout);
  }

  revoke(): void {
    this.target = this.handler = null;
  }

  /** Runs in a frame of its own, so that a chain of proxies counts as depth. */
  protected withTrap<T>(name: string, behavior: TrapBehavior<T>): T {
    const { target, handler } = this;
    if (target === null || handler === null) throw revokedError(name);
    chargeFuel(1);
    const frame = pushFrame(currentRealm().builtinOwner);
    const result = behavior(getMethod(handler, name), handler, target);
    popFrame(frame);
    return result;
  }

  override isExoticKey(): boolean {
    return true;
  }

  override getPrototypeOf(): JSObject | null {
    return this.withTrap("getPrototypeOf", (trap, handler, target) => {
      if (trap === undefined) return target.getPrototypeOf();
      const prototype = trap.invoke(handler, target);
      if (prototype !== null && !isObject(prototype)) {
        throw brokenInvariant("getPrototypeOf", "returned neither an object nor null");
      }
      if (target.isExtensible() || prototype === target.getPrototypeOf()) return prototype;
      throw brokenInvariant("getPrototypeOf", "did not return the prototype of the non-extensible target");
    });
  }

  override setPrototypeOf(prototype: JSObject | null): boolean {
    return this.withTrap("setPrototypeOf", (trap, handler, target) => {
      if (trap === undefined) return target.setPrototypeOf(prototype);
      if (!trap.invoke(handler, target, prototype)) return false;
      if (target.isExtensible() || prototype === target.getPrototypeOf()) return true;
      throw brokenInvariant("setPrototypeOf", "reported a new prototype for the non-extensible target");
    });
  }

  override isExtensible(): boolean {
    return this.withTrap("isExtensible", (trap, handler, target) => {
      if (trap === undefined) return target.isExtensible();
      const result = Boolean(trap.invoke(handler, target));
      if (result === target.isExtensible()) return result;
      throw brokenInvariant("isExtensible", `returned ${result}, which is not so of the target`);
    });
  }

  override preventExtensions(): boolean {
    return this.withTrap("preventExtensions", (trap, handler, target) => {
      if (trap === undefined) return target.preventExtensions();
      if (!trap.invoke(handler, target)) return false;
      if (!target.isExtensible()) return true;
      throw brokenInvariant("preventExtensions", "reported success, but the target is extensible");
    });
  }

  override getOwnProperty(key: PropertyKey): PropertyDescriptor | undefined {
    const name = "getOwnPropertyDescriptor";
    return this.withTrap(name, (trap, handler, target) => {
      if (trap === undefined) return target.getOwnProperty(key);
      const result = trap.invoke(handler, target, keyToValue(key));
      if (result === undefined) {
        checkAbsence(name, target, key);
        return undefined;
      }
      if (!isObject(result)) throw brokenInvariant(name, "returned neither an object nor undefined", key);
      const actual = target.getOwnProperty(key);
      const isExtensible = target.isExtensible();
      const descriptor = describeProperty(...applyDescriptor(toPropertyDescriptor(result)));
      checkDescriptor(name, key, descriptor, actual, isExtensible);
      return descriptor;
    });
  }

  override defineOwnProperty(key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    return this.withTrap("defineProperty", (trap, handler, target) => {
      if (trap === undefined) return target.defineOwnProperty(key, descriptor);
      if (!trap.invoke(handler, target, keyToValue(key), fromPropertyDescriptor(descriptor))) return false;
      checkDescriptor("defineProperty", key, descriptor, target.getOwnProperty(key), target.isExtensible());
      return true;
    });
  }

  override hasProperty(key: PropertyKey): boolean {
    return this.withTrap("has", (trap, handler, target) => {
      if (trap === undefined) return target.hasProperty(key);
      if (trap.invoke(handler, target, keyToValue(key))) return true;
      checkAbsence("has", target, key);
      return false;
    });
  }

  override getWithReceiver(key: PropertyKey, receiver: Value): Value {
    return this.withTrap("get", (trap, handler, target) => {
      if (trap === undefined) return target.getWithReceiver(key, receiver);
      const value = trap.invoke(handler, target, keyToValue(key), receiver);
      const actual = target.getOwnProperty(key);
      if (actual === undefined || actual.configurable || actual.writable || actual.get !== undefined) return value;
      if (sameValue(value, actual.value)) return value;
      throw brokenInvariant("get", `returned ${describe(value)}, not the target's unchangeable value,`, key);
    });
  }

  override setWithReceiver(key: PropertyKey, value: Value, receiver: Value): boolean {
    return this.withTrap("set", (trap, handler, target) => {
      if (trap === undefined) return target.setWithReceiver(key, value, receiver);
      if (!trap.invoke(handler, target, keyToValue(key), value, receiver)) return false;
      const actual = target.getOwnProperty(key);
      if (actual === undefined || actual.configurable || actual.writable || actual.set !== undefined) return true;
      if (!isAccessorDescriptor(actual) && sameValue(value, actual.value)) return true;
      throw brokenInvariant("set", "reported a change to the target's unchangeable value", key);
    });
  }

  override delete(key: PropertyKey): boolean {
    return this.withTrap("deleteProperty", (trap, handler, target) => {
      if (trap === undefined) return target.delete(key);
      if (!trap.invoke(handler, target, keyToValue(key))) return false;
      checkAbsence("deleteProperty", target, key);
      return true;
    });
  }

  override ownPropertyKeys(): PropertyKey[] {
    return this.withTrap("ownKeys", (trap, handler, target) => {
      if (trap === undefined) return target.ownPropertyKeys();
      const keys = createKeyList(trap.invoke(handler, target));
      checkKeys(keys, target);
      return keys;
    });
  }
}

/** A trap may call a property absent only if the target could lose it. */
function checkAbsence(trap: string, target: JSObject, key: PropertyKey): void {
  const actual = target.getOwnProperty(key);
  if (actual === undefined) return;
  if (!actual.configurable) throw brokenInvariant(trap, "reported absence, but the target is non-configurable", key);
  if (!target.isExtensible()) throw brokenInvariant(trap, "reported absence from a non-extensible target", key);
}

function checkDescriptor(
  trap: string,
  key: PropertyKey,
  claimed: PropertyDescriptor,
  actual: PropertyDescriptor | undefined,
  isExtensible: boolean,
): void {
  if (!isCompatiblePropertyDescriptor(isExtensible, claimed, actual)) {
    throw brokenInvariant(trap, "reported a descriptor that is incompatible with the target's", key);
  }
  const isFixed = actual?.configurable === false;
  if (claimed.configurable === false && !isFixed) {
    throw brokenInvariant(trap, "reported non-configurability, which is not so of the target,", key);
  }
  if (isFixed && actual.writable && claimed.writable === false) {
    throw brokenInvariant(trap, "reported non-writability, which is not so of the target,", key);
  }
}

function createKeyList(list: Value): PropertyKey[] {
  if (!isObject(list)) throw brokenInvariant("ownKeys", `returned ${describe(list)}, which is not a list`);
  const length = lengthOfArrayLike(list);
  const keys: PropertyKey[] = [];
  for (let index = 0; index < length; index++) {
    if (index === MAX_TRAPPED_KEYS) throw rangeError("Too many properties to enumerate");
    chargeFuel(1);
    chargeMemory(48);
    const key = list.get(index);
    if (typeof key !== "string" && typeof key !== "symbol") {
      throw typeError(`${describe(key)} is not a valid property name`);
    }
    keys.push(typeof key === "string" ? keyFromString(noteKey(key)) : key);
  }
  return keys;
}

function checkKeys(keys: readonly PropertyKey[], target: JSObject): void {
  const unmatched = new Set<PropertyKey>();
  for (const key of keys) {
    chargeFuel(1);
    if (unmatched.has(key)) throw brokenInvariant("ownKeys", "returned duplicate entries", key);
    unmatched.add(key);
  }
  const isExtensible = target.isExtensible();
  const required = target
    .ownPropertyKeys()
    .filter(key => target.getOwnProperty(key)?.configurable === false || !isExtensible);
  for (const key of required) if (!unmatched.delete(key)) throw brokenInvariant("ownKeys", "returned no entry", key);
  if (!isExtensible && unmatched.size > 0) {
    throw brokenInvariant("ownKeys", "returned extra keys, but the target is non-extensible");
  }
}

class CallableProxy extends ProxyObject implements Constructor {
  override invoke: Invoke = this.callTarget;
  readonly isConstructor: boolean;

  constructor(target: Callable, handler: JSObject) {
    super(target, handler, CALLABLE_PROXY_LAYOUT);
    this.isConstructor = target.isConstructor;
  }

  get realm(): Realm {
    return (innermostTarget(this, "GetFunctionRealm") as Callable).realm;
  }

  private callTarget(thisValue: Value, ...args: Value[]): Value {
    return this.withTrap("apply", (trap, handler, target) =>
      trap === undefined
        ? (target as Callable).invoke(thisValue, ...args)
        : trap.invoke(handler, target, thisValue, createArrayFromList(args)),
    );
  }

  construct(newTarget: Constructor, ...args: Value[]): JSObject {
    return this.withTrap("construct", (trap, handler, target) => {
      if (trap === undefined) return (target as Constructor).construct(newTarget, ...args);
      const result = trap.invoke(handler, target, createArrayFromList(args), newTarget);
      if (!isObject(result)) throw brokenInvariant("construct", `returned ${describe(result)}, not an object`);
      return result;
    });
  }
}

/** https://tc39.es/ecma262/#sec-proxycreate */
export function createProxy(target: Value, handler: Value): ProxyObject {
  if (!isObject(target) || !isObject(handler)) {
    throw typeError("Cannot create proxy with a non-object as target or handler");
  }
  return isCallable(target) ? new CallableProxy(target, handler) : new ProxyObject(target, handler);
}

function innermostTarget(proxy: ProxyObject, operation: string): JSObject {
  let object: JSObject | null = proxy;
  for (; object instanceof ProxyObject; object = object.target) chargeFuel(1);
  if (object === null) throw revokedError(operation);
  return object;
}

/** https://tc39.es/ecma262/#sec-isarray */
export function isArray(value: Value): boolean {
  if (value instanceof JSArray) return true;
  return value instanceof ProxyObject && innermostTarget(value, "IsArray") instanceof JSArray;
}
