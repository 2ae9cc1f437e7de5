import type { Source } from "./source.ts";

/** A syntax error or an early error. The runtime turns it into a guest SyntaxError. */
export class ParseError extends Error {
  override readonly name = "ParseError";

  constructor(
    message: string,
    readonly source: Source,
    readonly offset: number,
    /** The text ended too soon, so more of it might make a valid program. */
    readonly isUnfinishedInput = false,
  ) {
    super(message);
  }
}
