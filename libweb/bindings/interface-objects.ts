/** Constructors, prototypes and namespaces. Each is filled in when a script first looks inside it. */
import { type Definer, withMembers } from "../../libjs/runtime/define.ts";
import { typeError } from "../../libjs/runtime/errors.ts";
import { Attributes } from "../../libjs/runtime/objects/descriptor.ts";
import { type Constructor, NativeFunction } from "../../libjs/runtime/objects/function.ts";
import { BuiltinObject, type JSObject } from "../../libjs/runtime/objects/object.ts";
import { createObject } from "../../libjs/runtime/objects/plain-object.ts";
import { isObject, Symbols, type Value } from "../../libjs/runtime/value.ts";
import type { CustomElementConstructor } from "../dom/html/custom-elements.ts";
import { defineIteration } from "./collections.ts";
import { fromGuest } from "./from-guest.ts";
import { callMethod, type Implementation, type Interface } from "./interface.ts";
import { defineAttribute, defineOperation } from "./members.ts";
import { convertArguments, shortestCount } from "./overloads.ts";
import { WindowProperties } from "./window-object.ts";
import type { WindowRealm } from "./window-realm.ts";

/** Where a member's property goes. A window has its regular members as own properties. */
type Placement = "static" | "unforgeable" | "regular";

export function defineMembers(define: Definer, owner: Interface, placement: Placement, home: WindowRealm): void {
  const belongs = (member: { isStatic?: true; isUnforgeable?: true }): boolean =>
    placement === (member.isStatic ? "static" : member.isUnforgeable ? "unforgeable" : "regular");
  const { attributes, operations } = owner.members;
  for (const attribute of attributes.filter(belongs)) defineAttribute(define, owner, attribute, home);
  for (const operation of operations.filter(belongs)) defineOperation(define, owner, operation, home);
}

function defineConstants(define: Definer, owner: Interface): void {
  for (const [name, value] of Object.entries(owner.members.constants)) define.value(name, value, Attributes.Enumerable);
}

/** https://webidl.spec.whatwg.org/#interface-object */
export function createInterfaceObject(owner: Interface, home: WindowRealm): JSObject {
  const { realm } = home;
  const { name, description, parent } = owner;
  if (description.kind === "namespace") {
    return withMembers(realm, new BuiltinObject(realm.objectPrototype), define => {
      defineMembers(define, owner, "static", home);
      define.toStringTag(name);
    });
  }
  const refuseCall = (): never => {
    throw typeError(`${name} must be called with 'new'.`);
  };
  const construct = (newTarget: Constructor, ...values: Value[]): JSObject =>
    instantiate(owner, newTarget, values, home);
  const object = new NativeFunction(
    realm,
    name,
    0,
    refuseCall,
    description.kind === "interface" ? construct : undefined,
  );
  if (parent) object.setPrototypeOf(home.interfaceObject(parent));
  return withMembers(realm, object, define => {
    define.value("length", shortestCount(owner.members.constructors), Attributes.Configurable);
    if (description.kind === "interface") define.constant("prototype", home.prototypeOf(owner));
    defineConstants(define, owner);
    defineMembers(define, owner, "static", home);
  });
}

function instantiate(owner: Interface, newTarget: Constructor, values: Value[], home: WindowRealm): JSObject {
  const { hostClass, members, description } = owner;
  if (members.constructors.length === 0) throw typeError("Illegal constructor");
  const converted = convertArguments(members.constructors, values, home, `${owner.name} constructor`);
  const create = (): unknown => {
    if (description.flags.includes("HTMLConstructor")) {
      const elementClass = fromGuest(newTarget, "CustomElementConstructor", home, "new.target");
      return home.window.customElements.elementForConstructor(elementClass as CustomElementConstructor, hostClass);
    }
    return hostClass.construct
      ? callMethod(hostClass, "construct", home.window, ...converted)
      : new hostClass(...converted);
  };
  const prototype = newTarget.get("prototype");
  const wrapper = home.toGuest(home.callHost(create) as Implementation) as JSObject;
  if (isObject(prototype)) wrapper.setPrototypeOf(prototype);
  return wrapper;
}

function inheritedPrototype({ name, parent }: Interface, home: WindowRealm): JSObject {
  if (!parent) return name === "DOMException" ? home.realm.intrinsic("Error.prototype") : home.realm.objectPrototype;
  if (name !== "Window") return home.prototypeOf(parent);
  const properties = new WindowProperties(home.prototypeOf(parent), home);
  properties.putOwn(Symbols.toStringTag, "WindowProperties", Attributes.Configurable);
  return properties;
}

/** https://webidl.spec.whatwg.org/#interface-prototype-object */
export function createPrototype(owner: Interface, home: WindowRealm): JSObject {
  return withMembers(home.realm, new BuiltinObject(inheritedPrototype(owner, home)), define => {
    if (owner.name !== "Window") defineMembers(define, owner, "regular", home);
    defineStyleAttributes(define, owner, home);
    defineConstants(define, owner);
    defineIteration(define, owner, home);
    define.value("constructor", home.interfaceObject(owner));
    define.toStringTag(owner.name);

    const unscopables = [...owner.members.attributes, ...owner.members.operations].filter(
      member => member.isUnscopable,
    );
    if (unscopables.length === 0) return;
    const list = createObject(null);
    for (const { name } of unscopables) list.putOwn(name, true);
    define.value(Symbols.unscopables, list, Attributes.Configurable);
  });
}

/**
 * CSSOM has an attribute for each supported property, which no IDL file lists. Our classes define those, and only
 * those, as enumerable. https://drafts.csswg.org/cssom/#dom-cssstyleproperties-camel-cased-attribute
 */
function defineStyleAttributes(define: Definer, owner: Interface, home: WindowRealm): void {
  if (!owner.chain.some(({ name }) => name === "CSSStyleDeclaration")) return;
  for (const name of Object.keys(owner.hostClass.prototype)) {
    defineAttribute(define, owner, { name, type: "LegacyNullToEmptyString" }, home);
  }
}
