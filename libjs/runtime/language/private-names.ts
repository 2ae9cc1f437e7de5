/** https://tc39.es/ecma262/#sec-private-names. Private elements are stored as properties under keys that no guest has. */
import { describe, typeError } from "../errors.ts";
import { Accessor, Attributes } from "../objects/descriptor.ts";
import type { Callable } from "../objects/function.ts";
import { BuiltinObject, type JSObject } from "../objects/object.ts";
import type { Property } from "../objects/shape.ts";
import { isObject, type Value } from "../value.ts";

/** An object only so that a binding can hold it. */
export class PrivateName extends BuiltinObject {
  /** A field's own key. For a method or an accessor, the brand that stands for all those of its class. */
  key: symbol;
  member: Callable | Accessor | null = null;

  /** `description` includes the `#`. */
  constructor(readonly description: string) {
    super(null);
    this.key = Symbol(description);
  }
}

function addPrivate(object: JSObject, key: symbol, value: Value, what: string): void {
  if (object.findOwn(key) !== undefined) throw typeError(`Cannot initialize ${what} twice on the same object`);
  object.putOwn(key, value, Attributes.Private);
}

export function addBrand(object: JSObject, brand: symbol): void {
  addPrivate(object, brand, undefined, "private methods");
}

/** https://tc39.es/ecma262/#sec-privatefieldadd */
export function addPrivateField(object: JSObject, name: PrivateName, value: Value): void {
  addPrivate(object, name.key, value, name.description);
}

function findPrivate(base: Value, name: PrivateName, action: string): Property {
  const property = isObject(base) ? base.findOwn(name.key) : undefined;
  if (property !== undefined) return property;
  throw typeError(
    `Cannot ${action} private member ${name.description} of ${describe(base)}, whose class did not declare it`,
  );
}

/** https://tc39.es/ecma262/#sec-privateget */
export function getPrivate(base: Value, name: PrivateName): Value {
  const property = findPrivate(base, name, "read");
  const { member } = name;
  if (member === null) return (base as JSObject).read(property) as Value;
  if (!(member instanceof Accessor)) return member;
  if (member.getter === undefined) throw typeError(`'${name.description}' was defined without a getter`);
  return member.getter.invoke(base);
}

/** https://tc39.es/ecma262/#sec-privateset */
export function setPrivate(base: Value, name: PrivateName, value: Value): void {
  const property = findPrivate(base, name, "write");
  const { member } = name;
  if (member === null) (base as JSObject).write(property, value);
  else if (!(member instanceof Accessor)) throw typeError(`Private method '${name.description}' is not writable`);
  else if (member.setter === undefined) throw typeError(`'${name.description}' was defined without a setter`);
  else member.setter.invoke(base, value);
}

/** `#name in base` */
export function hasPrivate(base: Value, name: PrivateName): boolean {
  if (isObject(base)) return base.findOwn(name.key) !== undefined;
  throw typeError(`Cannot use 'in' operator to search for '${name.description}' in ${describe(base)}`);
}
