/** Converts what host code returns. Every path out of here gives a primitive or a guest object, and never a host object. */
import { ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { toPropertyKey } from "../../libjs/runtime/conversions.ts";
import { createPromise } from "../../libjs/runtime/coroutines/promise.ts";
import { createFunction } from "../../libjs/runtime/define.ts";
import { chargeFuel } from "../../libjs/runtime/machine.ts";
import { createArrayFromList } from "../../libjs/runtime/objects/array.ts";
import { Attributes } from "../../libjs/runtime/objects/descriptor.ts";
import { captureStack, formatStack } from "../../libjs/runtime/objects/error.ts";
import { JSObject } from "../../libjs/runtime/objects/object.ts";
import { createObject } from "../../libjs/runtime/objects/plain-object.ts";
import { construct, requireConstructor } from "../../libjs/runtime/operations.ts";
import { keyFromString, type Value } from "../../libjs/runtime/value.ts";
import { IMPLEMENTATION } from "../dom/collections/live-list.ts";
import { DOMException } from "../dom/dom-exception.ts";
import { ScriptException } from "../dom/infra/script-errors.ts";
import { Node } from "../dom/nodes/node.ts";
import { Window } from "../dom/window/window.ts";
import type { Type } from "./description.ts";
import { fromGuest } from "./from-guest.ts";
import { type Implementation, interfaceOf } from "./interface.ts";
import type { WindowRealm } from "./window-realm.ts";

const ERROR_KINDS = ["TypeError", "RangeError", "SyntaxError"] as const;

export function toGuest(value: unknown, home: WindowRealm, copies?: Map<object, JSObject>): Value {
  if (value === null || (typeof value !== "object" && typeof value !== "function")) return value as Value;
  const { engine } = home;
  const known = engine.wrappers.get(value) ?? (value instanceof JSObject ? value : engine.callbacks.unwrap(value));
  if (known) return known;
  if (value instanceof Window) return engine.realmOf(value).realm.globalObject;

  const behind: unknown = Reflect.get(value, IMPLEMENTATION);
  if (behind) {
    const wrapper = toGuest(behind, home) as JSObject;
    engine.wrappers.set(value, wrapper);
    return wrapper;
  }
  const primaryInterface = interfaceOf(value);
  if (primaryInterface) {
    const window = value instanceof Node ? value.ownerWindow : null;
    const realm = window?.page === home.window.page ? engine.realmOf(window) : home;
    const wrapper = realm.wrap(value as Implementation, primaryInterface);
    if (value instanceof DOMException) {
      const stack = formatStack(`${value.name}: ${value.message}`, captureStack(home.realm.stackTraceLimit));
      wrapper.putOwn("stack", stack, Attributes.Method);
    }
    return wrapper;
  }
  if (value instanceof Promise) return toGuestPromise(value, home);
  if (value instanceof ScriptException) return toGuest(value.thrown, home);
  if (value instanceof Error)
    return home.realm.createError(ERROR_KINDS.find(kind => kind === value.name) ?? "Error", value.message);
  if (value instanceof Float64Array || value instanceof Float32Array) {
    const kind = value instanceof Float64Array ? "Float64Array" : "Float32Array";
    return construct(home.realm.intrinsicConstructor(kind), createArrayFromList([...value]));
  }
  return copyData(value, home, copies ?? new Map());
}

/** Arrays and plain objects are copied. Any other host object, and any host function, becomes undefined. */
function copyData(value: object, home: WindowRealm, copies: Map<object, JSObject>): Value {
  const prototype = Object.getPrototypeOf(value);
  if (copies.has(value) || !(Array.isArray(value) || prototype === Object.prototype || prototype === null)) {
    return copies.get(value);
  }
  const copy = Array.isArray(value) ? createArrayFromList([]) : createObject();
  copies.set(value, copy);
  for (const [key, item] of Object.entries(value)) {
    chargeFuel(1);
    copy.createDataProperty(keyFromString(key), toGuest(item, home, copies));
  }
  return copy;
}

function toGuestPromise(promise: Promise<unknown>, home: WindowRealm): JSObject {
  const guestPromise = createPromise(home.realm);
  const settle = (method: "resolve" | "reject") => (outcome: unknown) =>
    home.window.queueTask(() => home.enter(() => guestPromise[method](toGuest(outcome, home))));
  promise.then(settle("resolve"), settle("reject"));
  home.engine.wrappers.set(promise, guestPromise);
  return guestPromise;
}

/** What a guest may catch of something that host code threw. Anything else is returned as it is. */
export function toGuestException(error: unknown, home: WindowRealm): unknown {
  const isForGuest =
    error instanceof ScriptException ||
    error instanceof DOMException ||
    (error instanceof Error && ERROR_KINDS.some(kind => kind === error.name));
  return isForGuest ? new ThrowCompletion(toGuest(error, home)) : error;
}

/**
 * A guest array whose changes go to `items`, which may refuse them.
 * https://webidl.spec.whatwg.org/#js-observable-arrays
 */
export function toObservableArray(items: unknown[], itemType: Type, home: WindowRealm): JSObject {
  const existing = home.engine.wrappers.get(items);
  if (existing) return existing;
  const target = createArrayFromList([]);
  const handler = createObject(null);
  const reflect = home.realm.intrinsic("Reflect");
  for (const trap of ["get", "has", "ownKeys", "getOwnPropertyDescriptor"]) {
    const forward = reflect.get(trap) as JSObject;
    const readFresh = (_: Value, ...values: Value[]): Value => {
      target.set("length", items.length);
      for (const [index, item] of items.entries()) target.set(index, toGuest(item, home));
      return forward.invoke?.(undefined, ...values);
    };
    handler.putOwn(trap, createFunction(trap, 0, readFresh));
  }
  const set = (_: Value, __: Value, name: Value, value: Value): Value => {
    const key = toPropertyKey(name);
    if (key !== "length" && typeof key !== "number") return target.set(key, value);
    const converted = fromGuest(value, key === "length" ? "unsigned long" : itemType, home, "The value");
    if ((key === "length" ? (converted as number) : key) > items.length) return false;
    return home.callHost(() => Reflect.set(items, key, converted));
  };
  handler.putOwn("set", createFunction("set", 0, set));
  const array = construct(requireConstructor(home.realm.intrinsic("Proxy")), target, handler);
  home.engine.wrappers.set(items, array);
  return array;
}
