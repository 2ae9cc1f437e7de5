import { noteRead } from "../long-values.ts";
import { chargeFuel, chargeMemory } from "../machine.ts";
import type { PropertyKey } from "../value.ts";
import { isCompatiblePropertyDescriptor, type PropertyDescriptor } from "./descriptor.ts";
import { BuiltinObject, type JSObject } from "./object.ts";
import { Layout } from "./shape.ts";

/** A Boolean, Number, BigInt, Symbol or String object. */
export class PrimitiveObject extends BuiltinObject {
  constructor(
    prototype: JSObject,
    readonly primitive: boolean | number | bigint | symbol | string,
    layout?: Layout,
  ) {
    super(prototype, layout);
  }
}

const STRING_LAYOUT = new Layout(0, true);

/** https://tc39.es/ecma262/#sec-string-exotic-objects */
export class StringObject extends PrimitiveObject {
  declare readonly primitive: string;

  constructor(prototype: JSObject, primitive: string) {
    super(prototype, primitive, STRING_LAYOUT);
  }

  override isExoticKey(key: PropertyKey): boolean {
    return key === "length" || (typeof key === "number" && key < this.primitive.length);
  }

  override getOwnProperty(key: PropertyKey): PropertyDescriptor | undefined {
    if (!this.isExoticKey(key)) return super.getOwnProperty(key);
    const isIndex = typeof key === "number";
    const value = isIndex ? noteRead(this.primitive)[key] : this.primitive.length;
    return { value, writable: false, enumerable: isIndex, configurable: false };
  }

  override defineOwnProperty(key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    if (!this.isExoticKey(key)) return super.defineOwnProperty(key, descriptor);
    return isCompatiblePropertyDescriptor(false, descriptor, this.getOwnProperty(key));
  }

  override delete(key: PropertyKey): boolean {
    return !this.isExoticKey(key) && super.delete(key);
  }

  override ownPropertyKeys(): PropertyKey[] {
    const { length } = this.primitive;
    chargeMemory(8 * length);
    const stored = super.ownPropertyKeys();
    stored.splice(stored.findLastIndex(key => typeof key === "number") + 1, 0, "length");
    const indices: PropertyKey[] = [];
    for (let index = 0; index < length; index++) {
      chargeFuel(1);
      indices.push(index);
    }
    return indices.concat(stored);
  }
}
