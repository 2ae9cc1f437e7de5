/** The guest objects that stand for host objects. https://webidl.spec.whatwg.org/#js-platform-objects */
import { isAccessorDescriptor, type PropertyDescriptor } from "../../libjs/runtime/objects/descriptor.ts";
import { BuiltinObject, type JSObject } from "../../libjs/runtime/objects/object.ts";
import { Layout } from "../../libjs/runtime/objects/shape.ts";
import { keyFromString, type PropertyKey, type Value } from "../../libjs/runtime/value.ts";
import { DOMException } from "../dom/dom-exception.ts";
import { Element } from "../dom/nodes/element.ts";
import { startTag } from "../dom/parsing/html-serializer.ts";
import type { SpecialKind } from "./description.ts";
import { fromGuest } from "./from-guest.ts";
import { callMethod, type Implementation, type Interface } from "./interface.ts";
import type { WindowRealm } from "./window-realm.ts";

const ORDINARY_LAYOUT = new Layout(0, false);
export const EXOTIC_LAYOUT = new Layout(0, true);

export class PlatformObject extends BuiltinObject {
  constructor(
    prototype: JSObject,
    readonly implementation: Implementation,
    readonly primaryInterface: Interface,
    readonly home: WindowRealm,
    layout = ORDINARY_LAYOUT,
  ) {
    super(prototype, layout);
  }

  /** For `console.log`. */
  inspectAs(): string {
    const { implementation } = this;
    if (implementation instanceof DOMException) return String(implementation);
    return implementation instanceof Element ? startTag(implementation) : "";
  }
}

/** An object with indexed or named properties. https://webidl.spec.whatwg.org/#js-legacy-platform-objects */
export class LegacyPlatformObject extends PlatformObject {
  private readonly itemMethod: string | undefined;
  private readonly hasNames: boolean;

  constructor(prototype: JSObject, implementation: Implementation, primaryInterface: Interface, home: WindowRealm) {
    super(prototype, implementation, primaryInterface, home, EXOTIC_LAYOUT);
    this.itemMethod = primaryInterface.specials["indexed getter"]?.name;
    this.hasNames = this.supports("named getter");
  }

  override isExoticKey(key: PropertyKey): boolean {
    return this.isIndexed(key) || this.isNamed(key);
  }

  override getOwnProperty(key: PropertyKey): PropertyDescriptor | undefined {
    if (this.isIndexed(key)) return this.indexedProperty(key as number);
    const value = this.visibleNamedItem(key);
    if (value === null) return super.getOwnProperty(key);
    const enumerable = !this.primaryInterface.hasFlag("LegacyUnenumerableNamedProperties");
    return { value: this.home.toGuest(value), writable: this.supports("named setter"), enumerable, configurable: true };
  }

  override getWithReceiver(key: PropertyKey, receiver: Value): Value {
    // An item in range is always an own data property, so its descriptor need not be made.
    return this.isIndexed(key) && (key as number) < this.length
      ? this.item(key as number)
      : super.getWithReceiver(key, receiver);
  }

  override setWithReceiver(key: PropertyKey, value: Value, receiver: Value): boolean {
    if (!this.isExoticKey(key)) return super.setWithReceiver(key, value, receiver);
    const setter = this.isIndexed(key) ? "indexed setter" : "named setter";
    if (receiver === this && this.supports(setter)) return this.store(setter, key, value);
    const own = this.isIndexed(key) ? this.indexedProperty(key as number) : super.getOwnProperty(key);
    return this.setWithOwnDescriptor(key, value, receiver, own);
  }

  override defineOwnProperty(key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    const storeWith = (setter: SpecialKind): boolean =>
      !isAccessorDescriptor(descriptor) && this.supports(setter) && this.store(setter, key, descriptor.value);
    if (this.isIndexed(key)) return storeWith("indexed setter");
    if (this.isNamed(key) && (this.overridesBuiltIns || !super.getOwnProperty(key))) {
      if (this.supports("named setter") || this.namedItem(key) !== null) return storeWith("named setter");
    }
    return super.defineOwnProperty(key, descriptor);
  }

  override delete(key: PropertyKey): boolean {
    if (this.isIndexed(key)) return this.indexedProperty(key as number) === undefined;
    if (this.visibleNamedItem(key) === null) return super.delete(key);
    if (this.supports("named deleter")) this.callSpecial("named deleter", String(key));
    return this.supports("named deleter");
  }

  override preventExtensions(): boolean {
    return false;
  }

  override ownPropertyKeys(): PropertyKey[] {
    const indices = this.supports("indexed getter") ? Array(this.length).keys() : [];
    const names = this.supports("named getter")
      ? (callMethod(this.implementation, "supportedPropertyNames") as string[])
      : [];
    const visible = names.map(keyFromString).filter(key => !this.isIndexed(key) && this.visibleNamedItem(key) !== null);
    return [...new Set([...indices, ...visible, ...super.ownPropertyKeys()])];
  }

  private get length(): number {
    return this.implementation.length as number;
  }

  private get overridesBuiltIns(): boolean {
    return this.primaryInterface.hasFlag("LegacyOverrideBuiltIns");
  }

  private supports(kind: SpecialKind): boolean {
    return this.primaryInterface.specials[kind] !== undefined;
  }

  private isIndexed(key: PropertyKey): boolean {
    return typeof key === "number" && this.itemMethod !== undefined;
  }

  private isNamed(key: PropertyKey): boolean {
    return typeof key !== "symbol" && this.hasNames;
  }

  private callSpecial(kind: SpecialKind, ...values: unknown[]): unknown {
    const name = this.primaryInterface.specials[kind]?.name as string;
    return this.home.callHost(() => callMethod(this.implementation, name, ...values));
  }

  private store(setter: SpecialKind, key: PropertyKey, value: Value): true {
    const type = this.primaryInterface.specials[setter]?.type ?? "any";
    this.callSpecial(setter, this.isIndexed(key) ? key : String(key), fromGuest(value, type, this.home, "The value"));
    return true;
  }

  private indexedProperty(index: number): PropertyDescriptor | undefined {
    if (index >= this.length) return undefined;
    return { value: this.item(index), writable: this.supports("indexed setter"), enumerable: true, configurable: true };
  }

  private item(index: number): Value {
    const item = this.implementation[this.itemMethod as string] as (index: number) => unknown;
    return this.home.toGuest(item.call(this.implementation, index));
  }

  /** Null if the name is not supported. */
  private namedItem(key: PropertyKey): unknown {
    // A class's own `namedItem` wins over the IDL's getter, which may answer for more names than are supported.
    return callMethod(this.implementation, "namedItem", String(key)) ?? null;
  }

  /** https://webidl.spec.whatwg.org/#dfn-named-property-visibility */
  private visibleNamedItem(key: PropertyKey): unknown {
    if (!this.isNamed(key) || super.getOwnProperty(key)) return null;
    return !this.overridesBuiltIns && this.getPrototypeOf()?.hasProperty(key) ? null : this.namedItem(key);
  }
}
