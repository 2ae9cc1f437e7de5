import { machine } from "./machine.ts";

/** This few guest calls cannot have used up the host's stack. */
const SHALLOW_DEPTH = 100;
/** Passing these as arguments takes 64 KB of stack. */
const PADDING: readonly undefined[] = Array.from({ length: 8192 });

function ignore(): void {}

/**
 * Throws the host's stack overflow now, if a call into host code might. Inside the call it would leave a mutation half
 * done, and V8 aborts the whole process if it runs out of stack while it compiles a regular expression.
 */
export function ensureStackRoom(): void {
  if (machine.frame.depth > SHALLOW_DEPTH) Reflect.apply(ignore, undefined, PADDING);
}
