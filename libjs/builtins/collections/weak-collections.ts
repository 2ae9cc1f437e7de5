/** https://tc39.es/ecma262/#sec-weakmap-objects and https://tc39.es/ecma262/#sec-weakset-objects */
import { type Definer, defineClass } from "../../runtime/define.ts";
import { incompatibleReceiver } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { chargeMemory } from "../../runtime/machine.ts";
import { BuiltinObject } from "../../runtime/objects/object.ts";
import { getPrototypeFromConstructor, requireCallable } from "../../runtime/operations.ts";
import type { Value } from "../../runtime/value.ts";
import { addEntries, addValues, ENTRY_BYTES } from "./entries.ts";
import { requireWeakKey } from "./weak-references.ts";

// Looking for a value that cannot be a key finds nothing, in the host's tables as in ours. Hence the casts.

export class WeakMapObject extends BuiltinObject {
  readonly entries = new WeakMap<WeakKey, Value>();

  put(key: WeakKey, value: Value): void {
    if (!this.entries.has(key)) chargeMemory(ENTRY_BYTES);
    this.entries.set(key, value);
  }

  getOrInsert(key: Value, compute: () => Value): Value {
    const weakKey = requireWeakKey(key, "a weak map key");
    if (this.entries.has(weakKey)) return this.entries.get(weakKey);
    const value = compute();
    this.put(weakKey, value);
    return value;
  }
}

export class WeakSetObject extends BuiltinObject {
  readonly members = new WeakSet<WeakKey>();
}

function thisWeakMap(thisValue: Value, method: string): WeakMapObject {
  if (thisValue instanceof WeakMapObject) return thisValue;
  throw incompatibleReceiver(`WeakMap.prototype.${method}`, thisValue);
}

function thisWeakSet(thisValue: Value, method: string): WeakSet<WeakKey> {
  if (thisValue instanceof WeakSetObject) return thisValue.members;
  throw incompatibleReceiver(`WeakSet.prototype.${method}`, thisValue);
}

function defineWeakMapPrototype(define: Definer): void {
  define.method("get", 1, (thisValue, key) => thisWeakMap(thisValue, "get").entries.get(key as WeakKey));
  define.method("set", 2, (thisValue, key, value) => {
    thisWeakMap(thisValue, "set").put(requireWeakKey(key, "a weak map key"), value);
    return thisValue;
  });
  define.method("has", 1, (thisValue, key) => thisWeakMap(thisValue, "has").entries.has(key as WeakKey));
  define.method("delete", 1, (thisValue, key) => thisWeakMap(thisValue, "delete").entries.delete(key as WeakKey));
  define.method("getOrInsert", 2, (thisValue, key, value) =>
    thisWeakMap(thisValue, "getOrInsert").getOrInsert(key, () => value),
  );
  define.method("getOrInsertComputed", 2, (thisValue, key, callback) => {
    const map = thisWeakMap(thisValue, "getOrInsertComputed");
    const compute = requireCallable(callback);
    return map.getOrInsert(key, () => compute.invoke(undefined, key));
  });
  define.toStringTag("WeakMap");
}

function defineWeakSetPrototype(define: Definer): void {
  define.method("add", 1, (thisValue, value) => {
    const members = thisWeakSet(thisValue, "add");
    const member = requireWeakKey(value, "a weak set member");
    if (!members.has(member)) chargeMemory(ENTRY_BYTES);
    members.add(member);
    return thisValue;
  });
  define.method("has", 1, (thisValue, value) => thisWeakSet(thisValue, "has").has(value as WeakKey));
  define.method("delete", 1, (thisValue, value) => thisWeakSet(thisValue, "delete").delete(value as WeakKey));
  define.toStringTag("WeakSet");
}

export const WEAK_COLLECTION_INTRINSICS: Intrinsics = {
  ...defineClass({
    name: "WeakMap",
    length: 0,
    construct: (newTarget, iterable) =>
      addEntries(new WeakMapObject(getPrototypeFromConstructor(newTarget, "WeakMap.prototype")), iterable),
    prototype: defineWeakMapPrototype,
  }),
  ...defineClass({
    name: "WeakSet",
    length: 0,
    construct: (newTarget, iterable) =>
      addValues(new WeakSetObject(getPrototypeFromConstructor(newTarget, "WeakSet.prototype")), iterable),
    prototype: defineWeakSetPrototype,
  }),
};
