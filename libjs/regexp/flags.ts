import { RegExpSyntaxError } from "./limits.ts";

export const enum Flag {
  HasIndices = 1 << 0,
  Global = 1 << 1,
  IgnoreCase = 1 << 2,
  Multiline = 1 << 3,
  DotAll = 1 << 4,
  Unicode = 1 << 5,
  UnicodeSets = 1 << 6,
  Sticky = 1 << 7,
  EitherUnicode = Unicode | UnicodeSets,
}

/** In the order of the bits above, which is also the order of `RegExp.prototype.flags`. */
const LETTERS = "dgimsuvy";

/** The bit for a flag's letter, or 0. */
export function flagFromLetter(letter: string): number {
  const index = letter === "" ? -1 : LETTERS.indexOf(letter);
  return index < 0 ? 0 : 1 << index;
}

export function parseFlags(text: string): number {
  let flags = 0;
  for (const letter of text) {
    const flag = flagFromLetter(letter);
    if (flag === 0) throw flagsError(`'${letter}' is not a flag`);
    if (flags & flag) throw flagsError(`'${letter}' is repeated`);
    flags |= flag;
  }
  if ((flags & Flag.EitherUnicode) === Flag.EitherUnicode) throw flagsError("'u' and 'v' exclude each other");
  return flags;
}

function flagsError(cause: string): RegExpSyntaxError {
  return new RegExpSyntaxError(`Invalid regular expression flags: ${cause}`);
}

export function flagsToString(flags: number): string {
  let text = "";
  for (let index = 0; index < LETTERS.length; index++) if (flags & (1 << index)) text += LETTERS[index];
  return text;
}
