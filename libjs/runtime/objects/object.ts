import { chargeFuel, chargeMemory, currentRealm, machine, noteWork } from "../machine.ts";
import { isObject, type PropertyKey, type Value } from "../value.ts";
import {
  type Accessor,
  Attributes,
  applyDescriptor,
  describeProperty,
  isAccessorDescriptor,
  isCompatiblePropertyDescriptor,
  type PropertyDescriptor,
  type Stored,
} from "./descriptor.ts";
import type { Invoke } from "./function.ts";
import { ANY_INDEX, IN_CELL, Layout, type Populator, Property, type Shape } from "./shape.ts";
import { readSlot, writeSlot } from "./slots.ts";

/** Shared by every object that has no overflow slots or no elements, and never written to. */
export const NO_SLOTS: Stored[] = [];
export const NO_ITEMS: Value[] = [];

/** An element at most this far past the end of `items` extends it; one further away is kept in the dictionary. */
const MAX_ITEMS_GAP = 1000;
/** Hosts abort when an array grows far past this. */
export const MAX_ITEMS = 2 ** 26;
const CELL_BYTES = 96;
const LONG_CHAIN = 32;

/**
 * An object, with the ordinary internal methods of https://tc39.es/ecma262/#sec-ordinary-object-internal-methods-and-internal-slots.
 *
 * An exotic object has an exotic `Layout`, says which keys it intercepts in `isExoticKey`, and overrides the internal
 * methods for those keys; [[Get]], [[Set]] and [[HasProperty]] follow `getOwnProperty` unless it overrides them too.
 *
 * It has no constructor, so that the classes that programs allocate most fill in the three fields without a call.
 */
export abstract class JSObject {
  declare shape: Shape;
  /** The named properties that do not fit in the object itself. */
  declare slots: Stored[];
  /** The elements that have default attributes, with host holes for the absent. Other elements are in the dictionary. */
  declare items: Value[];
  /** Present exactly on objects that have [[Call]]. */
  declare invoke?: Invoke;

  getPrototypeOf(): JSObject | null {
    return this.shape.prototype;
  }

  setPrototypeOf(prototype: JSObject | null): boolean {
    if (prototype === this.shape.prototype) return true;
    if (!this.shape.isExtensible) return false;
    // A proxy's shape has a null prototype, so the search stops at one, as the spec asks.
    for (let ancestor = prototype; ancestor !== null; ancestor = ancestor.shape.prototype) {
      chargeFuel(1);
      if (ancestor === this) return false;
    }
    const shape = this.populatedShape();
    const root = rootShape(prototype, shape.layout);
    const shared = shape.isDictionary ? null : shape.rebuilt(root);
    if (shared !== null) {
      this.shape = shared;
    } else {
      this.becomeDictionary().prototype = prototype;
      this.shape.breakAllWatches();
    }
    return true;
  }

  isExtensible(): boolean {
    return this.shape.isExtensible;
  }

  preventExtensions(): boolean {
    const shape = this.populatedShape();
    if (shape.isDictionary) shape.isExtensible = false;
    else if (shape.isExtensible) this.shape = shape.withoutExtensions();
    return true;
  }

  getOwnProperty(key: PropertyKey): PropertyDescriptor | undefined {
    if (typeof key === "number" && key in this.items) return describeProperty(this.items[key], Attributes.Default);
    const property = this.findOwn(key);
    return property && describeProperty(this.read(property), property.attributes);
  }

  defineOwnProperty(key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    const current = JSObject.prototype.getOwnProperty.call(this, key);
    if (!isCompatiblePropertyDescriptor(this.shape.isExtensible, descriptor, current)) return false;
    const [stored, attributes] = applyDescriptor(descriptor, current);
    this.putOwn(key, stored, attributes);
    return true;
  }

