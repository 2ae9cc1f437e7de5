/** Source for property access: each shape that a cache holds becomes a guard. */

import type { GlobalCache } from "../../libjs/runtime/language/globals.ts";
import { noteRead } from "../../libjs/runtime/long-values.ts";
import { type Accessor, Attributes } from "../../libjs/runtime/objects/descriptor.ts";
import { NativeFunction } from "../../libjs/runtime/objects/function.ts";
import { MAX_ITEMS, overflowSlots } from "../../libjs/runtime/objects/object.ts";
import {
  Access,
  type CacheEntry,
  NO_USUAL_SLOT,
  type PropertyCache,
  UNBREAKABLE_WATCH,
} from "../../libjs/runtime/objects/property-cache.ts";
import { FIRST_OVERFLOW_SLOT, IN_CELL, type Property, type Shape } from "../../libjs/runtime/objects/shape.ts";
import { PRIMITIVE_LAYOUT } from "../../libjs/runtime/realm.ts";
import { type Instruction, type Register, Seen } from "../executable.ts";
import type { Op } from "../opcodes.ts";
import type { PrivateEntry } from "../sites.ts";
import { getKeyed, setKeyed } from "../vm/generic.ts";
import { Type } from "./types.ts";
import { all, type Case, choose, type Translation, type Writer } from "./writer.ts";

function slotOf(object: string, slot: number): string {
  return slot < FIRST_OVERFLOW_SLOT ? `${object}.s${slot}` : `${object}.slots[${slot - FIRST_OVERFLOW_SLOT}]`;
}

function storageOf(writer: Writer, object: string, property: Property): string {
  return property.slot === IN_CELL ? `${writer.constant(property)}.value` : slotOf(object, property.slot);
}

function addition(writer: Writer, object: string, slot: number, value: string, nextShape: Shape): string {
  writer.mayReshape = true; // Another register may hold the same object.
  const store =
    slot === FIRST_OVERFLOW_SLOT
      ? `${object}.slots=${writer.constant(overflowSlots)}(${value})`
      : `${slotOf(object, slot)}=${value}`;
  return `(${store},${object}.shape=${writer.constant(nextShape)})`;
}

/** Entries that need the same source. */
interface Group {
  readonly entries: CacheEntry[];
  readonly watch: string;
  readonly value: string;
}

/** A case for each entry that `use` has source for, and whose shape `base` can have. */
function casesOf(
  writer: Writer,
  base: Register,
  cache: PropertyCache,
  use: (entry: CacheEntry) => string | null,
): Case[] {
  const possible = writer.shapes.of(base);
  const groups = new Map<string, Group>();
  const cases: Case[] = [];
  for (const entry of cache.isMegamorphic ? [] : cache.entries) {
    const value = entry.watch.isValid && possible?.includes(entry.shape) !== false ? use(entry) : null;
    if (value === null) continue;
    const watch = entry.watch === UNBREAKABLE_WATCH ? "" : `${writer.constant(entry.watch)}.isValid`;
    if (entry.shape.layout !== PRIMITIVE_LAYOUT) {
      const group = groups.get(`${watch} ${value}`) ?? { entries: [], watch, value };
      groups.set(`${watch} ${value}`, group);
      group.entries.push(entry);
    } else if (entry.shape === writer.realm.shapeOfPrimitive("")) {
      cases.push({ guard: all(writer.is(base, Type.String), watch), value });
    } else if (entry.shape === writer.realm.shapeOfPrimitive(0)) {
      cases.push({ guard: all(writer.is(base, Type.Number), watch), value });
    }
  }
  return [...cases, ...casesByShape(writer, base, [...groups.values()])];
}

function casesByShape(writer: Writer, base: Register, groups: Group[]): Case[] {
  const count = groups.reduce((sum, { entries }) => sum + entries.length, 0);
  // If every possible shape has an entry, and only its shape can make a guard fail, the last group is what is left.
  const isExhaustive = count === writer.shapes.of(base)?.length && groups.slice(0, -1).every(({ watch }) => !watch);
  let subject = count === 1 ? writer.field(base, "shape") : `(t=${writer.field(base, "shape")})`;
  return groups.map(({ entries, watch, value }, index) => {
    const tests = entries.map(({ shape }) => {
      const test = `${subject}===${writer.constant(shape)}`;
      subject = "t";
      return test;
    });
    const guard = all(isExhaustive && index === groups.length - 1 ? "" : `(${tests.join("||")})`, watch);
    const callsAccessor = entries.some(({ access }) => access === Access.Accessor);
    return { guard, value, shapes: callsAccessor ? undefined : entries.map(({ nextShape }) => nextShape) };
  });
}

