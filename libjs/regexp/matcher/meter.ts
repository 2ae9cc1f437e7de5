import { MAX_BACKTRACK_BYTES, type RegExpHost, RegExpLimitError } from "../limits.ts";
import type { Captures } from "../program.ts";

/** A step is one instruction run, or one code unit passed over. Both matchers count the same steps. */
const STEPS_PER_FUEL_SHIFT = 2;
const STEP_REMAINDER_MASK = (1 << STEPS_PER_FUEL_SHIFT) - 1;

/** A matcher pays once it owes more steps than this. */
export const STEP_BATCH = 4096;

/** Searches from `start`, or only at `start` if sticky. `stack` is scratch space, longer than the program's margin. */
export type Matcher = (input: string, start: number, sticky: boolean, stack: Int32Array) => Captures | null;

/** Pays for one pattern's matches. It holds no state of a match in progress, so a charge may start another. */
export class Meter {
  /** Over the pattern's whole life. It tells when the pattern is hot. */
  totalFuel = 0;

  constructor(private readonly host: RegExpHost) {}

  /** Returns the steps that are still owed. */
  pay(steps: number): number {
    const fuel = (steps >>> STEPS_PER_FUEL_SHIFT) + 1;
    this.totalFuel += fuel;
    this.host.chargeFuel(fuel);
    return steps & STEP_REMAINDER_MASK;
  }

  /** A copy of `stack` with room for `needed` entries. */
  growStack(stack: Int32Array, needed: number): Int32Array {
    const maxLength = MAX_BACKTRACK_BYTES / Int32Array.BYTES_PER_ELEMENT;
    if (needed > maxLength) {
      throw new RegExpLimitError(`Regular expression needs over ${MAX_BACKTRACK_BYTES >> 20} MB to backtrack`);
    }
    const length = Math.min(maxLength, Math.max(needed, 2 * stack.length));
    this.host.chargeMemory(length * Int32Array.BYTES_PER_ELEMENT);
    const grown = new Int32Array(length);
    grown.set(stack);
    return grown;
  }
}
