/**
 * The objects that programs make. Each is one host allocation with its first properties inline, in the smallest of
 * four sizes that is expected to hold them all. The classes repeat their header on purpose: a shared base constructor
 * would see every class, and the host could not optimize it for any.
 */
import { currentRealm, machine } from "../machine.ts";
import type { Stored } from "./descriptor.ts";
import { BuiltinObject, JSObject, NO_ITEMS, NO_SLOTS, rootShape } from "./object.ts";
import { Layout, Shape } from "./shape.ts";
import { writeSlot } from "./slots.ts";

/** The host reads a field quickly where it has met at most four classes, so hot code tests for these four first. */
export abstract class PlainObject extends JSObject {}

export class Object2 extends PlainObject {
  s0: Stored;
  s1: Stored;

  constructor(shape: Shape, s0?: Stored, s1?: Stored) {
    super();
    this.shape = shape;
    this.slots = NO_SLOTS;
    this.items = NO_ITEMS;
    this.s0 = s0;
    this.s1 = s1;
    machine.allocated += 64;
  }
}

export class Object4 extends PlainObject {
  s0: Stored;
  s1: Stored;
  s2: Stored;
  s3: Stored;

  constructor(shape: Shape, s0?: Stored, s1?: Stored, s2?: Stored, s3?: Stored) {
    super();
    this.shape = shape;
    this.slots = NO_SLOTS;
    this.items = NO_ITEMS;
    this.s0 = s0;
    this.s1 = s1;
    this.s2 = s2;
    this.s3 = s3;
    machine.allocated += 80;
  }
}

export class Object8 extends PlainObject {
  s0: Stored;
  s1: Stored;
  s2: Stored;
  s3: Stored;
  s4: Stored;
  s5: Stored;
  s6: Stored;
  s7: Stored;

  constructor(
    shape: Shape,
    s0?: Stored,
    s1?: Stored,
    s2?: Stored,
    s3?: Stored,
    s4?: Stored,
    s5?: Stored,
    s6?: Stored,
    s7?: Stored,
  ) {
    super();
    this.shape = shape;
    this.slots = NO_SLOTS;
    this.items = NO_ITEMS;
    this.s0 = s0;
    this.s1 = s1;
    this.s2 = s2;
    this.s3 = s3;
    this.s4 = s4;
    this.s5 = s5;
    this.s6 = s6;
    this.s7 = s7;
    machine.allocated += 112;
  }
}

export class Object16 extends PlainObject {
  s0: Stored;
  s1: Stored;
  s2: Stored;
  s3: Stored;
  s4: Stored;
  s5: Stored;
  s6: Stored;
  s7: Stored;
  s8: Stored;
  s9: Stored;
  s10: Stored;
  s11: Stored;
  s12: Stored;
  s13: Stored;
  s14: Stored;
  s15: Stored;

  constructor(
    shape: Shape,
    s0?: Stored,
    s1?: Stored,
    s2?: Stored,
    s3?: Stored,
    s4?: Stored,
    s5?: Stored,
    s6?: Stored,
    s7?: Stored,
    s8?: Stored,
    s9?: Stored,
    s10?: Stored,
    s11?: Stored,
    s12?: Stored,
    s13?: Stored,
    s14?: Stored,
    s15?: Stored,
  ) {
    super();
    this.shape = shape;
    this.slots = NO_SLOTS;
    this.items = NO_ITEMS;
    this.s0 = s0;
    this.s1 = s1;
    this.s2 = s2;
    this.s3 = s3;
    this.s4 = s4;
    this.s5 = s5;
    this.s6 = s6;
    this.s7 = s7;
    this.s8 = s8;
    this.s9 = s9;
    this.s10 = s10;
    this.s11 = s11;
    this.s12 = s12;
    this.s13 = s13;
    this.s14 = s14;
    this.s15 = s15;
    machine.allocated += 176;
  }
}

// The host guesses what each field holds from its first values, and discards optimized code when it guessed wrong.
// These fields hold anything, so it is shown that before there is any code to discard.
for (const [index, Sized] of [Object2, Object4, Object8, Object16].entries()) {
  const object = new Sized(new Shape(null, new Layout(0, false)));
  for (let slot = 0; slot < 2 << index; slot++) writeSlot(object, slot, slot);
  object.shape = new Shape(null, object.shape.layout);
  object.slots = [];
  object.items = [];
}

const LAYOUTS: readonly Layout[] = [2, 4, 8, 16].map(size => new Layout(size, false));

export function layoutFor(propertyCount: number): Layout {
  return LAYOUTS[propertyCount <= 2 ? 0 : propertyCount <= 4 ? 1 : propertyCount <= 8 ? 2 : 3];
}

export function classOfLayout(layout: Layout): new (shape: Shape, ...slots: Stored[]) => JSObject {
  return [Object2, Object4, Object8, Object16][LAYOUTS.indexOf(layout)];
}

/** `shape` has one of this file's layouts. If it has properties, the caller fills them in before a guest runs. */
export function allocateObject(shape: Shape): JSObject {
  const size = shape.layout.inlineSlots;
  if (size === 4) return new Object4(shape);
  if (size === 2) return new Object2(shape);
  return size === 8 ? new Object8(shape) : new Object16(shape);
}

/** https://tc39.es/ecma262/#sec-ordinaryobjectcreate */
export function createObject(
  prototype: JSObject | null = currentRealm().objectPrototype,
  expectedProperties = 4,
): JSObject {
  return allocateObject(rootShape(prototype, layoutFor(expectedProperties)));
}

/** Whether its properties are all that there is to it, so that structured clone copies it as a plain object. */
export function hasNoInternalSlots(object: JSObject): boolean {
  return (
    object.constructor === classOfLayout(object.shape.layout) ||
    object.constructor === BuiltinObject ||
    object === currentRealm().objectPrototype
  );
}
