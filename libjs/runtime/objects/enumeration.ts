/** https://tc39.es/ecma262/#sec-enumerableownproperties */
import { hasOnlyNamedProperties } from "../language/for-in.ts";
import { chargeFuel, chargeMemory } from "../machine.ts";
import type { PropertyKey, Value } from "../value.ts";
import { Attributes } from "./descriptor.ts";
import type { JSObject } from "./object.ts";
import type { Property } from "./shape.ts";
import { readSlot } from "./slots.ts";

/** A fresh array, which the caller may change. */
export function enumerableOwnKeys(object: JSObject): string[] {
  if (hasOnlyNamedProperties(object)) {
    const known = object.shape.enumerableKeys();
    chargeFuel(known.length / 4);
    return known.slice();
  }
  const keys: string[] = [];
  for (const key of object.ownPropertyKeys()) {
    chargeFuel(1);
    if (typeof key === "symbol" || !object.getOwnProperty(key)?.enumerable) continue;
    if (typeof key === "number") chargeMemory(24);
    keys.push(String(key));
  }
  return keys;
}

type Visitor = (key: PropertyKey, value: Value) => void;

function visitIfEnumerable(object: JSObject, key: PropertyKey, visit: Visitor): void {
  if (object.getOwnProperty(key)?.enumerable) visit(key, object.get(key));
}

/** Visits the enumerable own properties in order. Getters and `visit` may change the object on the way. */
export function forEachEnumerableOwn(object: JSObject, includesSymbols: boolean, visit: Visitor): void {
  if (!hasOnlyNamedProperties(object) || object.shape.isDictionary) {
    for (const key of object.ownPropertyKeys()) {
      chargeFuel(1);
      if (includesSymbols || typeof key !== "symbol") visitIfEnumerable(object, key, visit);
    }
    return;
  }

  // A shared shape never changes, so it is the list of keys, and while the object keeps it, it says where they are.
  const { shape } = object;
  const visitProperty = (key: PropertyKey, { attributes, slot }: Property): void => {
    if (object.shape !== shape || attributes & Attributes.Accessor) visitIfEnumerable(object, key, visit);
    else if (attributes & Attributes.Enumerable) visit(key, readSlot(object, slot) as Value);
  };
  chargeFuel(shape.propertyCount);
  let hasSymbols = false;
  for (const [key, property] of shape.properties()) {
    if (typeof key === "symbol") hasSymbols = true;
    else visitProperty(key, property);
  }
  if (!hasSymbols || !includesSymbols) return;
  for (const [key, property] of shape.properties()) {
    if (typeof key === "symbol" && !(property.attributes & Attributes.Private)) visitProperty(key, property);
  }
}
