/** How built-ins and host objects are declared. */
import { typeError } from "./errors.ts";
import type { ClassName, IntrinsicName, Intrinsics } from "./intrinsics.ts";
import { currentRealm } from "./machine.ts";
import { Accessor, Attributes } from "./objects/descriptor.ts";
import { functionNameFromKey, type NativeBehavior, type NativeConstruct, NativeFunction } from "./objects/function.ts";
import { BuiltinObject, type JSObject } from "./objects/object.ts";
import type { Realm } from "./realm.ts";
import { Symbols, type Value } from "./value.ts";

type Key = string | symbol;

/** Adds properties with the attributes that https://tc39.es/ecma262/#sec-ecmascript-standard-built-in-objects gives. */
export class Definer {
  constructor(
    readonly realm: Realm,
    readonly object: JSObject,
  ) {}

  method(
    key: Key,
    length: number,
    behavior: NativeBehavior,
    attributes: Attributes = Attributes.Method,
  ): NativeFunction {
    const method = new NativeFunction(this.realm, functionNameFromKey(key), length, behavior);
    this.object.putOwn(key, method, attributes);
    return method;
  }

  accessor(
    key: Key,
    get?: NativeBehavior,
    set?: NativeBehavior,
    attributes: Attributes = Attributes.Configurable,
  ): void {
    const getter = get && new NativeFunction(this.realm, functionNameFromKey(key, "get "), 0, get);
    const setter = set && new NativeFunction(this.realm, functionNameFromKey(key, "set "), 1, set);
    this.object.putOwn(key, new Accessor(getter, setter), attributes | Attributes.Accessor);
  }

  value(key: Key, value: Value, attributes: Attributes = Attributes.Method): void {
    this.object.putOwn(key, value, attributes);
  }

  constant(key: Key, value: Value): void {
    this.object.putOwn(key, value, Attributes.None);
  }

  toStringTag(tag: string): void {
    this.object.putOwn(Symbols.toStringTag, tag, Attributes.Configurable);
  }

  species(): void {
    this.accessor(Symbols.species, thisValue => thisValue);
  }
}

/** Runs when one of the object's properties is first needed. It must run no guest code. */
export type Members = (define: Definer) => void;

export function withMembers<T extends JSObject>(realm: Realm, object: T, members: Members): T {
  return object.deferProperties(() => members(new Definer(realm, object)));
}

/** https://tc39.es/ecma262/#sec-createbuiltinfunction, in the current realm. */
export function createFunction(name: string, length: number, behavior: NativeBehavior): NativeFunction {
  return new NativeFunction(currentRealm(), name, length, behavior);
}

export interface ClassDefinition {
  readonly name: ClassName;
  readonly length: number;
  /** The class that both the constructor and the prototype inherit from. */
  readonly parent?: ClassName;
  /** Without it, a call without `new` is a TypeError. */
  readonly call?: NativeBehavior;
  readonly construct: NativeConstruct;
  readonly statics?: Members;
  /** `constructor` is there already. */
  readonly prototype: Members;
  /** For a prototype that is not a plain object, or that inherits from something other than the parent's. */
  readonly createPrototype?: (realm: Realm) => JSObject;
}

export function defineClass(definition: ClassDefinition): Intrinsics {
  const { name, length, parent, construct, statics, prototype, createPrototype } = definition;
  const shortName = name.slice(name.lastIndexOf(".") + 1);
  const requireNew: NativeBehavior = () => {
    throw typeError(`Constructor ${shortName} requires 'new'`);
  };
  return {
    [name]: (realm: Realm) => {
      const classConstructor = new NativeFunction(realm, shortName, length, definition.call ?? requireNew, construct);
      if (parent !== undefined) classConstructor.becomeDictionary().prototype = asPrototype(realm.intrinsic(parent));
      return withMembers(realm, classConstructor, define => {
        define.constant("prototype", realm.intrinsic(`${name}.prototype`));
        statics?.(define);
      });
    },
    [`${name}.prototype`]: (realm: Realm) => {
      const object = createPrototype?.(realm) ?? new BuiltinObject(realm.intrinsic(`${parent ?? "Object"}.prototype`));
      return withMembers(realm, object, define => {
        define.value("constructor", realm.intrinsic(name));
        prototype(define);
      });
    },
  };
}

function asPrototype(object: JSObject): JSObject {
  object.becomeDictionary();
  return object;
}

/** A namespace such as Math, or a prototype that has no constructor. */
export function defineObject(name: IntrinsicName, prototype: IntrinsicName, members: Members): Intrinsics {
  return { [name]: (realm: Realm) => withMembers(realm, new BuiltinObject(realm.intrinsic(prototype)), members) };
}

/** A function that is an intrinsic in its own right. `functionName` is its `name`, if that is not the last word. */
export function defineFunction(
  name: IntrinsicName,
  length: number,
  behavior: NativeBehavior,
  functionName: string = name.slice(name.lastIndexOf(".") + 1),
): Intrinsics {
  return { [name]: (realm: Realm) => new NativeFunction(realm, functionName, length, behavior) };
}
