import type { PropertyKey } from "../cascaded-style.ts";

/** Something whose properties are computed on demand, and may depend on one another. */
export interface Evaluable {
  /** Computes the property and stores it. */
  evaluate(key: PropertyKey): void;
  /** Forgets that the property is under way. */
  abandon(key: PropertyKey): void;
  markCyclic(key: PropertyKey): void;
  isCyclic(key: PropertyKey): boolean;
}

interface Frame {
  readonly owner: Evaluable;
  readonly key: PropertyKey;
}

/** How many evaluations may be nested on the host's stack. */
const MAXIMUM_NESTING = 48;
const TOO_DEEP = Symbol("too deep");

/**
 * The properties that are being computed. A chain of dependencies can be as long as the tree is deep, so when it grows
 * too long for the host's stack we unwind, finish the innermost property first, and then start the outer one again.
 */
export class EvaluationStack {
  private readonly frames: Frame[] = [];
  /** The index of the outermost frame that is on the host's stack. */
  private base = 0;

  /** Whether the property that is being computed is already known to depend on itself. */
  get isInCycle(): boolean {
    const frame = this.frames.at(-1);
    return frame?.owner.isCyclic(frame.key) ?? false;
  }

  run(owner: Evaluable, key: PropertyKey): void {
    const { frames } = this;
    frames.push({ owner, key });
    if (frames.length === 1) this.drive();
    else if (frames.length - this.base > MAXIMUM_NESTING) throw TOO_DEEP;
    else {
      owner.evaluate(key);
      frames.pop();
    }
  }

  /** The property depends on itself, and so does each that lies between. */
  reportCycle(owner: Evaluable, key: PropertyKey): void {
    for (const frame of this.frames.toReversed()) {
      frame.owner.markCyclic(frame.key);
      if (frame.owner === owner && frame.key === key) return;
    }
  }

  private drive(): void {
    const { frames } = this;
    const bases = [0];
    while (bases.length > 0) {
      this.base = bases[bases.length - 1];
      this.abandonFrom(this.base + 1);
      try {
        frames[this.base].owner.evaluate(frames[this.base].key);
        frames.pop();
        bases.pop();
      } catch (error) {
        if (error !== TOO_DEEP) {
          this.abandonFrom(0);
          throw error;
        }
        bases.push(frames.length - 1);
      }
    }
  }

  private abandonFrom(index: number): void {
    if (this.frames.length > index) for (const { owner, key } of this.frames.splice(index)) owner.abandon(key);
  }
}
