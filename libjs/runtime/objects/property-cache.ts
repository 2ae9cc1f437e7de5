/**
 * Inline caches. Each remembers, for the shapes that one site has met, where a property is. The JIT turns what they
 * hold into guards, and built-ins use them for the lookups that they repeat.
 */
import { currentRealm, noteWork } from "../machine.ts";
import { createDataPropertyOrThrow, getV, putProperty } from "../operations.ts";
import { isNullish, isObject, type Value } from "../value.ts";
import { ARRAY_LAYOUT, type JSArray } from "./array.ts";
import { type Accessor, Attributes } from "./descriptor.ts";
import type { JSObject } from "./object.ts";
import { BROKEN_WATCH, FIRST_OVERFLOW_SLOT, IN_CELL, NO_SHAPE, Property, type Shape, Watch } from "./shape.ts";
import { readSlot, writeSlot } from "./slots.ts";

export const enum Access {
  /** An own data property of a shared shape. */
  Slot,
  /** A data property of a dictionary: the object itself or, for a load, a prototype. */
  Cell,
  /** An accessor, in a slot or a cell. */
  Accessor,
  /** A load that finds nothing. */
  Absent,
  /** A store that takes a transition. */
  Add,
  ArrayLength,
  /** Something on the way is exotic or read-only, so the internal methods must run. */
  Uncached,
}

/** For an entry that the shape alone proves right. */
export const UNBREAKABLE_WATCH = new Watch();
const NO_PROPERTY = new Property(Attributes.None, IN_CELL, undefined);

/** Right for every object of `shape`, for as long as `watch` holds. */
export class CacheEntry {
  constructor(
    readonly shape: Shape,
    readonly access: Access,
    readonly watch: Watch,
    readonly property: Property = NO_PROPERTY,
    readonly nextShape: Shape = shape,
  ) {}
}

type Key = string | symbol;

function watchChain(shape: Shape, key: Key, holder: JSObject | null): Watch {
  const watches = currentRealm().agent.lookupWatches;
  let watch = watches.get(key);
  if (watch === undefined || !watch.isValid) {
    watch = new Watch();
    watches.set(key, watch);
  }
  if (shape.isDictionary) shape.watch(key, watch);
  for (let object = shape.prototype; object !== null; object = object === holder ? null : object.shape.prototype) {
    noteWork(4);
    object.shape.watch(key, watch);
  }
  return watch;
}

/** Looks along the prototypes of `shape`, whose objects are known not to have `key` themselves. */
function resolveInherited(shape: Shape, key: Key): CacheEntry {
  for (let holder = shape.prototype; holder !== null; holder = holder.shape.prototype) {
    noteWork(1);
    if (holder.intercepts(key)) return new CacheEntry(shape, Access.Uncached, UNBREAKABLE_WATCH);
    const cell = holder.findOwn(key);
    if (cell === undefined) continue;
    const access = cell.attributes & Attributes.Accessor ? Access.Accessor : Access.Cell;
    return new CacheEntry(shape, access, watchChain(shape, key, holder), cell);
  }
  return new CacheEntry(shape, Access.Absent, watchChain(shape, key, null));
}

export function resolveLoad(object: JSObject, key: Key): CacheEntry {
  if (object.intercepts(key)) {
    const isArray = object.shape.layout === ARRAY_LAYOUT;
    return new CacheEntry(object.shape, isArray ? Access.ArrayLength : Access.Uncached, UNBREAKABLE_WATCH);
  }
  const own = object.findOwn(key);
  const { shape } = object;
  if (own === undefined) return resolveInherited(shape, key);
  const dataAccess = shape.isDictionary ? Access.Cell : Access.Slot;
  const access = own.attributes & Attributes.Accessor ? Access.Accessor : dataAccess;
  return new CacheEntry(shape, access, shape.isDictionary ? own : UNBREAKABLE_WATCH, own);
}

