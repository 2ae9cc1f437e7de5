/**
 * The state of the running thread: the call stack, and the meters for fuel and memory. It is one constant object, so
 * that generated code reaches each field with a single load. `Agent.run` swaps an agent's meters in and out.
 */
import type { Source } from "../syntax/source.ts";
import type { JSObject } from "./objects/object.ts";
import type { Realm } from "./realm.ts";

/** Calls nested deeper than this are a guest RangeError. So is running out of host stack sooner. */
export const MAX_CALL_DEPTH = 10_000;

/** Allocations are reported to the embedder in batches of about this size, and a larger one at once. */
const ALLOCATION_BATCH_BYTES = 1 << 20;

/** See `noteWork`. */
export const WORK_BETWEEN_CHECKS = 8192;

/** What a frame runs. */
export interface FrameOwner {
  readonly realm: Realm;
  /** Null for built-ins, which stack traces leave out. */
  readonly source: Source | null;
  /** As a stack trace shows it; empty for top-level and anonymous code. */
  readonly name: string;
}

/** What runs below the first frame. */
const HOST: FrameOwner = {
  get realm(): never {
    throw new Error("Guest values were used outside Agent.run");
  },
  source: null,
  name: "",
};

/** Frames are made once for each depth and then reused, so a call allocates nothing. */
export class Frame {
  owner: FrameOwner = HOST;
  /** The source offset of the operation in progress. Only operations that can call or throw update it. */
  position = 0;
  callee: Frame | null = null;
  readonly caller: Frame;
  readonly depth: number;

  constructor(caller: Frame | null) {
    this.caller = caller ?? this;
    this.depth = caller === null ? 0 : caller.depth + 1;
  }
}

interface Machine {
  frame: Frame;
  /** What is left of the current slice. It stays a small integer. */
  fuel: number;
  /** How much more work that costs no fuel may be done before the slice is ended early. */
  work: number;
  /** Bytes not yet reported. It stays a small integer. */
  allocated: number;
  /** Carries `new.target` from [[Construct]] to the first step of a function that uses it, which clears it. */
  newTarget: JSObject | undefined;
}

export const machine: Machine = {
  frame: new Frame(null),
  fuel: 0,
  work: WORK_BETWEEN_CHECKS,
  allocated: 0,
  newTarget: undefined,
};

export function currentRealm(): Realm {
  return machine.frame.owner.realm;
}

/** A throw pops nothing: whoever catches it resets `machine.frame`. See `recover`. */
export function pushFrame(owner: FrameOwner): Frame {
  const frame = machine.frame.callee ?? deepenStack();
  frame.owner = owner;
  machine.frame = frame;
  return frame;
}

export function popFrame(frame: Frame): void {
  machine.frame = frame.caller;
}

export function deepenStack(): Frame {
  const top = machine.frame;
  // Thrown as the host would throw it, so that both kinds of overflow become a guest error in one place.
  if (top.depth >= MAX_CALL_DEPTH) throw new RangeError("Maximum call stack size exceeded");
  top.callee = new Frame(top);
  return top.callee;
}

/** One unit is a call, a turn of a loop, or a built-in's step over one element. May throw the embedder's limit error. */
export function chargeFuel(units: number): void {
  if (units <= machine.fuel) machine.fuel -= units | 0;
  else currentRealm().agent.endSlice(Math.floor(units));
}

/** For hot code, which charges one unit with `if (--machine.fuel < 0) refuel()`. */
export function refuel(): void {
  currentRealm().agent.endSlice(0);
}

/**
 * For work that must not change the fuel used, because how much there is depends on the tier or on the host. `units` is
 * a bound on its time, on the scale of fuel. Enough of it ends the slice early, so it may throw the embedder's limit error.
 */
export function noteWork(units: number): void {
  if (units < machine.work) machine.work -= units | 0;
  else refuel();
}

/** Even at the greatest depth, frames this small come to only tens of megabytes. */
const FREE_FRAME_SLOTS = 512;
/** A frame that can be suspended lives on the heap, and its coroutine has paid for this much of it. */
const FREE_SUSPENDED_SLOTS = 32;

export function isFrameFree(slots: number, canSuspend: boolean): boolean {
  return slots <= (canSuspend ? FREE_SUSPENDED_SLOTS : FREE_FRAME_SLOTS);
}

export function chargeFrame(slots: number, canSuspend: boolean): void {
  if (!isFrameFree(slots, canSuspend)) chargeMemory(8 * slots);
}

/** Call before an allocation whose size the guest controls. May throw the embedder's limit error. */
export function chargeMemory(bytes: number): void {
  if (machine.allocated + bytes < ALLOCATION_BATCH_BYTES) machine.allocated += bytes | 0;
  else currentRealm().agent.reportAllocation(bytes);
}