  hasProperty(key: PropertyKey): boolean {
    let object: JSObject | null = this;
    let depth = 0;
    do {
      if (object.hasOwnProperty(key)) return true;
      if (++depth % LONG_CHAIN === 0) noteLongChain();
      object = object.shape.prototype;
      if (object === null) return false;
    } while (!object.intercepts(key));
    return object.hasProperty(key);
  }

  /** https://tc39.es/ecma262/#sec-get-o-p. An exotic object overrides `getWithReceiver`, not this. */
  get(key: PropertyKey): Value {
    return this.getWithReceiver(key, this);
  }

  /** Likewise for `setWithReceiver`. */
  set(key: PropertyKey, value: Value): boolean {
    return this.setWithReceiver(key, value, this);
  }

  /** [[Get]]. The receiver can be any value, undefined included. */
  getWithReceiver(key: PropertyKey, receiver: Value): Value {
    if (this.intercepts(key)) {
      const descriptor = this.getOwnProperty(key);
      if (descriptor === undefined) return this.getPrototypeOf()?.getWithReceiver(key, receiver);
      return descriptor.get === undefined ? descriptor.value : descriptor.get.invoke(receiver);
    }
    let object: JSObject | null = this;
    let depth = 0;
    do {
      if (typeof key === "number" && key < object.items.length) {
        const item = object.items[key];
        if (item !== undefined || key in object.items) return item;
      }
      const property = object.findOwn(key);
      if (property !== undefined) {
        const stored = object.read(property);
        return property.attributes & Attributes.Accessor
          ? (stored as Accessor).getter?.invoke(receiver)
          : (stored as Value);
      }
      if (++depth % LONG_CHAIN === 0) noteLongChain();
      object = object.shape.prototype;
      if (object === null) return undefined;
    } while (!object.intercepts(key));
    return object.getWithReceiver(key, receiver);
  }

  setWithReceiver(key: PropertyKey, value: Value, receiver: Value): boolean {
    if (this.intercepts(key)) return this.setWithOwnDescriptor(key, value, receiver, this.getOwnProperty(key));
    let object: JSObject | null = this;
    let depth = 0;
    do {
      if (typeof key === "number" && key in object.items) {
        if (object !== receiver) return setOnReceiver(receiver, key, value);
        object.items[key] = value;
        return true;
      }
      const property = object.findOwn(key);
      if (property !== undefined) {
        if (property.attributes & Attributes.Accessor) {
          return callSetter((object.read(property) as Accessor).setter, receiver, value);
        }
        if (!(property.attributes & Attributes.Writable)) return false;
        if (object !== receiver) return setOnReceiver(receiver, key, value);
        object.write(property, value);
        return true;
      }
      if (++depth % LONG_CHAIN === 0) noteLongChain();
      object = object.shape.prototype;
      if (object === null) return receiver === this ? this.extend(key, value) : setOnReceiver(receiver, key, value);
    } while (!object.intercepts(key));
    return object.setWithReceiver(key, value, receiver);
  }

  /** https://tc39.es/ecma262/#sec-ordinarysetwithowndescriptor */
  protected setWithOwnDescriptor(
    key: PropertyKey,
    value: Value,
    receiver: Value,
    own: PropertyDescriptor | undefined,
  ): boolean {
    if (own === undefined)
      return this.getPrototypeOf()?.setWithReceiver(key, value, receiver) ?? setOnReceiver(receiver, key, value);
    if (isAccessorDescriptor(own)) return callSetter(own.set, receiver, value);
    return own.writable === true && setOnReceiver(receiver, key, value);
  }

  delete(key: PropertyKey): boolean {
    if (typeof key === "number" && key in this.items) return delete this.items[key];
    const property = this.findOwn(key);
    if (property === undefined) return true;
    if (!(property.attributes & Attributes.Configurable)) return false;
    this.becomeDictionary().setCell(key, undefined);
    return true;
  }

