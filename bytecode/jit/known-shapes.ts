import type { Shape } from "../../libjs/runtime/objects/shape.ts";
import type { Instruction, Register } from "../executable.ts";

type Knowledge = ReadonlyMap<Register, readonly Shape[]>;

const NOTHING: Knowledge = new Map();
/** Each change copies what is known, so it is kept small. */
const MAX_REGISTERS = 16;

function areSame(left: readonly Shape[] | undefined, right: readonly Shape[] | undefined): boolean {
  return (
    left === right ||
    (left?.length === right?.length && left?.every((shape, index) => shape === right?.[index]) === true)
  );
}

/** The shapes that a register's object may have, as the guards so far have proved. It follows the code as it is written. */
export class KnownShapes {
  /** Null where control does not arrive from the instruction before. */
  private current: Knowledge | null = NOTHING;
  private readonly arriving = new Map<Instruction, Knowledge>();

  of(register: Register): readonly Shape[] | undefined {
    return this.current?.get(register);
  }

  set(register: Register, shapes: readonly Shape[] | undefined): void {
    if (this.current === null || areSame(this.of(register), shapes)) return;
    const known = new Map(this.current);
    known.delete(register);
    if (shapes !== undefined) known.set(register, shapes);
    if (known.size > MAX_REGISTERS) known.delete(known.keys().next().value as Register);
    this.current = known;
  }

  /** After anything that could change the shape of any object. */
  forget(): void {
    this.current = NOTHING;
  }

  /** For the start of a loop, and for a handler. */
  forgetAt(target: Instruction): void {
    this.arriving.set(target, NOTHING);
  }

  jumpTo(target: Instruction): void {
    if (this.current !== null) this.arriving.set(target, this.joinedAt(target));
  }

  stop(): void {
    this.current = null;
  }

  enter(instruction: Instruction): void {
    this.current = this.joinedAt(instruction);
  }

  private joinedAt(instruction: Instruction): Knowledge {
    const { current } = this;
    const other = this.arriving.get(instruction);
    if (current === null || other === undefined || other === current) return current ?? other ?? NOTHING;
    const joined = new Map<Register, readonly Shape[]>();
    for (const [register, shapes] of current) {
      if (areSame(other.get(register), shapes)) joined.set(register, shapes);
    }
    return joined;
  }
}