function isGeneral(cache: PropertyCache): boolean {
  return cache.isMegamorphic || cache.entries.some(entry => entry.access === Access.Uncached);
}

export function writeGetNamed(writer: Writer, instruction: Instruction<Op.GetNamed>): Translation {
  const { b, data: cache } = instruction;
  const base = writer.register(b);
  const cases = casesOf(writer, b, cache, ({ access, property }) => {
    if (access === Access.Uncached) return null;
    if (access === Access.Absent) return "void 0";
    if (access === Access.ArrayLength) return `${base}.length`;
    const stored = storageOf(writer, base, property);
    if (access !== Access.Accessor) return stored;
    const general = `${stored}.getter?.invoke(${base})`;
    const getter = property.slot === IN_CELL ? (property.value as Accessor).getter : undefined;
    if (!(getter instanceof NativeFunction) || getter.realm !== writer.realm)
      return writer.located(instruction, general);
    return writer.located(
      instruction,
      `${stored}===${writer.constant(property.value)}?${writer.constant(getter.behavior)}(${base}):${general}`,
    );
  });
  if (cache.hasSeenStringLength) cases.unshift({ guard: writer.is(b, Type.String), value: `${base}.length` });
  if (cache.usualSlot !== NO_USUAL_SLOT) {
    const guard = `${writer.field(b, "shape")}?.inlineKeys[${cache.usualSlot}]===${writer.constant(cache.key)}`;
    cases.push({ guard, value: slotOf(base, cache.usualSlot) });
  }
  if (!isGeneral(cache)) return cases;
  return choose(cases, () => writer.located(instruction, `${writer.constant(cache)}.load(${base})`));
}

export function writeSetNamed(writer: Writer, instruction: Instruction<Op.SetNamed>): Translation {
  const { b, c, data: cache } = instruction;
  const [base, value] = writer.list([b, c]);
  const general = (): string => writer.located(instruction, `${writer.constant(cache)}.store(${base},${value})`);
  const cases = casesOf(writer, b, cache, ({ access, property, nextShape }) => {
    if (access === Access.Uncached) return null;
    if (access === Access.Add) return addition(writer, base, property.slot, value, nextShape);
    const stored = storageOf(writer, base, property);
    if (access !== Access.Accessor) return `(${stored}=${value})`;
    return `((t=${stored}.setter)===void 0?${general()}:${writer.located(instruction, `t.invoke(${base},${value})`)})`;
  });
  return isGeneral(cache) ? choose(cases, general) : cases;
}

function isIndex(key: string): string {
  return `${key}>>>0===${key}`;
}

function isSimpleArray(writer: Writer, base: Register): string {
  return `${writer.field(base, "shape")}?.simpleArrayWatch.isValid`;
}

export function writeGetKeyed(writer: Writer, instruction: Instruction<Op.GetKeyed>): Translation {
  const { b, c, seen } = instruction;
  const [base, key] = writer.list([b, c]);
  const isNumber = writer.is(c, Type.Number);
  if (writer.typeOf(b) === Type.Numbers && isNumber === "") return `${base}.numbers[${key}]`;
  const cases: Case[] = [];
  // A host array or string gives undefined for any number that is not one of its indices.
  const found = (element: string): Case => ({ guard: all(isNumber, `(t=${element})!==void 0`), value: "t" });
  if (seen & (Seen.Elements | Seen.Holes)) cases.push(found(`${writer.field(b, "items")}?.[${key}]`));
  if (seen & Seen.TypedElements) cases.push(found(`${writer.field(b, "numbers")}?.[${key}]`));
  if (seen & Seen.Strings)
    cases.push({
      guard: all(writer.is(b, Type.String), found(`${writer.constant(noteRead)}(${base})[${key}]`).guard),
      value: "t",
    });
  if (seen & Seen.Holes)
    cases.push({
      guard: all(isNumber, isSimpleArray(writer, b), isIndex(key), `${key}<=${MAX_ITEMS}`),
      value: "void 0",
    });
  if (!(seen & Seen.Other)) return cases;
  return choose(cases, () => writer.call(instruction, getKeyed, writer.constant(instruction), base, key));
}

