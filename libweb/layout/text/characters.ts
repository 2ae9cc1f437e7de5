import { ZERO_WIDTH } from "../../css/fonts/typeface.ts";

export const enum Character {
  Tab = 0x09,
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Space = 0x20,
  NoBreakSpace = 0xa0,
  SoftHyphen = 0xad,
  ZeroWidthSpace = 0x200b,
  ZeroWidthJoiner = 0x200d,
  IdeographicSpace = 0x3000,
  /** Stands for an atomic inline. */
  ObjectReplacement = 0xfffc,
}

/** No character below this joins the one before it, apart from the soft hyphen. */
const FIRST_MARK = 0x300;

/** Whether it may hang at the end of a line. */
export function isBreakableSpace(code: number): boolean {
  return code === Character.Space || code === Character.Tab || code === Character.IdeographicSpace;
}

export function isWordSeparator(code: number): boolean {
  return code === Character.Space || code === Character.NoBreakSpace;
}

export function characterAt(text: string, offset: number): string {
  return String.fromCodePoint(text.codePointAt(offset) ?? 0);
}

export function characterBefore(text: string, offset: number): string {
  return characterAt(text, (text.codePointAt(offset - 2) ?? 0) > 0xffff ? offset - 2 : offset - 1);
}

/** Whether what a reader takes for one character starts here: not a mark, nor the rest of an emoji sequence. */
export function startsCluster(text: string, offset: number): boolean {
  const code = text.charCodeAt(offset);
  if (code < FIRST_MARK) return code !== Character.SoftHyphen;
  if ((code >= 0xdc00 && code <= 0xdfff) || text.charCodeAt(offset - 1) === Character.ZeroWidthJoiner) return false;
  const character = characterAt(text, offset);
  return !ZERO_WIDTH.test(character) && !/\p{Mc}/u.test(character);
}
