import type { JSObject } from "../../runtime/objects/object.ts";

/** https://tc39.es/ecma262/#sec-enumerableownproperties, for keys. */
export function enumerableOwnKeys(object: JSObject): (string | number)[] {
  return object
    .ownPropertyKeys()
    .filter(
      (key): key is string | number => typeof key !== "symbol" && object.getOwnProperty(key)?.enumerable === true,
    );
}