export function writeSetKeyed(writer: Writer, instruction: Instruction<Op.SetKeyed>): Translation {
  const { b, c, d, seen } = instruction;
  const [base, key, value] = writer.list([b, c, d]);
  const isNumber = writer.is(c, Type.Number);
  if (writer.typeOf(b) === Type.Numbers && seen === Seen.TypedElements) {
    return [{ guard: all(isNumber, writer.is(d, Type.Number)), value: `${base}.numbers[${key}]=${value}` }];
  }
  const store = `(t[${key}]=${value})`;
  const cases: Case[] = [];
  if (seen & Seen.Holes) {
    cases.push({
      guard: all(isNumber, isSimpleArray(writer, b), isIndex(key), `${key}<(t=${base}.items).length`),
      value: store,
    });
  }
  if (seen & Seen.Appends) {
    const isEnd = `${key}===${base}.length&&${key}===(t=${base}.items).length&&${key}<${MAX_ITEMS}`;
    cases.push({
      guard: all(isSimpleArray(writer, b), isEnd),
      value: `(${store},${base}.length++,${writer.machine}.allocated+=8)`,
    });
  }
  if (seen & Seen.Elements)
    cases.push({ guard: all(isNumber, `(t=${writer.field(b, "items")})?.[${key}]!==void 0`), value: store });
  if (seen & Seen.TypedElements) {
    cases.push({
      guard: all(isNumber, writer.is(d, Type.Number), `(t=${writer.field(b, "numbers")})!==void 0`),
      value: store,
    });
  }
  if (!(seen & Seen.Other)) return cases;
  return choose(cases, () => writer.call(instruction, setKeyed, writer.constant(instruction), base, key, value));
}

function writePrivate(
  writer: Writer,
  instruction: Instruction<Op.GetPrivate | Op.SetPrivate>,
  use: (entry: PrivateEntry) => string,
  general: string,
): Translation {
  const { b, c, data: cache } = instruction;
  const cases = cache.entries.map(entry => ({
    guard: `${writer.register(c)}===${writer.constant(entry.name)}&&${writer.field(b, "shape")}===${writer.constant(entry.shape)}`,
    value: use(entry),
  }));
  if (!cache.isMegamorphic) return cases;
  return choose(cases, () => writer.located(instruction, `${writer.constant(cache)}.${general}`));
}

export function writeGetPrivate(writer: Writer, instruction: Instruction<Op.GetPrivate>): Translation {
  const [base, name] = writer.list([instruction.b, instruction.c]);
  const use = ({ name: { member }, slot }: PrivateEntry): string =>
    member === null ? slotOf(base, slot) : writer.constant(member);
  return writePrivate(writer, instruction, use, `load(${base},${name})`);
}

export function writeSetPrivate(writer: Writer, instruction: Instruction<Op.SetPrivate>): Translation {
  const [base, name, value] = writer.list([instruction.b, instruction.c, instruction.d]);
  const use = ({ slot, nextShape }: PrivateEntry): string =>
    instruction.data.isDefinition ? addition(writer, base, slot, value, nextShape) : `(${slotOf(base, slot)}=${value})`;
  return writePrivate(writer, instruction, use, `store(${base},${name},${value})`);
}

function cellOf({ globals, name }: GlobalCache): Property {
  return globals.cellOf(name);
}

export function writeGetGlobal(writer: Writer, instruction: Instruction<Op.GetGlobal>): Translation {
  const cell = cellOf(instruction.data);
  if (!cell.isValid) return [];
  const name = writer.constant(cell);
  // A property that cannot be reconfigured never leaves its cell behind with a stale value.
  const isPermanent = !(cell.attributes & Attributes.Configurable) && !instruction.data.globals.allowsRedeclaration;
  const value =
    cell.attributes & (Attributes.Writable | Attributes.Configurable) ? `${name}.value` : writer.constant(cell.value);
  return [{ guard: isPermanent ? "" : `${name}.isValid`, value }];
}

export function writeSetGlobal(writer: Writer, instruction: Instruction<Op.SetGlobal>): Translation {
  const cell = cellOf(instruction.data);
  if (!cell.isValid || !(cell.attributes & Attributes.Writable)) return [];
  const name = writer.constant(cell);
  return [{ guard: `${name}.isValid`, value: `${name}.value=${writer.register(instruction.b)}` }];
}
