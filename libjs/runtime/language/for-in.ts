import { toObject } from "../conversions.ts";
import { chargeFuel, chargeMemory, noteWork } from "../machine.ts";
import type { JSObject } from "../objects/object.ts";
import type { Shape } from "../objects/shape.ts";
import { isNullish, keyFromString, type Value } from "../value.ts";

/** Whether its shape alone lists its enumerable keys. */
export function hasOnlyNamedProperties(object: JSObject): boolean {
  const shape = object.populatedShape();
  return object.items.length === 0 && !shape.hasIndexKeys && !shape.layout.isExotic;
}

function inheritsNoEnumerableKey(object: JSObject): boolean {
  for (let each = object.shape.prototype; each !== null; each = each.shape.prototype) {
    noteWork(1);
    if (!hasOnlyNamedProperties(each) || each.shape.enumerableKeys().length > 0) return false;
  }
  return true;
}

/** An entry in the set of keys seen, and an index as a string. */
const KEY_BYTES = 64;

function collectKeys(start: JSObject): string[] {
  const keys: string[] = [];
  const visited = new Set<string | number>();
  for (let object: JSObject | null = start; object !== null; object = object.getPrototypeOf()) {
    chargeFuel(1);
    for (const key of object.ownPropertyKeys()) {
      chargeFuel(2);
      chargeMemory(KEY_BYTES);
      if (typeof key === "symbol" || visited.has(key)) continue;
      const descriptor = object.getOwnProperty(key);
      if (descriptor === undefined) continue;
      visited.add(key);
      if (descriptor.enumerable) keys.push(String(key));
    }
  }
  return keys;
}

/** https://tc39.es/ecma262/#sec-enumerate-object-properties. Keys are listed up front, and skipped if deleted since. */
export class KeyEnumerator {
  private readonly object: JSObject | null = null;
  private readonly keys: readonly string[] = [];
  /** While the object keeps this shared shape, it has lost no key. */
  private readonly shape: Shape | null = null;
  private index = 0;

  constructor(subject: Value) {
    if (isNullish(subject)) return;
    const object = toObject(subject);
    const isPlain = hasOnlyNamedProperties(object) && inheritsNoEnumerableKey(object);
    this.object = object;
    this.keys = isPlain ? object.shape.enumerableKeys() : collectKeys(object);
    this.shape = isPlain && !object.shape.isDictionary ? object.shape : null;
    chargeFuel(this.keys.length / 4);
  }

  /** Undefined at the end. */
  next(): string | undefined {
    const { object, keys } = this;
    while (object !== null && this.index < keys.length) {
      const key = keys[this.index++];
      if (object.shape === this.shape || object.hasProperty(keyFromString(key))) return key;
    }
    return undefined;
  }
}
