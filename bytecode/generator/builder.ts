/** Registers, labels and the list of instructions. It knows nothing of the syntax tree. */

import type { FrameOwner } from "../../libjs/runtime/machine.ts";
import { chargeMemory, isFrameFree, noteWork } from "../../libjs/runtime/machine.ts";
import { NO_SHAPE } from "../../libjs/runtime/objects/shape.ts";
import { preferInteger, type Value } from "../../libjs/runtime/value.ts";
import {
  Entry,
  type Executable,
  type Instruction,
  Loop,
  NO_REGISTER,
  type Register,
  type Registers,
} from "../executable.ts";
import { Op, type RuntimeFunction } from "../opcodes.ts";
import { type DraftRange, FIRST_TEMPORARY, link, linkRanges, NO_LIST } from "./linker.ts";

/** A `Nop` that is placed where jumps to it should land. */
export type Label = Instruction;

/** Every call copies the constant registers, so only this many constants get one. */
const MAX_CONSTANT_REGISTERS = 32;
/** One unit of fuel pays for a call or a turn of this many instructions. Longer code also calls `noteWork`. */
const LONG_CODE = 256;
const INSTRUCTIONS_PER_WORK = 8;
/** What it takes to generate one. */
const INSTRUCTION_WORK = 8;
const INSTRUCTION_BYTES = 128;
const NOT_COUNTED = -1;

type Data<Code extends Op> = Instruction<Code>["data"];
type RegistersFor<Parameters> = { [Index in keyof Parameters]: Register };

function createInstruction(
  op: Op,
  a: Register,
  b: Register,
  c: Register,
  data: unknown,
  position: number,
): Instruction {
  noteWork(INSTRUCTION_WORK);
  chargeMemory(INSTRUCTION_BYTES);
  // biome-ignore format: the fields of `Instruction`, in its order
  const instruction = {
    op, a, b, c, next: null, slot: 0, shape: NO_SHAPE, data, position,
    target: null, sense: true, list: NO_LIST, d: NO_REGISTER, seen: 0, index: 0,
  };
  return instruction as unknown as Instruction; // `emit` has matched `data` to `op`, and `finish` sets `next`.
}

function workOf(instructionCount: number): number {
  return Math.ceil(instructionCount / INSTRUCTIONS_PER_WORK);
}

/** An operand that is needed after more code has been generated. */
export class Held {
  constructor(
    private readonly source: Register,
    /** A `Nop` that can become a copy of `source`; null if nothing can assign to that. */
    private readonly copy: Instruction | null,
    private readonly writeCounts: readonly number[],
    private readonly writeCount: number,
  ) {}

  /** Ask at the point of use: only then is it known whether the code in between assigned to the variable. */
  register(): Register {
    const { source, copy } = this;
    if (copy === null || this.writeCounts[source] === this.writeCount) return source;
    copy.op = Op.Move;
    return copy.a;
  }
}

export class Builder {
  /** The source offset of the instructions to come. */
  position = 0;
  /** Temporaries are a stack: save this, and restore it to free all those taken since. */
  top: Register = FIRST_TEMPORARY;

  private highestTop: Register = FIRST_TEMPORARY;
  private canSuspend = false;
  private readonly initial: Registers = [];
  private readonly constants = new Map<unknown, Register>();
  private readonly constantRegisters: Register[] = [];
  /** For each permanent register that is a variable and can be reassigned, how many instructions write it so far. */
  private readonly writeCounts: number[] = [];
  private readonly prologue: Instruction[] = [];
  private readonly code: Instruction[] = [];
  private readonly ranges: DraftRange[] = [];

  constructor(private readonly parameterCount: number) {
    while (this.initial.length < Entry.FirstParameter + parameterCount) this.permanent();
  }

  /** A register that lasts as long as the frame, and starts as undefined. */
  permanent(): Register {
    this.writeCounts.push(NOT_COUNTED);
    return this.initial.push(undefined) - 1;
  }

  private constantRegister(value: unknown): Register {
    const register = this.permanent();
    this.initial[register] = value as Value;
    this.constantRegisters.push(register);
    return register;
  }

  markReassignable(register: Register): void {
    if (this.writeCounts[register] === NOT_COUNTED) this.writeCounts[register] = 0;
  }

  private writeCountOf(register: Register): number {
    return register < FIRST_TEMPORARY ? this.writeCounts[register] : NOT_COUNTED;
  }

  temporary(): Register {
    if (this.top === this.highestTop) this.highestTop++;
    return this.top++;
  }

  /** Where to build a result in several steps. A variable will not do: its old value may be read in between. */
  scratch(target: Register | undefined): Register {
    return target !== undefined && target >= FIRST_TEMPORARY ? target : this.temporary();
  }

  /** A value, or anything else that an instruction needs as an operand. */
  constant(given: unknown): Register {
    const value = typeof given === "number" ? preferInteger(given) : given;
    let register = Object.is(value, -0) ? undefined : this.constants.get(value);
    if (register !== undefined) return register;
    if (this.constants.size >= MAX_CONSTANT_REGISTERS || Object.is(value, -0)) {
      return this.emit(Op.Constant, this.temporary(), NO_REGISTER, NO_REGISTER, value).a;
    }
    register = this.constantRegister(value);
    this.constants.set(value, register);
    return register;
  }

