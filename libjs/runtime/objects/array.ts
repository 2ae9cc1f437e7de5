import { toNumber, toUint32 } from "../conversions.ts";
import { rangeError } from "../errors.ts";
import { chargeFuel, chargeMemory, currentRealm, machine } from "../machine.ts";
import { MAX_ARRAY_INDEX, type PropertyKey, preferInteger, type Value } from "../value.ts";
import { Attributes, isCompatiblePropertyDescriptor, type PropertyDescriptor, type Stored } from "./descriptor.ts";
import { JSObject, MAX_ITEMS, NO_SLOTS, rootShape } from "./object.ts";
import { Layout, type Shape } from "./shape.ts";

export const ARRAY_LAYOUT = new Layout(0, true);

/** Hosts keep an array of holes up to this long as a flat block. */
const MAX_RESERVED_ITEMS = MAX_ITEMS / 2;

/** https://tc39.es/ecma262/#sec-array-exotic-objects */
export class JSArray extends JSObject {
  /** At least `items.length`. */
  length: number;

  /** Takes `items` as its own. */
  constructor(shape: Shape, items: Value[]) {
    super();
    this.shape = shape;
    this.slots = NO_SLOTS;
    this.items = items;
    this.length = items.length;
    machine.allocated += 104;
  }

  /**
   * The guard of every fast path: `items` is the whole array, a hole in it reads as undefined and can be filled, and
   * the array can grow and shrink (keep `length` equal to `items.length`). Any guest code can end this.
   */
  get isSimple(): boolean {
    return this.shape.simpleArrayWatch.isValid && this.items.length === this.length;
  }

  /** For an array that is simple, or that no guest has seen yet. */
  push(value: Value): void {
    if (this.length >= MAX_ITEMS) {
      this.putOwn(this.length, value);
    } else {
      machine.allocated += 8;
      this.items[this.length++] = value;
    }
  }

  private get isLengthWritable(): boolean {
    return !this.shape.hasFixedLength;
  }

  override isExoticKey(key: PropertyKey): boolean {
    return key === "length";
  }

  override getOwnProperty(key: PropertyKey): PropertyDescriptor | undefined {
    if (key !== "length") return super.getOwnProperty(key);
    return { value: this.length, writable: this.isLengthWritable, enumerable: false, configurable: false };
  }

  override getWithReceiver(key: PropertyKey, receiver: Value): Value {
    return key === "length" ? this.length : super.getWithReceiver(key, receiver);
  }

  override setWithReceiver(key: PropertyKey, value: Value, receiver: Value): boolean {
    // A simple array has no element that is read-only or a setter, of its own or inherited.
    if (typeof key === "number" && key <= this.length && receiver === this && this.isSimple) {
      if (key < this.length) this.items[key] = value;
      else this.push(value);
      return true;
    }
    const isPlainLength = key === "length" && receiver === this && typeof value === "number" && value >>> 0 === value;
    return isPlainLength
      ? this.isLengthWritable && this.resize(value >>> 0)
      : super.setWithReceiver(key, value, receiver);
  }

  override defineOwnProperty(key: PropertyKey, descriptor: PropertyDescriptor): boolean {
    if (key === "length") return this.defineLength(descriptor);
    return this.canHold(key) && super.defineOwnProperty(key, descriptor);
  }

  override delete(key: PropertyKey): boolean {
    return key !== "length" && super.delete(key);
  }

  override ownPropertyKeys(): PropertyKey[] {
    const keys = super.ownPropertyKeys();
    keys.splice(keys.findLastIndex(key => typeof key === "number") + 1, 0, "length");
    return keys;
  }

  protected override extend(key: PropertyKey, value: Value): boolean {
    return this.canHold(key) && super.extend(key, value);
  }

  protected override putElement(index: number, stored: Stored, attributes: Attributes, isInDictionary: boolean): void {
    super.putElement(index, stored, attributes, isInDictionary);
    if (index >= this.length) this.length = preferInteger(index + 1);
  }

  private canHold(key: PropertyKey): boolean {
    return typeof key !== "number" || key < this.length || this.isLengthWritable;
  }

  /** https://tc39.es/ecma262/#sec-arraysetlength */
  private defineLength(descriptor: PropertyDescriptor): boolean {
    let change = descriptor;
    if ("value" in descriptor) {
      const length = toUint32(descriptor.value);
      if (length !== toNumber(descriptor.value)) throw rangeError("Invalid array length");
      change = { ...descriptor, value: length };
    }
    if (!isCompatiblePropertyDescriptor(true, change, this.getOwnProperty("length"))) return false;
    const succeeded = typeof change.value !== "number" || this.resize(change.value);
    if (change.writable === false) this.becomeDictionary().hasFixedLength = true;
    return succeeded;
  }

  /** Fails, and stops there, at an element that cannot be deleted. */
  resize(length: number): boolean {
    const reached = length < this.length && this.shape.hasIndexKeys ? this.deleteCellsFrom(length) : length;
    const growth = reached - this.items.length;
    if (growth > 0 && reached <= MAX_RESERVED_ITEMS && this.items.length === this.length) {
      chargeFuel(growth / 16);
      chargeMemory(8 * growth);
      if (this.length === 0) this.items = new Array(reached);
      else this.items.length = reached;
    } else if (growth < 0) {
      this.items.length = reached;
    }
    this.length = preferInteger(reached);
    return reached === length;
  }

  /** Returns the length that is left. */
  private deleteCellsFrom(start: number): number {
    const cells = this.shape.properties();
    const doomed: number[] = [];
    chargeFuel(Math.min(this.length - start, cells.size));
    if (this.length - start < cells.size) {
      for (let index = start; index < this.length; index++) if (cells.has(index)) doomed.push(index);
    } else {
      for (const key of cells.keys()) if (typeof key === "number" && key >= start) doomed.push(key);
    }
    let length = start;
    for (const index of doomed) {
      if (!((cells.get(index)?.attributes ?? 0) & Attributes.Configurable)) length = Math.max(length, index + 1);
    }
    for (const index of doomed) if (index >= length) this.shape.setCell(index, undefined);
    return length;
  }
}

/** https://tc39.es/ecma262/#sec-createarrayfromlist. Takes `items` as its own. */
export function createArrayFromList(items: Value[]): JSArray {
  chargeMemory(8 * items.length);
  return new JSArray(currentRealm().arrayShape, items);
}

/** https://tc39.es/ecma262/#sec-arraycreate */
export function arrayCreate(length: number, prototype?: JSObject): JSArray {
  if (length > MAX_ARRAY_INDEX + 1) throw rangeError("Invalid array length");
  const array = new JSArray(prototype ? rootShape(prototype, ARRAY_LAYOUT) : currentRealm().arrayShape, []);
  if (length > 0) array.resize(length);
  return array;
}
