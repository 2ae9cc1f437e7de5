/** What may follow a backslash, both inside and outside a class. The reader stands just past the backslash. */
import { isIdentifierPart, isIdentifierStart } from "../../unicode/identifiers.ts";
import { findLoneProperty, findPropertyOfStrings, findPropertyValue } from "../../unicode/properties.ts";
import { combineSurrogates, isLeadSurrogate, isTrailSurrogate } from "../../unicode/utf16.ts";
import { isDecimalDigit, type PatternReader } from "./reader.ts";
import type { ClassExpression } from "./tree.ts";

export const SYNTAX_CHARACTERS = "^$\\.*+?()[]{}|";

const BACKSLASH = 0x5c;
const CONTROL_ESCAPES: Partial<Record<string, number>> = { f: 0x0c, n: 0x0a, r: 0x0d, t: 0x09, v: 0x0b };
const CLASS_ESCAPES: Partial<Record<string, ClassExpression>> = {
  d: { kind: "digit" },
  s: { kind: "space" },
  w: { kind: "word" },
  D: { kind: "complement", operand: { kind: "digit" } },
  S: { kind: "complement", operand: { kind: "space" } },
  W: { kind: "complement", operand: { kind: "word" } },
};

/** https://tc39.es/ecma262/#prod-CharacterClassEscape, or null if something else follows. */
export function parseClassEscape(reader: PatternReader): ClassExpression | null {
  const letter = reader.peek();
  if (reader.unicode && (letter === "p" || letter === "P")) return parseProperty(reader);
  const expression = CLASS_ESCAPES[letter];
  if (expression === undefined) return null;
  reader.position++;
  return expression;
}

function parseProperty(reader: PatternReader): ClassExpression {
  const negated = reader.peek() === "P";
  const close = reader.source.indexOf("}", reader.position);
  if (reader.peek(1) !== "{" || close < 0) reader.fail("Invalid property name");
  const text = reader.source.slice(reader.position + 2, close);
  const equals = text.indexOf("=");
  const set = equals < 0 ? findLoneProperty(text) : findPropertyValue(text.slice(0, equals), text.slice(equals + 1));
  const strings = set === undefined && reader.unicodeSets && !negated ? findPropertyOfStrings(text) : undefined;
  if (set === undefined && strings === undefined) reader.fail("Invalid property name");
  reader.position = close + 1;
  return set === undefined ? { kind: "strings", strings: strings ?? [] } : { kind: "property", set, negated };
}

/** https://tc39.es/ecma262/#prod-annexB-CharacterEscape */
export function parseCharacterEscape(reader: PatternReader, inClass: boolean): number {
  if (reader.atEnd) reader.fail("\\ at end of pattern");
  const start = reader.position;
  const letter = reader.peek();
  if (letter === "c") return parseControlLetter(reader, inClass);
  if (isDecimalDigit(letter)) return parseDigitEscape(reader);
  reader.position++;
  let value = CONTROL_ESCAPES[letter] ?? -1;
  if (letter === "x") value = readHex(reader, 2);
  else if (letter === "u") value = readUnicodeEscape(reader, reader.unicode);
  if (value >= 0) return value;

  const isIdentityEscape = reader.unicode
    ? SYNTAX_CHARACTERS.includes(letter) || letter === "/" || (inClass && letter === "-")
    : letter !== "k" || !reader.namedGroups;
  if (!isIdentityEscape) reader.fail(letter === "u" ? "Invalid Unicode escape" : "Invalid escape", start - 1);
  reader.position = start + 1;
  return letter.charCodeAt(0);
}

function parseControlLetter(reader: PatternReader, inClass: boolean): number {
  const letter = reader.peek(1);
  const isLetter = (letter >= "a" && letter <= "z") || (letter >= "A" && letter <= "Z");
  if (isLetter || (inClass && !reader.unicode && (isDecimalDigit(letter) || letter === "_"))) {
    reader.position += 2;
    return letter.charCodeAt(0) % 32;
  }
  if (reader.unicode) reader.fail("Invalid control escape");
  // Annex B: the backslash stands for itself, and the "c" is the next atom.
  return BACKSLASH;
}

/** `\0`, and Annex B's octal escapes. Backreferences have been ruled out. */
function parseDigitEscape(reader: PatternReader): number {
  if (reader.unicode && (reader.peek() !== "0" || isDecimalDigit(reader.peek(1)))) {
    reader.fail("Invalid decimal escape");
  }
  if (reader.peek() > "7") return reader.readCharacter();
  let value = 0;
  for (let digits = 0; digits < 3 && value < 0o40 && reader.peek() >= "0" && reader.peek() <= "7"; digits++) {
    value = value * 8 + (reader.readCharacter() - 0x30);
  }
  return value;
}

/** Exactly `count` hex digits. Gives -1, and reads nothing, if they are not there. */
function readHex(reader: PatternReader, count: number): number {
  let value = 0;
  for (let offset = 0; offset < count; offset++) {
    const digit = Number.parseInt(reader.peek(offset), 16);
    if (Number.isNaN(digit)) return -1;
    value = value * 16 + digit;
  }
  reader.position += count;
  return value;
}

/** https://tc39.es/ecma262/#prod-RegExpUnicodeEscapeSequence after its "u", or -1. */
function readUnicodeEscape(reader: PatternReader, unicode: boolean): number {
  if (unicode && reader.eat("{")) {
    const digitCount = reader.source.indexOf("}", reader.position) - reader.position;
    const value = digitCount > 0 ? readHex(reader, digitCount) : -1;
    return value >= 0 && value <= 0x10ffff && reader.eat("}") ? value : -1;
  }
  const value = readHex(reader, 4);
  const afterLead = reader.position;
  if (unicode && isLeadSurrogate(value) && reader.eat("\\u")) {
    const trail = readHex(reader, 4);
    if (isTrailSurrogate(trail)) return combineSurrogates(value, trail);
    reader.position = afterLead;
  }
  return value;
}

/** https://tc39.es/ecma262/#prod-GroupName after its "<". */
export function parseGroupName(reader: PatternReader): string {
  let name = "";
  do {
    const start = reader.position;
    let codePoint = -1;
    if (reader.eat("\\u")) codePoint = readUnicodeEscape(reader, true);
    else if (!reader.atEnd) codePoint = reader.readCharacter(true);
    const isValid = codePoint >= 0 && (name === "" ? isIdentifierStart(codePoint) : isIdentifierPart(codePoint));
    if (!isValid) reader.fail("Invalid capture group name", start);
    name += String.fromCodePoint(codePoint);
  } while (!reader.eat(">"));
  return name;
}
