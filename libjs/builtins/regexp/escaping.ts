import { SYNTAX_CHARACTERS } from "../../regexp/syntax/escapes.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { hasCodePoint } from "../../unicode/code-point-set.ts";
import { isLeadSurrogate, isTrailSurrogate } from "../../unicode/utf16.ts";
import { WHITESPACE } from "../../unicode/whitespace.ts";
import { reserveString, StringBuilder } from "../string/building.ts";

const OTHER_PUNCTUATORS = ",-=<>#&!%:;@~'`\"";
const CONTROL_LETTERS: Partial<Record<string, string>> = { "\t": "t", "\n": "n", "\v": "v", "\f": "f", "\r": "r" };
const LINE_TERMINATOR_ESCAPES: Partial<Record<string, string>> = {
  "\n": "n",
  "\r": "r",
  "\u2028": "u2028",
  "\u2029": "u2029",
};

/** https://tc39.es/ecma262/#sec-escaperegexppattern */
export function escapeRegExpPattern(source: string): string {
  if (source === "") return "(?:)";
  chargeFuel(source.length / 2);
  reserveString(source.length);
  let escaped = "";
  let copied = 0;
  let inClass = false;
  let isEscaped = false;
  for (let index = 0; index < source.length; index++) {
    const character = source[index];
    const spelling = character === "/" && !isEscaped && !inClass ? "/" : LINE_TERMINATOR_ESCAPES[character];
    if (spelling !== undefined) {
      reserveString(spelling.length);
      escaped += `${source.slice(copied, index)}${isEscaped ? "" : "\\"}${spelling}`;
      copied = index + 1;
    }
    if (!isEscaped && (character === "[" || character === "]")) inClass = character === "[";
    isEscaped = !isEscaped && character === "\\";
  }
  return escaped + source.slice(copied);
}

function hexEscape(unit: number): string {
  return unit <= 0xff ? `\\x${unit.toString(16).padStart(2, "0")}` : `\\u${unit.toString(16).padStart(4, "0")}`;
}

/** https://tc39.es/ecma262/#sec-encodeforregexpescape */
function encodeForRegExpEscape(character: string): string {
  if (character.length > 1) return character;
  if (character === "/" || SYNTAX_CHARACTERS.includes(character)) return `\\${character}`;
  const letter = CONTROL_LETTERS[character];
  if (letter !== undefined) return `\\${letter}`;
  const unit = character.charCodeAt(0);
  const isSurrogate = isLeadSurrogate(unit) || isTrailSurrogate(unit);
  return isSurrogate || OTHER_PUNCTUATORS.includes(character) || hasCodePoint(WHITESPACE, unit)
    ? hexEscape(unit)
    : character;
}

/** https://tc39.es/ecma262/#sec-regexp.escape */
export function regExpEscape(text: string): string {
  const result = new StringBuilder();
  for (const character of text) {
    // A leading letter or digit could otherwise continue an escape that the text is pasted after.
    const isLeadingAlphanumeric = result.text === "" && !Number.isNaN(Number.parseInt(character, 36));
    result.append(isLeadingAlphanumeric ? hexEscape(character.charCodeAt(0)) : encodeForRegExpEscape(character));
  }
  return result.text;
}
