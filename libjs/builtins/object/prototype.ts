/** https://tc39.es/ecma262/#sec-properties-of-the-object-prototype-object */
import { toObject, toPropertyKey } from "../../runtime/conversions.ts";
import type { Definer } from "../../runtime/define.ts";
import { describe, typeError } from "../../runtime/errors.ts";
import { ArgumentsObject } from "../../runtime/language/arguments.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { ErrorObject } from "../../runtime/objects/error.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { isArray } from "../../runtime/objects/proxy.ts";
import { PrimitiveObject } from "../../runtime/objects/wrappers.ts";
import { definePropertyOrThrow, invokeMethod, requireCallable } from "../../runtime/operations.ts";
import { concatenate } from "../../runtime/operators/arithmetic.ts";
import { inheritsFrom } from "../../runtime/operators/relational.ts";
import { isCallable, isNullish, isObject, Symbols, type Value } from "../../runtime/value.ts";
import { DateObject } from "../date/date-object.ts";
import { RegExpObject } from "../regexp/regexp-object.ts";

/** Whole strings, which the host compares with a program's literals by identity. */
function builtinDescription(object: JSObject): string {
  if (isArray(object)) return "[object Array]";
  if (isCallable(object)) return "[object Function]";
  if (object instanceof PrimitiveObject) {
    if (typeof object.primitive === "string") return "[object String]";
    if (typeof object.primitive === "number") return "[object Number]";
    if (typeof object.primitive === "boolean") return "[object Boolean]";
  }
  if (object instanceof ArgumentsObject) return "[object Arguments]";
  if (object instanceof ErrorObject) return "[object Error]";
  if (object instanceof DateObject) return "[object Date]";
  return object instanceof RegExpObject ? "[object RegExp]" : "[object Object]";
}

/** https://tc39.es/ecma262/#sec-object.prototype.tostring */
export function objectToString(thisValue: Value): string {
  if (isNullish(thisValue)) return thisValue === null ? "[object Null]" : "[object Undefined]";
  const object = toObject(thisValue);
  const description = builtinDescription(object);
  const tag = object.get(Symbols.toStringTag);
  return typeof tag === "string" ? concatenate(`[object ${tag}`, "]") : description;
}

export function setPrototypeOrThrow(object: JSObject, prototype: JSObject | null): void {
  if (object.setPrototypeOf(prototype)) return;
  if (!object.shape.isExtensible) throw typeError(`${describe(object)} is not extensible`);
  for (let ancestor = prototype; ancestor !== null; ancestor = ancestor.shape.prototype) {
    if (ancestor === object) throw typeError("Cyclic __proto__ value");
  }
  throw typeError(`Cannot set the prototype of ${describe(object)}`);
}

function defineLegacyAccessor(thisValue: Value, key: Value, role: "get" | "set", accessor: Value): undefined {
  const object = toObject(thisValue);
  const descriptor = { [role]: requireCallable(accessor), enumerable: true, configurable: true };
  definePropertyOrThrow(object, toPropertyKey(key), descriptor);
}

function lookUpLegacyAccessor(thisValue: Value, name: Value, role: "get" | "set"): Value {
  const start = toObject(thisValue);
  const key = toPropertyKey(name);
  for (let object: JSObject | null = start; object !== null; object = object.getPrototypeOf()) {
    chargeFuel(1);
    const descriptor = object.getOwnProperty(key);
    if (descriptor !== undefined) return descriptor[role];
  }
  return undefined;
}

export function defineObjectPrototype(define: Definer): void {
  define.method("__defineGetter__", 2, (thisValue, key, getter) => defineLegacyAccessor(thisValue, key, "get", getter));
  define.method("__defineSetter__", 2, (thisValue, key, setter) => defineLegacyAccessor(thisValue, key, "set", setter));
  define.method("hasOwnProperty", 1, (thisValue, name) => {
    const key = toPropertyKey(name);
    return toObject(thisValue).hasOwnProperty(key);
  });
  define.method("__lookupGetter__", 1, (thisValue, key) => lookUpLegacyAccessor(thisValue, key, "get"));
  define.method("__lookupSetter__", 1, (thisValue, key) => lookUpLegacyAccessor(thisValue, key, "set"));
  define.method("isPrototypeOf", 1, (thisValue, value) => isObject(value) && inheritsFrom(value, toObject(thisValue)));
  define.method("propertyIsEnumerable", 1, (thisValue, name) => {
    const key = toPropertyKey(name);
    return toObject(thisValue).getOwnProperty(key)?.enumerable === true;
  });
  define.value("toString", define.realm.intrinsic("Object.prototype.toString"));
  define.method("valueOf", 0, thisValue => toObject(thisValue));
  define.accessor(
    "__proto__",
    thisValue => toObject(thisValue).getPrototypeOf(),
    (thisValue, prototype): undefined => {
      if (isNullish(thisValue)) throw typeError(`Cannot set properties of ${thisValue} (setting '__proto__')`);
      if (isObject(thisValue) && (prototype === null || isObject(prototype))) setPrototypeOrThrow(thisValue, prototype);
    },
  );
  define.method("toLocaleString", 0, thisValue => invokeMethod(thisValue, "toString"));
}