  /** A fresh array, which the caller may change. */
  ownPropertyKeys(): PropertyKey[] {
    const shape = this.populatedShape();
    const properties = shape.properties();
    const { items } = this;
    chargeFuel(items.length + properties.size);
    chargeMemory(8 * (items.length + properties.size));
    const keys: PropertyKey[] = [];
    for (let index = 0; index < items.length; index++) if (index in items) keys.push(index);
    if (shape.hasIndexKeys) {
      for (const key of properties.keys()) if (typeof key === "number") keys.push(key);
      (keys as number[]).sort((left, right) => left - right);
    }
    const symbols: symbol[] = [];
    properties.forEach(({ attributes }, key) => {
      if (typeof key === "string") keys.push(key);
      else if (typeof key === "symbol" && !(attributes & Attributes.Private)) symbols.push(key);
    });
    return symbols.length === 0 ? keys : keys.concat(symbols);
  }

  /** https://tc39.es/ecma262/#sec-hasownproperty */
  hasOwnProperty(key: PropertyKey): boolean {
    if (this.intercepts(key)) return this.getOwnProperty(key) !== undefined;
    return (typeof key === "number" && key in this.items) || this.findOwn(key) !== undefined;
  }

  /** https://tc39.es/ecma262/#sec-createdataproperty */
  createDataProperty(key: PropertyKey, value: Value): boolean {
    if (!this.intercepts(key) && !this.hasOwnProperty(key)) return this.extend(key, value);
    return this.defineOwnProperty(key, describeProperty(value, Attributes.Default));
  }

  /** Whether the overridden internal methods must handle `key`. The answer for a key never changes. */
  isExoticKey(_key: PropertyKey): boolean {
    return false;
  }

  intercepts(key: PropertyKey): boolean {
    return this.shape.layout.isExotic && this.isExoticKey(key);
  }

  // What follows is the storage under the internal methods. It runs no guest code and checks no attributes.

  /** A named property, or an element that is not in `items`. */
  findOwn(key: PropertyKey): Property | undefined {
    this.shape.populate?.(this, key);
    return typeof key === "number" && !this.shape.hasIndexKeys ? undefined : this.shape.find(key);
  }

  read(property: Property): Stored {
    return property.slot === IN_CELL ? property.value : readSlot(this, property.slot);
  }

  write(property: Property, stored: Stored): void {
    if (property.slot === IN_CELL) property.value = stored;
    else writeSlot(this, property.slot, stored);
  }

  /** Adds a property or replaces one, whatever its attributes were. */
  putOwn(key: PropertyKey, stored: Stored, attributes: Attributes = Attributes.Default): void {
    const shape = this.populatedShape();
    const current = this.findOwn(key);
    if (current?.attributes === attributes) {
      this.write(current, stored);
    } else if (typeof key === "number") {
      this.putElement(key, stored, attributes, current !== undefined);
    } else if (shape.isDictionary) {
      this.putCell(key, stored, attributes);
    } else {
      const isExtendable = shape.isExtensible && current === undefined;
      const next = isExtendable
        ? shape.withProperty(key, attributes, false)
        : current && shape.rebuilt(shape.root, key, attributes);
      if (next) {
        this.moveTo(next, current?.slot ?? shape.nextSlot, stored);
      } else {
        this.putCell(key, stored, attributes);
      }
    }
  }

  /** Takes a transition from the current shape. */
  moveTo(shape: Shape, slot: number, stored: Stored): void {
    if (this.slots === NO_SLOTS && slot >= shape.layout.inlineSlots) this.slots = overflowSlots(stored);
    else writeSlot(this, slot, stored);
    this.shape = shape;
  }

  /** Adds an absent property, as assignment would. */
  protected extend(key: PropertyKey, value: Value): boolean {
    if (!this.shape.isExtensible) return false;
    this.putOwn(key, value);
    return true;
  }

