/** Which registers hold something that will still be read. A compiled loop takes in and hands back only those. */
import {
  type Executable,
  fallsThrough,
  type Instruction,
  jumpTargets,
  Loop,
  NO_REGISTER,
  type Register,
  readRegisters,
} from "../executable.ts";

export class Liveness {
  /** Sets of registers, as bits, before each instruction that is jumped to. */
  private readonly before = new Map<Instruction, Uint32Array>();

  constructor({ instructions, ranges, initialRegisters }: Executable) {
    const words = Math.ceil(initialRegisters.length / 32);
    const handlers = new Array<Instruction | undefined>(instructions.length);
    for (const range of ranges.toReversed())
      if (!(range instanceof Loop)) handlers.fill(range.handler, range.start, range.end);
    for (const target of new Set([...instructions.flatMap(jumpTargets), ...handlers])) {
      if (target !== undefined) this.before.set(target, new Uint32Array(words));
    }
    while (this.propagate(instructions, handlers, new Uint32Array(words)));
  }

  /** `instruction` is the target of a jump, or a handler. */
  isLive(instruction: Instruction, register: Register): boolean {
    return ((this.before.get(instruction) as Uint32Array)[register >>> 5] & (1 << register)) !== 0;
  }

  /** One pass, from last to first. Returns whether it learned anything. */
  private propagate(
    instructions: readonly Instruction[],
    handlers: (Instruction | undefined)[],
    live: Uint32Array,
  ): boolean {
    let hasChanged = false;
    for (const instruction of instructions.toReversed()) {
      const { a, index } = instruction;
      if (!fallsThrough(instruction)) live.fill(0);
      for (const target of jumpTargets(instruction)) addAll(live, this.before.get(target) as Uint32Array);
      if (a !== NO_REGISTER) live[a >>> 5] &= ~(1 << a);
      for (const register of readRegisters(instruction)) live[register >>> 5] |= 1 << register;
      const handler = handlers[index];
      if (handler !== undefined) addAll(live, this.before.get(handler) as Uint32Array);
      const known = this.before.get(instruction);
      if (known !== undefined && addAll(known, live)) hasChanged = true;
    }
    return hasChanged;
  }
}

function addAll(target: Uint32Array, source: Uint32Array): boolean {
  let added = 0;
  for (let word = 0; word < target.length; word++) {
    added |= source[word] & ~target[word];
    target[word] |= source[word];
  }
  return added !== 0;
}
