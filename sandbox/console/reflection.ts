/** Looks at objects without running guest code. */
import { attempt, ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { chargeFuel } from "../../libjs/runtime/machine.ts";
import { ModuleNamespace } from "../../libjs/runtime/modules/namespace.ts";
import { Attributes, type PropertyDescriptor } from "../../libjs/runtime/objects/descriptor.ts";
import { peek } from "../../libjs/runtime/objects/error.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { ProxyObject } from "../../libjs/runtime/objects/proxy.ts";
import { isObject, type PropertyKey } from "../../libjs/runtime/value.ts";

/** The object behind any number of proxies, or null if one is revoked. */
export function withoutProxies(object: JSObject): JSObject | null {
  let target: JSObject | null = object;
  for (; target instanceof ProxyObject; target = target.target) chargeFuel(1);
  return target;
}

/** The object and its prototypes, each in place of any proxy for it. */
export function* prototypeChain(start: JSObject): Generator<JSObject> {
  // Through a proxy, a chain can be a circle.
  const seen = new Set<JSObject>();
  for (let object = withoutProxies(start); object !== null && !seen.has(object); ) {
    chargeFuel(1);
    seen.add(object);
    yield object;
    object = object.shape.prototype && withoutProxies(object.shape.prototype);
  }
}

/** The own keys that are not indices, found without a walk over the elements. Not for a proxy. */
export function namedKeys(object: JSObject): PropertyKey[] {
  if (object instanceof ModuleNamespace) return object.ownPropertyKeys();
  const properties = object.populatedShape().properties();
  chargeFuel(properties.size);
  const keys = [...properties].flatMap(([key, { attributes }]) => (attributes & Attributes.Private ? [] : key));
  const names = keys.filter(key => typeof key === "string");
  const length = object.intercepts("length") && object.hasOwnProperty("length") ? ["length"] : [];
  return [...length, ...names, ...keys.filter(key => typeof key === "symbol")];
}

/** Not for a proxy. The export of a module that has not yet set it has neither a value nor accessors. */
export function ownProperty(object: JSObject, key: PropertyKey): PropertyDescriptor | undefined {
  const descriptor =
    object instanceof ModuleNamespace ? attempt(() => object.getOwnProperty(key)) : object.getOwnProperty(key);
  return descriptor instanceof ThrowCompletion ? { enumerable: true } : descriptor;
}

/** A data property, if it is a string. */
export function peekText(object: JSObject, key: string | symbol): string | undefined {
  const value = peek(object, key);
  return typeof value === "string" ? value : undefined;
}

/** The name of the nearest constructor whose prototype the object inherits from. Null if there is none. */
export function classNameOf(object: JSObject): string | null {
  for (const ancestor of prototypeChain(object)) {
    const candidate = ancestor === object ? undefined : ownProperty(ancestor, "constructor")?.value;
    const name = isObject(candidate) ? peekText(candidate, "name") : undefined;
    if (name) return name;
  }
  return object.shape.prototype === null ? null : "Object";
}
