import { parseFlags } from "./flags.ts";
import { RegExpSyntaxError } from "./limits.ts";
import { parsePattern } from "./syntax/parser.ts";

/** The message of the early error for a regular expression literal, or null if it is valid. Takes linear time. */
export function validateRegExp(
  pattern: string,
  flags: string,
  onProgress?: (characters: number) => void,
): string | null {
  try {
    parsePattern(pattern, parseFlags(flags), onProgress);
    return null;
  } catch (error) {
    if (error instanceof RegExpSyntaxError) return error.message;
    throw error;
  }
}
