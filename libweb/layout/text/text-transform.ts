/** https://drafts.csswg.org/css-text-4/#text-transform-property */

export interface TransformedText {
  readonly text: string;
  /** For each UTF-16 unit, its offset in the original. Undefined if they are all the same. */
  readonly offsets?: readonly number[];
}

const WORD_START = /(?<![\p{L}\p{N}\p{M}_\u00ad]|[\p{L}\p{N}]['’])\p{Ll}/gu;

/** `before` is the end of the text that precedes it, since a word may span elements. */
function capitalize(text: string, before: string): string {
  const capitalized = (before + text).replace(WORD_START, letter => {
    const capital = letter.toUpperCase();
    return capital.length === letter.length ? capital : letter;
  });
  return capitalized.slice(before.length);
}

export function transformText(text: string, transform: string, before: string): TransformedText {
  if (transform === "capitalize") return { text: capitalize(text, before) };
  if (transform !== "uppercase" && transform !== "lowercase") return { text };
  const convert = (part: string): string => (transform === "uppercase" ? part.toUpperCase() : part.toLowerCase());
  const converted = convert(text);
  if (converted.length === text.length) return { text: converted };
  const offsets: number[] = [];
  let offset = 0;
  for (const character of text) {
    for (let count = convert(character).length; count > 0; count--) offsets.push(offset);
    offset += character.length;
  }
  return { text: converted, offsets };
}
