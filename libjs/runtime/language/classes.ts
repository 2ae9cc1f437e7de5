/** https://tc39.es/ecma262/#sec-runtime-semantics-classdefinitionevaluation, `super`, and methods. */
import { FunctionKind } from "../../syntax/ast.ts";
import { toObject, toPropertyKey } from "../conversions.ts";
import { describe, referenceError, typeError } from "../errors.ts";
import { Accessor, Attributes, type PropertyDescriptor } from "../objects/descriptor.ts";
import type { Constructor } from "../objects/function.ts";
import type { JSObject } from "../objects/object.ts";
import { createObject } from "../objects/plain-object.ts";
import { assignmentError, definePropertyOrThrow } from "../operations.ts";
import { isConstructor, isObject, type PropertyKey, type Value } from "../value.ts";
import { UNINITIALIZED } from "./environment.ts";
import { addBrand, type PrivateName } from "./private-names.ts";
import type { InstanceElements, ScriptFunction } from "./script-function.ts";

/** Makes a new closure of a constructor into a class. `heritage` is ignored unless the constructor is derived. */
export function setUpClass(classConstructor: ScriptFunction, heritage: Value): void {
  let parentPrototype: JSObject | null = classConstructor.realm.objectPrototype;
  if (classConstructor.code.node.kind === FunctionKind.DerivedConstructor) {
    parentPrototype = inheritedPrototype(heritage);
    if (isObject(heritage)) classConstructor.setPrototypeOf(heritage);
  }
  const prototype = createObject(parentPrototype, 0);
  prototype.becomeDictionary();
  prototype.putOwn("constructor", classConstructor, Attributes.Method);
  classConstructor.becomeDictionary();
  classConstructor.putOwn("prototype", prototype, Attributes.None);
  classConstructor.homeObject = prototype;
}

function inheritedPrototype(heritage: Value): JSObject | null {
  if (heritage === null) return null;
  if (!isConstructor(heritage))
    throw typeError(`Class extends value ${describe(heritage)} is not a constructor or null`);
  const prototype = heritage.get("prototype");
  if (prototype === null || isObject(prototype)) return prototype;
  throw typeError(`Class extends value does not have valid prototype property ${describe(prototype)}`);
}

function homeOf(classConstructor: ScriptFunction, isStatic: boolean): JSObject {
  return isStatic ? classConstructor : (classConstructor.homeObject as JSObject);
}

function elementsOf(classConstructor: ScriptFunction): InstanceElements {
  classConstructor.elements ??= { brand: null, initializer: null };
  return classConstructor.elements;
}

/** Defines a method, a getter or a setter, whichever `method` is, and names it if its key is computed. */
export function defineMethod(home: JSObject, key: PropertyKey, method: ScriptFunction, enumerable: boolean): void {
  const { kind, isNamedAtRunTime } = method.code.node;
  method.homeObject = home;
  if (isNamedAtRunTime) method.setName(key);
  let descriptor: PropertyDescriptor = { value: method, writable: true, enumerable, configurable: true };
  if (kind === FunctionKind.Getter) descriptor = { get: method, enumerable, configurable: true };
  if (kind === FunctionKind.Setter) descriptor = { set: method, enumerable, configurable: true };
  definePropertyOrThrow(home, key, descriptor);
}

export function defineClassMethod(
  classConstructor: ScriptFunction,
  isStatic: boolean,
  key: PropertyKey,
  method: ScriptFunction,
): void {
  defineMethod(homeOf(classConstructor, isStatic), key, method, false);
}

export function definePrivateMethod(
  classConstructor: ScriptFunction,
  isStatic: boolean,
  name: PrivateName,
  method: ScriptFunction,
): void {
  const { kind } = method.code.node;
  const other = name.member instanceof Accessor ? name.member : undefined;
  method.homeObject = homeOf(classConstructor, isStatic);
  if (kind === FunctionKind.Getter) name.member = new Accessor(method, other?.setter);
  else name.member = kind === FunctionKind.Setter ? new Accessor(other?.getter, method) : method;
  if (!isStatic) {
    const elements = elementsOf(classConstructor);
    elements.brand ??= name.key;
    name.key = elements.brand;
  } else if (other === undefined) {
    addBrand(classConstructor, name.key);
  }
}

export function setInstanceInitializer(classConstructor: ScriptFunction, initializer: ScriptFunction): void {
  initializer.homeObject = homeOf(classConstructor, false);
  elementsOf(classConstructor).initializer = initializer;
}

/** Runs the static fields of a class, or one of its static blocks. */
export function runStaticInitializer(classConstructor: JSObject, initializer: ScriptFunction): void {
  initializer.homeObject = classConstructor;
  initializer.invoke(classConstructor);
}

/** https://tc39.es/ecma262/#sec-getsuperbase. Call it before converting a computed key. */
export function superBase(method: ScriptFunction): JSObject | null {
  return (method.homeObject as JSObject).getPrototypeOf();
}

export function getSuperProperty(base: JSObject | null, key: Value, thisValue: Value): Value {
  return toObject(base).getWithReceiver(toPropertyKey(key), thisValue);
}

export function setSuperProperty(
  base: JSObject | null,
  keyValue: Value,
  value: Value,
  thisValue: Value,
  isStrict: boolean,
): void {
  const object = toObject(base);
  const key = toPropertyKey(keyValue);
  if (!object.setWithReceiver(key, value, thisValue) && isStrict) throw assignmentError(thisValue, key);
}

/** `parent` is the prototype of the running constructor, read before the arguments were evaluated. */
export function requireSuperConstructor(parent: Value): Constructor {
  if (!isConstructor(parent)) throw typeError(`Super constructor ${describe(parent)} is not a constructor`);
  return parent;
}

/** After the parent constructor returns, and before `this` is bound and `initializeInstance` runs. */
export function requireUnboundThis(thisBinding: Value): void {
  if (thisBinding !== UNINITIALIZED) throw referenceError("Super constructor may only be called once");
}
