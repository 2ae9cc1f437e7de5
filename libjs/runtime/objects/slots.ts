/** Access to a slot by number, for the code that cannot name the field as the JIT does. */
import type { Stored } from "./descriptor.ts";
import type { JSObject } from "./object.ts";
import type { Object16 } from "./plain-object.ts";
import { FIRST_OVERFLOW_SLOT } from "./shape.ts";

// An object's shape only ever names the fields that its class has, which is what makes the casts below safe.

export function readSlot(object: JSObject, slot: number): Stored {
  const inline = object as Object16;
  // biome-ignore format: a table
  switch (slot) {
    case 0: return inline.s0;
    case 1: return inline.s1;
    case 2: return inline.s2;
    case 3: return inline.s3;
    case 4: return inline.s4;
    case 5: return inline.s5;
    case 6: return inline.s6;
    case 7: return inline.s7;
    case 8: return inline.s8;
    case 9: return inline.s9;
    case 10: return inline.s10;
    case 11: return inline.s11;
    case 12: return inline.s12;
    case 13: return inline.s13;
    case 14: return inline.s14;
    case 15: return inline.s15;
    default: return object.slots[slot - FIRST_OVERFLOW_SLOT];
  }
}

export function writeSlot(object: JSObject, slot: number, stored: Stored): void {
  const inline = object as Object16;
  // biome-ignore format: a table
  switch (slot) {
    case 0: inline.s0 = stored; break;
    case 1: inline.s1 = stored; break;
    case 2: inline.s2 = stored; break;
    case 3: inline.s3 = stored; break;
    case 4: inline.s4 = stored; break;
    case 5: inline.s5 = stored; break;
    case 6: inline.s6 = stored; break;
    case 7: inline.s7 = stored; break;
    case 8: inline.s8 = stored; break;
    case 9: inline.s9 = stored; break;
    case 10: inline.s10 = stored; break;
    case 11: inline.s11 = stored; break;
    case 12: inline.s12 = stored; break;
    case 13: inline.s13 = stored; break;
    case 14: inline.s14 = stored; break;
    case 15: inline.s15 = stored; break;
    default: object.slots[slot - FIRST_OVERFLOW_SLOT] = stored;
  }
}
