/** https://drafts.csswg.org/css-pseudo-4/#first-letter-pseudo, where the letter is in the element's own text. */
import type { LayoutStyle } from "../style/layout-style.ts";
import type { Box } from "./box.ts";

/** With any white space before it, and the punctuation around it. */
const FIRST_LETTER = /^[ \t\n\r]*\p{P}*[^\p{P}\s]\p{M}*[\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}]*/u;

/** Saves matching the pseudo-element against each block of a page that never styles it. */
export function mayHaveFirstLetter({ computed }: LayoutStyle): boolean {
  return computed.generation.rules.mayStyle("first-letter");
}

/** The letter, and the index of the text box among `children` that starts with it. */
export function findFirstLetter(children: readonly Box[]): { index: number; text: string } | undefined {
  const index = children.findIndex(({ kind, level, text }) =>
    kind === "text" ? /\S/.test(text) : level === "inline" || level === "block",
  );
  const text = FIRST_LETTER.exec(children[index]?.text ?? "")?.[0];
  return text ? { index, text } : undefined;
}

/**
 * The box of the letter goes just before the text box that it comes from. That one keeps all of its node's text, so
 * that offsets still agree with the DOM's, and this says how much of it to leave out.
 */
export function lengthTakenBy(previousSibling: Box | undefined): number {
  return previousSibling?.pseudoElement === "first-letter" ? (previousSibling.children[0]?.text.length ?? 0) : 0;
}
