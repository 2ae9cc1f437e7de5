/**
 * A shape says what an object's named properties are and where they are kept. Objects built the same way share one,
 * found through transitions from a root. A dictionary has a shape to itself, which holds its values in cells and stays
 * the same as they come and go. Every prototype is a dictionary.
 */
import { chargeMemory, noteWork } from "../machine.ts";
import type { PropertyKey } from "../value.ts";
import { Attributes, type Stored } from "./descriptor.ts";
import type { JSObject } from "./object.ts";
import type { CacheEntry } from "./property-cache.ts";

/** Slots below this are fields of the object; the rest index its `slots` array. */
export const FIRST_OVERFLOW_SLOT = 16;
/** The slot of a property that is kept in a cell. */
export const IN_CELL = -1;

const MAX_SHARED_PROPERTIES = 1000;
/** Computed keys can be endless, so they may only grow a tree of shapes this deep and this large. */
const MAX_COMPUTED_PROPERTIES = 48;
const MAX_COMPUTED_SHAPES = 8192;
/** Up to this many properties, walking the chain of shapes is as quick as hashing. */
const MAX_LINEAR_SEARCH = 6;
const SHAPE_BYTES = 400;
const TABLE_ENTRY_BYTES = 40;

/** One for each way of storing or intercepting properties, so that equal shapes imply equal behaviour. */
export class Layout {
  private static count = 0;
  readonly index: number = Layout.count++;

  constructor(
    readonly inlineSlots: number,
    /** Whether `isExoticKey` can be true. */
    readonly isExotic: boolean,
  ) {}
}

/** An assumption that caches rest on. Once broken it stays broken, and they are rebuilt on a new one. */
export class Watch {
  isValid = true;
}

export const BROKEN_WATCH = new Watch();
BROKEN_WATCH.isValid = false;

/** Stands for every array index in `Shape.watch`. */
export const ANY_INDEX = -1;

/** As a cell, it is a watch on itself: deleting or reconfiguring the property breaks it. */
export class Property implements Watch {
  isValid = true;

  constructor(
    readonly attributes: Attributes,
    readonly slot: number,
    public value: Stored,
  ) {}
}

/** Adds an object's properties just before the first is needed. `key` is the one being read, if only one is. */
export type Populator = (object: JSObject, key: PropertyKey | undefined) => void;

const NO_INLINE_KEYS: readonly PropertyKey[] = Array.from({ length: FIRST_OVERFLOW_SLOT }, () => "");

let shapeCount = 0;

export class Shape {
  /** Spreads shapes over a small table. */
  readonly hash: number = shapeCount++ & 0xffff;
  /** By slot, the keys of the data properties that are inline, and "" for the rest. All "" until `listInlineKeys`. */
  inlineKeys: readonly PropertyKey[] = NO_INLINE_KEYS;
  /** Only a dictionary's ever change. */
  prototype: JSObject | null;
  isExtensible = true;
  readonly layout: Layout;
  isDictionary = false;
  /** A dictionary that has ever held an array index. */
  hasIndexKeys = false;
  /** The dictionary of an array whose `length` is read-only. */
  hasFixedLength = false;
  populate: Populator | null = null;
  /** Holds while an array of this shape can grow freely, and inherits no elements. */
  simpleArrayWatch: Watch = BROKEN_WATCH;

  readonly root: Shape;
  propertyCount = 0;
  /** On a root: the most properties that any shape under it has, from which constructors learn their size. */
  largestPropertyCount = 0;
  private descendantCount = 0;
  private parent: Shape | null = null;
  private lastKey: PropertyKey = "";
  private lastProperty: Property | null = null;
  private table: Map<PropertyKey, Property> | null = null;
  /**
   * For each key, the shape that added it. A chain of shapes shares one, so that building an object is not quadratic;
   * it may therefore have keys that were added after this shape.
   */
  private additions: Map<PropertyKey, Shape> | null = null;
  /** By key, and then along `sibling` for the same key with other attributes. */
  private transitions: Map<PropertyKey, Shape> | null = null;
  private sibling: Shape | null = null;
  private nonExtensible: Shape | null = null;

  /** On a prototype's dictionary: the roots of the objects that inherit from it, by layout. */
  private roots: Shape[] | null = null;
  private watches: Map<PropertyKey, Watch> | null = null;

  /** What the caches have worked out for this shape, shared by every site that meets it. */
  loads: Map<PropertyKey, CacheEntry> | null = null;
  stores: Map<PropertyKey, CacheEntry> | null = null;
  private cachedEnumerableKeys: readonly string[] | null = null;

  constructor(prototype: JSObject | null, layout: Layout, root?: Shape) {
    this.prototype = prototype;
    this.layout = layout;
    this.root = root ?? this;
  }

  /** The root for objects that inherit from the owner of this dictionary. */
  rootOfHeirs(owner: JSObject | null, layout: Layout): Shape {
    this.roots ??= [];
    this.roots[layout.index] ??= new Shape(owner, layout);
    return this.roots[layout.index];
  }

  find(key: PropertyKey): Property | undefined {
    if (this.table !== null) return this.table.get(key);
    if (this.propertyCount > MAX_LINEAR_SEARCH) {
      this.additions ??= new Map(this.lineage().map(shape => [shape.lastKey, shape]));
      const adder = this.additions.get(key);
      return adder !== undefined && adder.propertyCount <= this.propertyCount
        ? (adder.lastProperty as Property)
        : undefined;
    }
    for (let shape: Shape = this; shape.parent !== null; shape = shape.parent) {
      if (shape.lastKey === key) return shape.lastProperty as Property;
    }
    return undefined;
  }

