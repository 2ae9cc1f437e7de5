/** The engine's limits, and what it needs from its embedder. docs/regexp.md states the limits for users. */

export const MAX_PATTERN_LENGTH = 1 << 18;
/** Groups and classes inside one another. The parser and the compiler recurse this deep. */
export const MAX_NESTING = 400;
export const MAX_CAPTURE_GROUPS = 32767;
export const MAX_INSTRUCTIONS = 1 << 19;
export const MAX_BACKTRACK_BYTES = 64 << 20;
/** A linear pass over this many code units takes milliseconds. See `RegExpHost.pause`. */
export const LONGEST_UNBROKEN_PASS = 1 << 20;

/** The pattern or its flags are not valid, or are past a limit that the parser can see. */
export class RegExpSyntaxError extends Error {}

/** A valid pattern needs more instructions, or a match more stack, than the limits allow. */
export class RegExpLimitError extends Error {}

/** The charges may throw, which abandons the work in hand, and may run other matches. */
export interface RegExpHost {
  chargeFuel(units: number): void;
  chargeMemory(bytes: number): void;
  mayGenerateCode(): boolean;
  /** Checks the limits, and charges nothing. With it, a long input is matched by the interpreter, which can pause. */
  readonly pause?: () => void;
}
