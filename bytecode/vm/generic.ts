/** The general case of each instruction that has a fast one. Each notes what it met, which is what the JIT goes by. */

import {
  getComputed,
  notAConstructorError,
  notAFunctionError,
  putComputed,
} from "../../libjs/runtime/language/expressions.ts";
import { ScriptFunction } from "../../libjs/runtime/language/script-function.ts";
import { noteKey, noteRead } from "../../libjs/runtime/long-values.ts";
import { JSArray } from "../../libjs/runtime/objects/array.ts";
import { Attributes } from "../../libjs/runtime/objects/descriptor.ts";
import type { Callable, Constructor } from "../../libjs/runtime/objects/function.ts";
import { type JSObject, MAX_ITEMS } from "../../libjs/runtime/objects/object.ts";
import type { Property } from "../../libjs/runtime/objects/shape.ts";
import { TypedArrayObject } from "../../libjs/runtime/objects/typed-array.ts";
import { isInstanceOf } from "../../libjs/runtime/operators/relational.ts";
import { isCallable, isConstructor, isObject, type Value } from "../../libjs/runtime/value.ts";
import { type Instruction, NO_REGISTER, Seen } from "../executable.ts";
import { OPCODES, type Op, type Opcode } from "../opcodes.ts";

/** For an opcode that has `operate`. */
export function operate(instruction: Instruction, left: Value, right: Value): Value {
  const other = instruction.c === NO_REGISTER ? left : right;
  if (typeof left !== typeof other) instruction.seen |= Seen.Other;
  else if (typeof left === "string") instruction.seen |= Seen.Strings;
  else if (typeof left === "object") instruction.seen |= Seen.Objects;
  else if (typeof left !== "number") instruction.seen |= Seen.Other;
  return (OPCODES[instruction.op].operate as NonNullable<Opcode["operate"]>)(left, right);
}

/** An own property that is stored under `key` as it stands, with nothing that could intercept it. */
function findStored(object: JSObject, key: Value): Property | undefined {
  const { shape } = object;
  return typeof key === "string" && !shape.layout.isExotic && shape.populate === null
    ? shape.find(noteKey(key))
    : undefined;
}

export function getKeyed(instruction: Instruction, base: Value, key: Value): Value {
  if (typeof key === "number" && key >>> 0 === key) {
    if (typeof base === "string" && key < base.length) {
      instruction.seen |= Seen.Strings;
      return noteRead(base)[key];
    }
    if (isObject(base)) {
      const { items } = base;
      const item = key < items.length ? items[key] : undefined;
      if (item !== undefined) {
        instruction.seen |= Seen.Elements;
        return item;
      }
      if (base instanceof TypedArrayObject && base.numbers !== undefined) {
        instruction.seen |= Seen.TypedElements;
        return base.numbers[key];
      }
      if (base.shape.simpleArrayWatch.isValid && key <= MAX_ITEMS) {
        instruction.seen |= Seen.Holes;
        return undefined;
      }
    }
  }
  instruction.seen |= Seen.Other;
  if (isObject(base)) {
    const property = findStored(base, key);
    if (property !== undefined && !(property.attributes & Attributes.Accessor)) return base.read(property) as Value;
  }
  return getComputed(base, key);
}

export function setKeyed(instruction: Instruction<Op.SetKeyed>, base: Value, key: Value, value: Value): void {
  if (isObject(base)) {
    const seen = typeof key === "number" && key >>> 0 === key ? setElement(base, key, value) : Seen.Other;
    instruction.seen |= seen;
    if (seen !== Seen.Other) return;
    const property = findStored(base, key);
    if (property !== undefined && property.attributes & Attributes.Writable) {
      base.write(property, value);
      return;
    }
  }
  putComputed(base, key, value, instruction.data);
}

/** Returns which fast case it was, or `Other` if it did nothing. */
function setElement(base: JSObject, index: number, value: Value): Seen {
  const { items } = base;
  if (index < items.length) {
    const isHole = items[index] === undefined;
    if (isHole && !base.shape.simpleArrayWatch.isValid) return Seen.Other;
    items[index] = value;
    return isHole ? Seen.Holes : Seen.Elements;
  }
  if (base instanceof JSArray) {
    if (index !== base.length || !base.isSimple) return Seen.Other;
    base.push(value);
    return Seen.Appends;
  }
  if (!(base instanceof TypedArrayObject) || base.numbers === undefined || typeof value !== "number") return Seen.Other;
  base.numbers[index] = value;
  return Seen.TypedElements;
}

export function calleeOf(instruction: Instruction<Op.Call>, callee: Value): Callable {
  const site = instruction.data;
  if (!isCallable(callee)) throw notAFunctionError(site.callee);
  if (site.target !== callee) site.observe(callee);
  if (callee instanceof ScriptFunction) instruction.seen = Seen.Functions;
  return callee;
}

export function construct(
  instruction: Instruction<Op.Construct>,
  callee: Value,
  newTarget: Value,
  args: Value[],
): JSObject {
  const site = instruction.data;
  if (!isConstructor(callee)) throw notAConstructorError(site.callee);
  site.observe(callee);
  return callee.construct(newTarget as Constructor, ...args);
}

export function isInstance({ data: site }: Instruction<Op.IsInstance>, value: Value, target: Value): boolean {
  if (isObject(target)) site.observe(target);
  return isInstanceOf(value, target);
}