  listInlineKeys(): void {
    if (this.inlineKeys !== NO_INLINE_KEYS) return;
    const keys = NO_INLINE_KEYS.slice();
    for (let shape: Shape = this; shape.parent !== null; shape = shape.parent) {
      const { slot, attributes } = shape.lastProperty as Property;
      if (slot < FIRST_OVERFLOW_SLOT && !(attributes & Attributes.Accessor)) keys[slot] = shape.lastKey;
    }
    noteWork(this.propertyCount >> 3);
    this.inlineKeys = keys;
  }

  /** In order of creation. */
  properties(): Map<PropertyKey, Property> {
    this.table ??= new Map(this.lineage().map(shape => [shape.lastKey, shape.lastProperty as Property]));
    return this.table;
  }

  /** The shapes that added its properties, first to last. */
  private lineage(): Shape[] {
    chargeMemory(TABLE_ENTRY_BYTES * this.propertyCount);
    const shapes: Shape[] = [];
    for (let shape: Shape = this; shape.parent !== null; shape = shape.parent) shapes.push(shape);
    return shapes.reverse();
  }

  /** Those that are strings, so without array indices. */
  enumerableKeys(): readonly string[] {
    if (this.cachedEnumerableKeys !== null) return this.cachedEnumerableKeys;
    noteWork(this.properties().size);
    const keys: string[] = [];
    this.properties().forEach(({ attributes }, key) => {
      if (typeof key === "string" && attributes & Attributes.Enumerable) keys.push(key);
    });
    this.cachedEnumerableKeys = keys;
    return keys;
  }

  /** The slot that the next property added will get. */
  get nextSlot(): number {
    const overflow = this.propertyCount - this.layout.inlineSlots;
    return overflow < 0 ? this.propertyCount : FIRST_OVERFLOW_SLOT + overflow;
  }

  /**
   * This shape with one more property, or null if the object should become a dictionary instead.
   * `isWritten` says that the key is spelled out in a program, so there are only so many.
   */
  withProperty(key: string | symbol, attributes: Attributes, isWritten: boolean): Shape | null {
    const first = this.transitions?.get(key) ?? null;
    for (let known = first; known !== null; known = known.sibling) {
      if ((known.lastProperty as Property).attributes === attributes) return known;
    }
    const { root } = this;
    if (this.propertyCount >= (isWritten ? MAX_SHARED_PROPERTIES : MAX_COMPUTED_PROPERTIES)) return null;
    if (!isWritten && root.descendantCount++ >= MAX_COMPUTED_SHAPES) return null;

    chargeMemory(SHAPE_BYTES);
    const shape = new Shape(this.prototype, this.layout, root);
    shape.simpleArrayWatch = this.simpleArrayWatch;
    shape.parent = this;
    shape.lastKey = key;
    shape.lastProperty = new Property(attributes, this.nextSlot, undefined);
    shape.propertyCount = this.propertyCount + 1;
    shape.sibling = first;
    if (this.additions?.size === this.propertyCount) shape.additions = this.additions.set(key, shape);
    this.transitions ??= new Map();
    this.transitions.set(key, shape);
    root.largestPropertyCount = Math.max(root.largestPropertyCount, shape.propertyCount);
    return shape;
  }

  withoutExtensions(): Shape {
    if (this.nonExtensible === null) {
      const shape = new Shape(this.prototype, this.layout, this.root);
      shape.isExtensible = false;
      shape.parent = this.parent;
      shape.lastKey = this.lastKey;
      shape.lastProperty = this.lastProperty;
      shape.propertyCount = this.propertyCount;
      this.nonExtensible = shape;
    }
    return this.nonExtensible;
  }

  /** The same keys in the same slots under another root, or with other attributes for one. Null as for `withProperty`. */
  rebuilt(root: Shape, changedKey?: PropertyKey, changedAttributes?: Attributes): Shape | null {
    let shape: Shape | null = root;
    for (const [key, property] of this.properties()) {
      const attributes = key === changedKey ? (changedAttributes as Attributes) : property.attributes;
      shape = shape.withProperty(key as string | symbol, attributes, false); // Only dictionaries hold indices.
      if (shape === null) return null;
    }
    return this.isExtensible ? shape : shape.withoutExtensions();
  }

  toDictionary(cells: Map<PropertyKey, Property>): Shape {
    const shape = new Shape(this.prototype, this.layout);
    shape.isDictionary = true;
    shape.isExtensible = this.isExtensible;
    shape.table = cells;
    return shape;
  }

  /** Dictionaries only. Adds or replaces a cell, or with `undefined` removes it. */
  setCell(key: PropertyKey, cell: Property | undefined): void {
    const cells = this.properties();
    const old = cells.get(key);
    if (old !== undefined) {
      old.isValid = false;
      old.value = cell?.value; // A non-configurable property is replaced only to fix its value, so this one stays true.
    }
    if (cell === undefined) cells.delete(key);
    else cells.set(key, cell);
    if (typeof key === "number") this.hasIndexKeys = true;
    this.cachedEnumerableKeys = null;
    this.breakWatch(typeof key === "number" ? ANY_INDEX : key);
  }

  /** Dictionaries only. `watch` breaks when `key` is added, deleted or reconfigured here, or the prototype changes. */
  watch(key: PropertyKey, watch: Watch): void {
    this.watches ??= new Map();
    this.watches.set(key, watch);
  }

  breakWatch(key: PropertyKey): void {
    const watch = this.watches?.get(key);
    if (watch === undefined) return;
    watch.isValid = false;
    this.watches?.delete(key);
  }

  breakAllWatches(): void {
    for (const watch of this.watches?.values() ?? []) watch.isValid = false;
    this.watches = null;
  }
}

/** No object has it. An empty cache holds it in place of null, so that the host knows what the field always is. */
export const NO_SHAPE = new Shape(null, new Layout(0, false));
