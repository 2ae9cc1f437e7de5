/** What each register is certain to hold, given that the guards so far have passed. It spares guards that cannot fail. */

import { UNINITIALIZED } from "../../libjs/runtime/language/environment.ts";
import { noteWork } from "../../libjs/runtime/machine.ts";
import { JSObject } from "../../libjs/runtime/objects/object.ts";
import { TypedArrayObject } from "../../libjs/runtime/objects/typed-array.ts";
import {
  type Executable,
  fallsThrough,
  type Instruction,
  jumpTargets,
  Loop,
  NO_REGISTER,
  type Range,
  Seen,
} from "../executable.ts";
import { isTest, Kind, OPCODES, Op } from "../opcodes.ts";
import type { Speculation } from "./speculation.ts";

/** A set of these. */
export const enum Type {
  Number = 1,
  String = 2,
  Boolean = 4,
  Object = 8,
  Nullish = 16,
  Uninitialized = 32,
  Other = 64,
  /** A typed array that has `numbers`. */
  Numbers = 128,
  /** `Object` stands for every object that is neither. */
  Callable = 256,
  AnyObject = Object | Numbers | Callable,
  Any = 511,
}

/** Whether the host's arithmetic turns it into a number just as the guest's would, at no cost and with no error. */
export function isNumberLike(type: Type): boolean {
  return (type & ~(Type.Number | Type.Boolean | Type.Nullish)) === 0;
}

export function typeOfConstant(value: unknown): Type {
  if (typeof value === "number") return Type.Number;
  if (typeof value === "string") return Type.String;
  if (typeof value === "boolean") return Type.Boolean;
  if (value === undefined || value === null) return Type.Nullish;
  if (value === UNINITIALIZED) return Type.Uninitialized;
  if (value instanceof TypedArrayObject && value.numbers !== undefined) return Type.Numbers;
  if (!(value instanceof JSObject)) return Type.Other;
  return value.invoke === undefined ? Type.Object : Type.Callable;
}

/** The value that an instruction is certain to produce, in a box; null if there is no such value. */
export type Fold = (instruction: Instruction) => { value: unknown } | null;

/** Walks the instructions in order, with the types that hold before each. */
export class TypeFlow {
  /** Null in code that cannot be reached. */
  current: Uint16Array | null = null;
  private readonly joined = new Map<Instruction, Uint16Array>();
  private hasChanged = false;

  constructor(
    { instructions, ranges, initialRegisters, constantRegisters }: Executable,
    extent: Range,
    private readonly fold: Fold,
    private readonly speculation: Speculation,
  ) {
    const unknown = new Uint16Array(initialRegisters.length).fill(Type.Any);
    for (const register of constantRegisters) unknown[register] = typeOfConstant(initialRegisters[register]);
    this.joined.set(instructions[extent.start], unknown);
    for (const range of ranges) if (!(range instanceof Loop)) this.joined.set(range.handler, unknown);
    do {
      this.hasChanged = false;
      for (let index = extent.start; index < extent.end; index++) {
        if (this.enter(instructions[index])) this.leave(instructions[index]);
      }
      this.current = null;
    } while (this.hasChanged);
  }

  /** Returns whether the instruction can be reached. */
  enter(instruction: Instruction): boolean {
    noteWork(16 + ((this.current?.length ?? 0) >> 4));
    if (this.joined.has(instruction)) {
      this.join(instruction);
      this.current = (this.joined.get(instruction) as Uint16Array).slice();
    }
    return this.current !== null;
  }

  leave(instruction: Instruction): void {
    const types = this.current as Uint16Array;
    const { op, a, b, c } = instruction;
    if (this.speculation.isCold(instruction)) {
      this.current = null;
      return;
    }
    if (this.speculation.assumesNumbers(instruction)) {
      if (!isNumberLike(types[b])) types[b] = Type.Number;
      if (c !== NO_REGISTER && !isNumberLike(types[c])) types[c] = Type.Number;
    }
    const result = a === NO_REGISTER ? Type.Any : this.resultOf(instruction, types);
    if (this.speculation.assumesIndex(instruction)) types[c] = Type.Number;
    if (op === Op.GetNamed || op === Op.SetNamed || op === Op.GetKeyed || op === Op.SetKeyed) types[b] &= ~Type.Nullish;
    if (op === Op.CheckInitialized) types[b] &= ~Type.Uninitialized;
    if (a !== NO_REGISTER) types[a] = result;
    for (const target of jumpTargets(instruction)) if (this.join(target) && op === Op.Loop) this.hasChanged = true;
    if (!fallsThrough(instruction)) this.current = null;
  }

  /** Returns whether it widened anything. */
  private join(target: Instruction): boolean {
    const { current } = this;
    const known = this.joined.get(target);
    if (current === null) return false;
    if (known === undefined) {
      this.joined.set(target, current.slice());
      return true;
    }
    let widened = 0;
    for (let register = 0; register < known.length; register++) {
      widened |= current[register] & ~known[register];
      known[register] |= current[register];
    }
    return widened !== 0;
  }

  private resultOf(instruction: Instruction, types: Uint16Array): Type {
    const folded = this.fold(instruction);
    if (folded !== null) return typeOfConstant(folded.value);
    const { op, b, c } = instruction;
    if (op === Op.Move) return types[b];
    if (op === Op.Add) {
      if (types[b] === Type.String || types[c] === Type.String) return Type.String;
      return isNumberLike(types[b] | types[c]) ? Type.Number : Type.Number | Type.String | Type.Other;
    }
    if (op === Op.ToNumber || op === Op.ShiftUnsigned) return Type.Number;
    if (OPCODES[op].kind === Kind.Arithmetic) {
      // Beside a number, a BigInt throws.
      const hasNumber = isNumberLike(types[b]) || (c !== NO_REGISTER && isNumberLike(types[c]));
      return hasNumber ? Type.Number : Type.Number | Type.Other;
    }
    if (isTest(op)) return Type.Boolean;
    if (op === Op.GetKeyed && types[b] === Type.Numbers && types[c] === Type.Number) return Type.Number | Type.Nullish;
    if (op === Op.GetKeyed && this.speculation.assumesIndex(instruction)) {
      if (instruction.seen === Seen.TypedElements) return Type.Number;
      if (instruction.seen === Seen.Strings) return Type.String;
    }
    if (op === Op.NewFunction) return Type.Callable;
    if (op === Op.ToString) return Type.String;
    if (op === Op.ToKey) return types[c] === Type.Number ? Type.Number : Type.Any;
    return op === Op.CoerceThis || op === Op.NewObject || op === Op.NewArray || op === Op.Construct
      ? Type.AnyObject
      : Type.Any;
  }
}
