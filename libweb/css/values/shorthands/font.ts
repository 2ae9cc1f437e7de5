/** https://drafts.csswg.org/css-fonts-4/#font-prop and https://drafts.csswg.org/css-fonts-4/#font-synthesis */
import { PROPERTY_NAMES, PropertyID } from "../../generated/properties.ts";
import { matchValue } from "../grammar/match.ts";
import { GRAMMARS } from "../property.ts";
import { commaItems, commaList, keyword, keywordName, spaceItems } from "../value.ts";
import type { LonghandReader, Longhands, Pattern, Shorthand } from "./shorthand.ts";

/** There is no platform to ask, so a system font is the initial font with the keyword as its family. */
export function expandSystemFont(name: string): Longhands | undefined {
  const family = GRAMMARS.type("system-font-family-name").keywords.get(name);
  return family && new Map([[PropertyID.FontFamily, commaList([family])]]);
}

/** Undefined unless the family is a system font's. */
export function serializeSystemFont(font: Shorthand, read: LonghandReader): string | undefined {
  const name = keywordName(commaItems(read(PropertyID.FontFamily))[0]) ?? "";
  const values = expandSystemFont(name);
  return values && (font.agrees(values, read) ? name : "");
}

function synthesisKeyword(longhand: PropertyID): string {
  return PROPERTY_NAMES[longhand].slice("font-synthesis-".length);
}

export const FONT_SYNTHESIS: Pattern = {
  expand({ grammar, longhands }, tokens, context) {
    const value = matchValue(grammar, tokens, context);
    if (!value) return undefined;
    const named = spaceItems(value).map(keywordName);
    return new Map(
      longhands.map(longhand => [longhand, keyword(named.includes(synthesisKeyword(longhand)) ? "auto" : "none")]),
    );
  },

  serialize({ longhands }, read) {
    const allowed = longhands.filter(longhand => keywordName(read(longhand)) === "auto");
    return allowed.map(synthesisKeyword).join(" ") || "none";
  },
};
