import { rangeError } from "../../runtime/errors.ts";

/** Parsing, reviving and serializing all recurse. This depth leaves most of the host's stack to the caller. */
const MAX_NESTING = 2000;

export function checkNesting(depth: number): void {
  if (depth > MAX_NESTING) throw rangeError(`JSON is nested more than ${MAX_NESTING} deep`);
}
