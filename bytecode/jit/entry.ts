/**
 * What compiled functions call first. Written out in each, the rare paths would be new to the host in each, and it would
 * discard a function's optimized code when a slice of fuel first ended there. It inlines these instead.
 */
import type { ScriptFunction } from "../../libjs/runtime/language/script-function.ts";
import { deepenStack, type Frame, type FrameOwner, machine, refuel } from "../../libjs/runtime/machine.ts";

/** The end of a slice is also when a closure finds out that its function has newer code. */
function refuelOnEntry(callee: ScriptFunction): void {
  callee.invoke = callee.code.invoke;
  refuel();
}

/** For a function that needs no frame. */
export function chargeCall(callee: ScriptFunction): void {
  if (--machine.fuel < 0) refuelOnEntry(callee);
}

/** `chargeCall` and `pushFrame` in one, since every call counts until the host has optimized the caller. */
export function enterFrame(callee: ScriptFunction, owner: FrameOwner): Frame {
  if (--machine.fuel < 0) refuelOnEntry(callee);
  const frame = machine.frame.callee ?? deepenStack();
  frame.owner = owner;
  machine.frame = frame;
  return frame;
}
