/** The dispatch loop. */

import { recover, type ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { Suspension } from "../../libjs/runtime/language/code.ts";
import {
  createEnvironment,
  deadZoneError,
  type Environment,
  UNINITIALIZED,
} from "../../libjs/runtime/language/environment.ts";
import type { PrivateName } from "../../libjs/runtime/language/private-names.ts";
import { isStrictlyEqual, noteKey } from "../../libjs/runtime/long-values.ts";
import { machine, refuel } from "../../libjs/runtime/machine.ts";
import { JSArray } from "../../libjs/runtime/objects/array.ts";
import type { Callable } from "../../libjs/runtime/objects/function.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { allocateObject } from "../../libjs/runtime/objects/plain-object.ts";
import type { Shape } from "../../libjs/runtime/objects/shape.ts";
import { writeSlot } from "../../libjs/runtime/objects/slots.ts";
import { typeOf } from "../../libjs/runtime/operators/relational.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { findHandler, type Instruction, NO_REGISTER, type Register, type Registers } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { calleeOf, construct, getKeyed, isInstance, operate, setKeyed } from "./generic.ts";
import { FROZEN, type Routine } from "./routine.ts";

/** Where `interpret` leaves word of why it returned, for code that can suspend. */
export interface Pause {
  suspension: Suspension;
  suspendedAt: Instruction | null;
}

/** The generator put them there, so the types of what registers hold are known by construction, not by the compiler. */
type Internal = Environment & PrivateName & ThrowCompletion;

/** Runs from `start` in the frame that is on top of the stack, until the code returns or suspends. */
export function interpret(routine: Routine, registers: Registers, start: Instruction, pause: Pause | null): Value {
  const { frame } = machine;
  const r = registers;
  const internals = registers as unknown[] as Internal[];
  let i = start;
  for (;;) {
    try {
      for (;;) {
        let outcome: boolean;
        // Tests `break`, to act on their outcome below. Everything else chooses the next instruction itself.
        // biome-ignore format: one instruction a line
        switch (i.op) {
          case Op.Move: r[i.a] = r[i.b]; i = i.next; continue;
          case Op.Constant: r[i.a] = i.data as Value; i = i.next; continue;

          case Op.Add: case Op.Subtract: case Op.Multiply: case Op.Divide: case Op.Remainder: case Op.Exponentiate:
          case Op.BitAnd: case Op.BitOr: case Op.BitXor: case Op.ShiftLeft: case Op.ShiftRight: case Op.ShiftUnsigned: {
            const left = r[i.b], right = r[i.c];
            r[i.a] = typeof left === "number" && typeof right === "number" ? calculate(i.op, left, right) : slow(i, left, right);
            i = i.next; continue;
          }
          case Op.Increment: { const value = r[i.b]; r[i.a] = typeof value === "number" ? value + 1 : slow(i, value); i = i.next; continue; }
          case Op.Decrement: { const value = r[i.b]; r[i.a] = typeof value === "number" ? value - 1 : slow(i, value); i = i.next; continue; }
          case Op.ToNumber: case Op.ToNumeric: { const value = r[i.b]; r[i.a] = typeof value === "number" ? value : slow(i, value); i = i.next; continue; }
          case Op.Negate: case Op.BitNot: case Op.ToString: r[i.a] = slow(i, r[i.b]); i = i.next; continue;
          case Op.ToKey: { const key = r[i.c]; r[i.a] = typeof key !== "object" ? key : slow(i, r[i.b], key); i = i.next; continue; }
          case Op.CoerceThis: { const value = r[i.b]; r[i.a] = typeof value === "object" && value !== null ? value : slow(i, value); i = i.next; continue; }

          case Op.Less: case Op.Greater: case Op.LessOrEqual: case Op.GreaterOrEqual: case Op.LooseEqual: {
            const left = r[i.b], right = r[i.c];
            outcome = typeof left === "number" && typeof right === "number" ? compare(i.op, left, right) : (slow(i, left, right) as boolean);
            break;
          }
          case Op.StrictEqual: outcome = isStrictlyEqual(r[i.b], r[i.c]); break;
          case Op.IsTruthy: outcome = !!r[i.b]; break;
          case Op.IsNullish: { const value = r[i.b]; outcome = value === undefined || value === null; break; }
          case Op.IsType: outcome = typeOf(r[i.b]) === i.data; break;
          case Op.IsInstance: frame.position = i.position; outcome = isInstance(i, r[i.b], r[i.c]); break;

          case Op.NewEnvironment: internals[i.a] = createEnvironment(i.data, internals[i.b]) as Internal; i = i.next; continue;
          case Op.CopyEnvironment: internals[i.a] = createEnvironment(internals[i.b], internals[i.b][0] as Environment) as Internal; i = i.next; continue;
          case Op.Parent: r[i.a] = internals[i.b][0] as Value; i = i.next; continue;
          case Op.GetSlot: r[i.a] = internals[i.b][i.data.slot] as Value; i = i.next; continue;
          case Op.SetSlot: internals[i.b][i.data.slot] = r[i.c]; i = i.next; continue;
          case Op.CheckInitialized:
            if (r[i.b] === UNINITIALIZED) { frame.position = i.position; throw deadZoneError(i.data); }
            i = i.next; continue;
          case Op.GetGlobal: frame.position = i.position; r[i.a] = i.data.load(); i = i.next; continue;
          case Op.SetGlobal: frame.position = i.position; i.data.store(r[i.b]); i = i.next; continue;

          case Op.GetNamed: frame.position = i.position; r[i.a] = i.data.load(r[i.b]); i = i.next; continue;
          case Op.SetNamed: frame.position = i.position; i.data.store(r[i.b], r[i.c]); i = i.next; continue;
          case Op.GetKeyed: frame.position = i.position; r[i.a] = getKeyed(i, r[i.b], r[i.c]); i = i.next; continue;
          case Op.SetKeyed: frame.position = i.position; setKeyed(i, r[i.b], r[i.c], r[i.d]); i = i.next; continue;
          case Op.GetPrivate: frame.position = i.position; r[i.a] = i.data.load(r[i.b], internals[i.c]); i = i.next; continue;
          case Op.SetPrivate: frame.position = i.position; i.data.store(r[i.b], internals[i.c], r[i.d]); i = i.next; continue;

          case Op.NewObject: r[i.a] = createLiteral(i.data, r, i.list); i = i.next; continue;
          case Op.NewArray: r[i.a] = new JSArray(frame.owner.realm.arrayShape, gather(r, i.list)); i = i.next; continue;
          case Op.NewFunction: r[i.a] = i.data.createClosure(internals[i.b]); i = i.next; continue;
          case Op.Call: frame.position = i.position; r[i.a] = call(calleeOf(i, r[i.b]), r[i.c], r, i.list); i = i.next; continue;
          case Op.Construct: frame.position = i.position; r[i.a] = construct(i, r[i.b], r[i.c], gather(r, i.list)); i = i.next; continue;
          case Op.Runtime: {
            frame.position = i.position;
            const result = callHost(i.data as HostFunction, r, i.list);
            if (i.a !== NO_REGISTER) r[i.a] = result;
            i = i.next; continue;
          }

          case Op.Jump: i = i.target as Instruction; continue;
          case Op.Switch: i = i.data.get(noteKey(r[i.b])) ?? i.next; continue;
          case Op.Loop:
            if (--machine.fuel < 0) { frame.position = i.position; refuel(); }
            i = routine.compiler === null ? (i.target as Instruction) : repeat(routine, r, i);
            continue;
          case Op.Return:
            if (pause !== null) pause.suspension = Suspension.Done;
            return r[i.b];
          case Op.Throw: throw internals[i.b];
          case Op.Suspend:
            (pause as Pause).suspension = i.data;
            (pause as Pause).suspendedAt = i;
            return r[i.b];
          default: throw new Error(`Unexpected opcode ${i.op satisfies Op.Nop}`);
        }
        if (i.target === null) {
          r[i.a] = outcome === i.sense;
          i = i.next;
        } else {
          i = outcome === i.sense ? i.target : i.next;
        }
      }
    } catch (error) {
      const range = findHandler(routine.executable, i.index);
      if (range === undefined) throw error;
      internals[range.register] = recover(error, frame) as Internal;
      i = range.handler;
    }
  }
}

function slow(instruction: Instruction, left: Value, right?: Value): Value {
  machine.frame.position = instruction.position;
  return operate(instruction, left, right);
}

function calculate(op: Op, left: number, right: number): number {
  // biome-ignore format: a table
  switch (op) {
    case Op.Add: return left + right;
    case Op.Subtract: return left - right;
    case Op.Multiply: return left * right;
    case Op.Divide: return left / right;
    case Op.Remainder: return left % right;
    case Op.Exponentiate: return left ** right;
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

function gather(registers: Registers, list: readonly Register[]): Value[] {
  const values: Value[] = [];
  for (let index = 0; index < list.length; index++) values.push(registers[list[index]]);
  return values;
}

function call(callee: Callable, thisValue: Value, r: Registers, list: readonly Register[]): Value {
  // biome-ignore format: a table
  switch (list.length) {
    case 0: return callee.invoke(thisValue);
    case 1: return callee.invoke(thisValue, r[list[0]]);
    case 2: return callee.invoke(thisValue, r[list[0]], r[list[1]]);
    case 3: return callee.invoke(thisValue, r[list[0]], r[list[1]], r[list[2]]);
    default: return callee.invoke(thisValue, ...gather(r, list));
  }
}

type HostFunction = (...args: Value[]) => Value;

function callHost(callee: HostFunction, r: Registers, list: readonly Register[]): Value {
  if (list.length === 1) return callee(r[list[0]]);
  return list.length === 2 ? callee(r[list[0]], r[list[1]]) : callee(...gather(r, list));
}

function createLiteral(shape: Shape, registers: Registers, list: readonly Register[]): JSObject {
  const object = allocateObject(shape);
  const inlineCount = Math.min(list.length, shape.layout.inlineSlots);
  for (let slot = 0; slot < inlineCount; slot++) writeSlot(object, slot, registers[list[slot]]);
  if (inlineCount < list.length) object.slots = gather(registers, list.slice(inlineCount));
  return object;
}

/** Takes a back edge: in compiled code, once the loop is hot. Returns the instruction to go on with. */
function repeat(routine: Routine, registers: Registers, { data: loop, target }: Instruction<Op.Loop>): Instruction {
  const { compiler } = routine;
  if (loop.compiled === null && compiler !== null) {
    if ((++loop.heat & 3) === 0) routine.heat++;
    if (loop.heat > compiler.hotLoop) {
      loop.compiled = compiler.compileLoop(routine, loop);
      if (loop.compiled === null) loop.heat = FROZEN;
    }
  }
  return loop.compiled === null ? (target as Instruction) : loop.compiled(registers);
}
