import { Flag, parseFlags } from "./flags.ts";
import { RegExpSyntaxError } from "./limits.ts";
import { parsePattern } from "./syntax/parser.ts";
import { isPlainlyValid } from "./syntax/plain.ts";

/** The message of the early error for a regular expression literal, or null if it is valid. Takes linear time. */
export function validateRegExp(
  pattern: string,
  flags: string,
  onProgress?: (characters: number) => void,
): string | null {
  try {
    const parsedFlags = parseFlags(flags);
    if ((parsedFlags & Flag.EitherUnicode) === 0 && isPlainlyValid(pattern)) onProgress?.(pattern.length);
    else parsePattern(pattern, parsedFlags, onProgress);
    return null;
  } catch (error) {
    if (error instanceof RegExpSyntaxError) return error.message;
    throw error;
  }
}
