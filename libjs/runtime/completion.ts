/** How a guest exception travels. Any other host exception is a limit error or an engine bug, and no guest sees it. */
import { type Frame, type FrameOwner, machine } from "./machine.ts";
import type { Value } from "./value.ts";

/** Not a host Error, which would capture a host stack trace on every guest `throw`. */
export class ThrowCompletion {
  /** Where it was thrown: all that there is to report when the value has no stack of its own. */
  readonly owner: FrameOwner = machine.frame.owner;
  readonly position: number = machine.frame.position;

  constructor(readonly value: Value) {}
}

/** The host's ways to say that the stack, a string, a BigInt, a Map or a buffer cannot be as large as a guest asks. */
// Not a regular expression: V8 aborts the process if it has to compile one when the stack is nearly full.
const HOST_CAPACITY_PHRASES = [
  "call stack size",
  "too much recursion",
  "invalid string length",
  "invalid array length",
  "invalid typed array length",
  "bigint",
  "maximum size exceeded",
  "out of memory",
  "allocation failed",
  "allocation size overflow",
];

function isHostCapacityError(error: unknown): error is Error {
  return (
    error instanceof Error &&
    (error instanceof RangeError || error.name === "InternalError") &&
    HOST_CAPACITY_PHRASES.some(phrase => error.message.toLowerCase().includes(phrase))
  );
}

/** The first step of every handler: unwinds to `frame`, and rethrows whatever a guest may not catch. */
export function recover(error: unknown, frame: Frame): ThrowCompletion {
  if (error instanceof ThrowCompletion) {
    machine.frame = frame;
    return error;
  }
  machine.newTarget = undefined;
  if (!isHostCapacityError(error)) throw error;
  // Made before unwinding, so that its stack shows where the overflow happened.
  const completion = new ThrowCompletion(machine.frame.owner.realm.createError("RangeError", error.message));
  machine.frame = frame;
  return completion;
}

/** Runs `action` and returns a guest exception instead of throwing it. Built-ins use this, never a bare `catch`. */
export function attempt<T>(action: () => T): T | ThrowCompletion {
  const frame = machine.frame;
  try {
    return action();
  } catch (error) {
    return recover(error, frame);
  }
}
