/** Guest functions as host functions. https://webidl.spec.whatwg.org/#js-invoking-callback-functions */
import { typeError } from "../../libjs/runtime/errors.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { construct, requireCallable, requireConstructor, requireObject } from "../../libjs/runtime/operations.ts";
import { isCallable, isConstructor, type Value } from "../../libjs/runtime/value.ts";
import { type ClassDetails, type CustomElementConstructor, LIFECYCLE_CALLBACKS } from "../dom/html/custom-elements.ts";
import type { Element } from "../dom/nodes/element.ts";
import type { CallbackDescription } from "./description.ts";
import { fromGuest } from "./from-guest.ts";
import { TYPES } from "./generated/interfaces.ts";
import type { WindowRealm } from "./window-realm.ts";

type HostFunction = (this: unknown, ...values: unknown[]) => unknown;

const IGNORED_RESULT: CallbackDescription = { kind: "callback", returns: "undefined" };

/** Gives each guest object one wrapper for each type of callback, so that `removeEventListener` finds what was added. */
export class Callbacks {
  private readonly wrappers = new WeakMap<JSObject, Map<CallbackDescription, object>>();
  private readonly originals = new WeakMap<object, JSObject>();

  wrap(object: JSObject, description: CallbackDescription, converter: WindowRealm): object {
    const known = this.wrappers.get(object) ?? new Map<CallbackDescription, object>();
    let wrapper = known.get(description);
    if (wrapper) return wrapper;
    const home = converter.engine.homeOf(object) ?? converter;
    const isClass = description === TYPES.CustomElementConstructor;
    wrapper = isClass ? this.wrapElementClass(object, home) : wrapFunction(object, description, home);
    this.wrappers.set(object, known.set(description, wrapper));
    this.originals.set(wrapper, object);
    return wrapper;
  }

  unwrap(wrapper: object): JSObject | undefined {
    return this.originals.get(wrapper);
  }

  private wrapElementClass(elementClass: JSObject, home: WindowRealm): CustomElementConstructor {
    const readNames = (key: string): string[] => {
      const list = elementClass.get(key);
      return list === undefined ? [] : (fromGuest(list, { sequence: "DOMString" }, home, key) as string[]);
    };
    const readDetails = (): ClassDetails => {
      const prototype = requireObject(elementClass.get("prototype"), "The class's prototype");
      const callbacks: ClassDetails["callbacks"] = {};
      for (const name of LIFECYCLE_CALLBACKS) {
        const method = prototype.get(name);
        if (method !== undefined) callbacks[name] = wrapFunction(requireCallable(method), IGNORED_RESULT, home);
      }
      const observedAttributes = callbacks.attributeChangedCallback ? readNames("observedAttributes") : [];
      return { callbacks, observedAttributes, disabledFeatures: readNames("disabledFeatures") };
    };
    const create = (): Element =>
      fromGuest(
        construct(requireConstructor(elementClass)),
        "HTMLElement",
        home,
        "The constructor's result",
      ) as Element;
    return {
      isConstructor: isConstructor(elementClass),
      readDetails: () => home.enter(readDetails),
      create: () => home.enter(create),
    };
  }
}

function wrapFunction(object: JSObject, { method, returns }: CallbackDescription, home: WindowRealm): HostFunction {
  const call = (receiver: unknown, values: Value[]): Value => {
    if (isCallable(object)) return object.invoke(home.toGuest(receiver), ...values);
    if (method === undefined) return undefined;
    const callee = object.get(method);
    if (!isCallable(callee)) throw typeError(`The callback's ${method} is not a function.`);
    return callee.invoke(object, ...values);
  };
  function wrapper(this: unknown, ...values: unknown[]): unknown {
    if (home.window.closed) {
      // As in browsers, the functions of a frame that is gone no longer run.
      if (returns === "undefined" || returns === "any") return undefined;
      throw new TypeError("The callback's window is closed.");
    }
    const guestValues = (): Value[] => values.map(value => home.toGuest(value));
    return home.enter(() => fromGuest(call(this, guestValues()), returns, home, "The callback's result"));
  }
  return Object.assign(wrapper, { window: home.window });
}
