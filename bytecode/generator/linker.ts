/** The last step of generating code: labels go, temporaries get their numbers, and each instruction its successors. */
import { noteWork } from "../../libjs/runtime/machine.ts";
import { type Instruction, Loop, type Register, type TryRange } from "../executable.ts";
import { Op } from "../opcodes.ts";

/** Temporaries are numbered from here until it is known how many other registers there are. */
export const FIRST_TEMPORARY = 1 << 29;

/** A range between two labels. */
export interface DraftRange {
  readonly start: Instruction;
  readonly end: Instruction;
  readonly range: Loop | TryRange;
}

function relocate(register: Register, permanentCount: number): Register {
  return register < FIRST_TEMPORARY ? register : register - FIRST_TEMPORARY + permanentCount;
}

/** Most lists are one or two low registers. All code shares those, which keeps them in the processor's cache. */
const SHARED_REGISTERS = 64;
const sharedLists = new Map<number, readonly Register[]>();
export const NO_LIST: readonly Register[] = [];

function relocateList(list: readonly Register[], permanentCount: number): readonly Register[] {
  if (list.length === 0) return NO_LIST;
  const relocated = list.slice();
  let key = list.length <= 2 ? 1 : 0;
  for (let index = 0; index < list.length; index++) {
    const register = relocate(list[index], permanentCount);
    relocated[index] = register;
    key = key > 0 && register < SHARED_REGISTERS ? key * SHARED_REGISTERS + register : 0;
  }
  const shared = sharedLists.get(key);
  if (shared === undefined && key > 0) sharedLists.set(key, relocated);
  return shared ?? relocated;
}

/** Takes `code` as its own. A label is left with the index of the instruction that it stands for. */
export function link(code: Instruction[], permanentCount: number): Instruction[] {
  let count = 0;
  for (let index = 0; index < code.length; index++) {
    const instruction = code[index];
    instruction.index = count;
    if (instruction.op !== Op.Nop) code[count++] = instruction;
  }
  const instructions = code.slice(0, count);
  for (let index = 0; index < count; index++) linkInstruction(instructions[index], instructions, permanentCount);
  return instructions;
}

function linkInstruction(instruction: Instruction, instructions: Instruction[], permanentCount: number): void {
  noteWork(1);
  const { index, list, target } = instruction;
  instruction.a = relocate(instruction.a, permanentCount);
  instruction.b = relocate(instruction.b, permanentCount);
  instruction.c = relocate(instruction.c, permanentCount);
  instruction.d = relocate(instruction.d, permanentCount);
  instruction.next = index + 1 < instructions.length ? instructions[index + 1] : instruction;
  if (list !== NO_LIST) instruction.list = relocateList(list, permanentCount);
  if (target !== null) instruction.target = instructions[target.index];
  if (instruction.op === Op.Switch)
    instruction.data.forEach((label, value, cases) => void cases.set(value, instructions[label.index]));
}

/** Leaves out those that are empty. */
export function linkRanges(
  drafts: readonly DraftRange[],
  instructions: readonly Instruction[],
  permanentCount: number,
): (Loop | TryRange)[] {
  const ranges: (Loop | TryRange)[] = [];
  for (const { start, end, range } of drafts) {
    range.start = start.index;
    range.end = end.index;
    if (range.start === range.end) continue;
    if (range instanceof Loop) ranges.push(range);
    else
      ranges.push({
        ...range,
        register: relocate(range.register, permanentCount),
        handler: instructions[range.handler.index],
      });
  }
  return ranges;
}
