/** Attributes and operations as guest functions. https://webidl.spec.whatwg.org/#js-attributes */
import { attempt, ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { toJSString } from "../../libjs/runtime/conversions.ts";
import { createPromise } from "../../libjs/runtime/coroutines/promise.ts";
import type { Definer } from "../../libjs/runtime/define.ts";
import { incompatibleReceiver, typeError } from "../../libjs/runtime/errors.ts";
import { Attributes } from "../../libjs/runtime/objects/descriptor.ts";
import type { NativeBehavior } from "../../libjs/runtime/objects/function.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { createDataPropertyOrThrow, requireObject, setIntegrityLevel } from "../../libjs/runtime/operations.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import type { Attribute, Operation, Type } from "./description.ts";
import { fromGuest } from "./from-guest.ts";
import { TYPES } from "./generated/interfaces.ts";
import { callMethod, type Implementation, type Interface } from "./interface.ts";
import { convertArguments, shortestCount } from "./overloads.ts";
import { PlatformObject } from "./platform-object.ts";
import { SPECIAL_OPERATIONS } from "./special-cases.ts";
import { toObservableArray } from "./to-guest.ts";
import type { WindowRealm } from "./window-realm.ts";

/** The brand check. A missing `this` is the global object. */
export function receiverOf(thisValue: Value, owner: Interface, name: string, home: WindowRealm): PlatformObject {
  const receiver = thisValue ?? home.realm.globalObject;
  if (receiver instanceof PlatformObject && receiver.primaryInterface.chain.includes(owner)) return receiver;
  throw incompatibleReceiver(`${owner.name}.prototype.${name}`, thisValue);
}

/** A member that gives a promise never throws: it rejects. */
function rejectingIfPromise(type: Type, behavior: NativeBehavior): NativeBehavior {
  if (typeof type === "string" || !("promise" in type)) return behavior;
  return (thisValue, ...values) => {
    const result = attempt(() => behavior(thisValue, ...values));
    if (!(result instanceof ThrowCompletion)) return result;
    const promise = createPromise();
    promise.reject(result.value);
    return promise;
  };
}

function attributeToGuest(value: unknown, type: Type, home: WindowRealm): Value {
  if (typeof value !== "object" && typeof value !== "function") return value as Value;
  const listType = typeof type === "object" && "nullable" in type ? type.nullable : type;
  if (typeof listType === "string" || !("sequence" in listType) || !Array.isArray(value)) return home.toGuest(value);
  if (listType.flavor === "observable") return toObservableArray(value, listType.sequence, home);
  const array = home.toGuest(value) as JSObject;
  setIntegrityLevel(array, "frozen");
  if (Object.isFrozen(value)) home.engine.wrappers.set(value, array);
  return array;
}

/** False where the class has a getter and no setter, because it implements only the reading half. */
function hostCanSet(prototype: object | null, name: string): boolean {
  if (prototype === null) return true;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
  return descriptor ? !descriptor.get || !!descriptor.set : hostCanSet(Object.getPrototypeOf(prototype), name);
}

export function defineAttribute(define: Definer, owner: Interface, attribute: Attribute, home: WindowRealm): void {
  const { name, type, putForwards } = attribute;
  const holder = attribute.isStatic ? owner.staticHolder(name) : undefined;
  if (attribute.isStatic ? !holder : !owner.implements(name)) return;

  // Making sure of stack room takes microseconds. The getters that walk a tree run no regular expression and change
  // nothing, so an overflow inside one is harmless.
  const needsStackRoom = !(
    owner.name === "NodeList" ||
    (owner.name === "Node" && name !== "baseURI" && name !== "nodeName")
  );
  const get: NativeBehavior = thisValue => {
    const receiver = holder ? { implementation: holder, home } : receiverOf(thisValue, owner, name, home);
    return attributeToGuest(home.readHost(receiver.implementation, name, needsStackRoom), type, receiver.home);
  };
  const set: NativeBehavior = (thisValue, ...values) => {
    if (values.length === 0) throw typeError(`The setter of ${owner.name}.${name} needs a value.`);
    const [value] = values;
    const receiver = receiverOf(thisValue, owner, name, home);
    if (attribute.isReplaceable) {
      createDataPropertyOrThrow(receiver, name, value);
    } else if (putForwards) {
      requireObject(receiver.get(name), name).set(putForwards, value);
    } else {
      const definition = typeof type === "string" ? TYPES[type] : undefined;
      const isEnum = definition?.kind === "enum";
      const converted = isEnum
        ? toJSString(value)
        : fromGuest(value, type, home, `The value for ${owner.name}.${name}`);
      if (isEnum && !definition.values.includes(converted as string)) return undefined;
      home.callHost(() => Reflect.set(receiver.implementation, name, converted));
    }
    return undefined;
  };
  const isSettable =
    attribute.isReplaceable ||
    putForwards ||
    (!attribute.isReadOnly && !holder && hostCanSet(owner.hostClass.prototype, name));
  const attributes = Attributes.Enumerable | (attribute.isUnforgeable ? 0 : Attributes.Configurable);
  define.accessor(name, rejectingIfPromise(type, get), isSettable ? set : undefined, attributes);
}

export function defineOperation(define: Definer, owner: Interface, operation: Operation, home: WindowRealm): void {
  const { name, overloads, type } = operation;
  const label = `${owner.name}.${name}`;
  const special = SPECIAL_OPERATIONS.get(label);
  const holder = operation.isStatic ? owner.staticHolder(name) : undefined;
  if (!special && (operation.isStatic ? !holder : !owner.implements(name))) return;

  const behavior: NativeBehavior = (thisValue, ...values) => {
    const receiver = operation.isStatic
      ? { implementation: holder as Implementation, home }
      : receiverOf(thisValue, owner, name, home);
    const converted = convertArguments(overloads, values, home, label);
    const { implementation } = receiver;
    const result = home.callHost(() =>
      special ? special(implementation, converted, home) : callMethod(implementation, name, ...converted),
    );
    return type === "undefined" ? undefined : receiver.home.toGuest(result);
  };
  const attributes = operation.isUnforgeable ? Attributes.Enumerable : Attributes.Default;
  define.method(name, shortestCount(overloads), rejectingIfPromise(type, behavior), attributes);
}