function resolveAddition(shape: Shape, key: Key, attributes: Attributes, watch: Watch): CacheEntry {
  // The watch makes a dictionary's entry lapse once the property is there.
  const next = shape.isDictionary || !shape.isExtensible ? null : shape.withProperty(key, attributes, true);
  if (next === null) return new CacheEntry(shape, Access.Uncached, shape.isDictionary ? BROKEN_WATCH : watch);
  return new CacheEntry(shape, Access.Add, watch, new Property(attributes, shape.nextSlot, undefined), next);
}

function resolveStore(object: JSObject, key: Key): CacheEntry {
  const shape = object.populatedShape();
  if (shape.isDictionary && !object.intercepts(key) && object.findOwn(key) === undefined) {
    return new CacheEntry(shape, Access.Uncached, BROKEN_WATCH); // Watching the key would only break other sites' caches.
  }
  const found = resolveLoad(object, key);
  if (found.access === Access.Accessor) return found;
  if (found.access === Access.Absent) return resolveAddition(shape, key, Attributes.Default, found.watch);
  if (!(found.property.attributes & Attributes.Writable)) return new CacheEntry(shape, Access.Uncached, found.watch);
  return shape.find(key) === undefined ? resolveAddition(shape, key, Attributes.Default, found.watch) : found;
}

/** A site that has met more shapes than this is megamorphic: it keeps a hash table of the latest instead of a list. */
export const MAX_POLYMORPHISM = 6;
const TABLE_SIZE = 64;

const NO_ENTRIES: CacheEntry[] = [];
const NO_ENTRY = new CacheEntry(NO_SHAPE, Access.Uncached, BROKEN_WATCH);
const EMPTY_TABLE = Array.from({ length: TABLE_SIZE }, () => NO_ENTRY);

export abstract class PropertyCache {
  /** The entry last used, tried first. */
  recent: CacheEntry = NO_ENTRY;
  entries: CacheEntry[] = NO_ENTRIES;
  isMegamorphic = false;

  constructor(readonly key: Key) {}

  get hasRun(): boolean {
    return this.recent !== NO_ENTRY || this.entries !== NO_ENTRIES;
  }

  protected known(shape: Shape): CacheEntry | undefined {
    const { entries } = this;
    if (this.isMegamorphic) {
      const entry = entries[shape.hash & (TABLE_SIZE - 1)];
      return entry.shape === shape && entry.watch.isValid ? entry : undefined;
    }
    for (let index = 0; index < entries.length; index++) {
      if (entries[index].shape === shape && entries[index].watch.isValid) return entries[index];
    }
    return undefined;
  }

  protected remember(entry: CacheEntry): CacheEntry {
    if (!entry.watch.isValid) return entry;
    if (this.isMegamorphic) {
      this.entries[entry.shape.hash & (TABLE_SIZE - 1)] = entry;
    } else if (this.entries === NO_ENTRIES) {
      this.entries = [entry];
    } else {
      this.entries = this.entries.filter(each => each.watch.isValid && each.shape !== entry.shape);
      if (this.entries.push(entry) > MAX_POLYMORPHISM) this.becomeMegamorphic();
    }
    return entry;
  }

  protected becomeMegamorphic(): void {
    this.isMegamorphic = true;
    this.entries = EMPTY_TABLE.slice();
  }
}

export const NO_USUAL_SLOT = -1;

/** The inline slot in which most of the entries found their property. */
function usualSlotOf(entries: readonly CacheEntry[]): number {
  const slots = entries.filter(({ access }) => access === Access.Slot).map(({ property }) => property.slot);
  const isUsual = (slot: number): boolean => 2 * slots.filter(each => each === slot).length > entries.length;
  return slots.find(slot => slot < FIRST_OVERFLOW_SLOT && isUsual(slot)) ?? NO_USUAL_SLOT;
}

export class LoadCache extends PropertyCache {
  /**
   * Objects of many shapes often start alike, as the nodes of a tree do. Where a megamorphic site has met such, it looks
   * in `Shape.inlineKeys` for its key at this slot, and then needs no entry.
   */
  usualSlot = NO_USUAL_SLOT;