  protected putElement(index: number, stored: Stored, attributes: Attributes, isInDictionary: boolean): void {
    const growth = index + 1 - this.items.length;
    if (attributes !== Attributes.Default || growth > MAX_ITEMS_GAP || index >= MAX_ITEMS) {
      this.putCell(index, stored, attributes);
      if (growth <= 0) delete this.items[index];
      return;
    }
    if (growth > 0) chargeMemory(8 * growth);
    if (isInDictionary) this.shape.setCell(index, undefined);
    if (this.items === NO_ITEMS) this.items = [];
    this.items[index] = stored as Value;
    this.shape.breakWatch(ANY_INDEX);
  }

  protected putCell(key: PropertyKey, stored: Stored, attributes: Attributes): void {
    machine.allocated += CELL_BYTES;
    this.becomeDictionary().setCell(key, new Property(attributes, IN_CELL, stored));
  }

  populatedShape(): Shape {
    this.shape.populate?.(this, undefined);
    return this.shape;
  }

  becomeDictionary(): Shape {
    if (this.shape.isDictionary) return this.shape;
    const shared = this.populatedShape();
    const cells = new Map<PropertyKey, Property>();
    for (const [key, property] of shared.properties()) {
      cells.set(key, new Property(property.attributes, IN_CELL, this.read(property)));
    }
    machine.allocated += CELL_BYTES * (4 + cells.size);
    this.shape = shared.toDictionary(cells);
    for (let slot = 0; slot < shared.layout.inlineSlots; slot++) writeSlot(this, slot, undefined);
    this.slots = NO_SLOTS;
    return this.shape;
  }

  /** Puts off `define` until some property is needed. This is what makes a new realm cheap. */
  deferProperties(define: () => void): this {
    const shape = this.becomeDictionary();
    const earlier = shape.populate;
    const populate: Populator = (object, key) => {
      if (typeof key === "number") return;
      shape.populate = null;
      try {
        earlier?.(object, undefined);
        define();
      } catch (error) {
        shape.populate = populate; // The stack or a limit ran out half way. The next use starts again.
        throw error;
      }
    };
    shape.populate = populate;
    return this;
  }
}

/** Hosts store a list of numbers in a form of its own. Starting from null keeps all slots in one form. */
export function overflowSlots(first: Stored): Stored[] {
  const slots: Stored[] = [null];
  slots[0] = first;
  return slots;
}

/** How often a chain is walked depends on the tier's caches, so a long walk costs no fuel: it brings the next check closer. */
function noteLongChain(): void {
  noteWork(LONG_CHAIN);
}

function callSetter(setter: Accessor["setter"], receiver: Value, value: Value): boolean {
  setter?.invoke(receiver, value);
  return setter !== undefined;
}

/** The last steps of OrdinarySetWithOwnDescriptor, once a writable data property (or none) has been found. */
function setOnReceiver(receiver: Value, key: PropertyKey, value: Value): boolean {
  if (!isObject(receiver)) return false;
  const existing = receiver.getOwnProperty(key);
  if (existing === undefined) return receiver.createDataProperty(key, value);
  return existing.writable === true && receiver.defineOwnProperty(key, { value });
}

/** The shape of an empty object. */
export function rootShape(prototype: JSObject | null, layout: Layout): Shape {
  const dictionary = prototype === null ? currentRealm().orphans : prototype.becomeDictionary();
  return dictionary.rootOfHeirs(prototype, layout);
}

export const BUILTIN_LAYOUT = new Layout(0, false);
const BUILTIN_OBJECT_BYTES = 96;

/** The base of objects that have internal slots or exotic behaviour. */
export class BuiltinObject extends JSObject {
  constructor(prototype: JSObject | null, layout: Layout = BUILTIN_LAYOUT) {
    super();
    this.shape = rootShape(prototype, layout);
    this.slots = NO_SLOTS;
    this.items = NO_ITEMS;
    machine.allocated += BUILTIN_OBJECT_BYTES;
  }
}
