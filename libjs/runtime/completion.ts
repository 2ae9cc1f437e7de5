/** How a guest exception travels. Any other host exception is a limit error or an engine bug, and no guest sees it. */
import { type Frame, type FrameOwner, machine, WORK_BETWEEN_CHECKS } from "./machine.ts";
import type { Value } from "./value.ts";

/** Not a host Error, which would capture a host stack trace on every guest `throw`. */
export class ThrowCompletion {
  /** Where it was thrown: all that there is to report when the value has no stack of its own. */
  readonly owner: FrameOwner = machine.frame.owner;
  readonly position: number = machine.frame.position;

  constructor(readonly value: Value) {}
}

/** The host's ways to say that the stack, a string, a BigInt, a Map or a buffer cannot be as large as a guest asks. */
const HOST_CAPACITY_MESSAGES = [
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
const STACK_OVERFLOW = "Maximum call stack size exceeded";

/** It uses no RegExp: if V8 has to compile one when the stack is nearly full, it throws a SyntaxError or aborts. */
function hostCapacityMessage(error: unknown): string | undefined {
  if (!(error instanceof Error)) return undefined;
  const { name, message } = error;
  if (name === "SyntaxError") {
    return message.endsWith(STACK_OVERFLOW) || message.endsWith("Stack overflow") ? STACK_OVERFLOW : undefined;
  }
  if (name !== "RangeError" && name !== "InternalError") return undefined;
  const lowered = message.toLowerCase();
  return HOST_CAPACITY_MESSAGES.some(known => lowered.includes(known)) ? message : undefined;
}

/** A host `throw` takes as long as about this much fuel. */
const UNWINDING_WORK = 100;

/** The first step of every handler: unwinds to `frame`, and rethrows whatever a guest may not catch. */
export function recover(error: unknown, frame: Frame): ThrowCompletion {
  if (error instanceof ThrowCompletion) {
    frame.owner.realm.agent.shortenSlice(UNWINDING_WORK);
    machine.frame = frame;
    return error;
  }
  machine.newTarget = undefined;
  const message = hostCapacityMessage(error);
  if (message === undefined) throw error;
  // Made before unwinding, so that its stack shows where the overflow happened.
  const completion = new ThrowCompletion(machine.frame.owner.realm.createError("RangeError", message));
  frame.owner.realm.agent.shortenSlice(WORK_BETWEEN_CHECKS);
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
