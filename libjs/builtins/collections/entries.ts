/** What the collections share: the cost of an entry, and how a constructor fills one. */

import { CHARACTERS_PER_FUEL } from "../../runtime/conversions.ts";
import { describe, typeError } from "../../runtime/errors.ts";
import { getIterator } from "../../runtime/iteration.ts";
import { noteKey } from "../../runtime/long-values.ts";
import { chargeFuel, noteWork } from "../../runtime/machine.ts";
import type { Callable } from "../../runtime/objects/function.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { isCallable, isNullish, isObject, type Value } from "../../runtime/value.ts";

/** An empty host table. */
export const TABLE_BYTES = 200;
/** A host table doubles when it is full, so an entry pays for two. */
export const ENTRY_BYTES = 56;

const FREE_KEY_LENGTH = 256;
const MAX_COLLISION_WORK = 500;

/** Call before looking for `key` in a host table. The host may read the whole of a string to hash or compare it. */
export function chargeKey(key: Value, table: { readonly size: number }): void {
  if (typeof key === "bigint") {
    // V8 hashes only its lowest 64 bits, so the search may visit every entry. It seldom does, so that costs no fuel.
    noteWork(Math.min(table.size, MAX_COLLISION_WORK));
  } else if (typeof key === "string" && key.length > FREE_KEY_LENGTH) {
    chargeFuel(noteKey(key).length / CHARACTERS_PER_FUEL);
  }
}

/** https://tc39.es/ecma262/#sec-canonicalizekeyedcollectionkey. The host's tables do it for themselves. */
export function canonicalizeKey(key: Value): Value {
  return key === 0 ? 0 : key;
}

function getAdder(collection: JSObject, name: string): Callable {
  const adder = collection.get(name);
  if (!isCallable(adder)) throw typeError(`Property '${name}' of ${describe(collection)} is not a function`);
  return adder;
}

/** https://tc39.es/ecma262/#sec-add-entries-from-iterable, through the `set` method. */
export function addEntries(map: JSObject, iterable: Value): JSObject {
  if (isNullish(iterable)) return map;
  const adder = getAdder(map, "set");
  getIterator(iterable).forEach(entry => {
    if (!isObject(entry)) throw typeError(`Iterator value ${describe(entry)} is not an entry object`);
    adder.invoke(map, entry.get(0), entry.get(1));
  });
  return map;
}

/** The same through the `add` method. */
export function addValues(set: JSObject, iterable: Value): JSObject {
  if (isNullish(iterable)) return set;
  const adder = getAdder(set, "add");
  getIterator(iterable).forEach(value => void adder.invoke(set, value));
  return set;
}
