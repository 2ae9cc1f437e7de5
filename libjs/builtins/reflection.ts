/** https://tc39.es/ecma262/#sec-reflection: Reflect and Proxy. */
import { toPropertyKey } from "../runtime/conversions.ts";
import { createFunction, type Definer, defineObject, withMembers } from "../runtime/define.ts";
import { describe, typeError } from "../runtime/errors.ts";
import type { Library } from "../runtime/intrinsics.ts";
import { chargeFuel, chargeMemory } from "../runtime/machine.ts";
import { createArrayFromList } from "../runtime/objects/array.ts";
import { fromPropertyDescriptor, toPropertyDescriptor } from "../runtime/objects/descriptor-objects.ts";
import { NativeFunction } from "../runtime/objects/function.ts";
import type { JSObject } from "../runtime/objects/object.ts";
import { createObject } from "../runtime/objects/plain-object.ts";
import { createProxy } from "../runtime/objects/proxy.ts";
import { createListFromArrayLike, requireCallable, requireConstructor } from "../runtime/operations.ts";
import type { Realm } from "../runtime/realm.ts";
import { isObject, keyToValue, type Value } from "../runtime/value.ts";

const INDEX_STRING_BYTES = 24;

function ownKeys(target: JSObject): Value {
  const keys = target.ownPropertyKeys();
  for (let index = 0; index < keys.length; index++) {
    chargeFuel(1);
    if (typeof keys[index] === "number") chargeMemory(INDEX_STRING_BYTES);
    keys[index] = keyToValue(keys[index]);
  }
  return createArrayFromList(keys);
}

function defineReflect(define: Definer): void {
  function onObject(name: string, length: number, behavior: (target: JSObject, args: Value[]) => Value): void {
    define.method(name, length, (_, target, ...args) => {
      if (!isObject(target)) throw typeError(`Reflect.${name} called on non-object ${describe(target)}`);
      return behavior(target, args);
    });
  }

  define.method("apply", 3, (_, target, thisValue, list) =>
    requireCallable(target).invoke(thisValue, ...createListFromArrayLike(list)),
  );
  define.method("construct", 2, (_, target, list, ...rest) => {
    const callee = requireConstructor(target);
    const newTarget = rest.length > 0 ? requireConstructor(rest[0]) : callee;
    return callee.construct(newTarget, ...createListFromArrayLike(list));
  });
  onObject("defineProperty", 3, (target, [key, attributes]) =>
    target.defineOwnProperty(toPropertyKey(key), toPropertyDescriptor(attributes)),
  );
  onObject("deleteProperty", 2, (target, [key]) => target.delete(toPropertyKey(key)));
  onObject("get", 2, (target, args) =>
    target.getWithReceiver(toPropertyKey(args[0]), args.length > 1 ? args[1] : target),
  );
  onObject("getOwnPropertyDescriptor", 2, (target, [key]) => {
    const descriptor = target.getOwnProperty(toPropertyKey(key));
    return descriptor && fromPropertyDescriptor(descriptor);
  });
  onObject("getPrototypeOf", 1, target => target.getPrototypeOf());
  onObject("has", 2, (target, [key]) => target.hasProperty(toPropertyKey(key)));
  onObject("isExtensible", 1, target => target.isExtensible());
  onObject("ownKeys", 1, ownKeys);
  onObject("preventExtensions", 1, target => target.preventExtensions());
  onObject("set", 3, (target, args) =>
    target.setWithReceiver(toPropertyKey(args[0]), args[1], args.length > 2 ? args[2] : target),
  );
  onObject("setPrototypeOf", 2, (target, [prototype]) => {
    if (prototype === null || isObject(prototype)) return target.setPrototypeOf(prototype);
    throw typeError(`Object prototype may only be an Object or null: ${describe(prototype)}`);
  });
  define.toStringTag("Reflect");
}

/** It has no `prototype`, so it is not a class as the others are. */
function createProxyConstructor(realm: Realm): JSObject {
  const requireNew = (): never => {
    throw typeError("Constructor Proxy requires 'new'");
  };
  const proxy = new NativeFunction(realm, "Proxy", 2, requireNew, (_, target, handler) => createProxy(target, handler));
  return withMembers(realm, proxy, define => {
    define.method("revocable", 2, (_, target, handler) => {
      const revocable = createProxy(target, handler);
      const result = createObject();
      result.putOwn("proxy", revocable);
      result.putOwn(
        "revoke",
        createFunction("", 0, () => void revocable.revoke()),
      );
      return result;
    });
  });
}

export const REFLECTION_LIBRARY: Library = {
  globals: ["Proxy", "Reflect"],
  intrinsics: { Proxy: createProxyConstructor, ...defineObject("Reflect", "Object.prototype", defineReflect) },
};
