/** How primitives and property keys are written inside a printed value. */
import { CHARACTERS_PER_FUEL, toJSString } from "../../libjs/runtime/conversions.ts";
import { chargeFuel, chargeMemory } from "../../libjs/runtime/machine.ts";
import type { Primitive, PropertyKey } from "../../libjs/runtime/value.ts";
import { escapeControlCharacters, type Paint } from "./terminal-text.ts";

/** Names, keys and messages are cut here, as strings are by default. */
export const LONGEST_TEXT = 10_000;

const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\f": "\\f",
  "\r": "\\r",
  "\\": "\\\\",
};

/** Call before text of this length is made or searched. */
export function chargeText(length: number): void {
  chargeFuel(1 + length / CHARACTERS_PER_FUEL);
  chargeMemory(2 * length);
}

export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${count} ${count === 1 ? noun : plural}`;
}

export function moreCharacters(text: string, shown: number): string {
  return text.length > shown ? `... ${countOf(text.length - shown, "more character")}` : "";
}

/** Guest text that is shown without quotes, such as a name. */
export function bareText(text: string, kept = ""): string {
  const shown = text.slice(0, LONGEST_TEXT);
  chargeText(shown.length);
  return escapeControlCharacters(shown, kept) + moreCharacters(text, LONGEST_TEXT);
}

function escapeCodeUnit(character: string): string {
  const hex = character.charCodeAt(0).toString(16).padStart(2, "0");
  return SHORT_ESCAPES[character] ?? (hex.length === 2 ? `\\x${hex.toUpperCase()}` : `\\u${hex}`);
}

/** A literal for `text`, in the first kind of quotes that needs no escape. */
export function quote(text: string): string {
  chargeText(text.length);
  const escaped = escapeControlCharacters(text.replace(/[\\\p{Control}\p{Surrogate}]/gu, escapeCodeUnit));
  const marks = text.includes("${") ? "'\"" : "'\"`";
  const mark = [...marks].find(candidate => !text.includes(candidate));
  return mark === undefined ? `'${escaped.replaceAll("'", "\\'")}'` : mark + escaped + mark;
}

export function formatPrimitive(value: Primitive, paint: Paint): string {
  switch (typeof value) {
    case "string":
      return paint("green", quote(value.slice(0, LONGEST_TEXT))) + moreCharacters(value, LONGEST_TEXT);
    case "symbol":
      return paint("green", `Symbol(${bareText(value.description ?? "")})`);
    case "bigint":
      return paint("yellow", `${toJSString(value)}n`);
    case "undefined":
      return paint("gray", "undefined");
    default:
      return paint(value === null ? "bold" : "yellow", Object.is(value, -0) ? "-0" : String(value));
  }
}

export function formatKey(key: PropertyKey, isEnumerable: boolean, paint: Paint): string {
  if (typeof key === "symbol") return `[${formatPrimitive(key, paint)}]`;
  const name = String(key);
  if (!isEnumerable) return `[${bareText(name)}]`;
  if (name === "__proto__") return "['__proto__']";
  return name.length <= LONGEST_TEXT && /^[a-zA-Z_]\w*$/.test(name) ? name : formatPrimitive(name, paint);
}
