import { sameValue } from "../long-values.ts";
import type { Value } from "../value.ts";
import type { Callable } from "./function.ts";

/** A set of these flags describes a stored property. */
export const enum Attributes {
  None = 0,
  Writable = 1,
  Enumerable = 2,
  Configurable = 4,
  /** What assignment creates. */
  Default = Writable | Enumerable | Configurable,
  /** What built-in and class methods have. */
  Method = Writable | Configurable,
  /** The stored value is an `Accessor`. */
  Accessor = 8,
  /** A private element. No internal method sees it, because no guest has its key. */
  Private = 16,
}

export class Accessor {
  constructor(
    readonly getter: Callable | undefined,
    readonly setter: Callable | undefined,
  ) {}
}

/** What a slot or a cell holds. The property's attributes say which of the two it is. */
export type Stored = Value | Accessor;

/** A field is absent when it is not `in` the descriptor: `value`, `get` and `set` can be present and undefined. */
export interface PropertyDescriptor {
  value?: Value;
  writable?: boolean;
  get?: Callable | undefined;
  set?: Callable | undefined;
  enumerable?: boolean;
  configurable?: boolean;
}

export function isAccessorDescriptor(descriptor: PropertyDescriptor): boolean {
  return "get" in descriptor || "set" in descriptor;
}

export function isDataDescriptor(descriptor: PropertyDescriptor): boolean {
  return "value" in descriptor || descriptor.writable !== undefined;
}

export function describeProperty(stored: Stored, attributes: Attributes): PropertyDescriptor {
  const enumerable = (attributes & Attributes.Enumerable) !== 0;
  const configurable = (attributes & Attributes.Configurable) !== 0;
  if (stored instanceof Accessor) return { get: stored.getter, set: stored.setter, enumerable, configurable };
  return { value: stored, writable: (attributes & Attributes.Writable) !== 0, enumerable, configurable };
}

/** https://tc39.es/ecma262/#sec-iscompatiblepropertydescriptor */
export function isCompatiblePropertyDescriptor(
  isExtensible: boolean,
  change: PropertyDescriptor,
  current: PropertyDescriptor | undefined,
): boolean {
  if (current === undefined) return isExtensible;
  if (current.configurable) return true;
  if (change.configurable || (change.enumerable ?? current.enumerable) !== current.enumerable) return false;
  if (isAccessorDescriptor(current)) {
    if (isDataDescriptor(change)) return false;
    return (!("get" in change) || change.get === current.get) && (!("set" in change) || change.set === current.set);
  }
  if (isAccessorDescriptor(change)) return false;
  if (current.writable) return true;
  return !change.writable && (!("value" in change) || sameValue(change.value, current.value));
}

/** The "apply" half of https://tc39.es/ecma262/#sec-validateandapplypropertydescriptor */
export function applyDescriptor(change: PropertyDescriptor, current: PropertyDescriptor = {}): [Stored, Attributes] {
  let attributes = Attributes.None;
  if (change.enumerable ?? current.enumerable) attributes |= Attributes.Enumerable;
  if (change.configurable ?? current.configurable) attributes |= Attributes.Configurable;
  if (isAccessorDescriptor(change) || (isAccessorDescriptor(current) && !isDataDescriptor(change))) {
    const accessor = new Accessor(
      "get" in change ? change.get : current.get,
      "set" in change ? change.set : current.set,
    );
    return [accessor, attributes | Attributes.Accessor];
  }
  if (change.writable ?? current.writable) attributes |= Attributes.Writable;
  return ["value" in change ? change.value : current.value, attributes];
}
