/** Which registers hold something that will still be read. Only those pass between compiled code and the VM. */
import { noteWork } from "../../libjs/runtime/machine.ts";
import {
  type Executable,
  fallsThrough,
  type Instruction,
  jumpTargets,
  Loop,
  NO_REGISTER,
  type Register,
} from "../executable.ts";

export class Liveness {
  private static readonly known = new WeakMap<Executable, Liveness>();

  static of(executable: Executable): Liveness {
    const liveness = Liveness.known.get(executable) ?? new Liveness(executable);
    Liveness.known.set(executable, liveness);
    return liveness;
  }

  /** A row of `words` for each instruction, with a bit for each register that is live before it. */
  private readonly rows: Int32Array;
  private readonly words: number;

  private constructor({ instructions, ranges, initialRegisters }: Executable) {
    this.words = Math.ceil(initialRegisters.length / 32);
    this.rows = new Int32Array(instructions.length * this.words);
    const handlers = new Array<Instruction | undefined>(instructions.length);
    for (const range of ranges.toReversed())
      if (!(range instanceof Loop)) handlers.fill(range.handler, range.start, range.end);
    const hasLoops = ranges.some(range => range instanceof Loop);
    while (this.propagate(instructions, handlers) && hasLoops);
  }

  isLive({ index }: Instruction, register: Register): boolean {
    return (this.rows[index * this.words + (register >>> 5)] & (1 << register)) !== 0;
  }

  liveAt({ index }: Instruction): Register[] {
    const registers: Register[] = [];
    for (let word = 0; word < this.words; word++) {
      for (let bits = this.rows[index * this.words + word]; bits !== 0; bits &= bits - 1)
        registers.push(32 * word + 31 - Math.clz32(bits & -bits));
    }
    return registers;
  }

  /** One pass, from last to first. Returns whether it learned anything. */
  private propagate(instructions: readonly Instruction[], handlers: (Instruction | undefined)[]): boolean {
    const { rows, words } = this;
    const live = new Int32Array(words);
    const addRow = ({ index }: Instruction): void => {
      for (let word = 0; word < words; word++) live[word] |= rows[index * words + word];
    };
    const add = (register: Register): void => {
      if (register !== NO_REGISTER) live[register >>> 5] |= 1 << register;
    };
    let learned = 0;
    for (let index = instructions.length - 1; index >= 0; index--) {
      noteWork(1 + (words >> 3));
      const instruction = instructions[index];
      const { a, b, c, d, list } = instruction;
      if (!fallsThrough(instruction)) live.fill(0);
      jumpTargets(instruction).forEach(addRow);
      if (a !== NO_REGISTER) live[a >>> 5] &= ~(1 << a);
      add(b);
      add(c);
      add(d);
      list.forEach(add);
      const handler = handlers[index];
      if (handler !== undefined) addRow(handler);
      for (let word = 0; word < words; word++) {
        learned |= live[word] & ~rows[index * words + word];
        rows[index * words + word] = live[word];
      }
    }
    return learned !== 0;
  }
}