  /** Keeps the value that `register` has now, as in `x + (x = 1)`. It is copied only if that proves necessary. */
  hold(register: Register): Held {
    const writeCount = this.writeCountOf(register);
    const copy = writeCount === NOT_COUNTED ? null : this.emit(Op.Nop, this.temporary(), register);
    return new Held(register, copy, this.writeCounts, writeCount);
  }

  /** A register that has the value of this one, whatever variables are assigned later. */
  snapshot(register: Register): Register {
    return this.writeCountOf(register) === NOT_COUNTED ? register : this.move(this.temporary(), register);
  }

  emit<Code extends Op>(
    op: Code,
    a = NO_REGISTER,
    b = NO_REGISTER,
    c = NO_REGISTER,
    data?: Data<Code>,
  ): Instruction<Code> {
    const instruction = createInstruction(op, NO_REGISTER, b, c, data, this.position);
    if (a !== NO_REGISTER) this.retarget(instruction, a);
    if (op === Op.Suspend) this.canSuspend = true;
    this.code.push(instruction);
    return instruction as Instruction<Code>;
  }

  /** Makes `instruction` write to `register`. */
  retarget(instruction: Instruction, register: Register): Register {
    if (this.writeCountOf(register) !== NOT_COUNTED) this.writeCounts[register]++;
    instruction.a = register;
    return register;
  }

  /** Computes a permanent register once, on entry. */
  emitInPrologue(op: Op, source: Register): Register {
    const register = this.permanent();
    this.prologue.push(createInstruction(op, register, source, NO_REGISTER, undefined, 0));
    return register;
  }

  move(target: Register, source: Register): Register {
    if (target !== source) this.emit(Op.Move, target, source);
    return target;
  }

  /** Calls a host function, for its result. */
  compute<F extends RuntimeFunction>(
    target: Register | undefined,
    callee: F,
    ...args: RegistersFor<Parameters<F>>
  ): Register {
    const instruction = this.emit(Op.Runtime, target ?? this.temporary(), NO_REGISTER, NO_REGISTER, callee);
    instruction.list = args;
    return instruction.a;
  }

  /** Calls a host function, for its effect. */
  perform<F extends RuntimeFunction>(callee: F, ...args: RegistersFor<Parameters<F>>): void {
    this.compute(NO_REGISTER, callee, ...args);
  }

  /** Throws the error that a host function makes. */
  fail<F extends RuntimeFunction>(makeError: F, ...args: RegistersFor<Parameters<F>>): void {
    this.emit(Op.Throw, NO_REGISTER, this.compute(undefined, makeError, ...args));
  }

  label(): Label {
    return createInstruction(Op.Nop, NO_REGISTER, NO_REGISTER, NO_REGISTER, undefined, 0);
  }

  place(label: Label = this.label()): Label {
    this.code.push(label);
    return label;
  }

  jump(label: Label): void {
    this.emit(Op.Jump).target = label;
  }

  /** Jumps if the test `op` comes out as `sense`. */
  jumpIf(op: Op, sense: boolean, label: Label, b: Register, c: Register = NO_REGISTER): void {
    const instruction = this.emit(op, NO_REGISTER, b, c);
    instruction.sense = sense;
    instruction.target = label;
  }

  /** Repeats `body` until it jumps out. */
  loop(body: () => void): void {
    const start = this.place();
    const { position } = this;
    const { length } = this.code;
    body();
    this.position = position;
    if (this.code.length - length > LONG_CODE)
      this.code.push(this.metering(noteWork, workOf(this.code.length - length)));
    const range = new Loop();
    this.emit(Op.Loop, NO_REGISTER, NO_REGISTER, NO_REGISTER, range).target = start;
    this.ranges.push({ start, end: this.place(), range });
  }

  /** If `body` throws, control goes to `handler` with the `ThrowCompletion` in `register`. */
  guard(register: Register, handler: Label, body: () => void): void {
    const start = this.place();
    body();
    this.ranges.push({ start, end: this.place(), range: { start: 0, end: 0, register, handler } });
  }

  private metering(meter: (amount: number) => void, amount: number): Instruction {
    const instruction = createInstruction(Op.Runtime, NO_REGISTER, NO_REGISTER, NO_REGISTER, meter, this.position);
    instruction.list = [this.constantRegister(amount)];
    return instruction;
  }

  /** The last instruction must be a terminator. */
  finish(owner: FrameOwner, needsArgumentList: boolean): Executable {
    const slots = this.initial.length + this.highestTop - FIRST_TEMPORARY;
    if (!isFrameFree(slots, this.canSuspend)) this.prologue.push(this.metering(chargeMemory, 8 * slots));
    if (this.code.length > LONG_CODE) this.prologue.push(this.metering(noteWork, workOf(this.code.length)));

    const permanentCount = this.initial.length;
    for (let each = FIRST_TEMPORARY; each < this.highestTop; each++) this.initial.push(undefined);
    const instructions = link(this.prologue.length === 0 ? this.code : this.prologue.concat(this.code), permanentCount);
    return {
      owner,
      instructions,
      ranges: linkRanges(this.ranges, instructions, permanentCount),
      // Copies have no spare capacity.
      initialRegisters: this.initial.slice(),
      constantRegisters: this.constantRegisters.slice(),
      parameterCount: this.parameterCount,
      needsArgumentList,
    };
  }
}
