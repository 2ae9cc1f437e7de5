/** https://drafts.csswg.org/css-fonts-4/ */

import { asciiLowercase } from "../../syntax/characters.ts";
import { serializeIdentifier } from "../../syntax/serialize.ts";
import type { Color } from "../color/color.ts";
import { isSystemColor } from "../color/keywords.ts";
import { completeMixPercentages } from "../color/serialize.ts";
import {
  cssWideKeyword,
  functionValue,
  hasAmount,
  keyword,
  spaceItems,
  spaceList,
  stringValue,
  type Value,
} from "../value.ts";

const GENERIC_FAMILIES: readonly string[] = [
  "serif",
  "sans-serif",
  "system-ui",
  "cursive",
  "fantasy",
  "math",
  "monospace",
  "-webkit-body",
];

/** A name that can stand without quotes becomes an identifier, and any other a string. Browsers do the same. */
export function refineFamilyName(value: Value): Value | undefined {
  const words = wordsOf(value);
  const name = words.join(" ");
  const lowerCase = asciiLowercase(name);
  const isReserved = lowerCase === "default" || cssWideKeyword(lowerCase) !== undefined;
  if (value.kind !== "string" && (isReserved || GENERIC_FAMILIES.includes(asciiLowercase(words[0])))) return undefined;
  const needsQuotes =
    isReserved || GENERIC_FAMILIES.includes(lowerCase) || name === "" || serializeIdentifier(name) !== name;
  return needsQuotes ? stringValue(name) : { kind: "ident", name };
}

export function refineOpenTypeTag(value: Value): Value | undefined {
  return value.kind === "string" && /^[ -~]{4}$/.test(value.text) ? value : undefined;
}

/** An OpenType language tag, which is padded with spaces to four characters. */
export function refineLanguageTag(value: Value): Value | undefined {
  if (value.kind !== "string") return value;
  return /^[ -~]{1,4}$/.test(value.text) && value.text.trim() !== "" ? stringValue(value.text.trimEnd()) : undefined;
}

export function refineFontStyle(value: Value): Value {
  const items = spaceItems(value);
  return items.length > 1 && items.slice(1).every(angle => hasAmount(angle, 0)) ? keyword("normal") : value;
}

/** Writes both percentages or neither, as `color-mix()` does. */
export function refinePaletteMix(value: Value): Value {
  if (value.kind !== "function") return value;
  const [method, ...items] = value.args;
  const percentages = completeMixPercentages(items.map(item => spaceItems(item).at(1)));
  const mixed = items.map((item, index) => spaceList([spaceItems(item)[0], percentages[index] ?? []].flat()));
  return functionValue(value.name, [method, ...mixed]);
}

/** A palette belongs to no element, so its colours must be absolute. */
export function refineOverrideColor(value: Value): Value | undefined {
  return spaceItems(value).every(item => item.kind !== "color" || isAbsolute(item)) ? value : undefined;
}

function isAbsolute(color: Color): boolean {
  if (color.form === "keyword") return color.name !== "currentcolor" && !isSystemColor(color.name);
  if (color.form === "mix") return color.colors.every(isAbsolute);
  if (color.form === "channels" || color.form === "alpha") return !color.origin || isAbsolute(color.origin);
  return color.form === "contrast" ? isAbsolute(color.background) : color.form === "absolute";
}

function wordsOf(name: Value): string[] {
  return spaceItems(name).map(word => (word.kind === "string" ? word.text : "name" in word ? word.name : ""));
}

export function refineLocalFontName(value: Value): Value {
  return stringValue(wordsOf(value).join(" "));
}

/** A source in a format that browsers cannot load is dropped. */
export function refineFontFormat(value: Value): Value | undefined {
  const [format] = wordsOf(value);
  return /^(?:collection|(?:opentype|truetype|woff2?)(?:-variations)?)$/i.test(format)
    ? stringValue(format)
    : undefined;
}