  /** GetV(base, key). */
  load(base: Value): Value {
    if (!isObject(base)) return this.loadFromPrimitive(base);
    const { shape } = base;
    const { usualSlot } = this;
    if (usualSlot !== NO_USUAL_SLOT && shape.inlineKeys[usualSlot] === this.key)
      return readSlot(base, usualSlot) as Value;
    let entry = this.recent;
    if (entry.shape !== shape || !entry.watch.isValid) entry = this.recent = this.known(shape) ?? this.resolve(base);
    switch (entry.access) {
      case Access.Slot:
        return readSlot(base, entry.property.slot) as Value;
      case Access.Cell:
        return entry.property.value as Value;
      case Access.ArrayLength:
        return (base as JSArray).length;
      case Access.Absent:
        return undefined;
      case Access.Accessor:
        return (base.read(entry.property) as Accessor).getter?.invoke(base);
      default:
        return base.get(this.key);
    }
  }

  private resolve(object: JSObject): CacheEntry {
    let entry = object.shape.loads?.get(this.key);
    if (entry === undefined || !entry.watch.isValid) {
      entry = resolveLoad(object, this.key);
      entry.shape.loads ??= new Map();
      entry.shape.loads.set(this.key, entry);
    }
    if (this.usualSlot !== NO_USUAL_SLOT) entry.shape.listInlineKeys();
    return this.remember(entry);
  }

  protected override becomeMegamorphic(): void {
    if (this.key !== "") this.usualSlot = usualSlotOf(this.entries);
    super.becomeMegamorphic();
  }

  /** Whether the site has read the length of a string. */
  hasSeenStringLength = false;

  override get hasRun(): boolean {
    return this.hasSeenStringLength || super.hasRun;
  }

  private loadFromPrimitive(base: Exclude<Value, JSObject>): Value {
    if (isNullish(base)) return getV(base, this.key);
    if (typeof base === "string" && this.key === "length") {
      this.hasSeenStringLength = true;
      return base.length;
    }
    const shape = currentRealm().shapeOfPrimitive(base);
    const entry = this.known(shape) ?? this.remember(resolveInherited(shape, this.key));
    return entry.access === Access.Cell ? (entry.property.value as Value) : getV(base, this.key);
  }
}

export class StoreCache extends PropertyCache {
  constructor(
    key: Key,
    readonly isStrict: boolean,
  ) {
    super(key);
  }

  /** `base.key = value`. */
  store(base: Value, value: Value): void {
    if (!isObject(base)) {
      this.storeUncached(base, value);
      return;
    }
    const { shape } = base;
    let entry = this.recent;
    if (entry.shape !== shape || !entry.watch.isValid) {
      entry = this.recent = this.known(shape) ?? this.remember(this.resolve(base));
    }
    if (entry.access === Access.Slot) writeSlot(base, entry.property.slot, value);
    else if (entry.access === Access.Add) base.moveTo(entry.nextShape, entry.property.slot, value);
    else if (entry.access === Access.Cell) entry.property.value = value;
    else this.storeUncached(base, value);
  }

  protected resolve(object: JSObject): CacheEntry {
    let entry = object.shape.stores?.get(this.key);
    if (entry === undefined || !entry.watch.isValid) {
      entry = resolveStore(object, this.key);
      if (!entry.watch.isValid) return entry;
      entry.shape.stores ??= new Map();
      entry.shape.stores.set(this.key, entry);
    }
    return entry;
  }

  protected storeUncached(base: Value, value: Value): void {
    putProperty(base, this.key, value, this.isStrict);
  }
}

/** Stores as a class field or a literal does: CreateDataPropertyOrThrow, which never looks at a prototype. */
export class DefineCache extends StoreCache {
  constructor(key: Key) {
    super(key, true);
  }

  protected override resolve(object: JSObject): CacheEntry {
    const shape = object.populatedShape();
    const isNew = !object.intercepts(this.key) && object.findOwn(this.key) === undefined;
    if (isNew) return resolveAddition(shape, this.key, Attributes.Default, UNBREAKABLE_WATCH);
    return new CacheEntry(shape, Access.Uncached, UNBREAKABLE_WATCH);
  }

  protected override storeUncached(base: Value, value: Value): void {
    createDataPropertyOrThrow(base as JSObject, this.key, value); // Only objects are given fields.
  }
}
