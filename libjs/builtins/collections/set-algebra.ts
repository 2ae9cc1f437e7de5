/** The methods that combine or compare a Set with anything that is like one. */
import { toNumber } from "../../runtime/conversions.ts";
import { describe, rangeError, typeError } from "../../runtime/errors.ts";
import { DONE, getIteratorDirect, type IteratorRecord } from "../../runtime/iteration.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import type { Callable } from "../../runtime/objects/function.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { requireObject } from "../../runtime/operations.ts";
import { isCallable, type Value } from "../../runtime/value.ts";
import { SetObject } from "./set-object.ts";

/** https://tc39.es/ecma262/#sec-getsetrecord */
export class SetRecord {
  readonly size: number;
  private readonly object: JSObject;
  private readonly hasMethod: Callable;
  private readonly keysMethod: Callable;

  constructor(value: Value, operation: string) {
    this.object = requireObject(value, `The argument of Set.prototype.${operation}`);
    this.size = Math.trunc(toNumber(this.object.get("size")));
    if (Number.isNaN(this.size)) throw typeError(`The 'size' of ${describe(value)} is not a number`);
    if (this.size < 0) throw rangeError(`The 'size' of ${describe(value)} is negative`);
    this.hasMethod = this.requireMethod("has");
    this.keysMethod = this.requireMethod("keys");
  }

  private requireMethod(name: string): Callable {
    const method = this.object.get(name);
    if (!isCallable(method)) throw typeError(`Property '${name}' of ${describe(this.object)} is not a function`);
    return method;
  }

  has(value: Value): boolean {
    chargeFuel(1);
    return Boolean(this.hasMethod.invoke(this.object, value));
  }

  keys(): IteratorRecord {
    return getIteratorDirect(requireObject(this.keysMethod.invoke(this.object), "The result of the 'keys' method"));
  }

  /** Closes the iterator at the first key that fails. */
  every(test: (key: Value) => boolean): boolean {
    const keys = this.keys();
    for (let key = keys.step(); key !== DONE; key = keys.step()) {
      if (test(key)) continue;
      keys.close();
      return false;
    }
    return true;
  }
}

/** Where there is a choice, each walks the smaller of the two, and a guest can tell which. */
export const SET_ALGEBRA: Readonly<Record<string, (set: SetObject, other: SetRecord) => Value>> = {
  union(set, other) {
    const keys = other.keys();
    const result = set.copy();
    keys.forEach(key => void result.add(key));
    return result;
  },

  intersection(set, other) {
    const result = new SetObject();
    if (set.members.size <= other.size) {
      for (const value of set.members) if (other.has(value)) result.add(value);
    } else {
      other.keys().forEach(key => {
        if (set.includes(key)) result.add(key);
      });
    }
    return result;
  },

  difference(set, other) {
    const result = set.copy();
    if (set.members.size <= other.size) {
      for (const value of result.members) if (other.has(value)) result.remove(value);
    } else {
      other.keys().forEach(key => void result.remove(key));
    }
    return result;
  },

  symmetricDifference(set, other) {
    const keys = other.keys();
    const result = set.copy();
    keys.forEach(key => {
      if (set.includes(key)) result.remove(key);
      else result.add(key);
    });
    return result;
  },

  isSubsetOf(set, other) {
    if (set.members.size > other.size) return false;
    for (const value of set.members) if (!other.has(value)) return false;
    return true;
  },

  isSupersetOf(set, other) {
    return set.members.size >= other.size && other.every(key => set.includes(key));
  },

  isDisjointFrom(set, other) {
    if (set.members.size > other.size) return other.every(key => !set.includes(key));
    for (const value of set.members) if (other.has(value)) return false;
    return true;
  },
};
