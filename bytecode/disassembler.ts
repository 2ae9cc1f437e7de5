import { describe, describeKey } from "../libjs/runtime/errors.ts";
import { describeExpression } from "../libjs/runtime/language/expressions.ts";
import { JSObject } from "../libjs/runtime/objects/object.ts";
import type { Value } from "../libjs/runtime/value.ts";
import {
  type Executable,
  type Instruction,
  jumpTargets,
  Loop,
  NO_REGISTER,
  type Register,
  readRegisters,
} from "./executable.ts";
import { OPCODES, Op } from "./opcodes.ts";

const ENTRY_NAMES = ["callee", "this", "environment", "arguments"];

function showConstant(constant: unknown): string {
  if (typeof constant === "string") return JSON.stringify(constant);
  const isInternal = typeof constant === "object" && constant !== null && !(constant instanceof JSObject);
  return isInternal ? "<internal>" : describe(constant as Value);
}

function showData(instruction: Instruction, blockName: (target: Instruction) => string): string | undefined {
  switch (instruction.op) {
    case Op.Constant:
    case Op.IsType:
    case Op.CheckInitialized:
      return showConstant(instruction.data);
    case Op.GetSlot:
    case Op.SetSlot:
      return `${instruction.data.name}@${instruction.data.slot}`;
    case Op.GetGlobal:
    case Op.SetGlobal:
    case Op.NewFunction:
    case Op.Runtime:
      return instruction.data.name || "<anonymous>";
    case Op.GetNamed:
    case Op.SetNamed:
      return showConstant(describeKey(instruction.data.key));
    case Op.NewObject:
      return `{${[...instruction.data.properties().keys()].map(showConstant).join(", ")}}`;
    case Op.Call:
    case Op.Construct:
      return describeExpression(instruction.data.callee);
    case Op.Switch:
      return [...instruction.data].map(([value, target]) => `${showConstant(value)}: ${blockName(target)}`).join(", ");
    default:
      return undefined;
  }
}

/** One instruction a line, in basic blocks. */
export function disassemble(executable: Executable): string {
  const { instructions, ranges, constantRegisters, initialRegisters, owner } = executable;
  const tryRanges = ranges.flatMap(range => (range instanceof Loop ? [] : [range]));
  const leaders = [instructions[0], ...instructions.flatMap(jumpTargets), ...tryRanges.map(range => range.handler)];
  const blocks = new Map(
    [...new Set(leaders)].sort((x, y) => x.index - y.index).map((leader, block) => [leader, block]),
  );
  const blockName = (target: Instruction): string => `block${blocks.get(target)}`;
  const show = (register: Register): string =>
    constantRegisters.includes(register)
      ? showConstant(initialRegisters[register])
      : (ENTRY_NAMES[register] ?? `r${register}`);

  const lines = [`${owner.name || "<anonymous>"}: ${initialRegisters.length} registers`];
  for (const instruction of instructions) {
    const { op, a, sense, target, index } = instruction;
    if (blocks.has(instruction)) lines.push(`${blockName(instruction)}:`);
    const data = showData(instruction, blockName);
    const parts = [
      String(index).padStart(6),
      a === NO_REGISTER ? "" : `${show(a)} =`,
      `${sense ? "" : "not "}${OPCODES[op].name}`,
      readRegisters(instruction).map(show).join(", "),
      data === undefined ? "" : `[${data}]`,
      target === null ? "" : `-> ${blockName(target)}`,
    ];
    lines.push(parts.filter(part => part !== "").join(" "));
  }
  for (const { start, end, register, handler } of tryRanges) {
    lines.push(`a throw in ${start}..${end - 1} goes to ${blockName(handler)}, in ${show(register)}`);
  }
  return lines.join("\n");
}
