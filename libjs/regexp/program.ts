/** The bytecode that the compiler writes and both matchers run. */
import { type CodePointSet, countBoundariesUpTo } from "../unicode/code-point-set.ts";

/**
 * An instruction is an opcode and four operands, and a target is an instruction's index. An instruction that fails
 * backtracks. A frame on the backtrack stack ends with the index of the instruction that pushed it, and that
 * instruction decides what popping it means.
 */
export const enum Opcode {
  /** (unit) Consumes that code unit, forwards. */
  Unit,
  /** (set, mode) Consumes one member of the set. */
  Set,
  /** (set, mode, min, max) Consumes as many members as it may, and never gives one back. */
  Run,
  /** (set, mode, follow, max) As Run, but each backtrack gives back members until the next unit is in `follow`. */
  GreedyRun,
  /** (set, target) Jumps, or fails if the target is NONE, unless the next code unit or END_OF_INPUT is in the set. */
  Guard,
  /** (set) Fails unless at the start of the input, or after a member of the set, if that is not NONE. */
  AssertStart,
  /** (set, negated) Fails unless exactly one neighbour is in the set, or the reverse. */
  AssertBoundary,
  /** (group, mode, ignoreCase) */
  Backreference,
  /** (target) Carries on; a backtrack resumes at the target, at this position. */
  Fork,
  /** (target) Forwards only. */
  Jump,
  /** (target) The only backward jump, and so the place where the stack grows. */
  Loop,
  /** (register, count, target) Jumps if the register is less than the count. */
  JumpIfLess,
  /** (register) Keeps the register's value, for a backtrack to restore. */
  Preserve,
  /** (register, value) */
  Store,
  /** (register) */
  Increment,
  /** (register) Stores the position. */
  Save,
  /** (register) Moves to the stored position. */
  Rewind,
  /** (register) Fails at the stored position. */
  AssertProgress,
  /** (register) Stores the height of the stack. */
  Mark,
  /** (register) Drops every frame above the stored height. */
  Cut,
  Fail,
  Accept,
}

export const INSTRUCTION_SIZE = 5;
export const NONE = -1;
/** What a Guard sees at the end of the input. No code unit has this value. */
export const END_OF_INPUT = 0x10000;

/** How an instruction reads the input. */
export const enum Mode {
  Units = 0,
  CodePoints = 1,
  Backward = 2,
}

export const LATIN1_SIZE = 256;

/** The sets of one program. Latin-1, which is most input, is a single load. */
export class SetTable {
  readonly latin1: Uint8Array;
  /** For each set, how many boundaries were at or below the last character searched for. */
  private readonly recentCounts: number[];

  constructor(readonly sets: readonly CodePointSet[]) {
    this.latin1 = new Uint8Array(sets.length * LATIN1_SIZE);
    this.recentCounts = new Array(sets.length).fill(0);
    sets.forEach((set, setIndex) => {
      const row = setIndex * LATIN1_SIZE;
      for (let index = 0; index < set.length && set[index] < LATIN1_SIZE; index += 2) {
        this.latin1.fill(1, row + set[index], row + Math.min(set[index + 1], LATIN1_SIZE));
      }
    });
  }

  has(set: number, character: number): boolean {
    if (character < LATIN1_SIZE) return this.latin1[set * LATIN1_SIZE + character] !== 0;
    return this.hasBeyondLatin1(set, character);
  }

  /** Text stays in one script for a while, so the range that held the last character usually holds this one. */
  private hasBeyondLatin1(set: number, character: number): boolean {
    const boundaries = this.sets[set];
    let count = this.recentCounts[set];
    if (
      (count > 0 && character < boundaries[count - 1]) ||
      (count < boundaries.length && character >= boundaries[count])
    ) {
      count = this.recentCounts[set] = countBoundariesUpTo(boundaries, character);
    }
    return (count & 1) === 1;
  }
}

export interface Program {
  readonly code: Int32Array;
  readonly table: SetTable;
  /** Registers start as NONE. Group n is registers 2n and 2n + 1, and the rest follow the groups'. */
  readonly registerCount: number;
  readonly groupCount: number;
  /** No more than this many stack entries are pushed between one Loop and the next. */
  readonly stackMargin: number;
  readonly unicode: boolean;
  /** A match can only start at the start of the input. */
  readonly anchored: boolean;
  /** Every match starts with this text. */
  readonly prefix: string;
  /** Every match starts with a code unit from this set. May be NONE. */
  readonly firstUnits: number;
}

/** The start and end of each group, the whole match first. Both are NONE for a group that took no part. */
export type Captures = number[];
