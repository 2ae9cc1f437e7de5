/** The global object, and the exotic object behind it that makes elements' ids into globals. */
import type { PropertyDescriptor } from "../../libjs/runtime/objects/descriptor.ts";
import { BuiltinObject, type JSObject } from "../../libjs/runtime/objects/object.ts";
import type { PropertyKey } from "../../libjs/runtime/value.ts";
import { namedObjectOf } from "../dom/window/named-access.ts";
import { type Implementation, interfaceNamed } from "./interface.ts";
import { EXOTIC_LAYOUT, PlatformObject } from "./platform-object.ts";
import type { WindowRealm } from "./window-realm.ts";

/** It is its own WindowProxy, and its indices are its frames. https://html.spec.whatwg.org/#the-windowproxy-exotic-object */
export class WindowObject extends PlatformObject {
  constructor(prototype: JSObject, home: WindowRealm) {
    super(prototype, home.window as unknown as Implementation, interfaceNamed("Window"), home, EXOTIC_LAYOUT);
  }

  override isExoticKey(key: PropertyKey): boolean {
    return typeof key === "number";
  }

  override getOwnProperty(key: PropertyKey): PropertyDescriptor | undefined {
    if (typeof key !== "number") return super.getOwnProperty(key);
    const frame = this.home.window.item(key);
    return frame
      ? { value: this.home.toGuest(frame), writable: false, enumerable: true, configurable: true }
      : undefined;
  }

  override defineOwnProperty(key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    return typeof key !== "number" && super.defineOwnProperty(key, descriptor);
  }

  override ownPropertyKeys(): PropertyKey[] {
    return [...Array(this.home.window.length).keys(), ...super.ownPropertyKeys()];
  }

  override setPrototypeOf(prototype: JSObject | null): boolean {
    return prototype === this.getPrototypeOf();
  }

  override preventExtensions(): boolean {
    return false;
  }
}

/** https://webidl.spec.whatwg.org/#named-properties-object */
export class WindowProperties extends BuiltinObject {
  constructor(
    prototype: JSObject,
    private readonly home: WindowRealm,
  ) {
    super(prototype, EXOTIC_LAYOUT);
  }

  override isExoticKey(key: PropertyKey): boolean {
    return typeof key !== "symbol";
  }

  override getOwnProperty(key: PropertyKey): PropertyDescriptor | undefined {
    if (typeof key === "symbol") return super.getOwnProperty(key);
    const object = this.getPrototypeOf()?.hasProperty(key) ? null : namedObjectOf(this.home.window, String(key));
    return object
      ? { value: this.home.toGuest(object), writable: true, enumerable: false, configurable: true }
      : undefined;
  }

  override defineOwnProperty(): boolean {
    return false;
  }

  override delete(): boolean {
    return false;
  }
}
