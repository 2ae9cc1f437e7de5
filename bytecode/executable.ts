/** Bytecode, as the generator leaves it and as the VM and the JIT read it. */
import type { FrameOwner } from "../libjs/runtime/machine.ts";
import type { Shape } from "../libjs/runtime/objects/shape.ts";
import type { Value } from "../libjs/runtime/value.ts";
import { OPCODES, Op, type OpcodeData } from "./opcodes.ts";

export type Register = number;
export const NO_REGISTER: Register = -1;

/** The registers that a frame is entered with. */
export const enum Entry {
  Callee,
  This,
  /** The environment that the code was created in; for a module, its own. */
  Environment,
  /** A host array of all the arguments, if `needsArgumentList`. */
  Arguments,
  FirstParameter,
}

/** Besides values, registers hold what the code needs between instructions: environments, iterator records, and so on. */
export type Registers = Value[];

/** What an instruction has met, other than numbers. The JIT writes code for just these cases. */
export const enum Seen {
  Nothing = 0,
  Strings = 1,
  /** Objects or null, on both sides. */
  Objects = 2,
  Elements = 4,
  /** An element that is absent or undefined. */
  Holes = 8,
  Appends = 16,
  TypedElements = 32,
  /** As the callee, a function that a guest wrote. */
  Functions = 64,
  Other = 128,
}

/** The fields that most instructions read come first, so that running one touches little memory. */
interface InstructionOf<Code extends Op> {
  op: Code;
  a: Register;
  b: Register;
  c: Register;
  /** The one that follows, which is itself for the last. */
  next: Instruction;
  /** These repeat what `data` knows: the slot of a binding, or of the own property in objects of `shape`. */
  slot: number;
  shape: Shape;
  data: Code extends keyof OpcodeData ? OpcodeData[Code] : undefined;
  /** The source offset that a stack trace shows. */
  position: number;
  target: Instruction | null;
  sense: boolean;
  list: readonly Register[];
  d: Register;
  seen: Seen;
  index: number;
}

/** Instructions are objects of one host shape, not packed integers: the host reads a field faster than an element. */
export type Instruction<Code extends Op = Op> = { [Each in Code]: InstructionOf<Each> }[Code];

/** The instructions from `start` up to, but not including, `end`. Ranges nest, and are entered only at their start. */
export interface Range {
  start: number;
  end: number;
}

/** An exception in the range puts its `ThrowCompletion` in `register`, and continues at `handler`. */
export interface TryRange extends Range {
  readonly register: Register;
  readonly handler: Instruction;
}

/** Runs a loop from its first instruction. Returns where the VM is to go on, with the registers brought up to date. */
export type CompiledLoop = (registers: Registers) => Instruction;

export class Loop implements Range {
  start = 0;
  end = 0;
  /** How many turns the VM has taken since `Routine.entries` became `lastEntry`. */
  heat = 0;
  lastEntry = 0;
  compiled: CompiledLoop | null = null;
}

export interface Executable {
  readonly owner: FrameOwner;
  readonly instructions: readonly Instruction[];
  /** Inner ranges come before those around them. */
  readonly ranges: readonly (Loop | TryRange)[];
  /** What the registers hold on entry: undefined, or a constant. */
  readonly initialRegisters: Registers;
  readonly constantRegisters: readonly Register[];
  readonly parameterCount: number;
  readonly needsArgumentList: boolean;
}

export function findHandler({ ranges }: Executable, index: number): TryRange | undefined {
  for (const range of ranges) if (!(range instanceof Loop) && range.start <= index && index < range.end) return range;
  return undefined;
}

const NO_TARGETS: readonly Instruction[] = [];

/** Where it can jump to. */
export function jumpTargets(instruction: Instruction): readonly Instruction[] {
  if (instruction.op === Op.Switch) return [...new Set(instruction.data.values())];
  return instruction.target === null ? NO_TARGETS : [instruction.target];
}

export function fallsThrough(instruction: Instruction): boolean {
  return OPCODES[instruction.op].isTerminator !== true;
}

export function readRegisters({ b, c, d, list }: Instruction): Register[] {
  return [b, c, d, ...list].filter(register => register !== NO_REGISTER);
}
