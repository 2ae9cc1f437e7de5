/** Passing these as arguments takes 64 KB of stack. */
const PADDING: readonly undefined[] = new Array<undefined>(8192).fill(undefined);

function ignore(): void {}

/**
 * Throws the host's stack overflow now, if a call into host code might. Inside the call it would leave a mutation half
 * done, and V8 aborts the whole process if it runs out of stack while it compiles a regular expression. The depth
 * of calls says nothing about it, since one long list of arguments can fill the stack.
 */
export function ensureStackRoom(): void {
  Reflect.apply(ignore, undefined, PADDING);
}
