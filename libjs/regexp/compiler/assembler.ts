import type { CodePointSet } from "../../unicode/code-point-set.ts";
import { MAX_INSTRUCTIONS, type RegExpHost, RegExpLimitError } from "../limits.ts";
import { INSTRUCTION_SIZE, LATIN1_SIZE, NONE, Opcode, SetTable } from "../program.ts";

const FUEL_PER_INSTRUCTION = 16;
const BYTES_PER_INSTRUCTION = 64;

const FRAME_SIZES: Partial<Record<Opcode, number>> = { [Opcode.GreedyRun]: 3, [Opcode.Fork]: 2, [Opcode.Preserve]: 2 };

/** A place in the program, which instructions may name before it is known. */
export class Label {
  target = NONE;
}

export class Assembler {
  stackMargin = 0;
  private readonly code: number[] = [];
  private readonly references: { offset: number; label: Label }[] = [];
  private readonly sets: CodePointSet[] = [];
  private readonly setIndices = new Map<string, number>();

  constructor(private readonly host: RegExpHost) {}

  emit(opcode: Opcode, ...operands: (number | Label)[]): void {
    const { code } = this;
    if (code.length >= MAX_INSTRUCTIONS * INSTRUCTION_SIZE) {
      throw new RegExpLimitError(`Regular expression too large: it needs over ${MAX_INSTRUCTIONS} instructions`);
    }
    this.host.chargeFuel(FUEL_PER_INSTRUCTION);
    this.host.chargeMemory(BYTES_PER_INSTRUCTION);
    this.stackMargin += FRAME_SIZES[opcode] ?? 0;
    code.push(opcode);
    for (let index = 0; index < INSTRUCTION_SIZE - 1; index++) {
      const operand = index < operands.length ? operands[index] : 0;
      if (typeof operand !== "number") this.references.push({ offset: code.length, label: operand });
      code.push(typeof operand === "number" ? operand : NONE);
    }
  }

  place(label: Label): void {
    label.target = this.code.length / INSTRUCTION_SIZE;
  }

  /** The operand that stands for `set`. */
  intern(set: CodePointSet): number {
    this.host.chargeFuel(4 * set.length);
    const key = set.join();
    let index = this.setIndices.get(key);
    if (index === undefined) {
      this.host.chargeMemory(LATIN1_SIZE + key.length);
      index = this.sets.push(set) - 1;
      this.setIndices.set(key, index);
    }
    return index;
  }

  finish(): { code: Int32Array; table: SetTable } {
    for (const { offset, label } of this.references) this.code[offset] = label.target;
    return { code: new Int32Array(this.code), table: new SetTable(this.sets) };
  }
}
