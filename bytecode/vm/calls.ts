/** Calls that the VM makes. */
import { ScriptFunction } from "../../libjs/runtime/language/script-function.ts";
import type { Value } from "../../libjs/runtime/value.ts";
import { Entry, type Instruction, type Register, type Registers, Seen } from "../executable.ts";
import type { Op } from "../opcodes.ts";
import { type BytecodeFunction, invokeInVm } from "./function.ts";
import { calleeOf } from "./generic.ts";

export function gather(registers: Registers, list: readonly Register[]): Value[] {
  const values: Value[] = [];
  for (let index = 0; index < list.length; index++) values.push(registers[list[index]]);
  return values;
}

export function call(instruction: Instruction<Op.Call>, r: Registers): Value {
  const { b, c, list } = instruction;
  const value = r[b];
  // Compiled code calls all guest functions alike, so a site that has met one has nothing to learn from the next.
  const callee =
    value instanceof ScriptFunction && instruction.seen === Seen.Functions ? value : calleeOf(instruction, value);
  // From one frame of the VM to another, arguments go straight from register to register.
  if (callee.invoke === invokeInVm) {
    const closure = callee as ScriptFunction;
    const code = closure.code as BytecodeFunction;
    if (code.staysInVm()) {
      const registers = code.createRegisters(closure, r[c]);
      const given = Math.min(list.length, code.parameterCount);
      for (let index = 0; index < given; index++) registers[Entry.FirstParameter + index] = r[list[index]];
      return code.run(registers);
    }
  }
  // biome-ignore format: a table
  switch (list.length) {
    case 0: return callee.invoke(r[c]);
    case 1: return callee.invoke(r[c], r[list[0]]);
    case 2: return callee.invoke(r[c], r[list[0]], r[list[1]]);
    case 3: return callee.invoke(r[c], r[list[0]], r[list[1]], r[list[2]]);
    case 4: return callee.invoke(r[c], r[list[0]], r[list[1]], r[list[2]], r[list[3]]);
    default: return callee.invoke(r[c], ...gather(r, list));
  }
}
