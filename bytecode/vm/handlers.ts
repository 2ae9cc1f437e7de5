/**
 * What each instruction does in general. The dispatch loop calls these through a table, so the host optimizes each
 * apart, and when one meets something new, only that one has to be optimized again.
 */
import type { ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { createEnvironment, deadZoneError, type Environment } from "../../libjs/runtime/language/environment.ts";
import type { PrivateName } from "../../libjs/runtime/language/private-names.ts";
import { currentRealm } from "../../libjs/runtime/machine.ts";
import { JSArray } from "../../libjs/runtime/objects/array.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { allocateObject } from "../../libjs/runtime/objects/plain-object.ts";
import { Access } from "../../libjs/runtime/objects/property-cache.ts";
import { writeSlot } from "../../libjs/runtime/objects/slots.ts";
import { typeOf } from "../../libjs/runtime/operators/relational.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { type Instruction, NO_REGISTER, type Register, type Registers } from "../executable.ts";
import { Op } from "../opcodes.ts";
import { gather } from "./calls.ts";
import { construct, getKeyed, isInstance, operate, setKeyed } from "./generic.ts";

/** These steer control or only copy, and are whole in the dispatch loop. */
// biome-ignore format: a list
type InlineOp =
  | Op.Nop | Op.Move | Op.Constant | Op.Parent | Op.GetSlot | Op.SetSlot | Op.StrictEqual | Op.IsTruthy | Op.IsNullish
  | Op.Call | Op.Jump | Op.Switch | Op.Loop | Op.Return | Op.Suspend;
export type HandledOp = Exclude<Op, InlineOp>;

/** Returns the instruction's result, which is a value, an environment, or whatever a `Runtime` function gives. */
type Handler<Code extends Op = Op> = (instruction: Instruction<Code>, registers: Registers) => unknown;

/** The generator put it there, so what a register holds is known by construction, not by the compiler. */
export function internal(registers: Registers, register: Register): Environment & PrivateName & ThrowCompletion {
  return registers[register] as never;
}

const operator: Handler = (i, r) => operate(i, r[i.b], i.c === NO_REGISTER ? undefined : r[i.c]);

// biome-ignore format: one family a line
const BY_OPCODE: { readonly [Code in HandledOp]: Handler<Code> } = {
  [Op.Add]: operator, [Op.Subtract]: operator, [Op.Multiply]: operator, [Op.Divide]: operator, [Op.Remainder]: operator,
  [Op.Exponentiate]: operator, [Op.BitAnd]: operator, [Op.BitOr]: operator, [Op.BitXor]: operator,
  [Op.ShiftLeft]: operator, [Op.ShiftRight]: operator, [Op.ShiftUnsigned]: operator,
  [Op.Negate]: operator, [Op.BitNot]: operator, [Op.Increment]: operator, [Op.Decrement]: operator,
  [Op.ToNumber]: operator, [Op.ToNumeric]: operator, [Op.ToString]: operator, [Op.CoerceThis]: operator,
  [Op.ToKey]: (i, r) => (typeof r[i.c] === "object" ? operator(i, r) : r[i.c]),

  [Op.Less]: operator, [Op.Greater]: operator, [Op.LessOrEqual]: operator, [Op.GreaterOrEqual]: operator,
  [Op.LooseEqual]: operator,
  [Op.IsType]: (i, r) => typeOf(r[i.b]) === i.data,
  [Op.IsInstance]: (i, r) => isInstance(i, r[i.b], r[i.c]),

  [Op.NewEnvironment]: (i, r) => createEnvironment(i.data, internal(r, i.b)),
  [Op.CopyEnvironment]: (i, r) => createEnvironment(internal(r, i.b), internal(r, i.b)[0] as Environment),
  [Op.CheckInitialized]: i => { throw deadZoneError(i.data); },
  [Op.GetGlobal]: i => i.data.load(),
  [Op.SetGlobal]: (i, r) => i.data.store(r[i.b]),

  [Op.GetNamed]: getNamed,
  [Op.SetNamed]: setNamed,
  [Op.GetKeyed]: (i, r) => getKeyed(i, r[i.b], r[i.c]),
  [Op.SetKeyed]: (i, r) => setKeyed(i, r[i.b], r[i.c], r[i.d]),
  [Op.GetPrivate]: (i, r) => i.data.load(r[i.b], internal(r, i.c)),
  [Op.SetPrivate]: (i, r) => i.data.store(r[i.b], internal(r, i.c), r[i.d]),

  [Op.NewObject]: createLiteral,
  [Op.NewArray]: (i, r) => new JSArray(currentRealm().arrayShape, gather(r, i.list)),
  [Op.NewFunction]: (i, r) => i.data.createClosure(internal(r, i.b)),
  [Op.Construct]: (i, r) => construct(i, r[i.b], r[i.c], gather(r, i.list)),
  [Op.Runtime]: callHost,
  [Op.Throw]: (i, r) => { throw internal(r, i.b); },
};

/** Indexed by opcode. Each is only ever given instructions of its own opcode. */
export const HANDLERS = Object.assign([], BY_OPCODE) as unknown as readonly Handler<HandledOp>[];

function getNamed(instruction: Instruction<Op.GetNamed>, r: Registers): Value {
  const value = instruction.data.load(r[instruction.b]);
  noteOwnSlot(instruction);
  return value;
}

function setNamed(instruction: Instruction<Op.SetNamed>, r: Registers): void {
  instruction.data.store(r[instruction.b], r[instruction.c]);
  noteOwnSlot(instruction);
}

/** The shape alone proves such an entry right, so the dispatch loop can use it without the cache. */
function noteOwnSlot(instruction: Instruction<Op.GetNamed | Op.SetNamed>): void {
  const { access, shape, property } = instruction.data.recent;
  if (access !== Access.Slot) return;
  instruction.shape = shape;
  instruction.slot = property.slot;
}

function callHost({ data, list }: Instruction<Op.Runtime>, r: Registers): unknown {
  const callee = data as (...args: Value[]) => unknown;
  if (list.length === 1) return callee(r[list[0]]);
  return list.length === 2 ? callee(r[list[0]], r[list[1]]) : callee(...gather(r, list));
}

function createLiteral({ data: shape, list }: Instruction<Op.NewObject>, registers: Registers): JSObject {
  const object = allocateObject(shape);
  const inlineCount = Math.min(list.length, shape.layout.inlineSlots);
  for (let slot = 0; slot < inlineCount; slot++) writeSlot(object, slot, registers[list[slot]]);
  if (inlineCount < list.length) object.slots = gather(registers, list.slice(inlineCount));
  return object;
}
