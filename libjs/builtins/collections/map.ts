/** https://tc39.es/ecma262/#sec-map-objects. The host's Map has the same equality, order and live iterators. */
import { type Definer, defineClass, defineObject } from "../../runtime/define.ts";
import { incompatibleReceiver } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { DONE, defineNativeNext, NativeIterator, type Step } from "../../runtime/iteration.ts";
import { chargeFuel, chargeMemory, currentRealm, machine } from "../../runtime/machine.ts";
import { createArrayFromList } from "../../runtime/objects/array.ts";
import { BuiltinObject, type JSObject } from "../../runtime/objects/object.ts";
import { getPrototypeFromConstructor, requireCallable } from "../../runtime/operations.ts";
import { Symbols, type Value } from "../../runtime/value.ts";
import { groupBy } from "../group-by.ts";
import { addEntries, canonicalizeKey, chargeKey, ENTRY_BYTES, TABLE_BYTES } from "./entries.ts";

export class MapObject extends BuiltinObject {
  /** Add to it through `put`, which charges. */
  readonly entries = new Map<Value, Value>();

  constructor(prototype: JSObject = currentRealm().intrinsic("Map.prototype")) {
    super(prototype);
    machine.allocated += TABLE_BYTES;
  }

  /** `entries`, once a search for `key` is paid for. */
  entriesFor(key: Value): Map<Value, Value> {
    chargeKey(key, this.entries);
    return this.entries;
  }

  put(key: Value, value: Value): void {
    const entries = this.entriesFor(key);
    const { size } = entries;
    entries.set(key, value);
    if (entries.size > size) chargeMemory(ENTRY_BYTES);
  }
}

export class MapIterator extends NativeIterator {
  /** Its map until the first step, for a printer: the host's iterator cannot be looked into. */
  unstartedOver: MapObject | null;
  readonly yieldsEntries: boolean;
  private readonly source: Iterator<Value | [Value, Value]>;

  constructor(
    map: MapObject,
    readonly kind: "keys" | "values" | "entries",
  ) {
    super(currentRealm().intrinsic("MapIteratorPrototype"));
    this.unstartedOver = map;
    this.yieldsEntries = kind === "entries";
    this.source = map.entries[kind]();
  }

  step(): Step {
    this.unstartedOver = null;
    const { done, value } = this.source.next();
    if (done) return DONE;
    return this.yieldsEntries ? createArrayFromList(value as Value[]) : (value as Value);
  }
}

function thisMap(thisValue: Value, method: string): MapObject {
  if (thisValue instanceof MapObject) return thisValue;
  throw incompatibleReceiver(`Map.prototype.${method}`, thisValue);
}

function getOrInsert(map: MapObject, key: Value, compute: () => Value): Value {
  const existing = map.entriesFor(key).get(key);
  if (existing !== undefined || map.entries.has(key)) return existing;
  const value = compute();
  map.put(key, value);
  return value;
}

function defineMapPrototype(define: Definer): void {
  define.method("get", 1, (thisValue, key) => thisMap(thisValue, "get").entriesFor(key).get(key));
  define.method("set", 2, (thisValue, key, value) => {
    thisMap(thisValue, "set").put(key, value);
    return thisValue;
  });
  define.method("has", 1, (thisValue, key) => thisMap(thisValue, "has").entriesFor(key).has(key));
  define.method("delete", 1, (thisValue, key) => thisMap(thisValue, "delete").entriesFor(key).delete(key));
  define.method("clear", 0, thisValue => void thisMap(thisValue, "clear").entries.clear());
  define.method("getOrInsert", 2, (thisValue, key, value) =>
    getOrInsert(thisMap(thisValue, "getOrInsert"), key, () => value),
  );
  define.method("getOrInsertComputed", 2, (thisValue, key, callback) => {
    const map = thisMap(thisValue, "getOrInsertComputed");
    const compute = requireCallable(callback);
    return getOrInsert(map, key, () => compute.invoke(undefined, canonicalizeKey(key)));
  });
  define.method("forEach", 1, (thisValue, callback, thisArgument) => {
    const { entries } = thisMap(thisValue, "forEach");
    const visit = requireCallable(callback);
    entries.forEach((value, key) => {
      chargeFuel(1);
      visit.invoke(thisArgument, value, key, thisValue);
    });
    return undefined;
  });
  define.method("keys", 0, thisValue => new MapIterator(thisMap(thisValue, "keys"), "keys"));
  define.method("values", 0, thisValue => new MapIterator(thisMap(thisValue, "values"), "values"));
  define.value(
    Symbols.iterator,
    define.method("entries", 0, thisValue => new MapIterator(thisMap(thisValue, "entries"), "entries")),
  );
  define.accessor("size", thisValue => thisMap(thisValue, "size").entries.size);
  define.toStringTag("Map");
}

export const MAP_INTRINSICS: Intrinsics = {
  ...defineClass({
    name: "Map",
    length: 0,
    construct: (newTarget, iterable) =>
      addEntries(new MapObject(getPrototypeFromConstructor(newTarget, "Map.prototype")), iterable),
    statics(define) {
      define.method("groupBy", 2, (_, items, callback) => {
        const map = new MapObject();
        for (const [key, group] of groupBy(items, callback, canonicalizeKey)) map.put(key, createArrayFromList(group));
        return map;
      });
      define.species();
    },
    prototype: defineMapPrototype,
  }),
  ...defineObject("MapIteratorPrototype", "Iterator.prototype", define => {
    defineNativeNext(define, MapIterator, "Map Iterator");
    define.toStringTag("Map Iterator");
  }),
};
