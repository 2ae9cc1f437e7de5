/**
 * Where compiled code may give up, and leave the rest of its work to the VM. Past a guard that exits when it fails,
 * what it tested is known, and code that has never run need not be written at all.
 */
import { type Executable, type Instruction, type Range, type Register, Seen } from "../executable.ts";
import { Kind, OPCODES, Op } from "../opcodes.ts";
import { Liveness } from "./liveness.ts";

/** Each exit lists the registers that it carries. With more than this, the lists outweigh the guards that are saved. */
const MAX_CARRIED = 24;

/** A place where the VM takes over. */
export interface Exit {
  /** The VM goes on from the first. One of them met something that was not foreseen. */
  readonly suspects: Instruction[];
  readonly carried: readonly Register[];
}

export class Speculation {
  readonly liveness: Liveness;
  private readonly answers = new Map<Instruction, boolean>();

  constructor(
    executable: Executable,
    /** The registers that the compiled code writes. */
    private readonly written: ReadonlySet<Register>,
    /** The instructions that earlier versions of the code exited for; null if it may not exit at all. */
    private readonly disproved: ReadonlySet<Instruction> | null,
  ) {
    this.liveness = Liveness.of(executable);
  }

  carriedAt(instruction: Instruction): Register[] {
    return this.liveness.liveAt(instruction).filter(register => this.written.has(register));
  }

  mayExitAt(instruction: Instruction): boolean {
    if (this.disproved === null || this.disproved.has(instruction)) return false;
    if (this.written.size <= MAX_CARRIED) return true;
    const answer = this.answers.get(instruction) ?? this.carriedAt(instruction).length <= MAX_CARRIED;
    this.answers.set(instruction, answer);
    return answer;
  }

  /** Compiled code ends before such an instruction. */
  isCold(instruction: Instruction): boolean {
    return !mayHaveRun(instruction) && this.mayExitAt(instruction);
  }

  /** Whether it is arithmetic or a comparison that exits unless its operands are like numbers. */
  assumesNumbers(instruction: Instruction): boolean {
    const { kind } = OPCODES[instruction.op];
    return (
      (kind === Kind.Arithmetic || kind === Kind.Ordering) &&
      instruction.seen === Seen.Nothing &&
      this.mayExitAt(instruction)
    );
  }

  /** Whether it is a keyed access that exits unless its key is a number. */
  assumesIndex(instruction: Instruction): boolean {
    const { op, seen } = instruction;
    return (op === Op.GetKeyed || op === Op.SetKeyed) && !(seen & Seen.Other) && this.mayExitAt(instruction);
  }
}

export function registersWritten({ instructions }: Executable, { start, end }: Range): Set<Register> {
  const written = new Set<Register>();
  for (let index = start; index < end; index++) if (instructions[index].a >= 0) written.add(instructions[index].a);
  return written;
}

/** Only instructions that gather feedback can tell that they have not. */
function mayHaveRun(instruction: Instruction): boolean {
  switch (instruction.op) {
    case Op.Call:
    case Op.Construct:
    case Op.IsInstance:
      return instruction.data.target !== null;
    case Op.GetNamed:
    case Op.SetNamed:
    case Op.GetPrivate:
    case Op.SetPrivate:
      return instruction.data.hasRun;
    case Op.GetKeyed:
    case Op.SetKeyed:
      return instruction.seen !== Seen.Nothing;
    default:
      return true;
  }
}
