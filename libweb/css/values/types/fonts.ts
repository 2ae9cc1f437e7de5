/** https://drafts.csswg.org/css-fonts-4/ */
import { asciiLowercase } from "../../syntax/characters.ts";
import { serializeIdentifier } from "../../syntax/serialize.ts";
import type { Color } from "../color/color.ts";
import { isSystemColor } from "../color/keywords.ts";
import { cssWideKeyword, hasAmount, keyword, spaceItems, stringValue, type Value } from "../value.ts";

const GENERIC_FAMILIES: readonly string[] = [
  "serif",
  "sans-serif",
  "system-ui",
  "cursive",
  "fantasy",
  "math",
  "monospace",
];

/** A name that can stand without quotes becomes an identifier, and any other a string. Browsers do the same. */
export function refineFamilyName(value: Value): Value | undefined {
  const words = spaceItems(value).map(word =>
    word.kind === "string" ? word.text : word.kind === "ident" ? word.name : "",
  );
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
  return items.length === 2 && hasAmount(items[1], 0) ? keyword("normal") : value;
}

/** Two percentages of zero leave nothing to mix. */
export function refinePaletteMix(value: Value): Value | undefined {
  return value.kind === "function" && value.args.slice(1).every(item => hasAmount(spaceItems(item)[1], 0))
    ? undefined
    : value;
}

/** A palette belongs to no element, so its colours must be absolute. */
export function refineOverrideColor(value: Value): Value | undefined {
  return spaceItems(value).every(item => item.kind !== "color" || isAbsolute(item)) ? value : undefined;
}

function isAbsolute(color: Color): boolean {
  if (color.form === "keyword") return color.name !== "currentcolor" && !isSystemColor(color.name);
  if (color.form === "mix") return color.colors.every(isAbsolute);
  if (color.form === "channels" || color.form === "alpha") return !color.origin || isAbsolute(color.origin);
  return color.form === "absolute";
}
