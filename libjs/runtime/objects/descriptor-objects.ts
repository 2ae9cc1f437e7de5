/** Property descriptors as guest code sees them. */
import { describe, typeError } from "../errors.ts";
import { isCallable, isObject, type Value } from "../value.ts";
import { isAccessorDescriptor, isDataDescriptor, type PropertyDescriptor } from "./descriptor.ts";
import type { Callable } from "./function.ts";
import type { JSObject } from "./object.ts";
import { createObject } from "./plain-object.ts";

function toAccessorFunction(value: Value, role: "Getter" | "Setter"): Callable | undefined {
  if (value === undefined || isCallable(value)) return value;
  throw typeError(`${role} must be a function: ${describe(value)}`);
}

/** https://tc39.es/ecma262/#sec-topropertydescriptor */
export function toPropertyDescriptor(object: Value): PropertyDescriptor {
  if (!isObject(object)) throw typeError(`Property description must be an object: ${describe(object)}`);
  const descriptor: PropertyDescriptor = {};
  if (object.hasProperty("enumerable")) descriptor.enumerable = Boolean(object.get("enumerable"));
  if (object.hasProperty("configurable")) descriptor.configurable = Boolean(object.get("configurable"));
  if (object.hasProperty("value")) descriptor.value = object.get("value");
  if (object.hasProperty("writable")) descriptor.writable = Boolean(object.get("writable"));
  if (object.hasProperty("get")) descriptor.get = toAccessorFunction(object.get("get"), "Getter");
  if (object.hasProperty("set")) descriptor.set = toAccessorFunction(object.get("set"), "Setter");
  if (isAccessorDescriptor(descriptor) && isDataDescriptor(descriptor)) {
    throw typeError("Invalid property descriptor. Cannot both specify accessors and a value or writable attribute");
  }
  return descriptor;
}

const FIELDS = ["value", "writable", "get", "set", "enumerable", "configurable"] as const;

/** https://tc39.es/ecma262/#sec-frompropertydescriptor */
export function fromPropertyDescriptor(descriptor: PropertyDescriptor | undefined): JSObject | undefined {
  if (descriptor === undefined) return undefined;
  const object = createObject();
  for (const field of FIELDS) if (field in descriptor) object.putOwn(field, descriptor[field]);
  return object;
}
