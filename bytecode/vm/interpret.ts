/** The dispatch loop. It runs the cheapest cases itself, and leaves the rest to handlers.ts. */

import { recover } from "../../libjs/runtime/completion.ts";
import { Suspension } from "../../libjs/runtime/language/code.ts";
import { UNINITIALIZED } from "../../libjs/runtime/language/environment.ts";
import { isStrictlyEqual, noteKey } from "../../libjs/runtime/long-values.ts";
import { machine, refuel } from "../../libjs/runtime/machine.ts";
import { PlainObject } from "../../libjs/runtime/objects/plain-object.ts";
import { readSlot, writeSlot } from "../../libjs/runtime/objects/slots.ts";
import { isNullish, isObject, type Value } from "../../libjs/runtime/value.ts";
import { findHandler, type Instruction, NO_REGISTER, type Registers } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { call } from "./calls.ts";
import { HANDLERS, internal } from "./handlers.ts";
import { FROZEN, type Routine } from "./routine.ts";

/** Where `interpret` leaves word of why it returned, for code that can suspend. */
export interface Pause {
  suspension: Suspension;
  suspendedAt: Instruction | null;
}

/** Runs from `start` in the frame that is on top of the stack, until the code returns or suspends. */
export function interpret(routine: Routine, r: Registers, start: Instruction, pause: Pause | null): Value {
  const { frame } = machine;
  let i = start;
  for (;;) {
    try {
      for (;;) {
        // A case that is done chooses the next instruction and continues. One that breaks goes to its handler.
        // biome-ignore format: one instruction a line
        switch (i.op) {
          case Op.Nop: i = i.next; continue;
          case Op.Move: r[i.a] = r[i.b]; i = i.next; continue;
          case Op.Constant: r[i.a] = i.data as Value; i = i.next; continue;
          case Op.Parent: r[i.a] = internal(r, i.b)[0] as Value; i = i.next; continue;
          case Op.GetSlot: r[i.a] = internal(r, i.b)[i.slot] as Value; i = i.next; continue;
          case Op.SetSlot: internal(r, i.b)[i.slot] = r[i.c]; i = i.next; continue;
          case Op.CheckInitialized: if (r[i.b] === UNINITIALIZED) break; i = i.next; continue;
          case Op.CoerceThis: if (!isObject(r[i.b])) break; r[i.a] = r[i.b]; i = i.next; continue;

          case Op.Add: case Op.Subtract: case Op.Multiply: case Op.Divide: case Op.Remainder:
          case Op.BitAnd: case Op.BitOr: case Op.BitXor: case Op.ShiftLeft: case Op.ShiftRight: case Op.ShiftUnsigned: {
            const left = r[i.b], right = r[i.c];
            if (typeof left !== "number" || typeof right !== "number") break;
            r[i.a] = calculate(i.op, left, right); i = i.next; continue;
          }
          case Op.Increment: case Op.Decrement: case Op.ToNumber: case Op.ToNumeric: {
            const value = r[i.b];
            if (typeof value !== "number") break;
            r[i.a] = i.op === Op.Increment ? value + 1 : i.op === Op.Decrement ? value - 1 : value; i = i.next; continue;
          }
          case Op.Less: case Op.Greater: case Op.LessOrEqual: case Op.GreaterOrEqual: case Op.LooseEqual: {
            const left = r[i.b], right = r[i.c];
            if (typeof left !== "number" || typeof right !== "number") break;
            i = afterTest(i, r, compare(i.op, left, right)); continue;
          }
          case Op.StrictEqual: i = afterTest(i, r, isStrictlyEqual(r[i.b], r[i.c])); continue;
          case Op.IsTruthy: i = afterTest(i, r, !!r[i.b]); continue;
          case Op.IsNullish: i = afterTest(i, r, isNullish(r[i.b])); continue;

          case Op.GetNamed: case Op.SetNamed: {
            const base = r[i.b];
            if (!(base instanceof PlainObject) || base.shape !== i.shape) break;
            if (i.op === Op.GetNamed) r[i.a] = readSlot(base, i.slot) as Value;
            else writeSlot(base, i.slot, r[i.c]);
            i = i.next; continue;
          }
          case Op.Call: frame.position = i.position; r[i.a] = call(i, r); i = i.next; continue;

          case Op.Jump: i = i.target as Instruction; continue;
          case Op.Switch: i = i.data.get(noteKey(r[i.b])) ?? i.next; continue;
          case Op.Loop:
            if (--machine.fuel < 0) { frame.position = i.position; refuel(); }
            i = routine.compiler === null ? (i.target as Instruction) : repeat(routine, r, i);
            continue;
          case Op.Return:
            if (pause !== null) pause.suspension = Suspension.Done;
            return r[i.b];
          case Op.Suspend:
            (pause as Pause).suspension = i.data;
            (pause as Pause).suspendedAt = i;
            return r[i.b];
        }
        frame.position = i.position;
        const result = HANDLERS[i.op](i, r) as Value;
        // Only a test has a target, or a `sense` that is false.
        if (i.target !== null || !i.sense) {
          i = afterTest(i, r, result as boolean);
        } else {
          if (i.a !== NO_REGISTER) r[i.a] = result;
          i = i.next;
        }
      }
    } catch (error) {
      const range = findHandler(routine.executable, i.index);
      if (range === undefined) throw error;
      (r as unknown[])[range.register] = recover(error, frame);
      i = range.handler;
    }
  }
}

/** Jumps on the outcome of a test, or stores it. Returns the instruction to go on with. */
function afterTest(test: Instruction, registers: Registers, outcome: boolean): Instruction {
  if (test.target !== null) return outcome === test.sense ? test.target : test.next;
  registers[test.a] = outcome === test.sense;
  return test.next;
}

function calculate(op: Op, left: number, right: number): number {
  // biome-ignore format: a table
  switch (op) {
    case Op.Add: return left + right;
    case Op.Subtract: return left - right;
    case Op.Multiply: return left * right;
    case Op.Divide: return left / right;
    case Op.Remainder: return left % right;
    case Op.BitAnd: return left & right;
    case Op.BitOr: return left | right;
    case Op.BitXor: return left ^ right;
    case Op.ShiftLeft: return left << right;
    case Op.ShiftRight: return left >> right;
    default: return left >>> right;
  }
}

function compare(op: Op, left: number, right: number): boolean {
  // biome-ignore format: a table
  switch (op) {
    case Op.Less: return left < right;
    case Op.Greater: return left > right;
    case Op.LessOrEqual: return left <= right;
    case Op.GreaterOrEqual: return left >= right;
    default: return left === right;
  }
}

/** Takes a back edge: in compiled code, once the loop is hot. Returns the instruction to go on with. */
function repeat(routine: Routine, registers: Registers, { data: loop, target }: Instruction<Op.Loop>): Instruction {
  const { compiler } = routine;
  if (loop.compiled === null && compiler !== null && loop.heat >= 0) {
    // A loop that is short in each call is better compiled with its function.
    if (loop.lastEntry !== routine.entries && routine.heat >= 0) loop.heat = 0;
    loop.lastEntry = routine.entries;
    if ((++loop.heat & 1) === 0) routine.heat++;
    if (loop.heat > compiler.hotLoop) {
      loop.compiled = compiler.compileLoop(routine, loop);
      if (loop.compiled === null) loop.heat = FROZEN;
    }
  }
  return loop.compiled === null ? (target as Instruction) : loop.compiled(registers);
}
