/** Properties of fonts and text with rules of their own. Each function takes a value whose numbers are computed. */

import { valuesEqual } from "../../values/serialize.ts";
import { refinePaletteMix } from "../../values/types/fonts.ts";
import {
  commaItems,
  commaList,
  keyword,
  keywordName,
  mapChildren,
  spaceItems,
  spaceList,
  stringValue,
  type Value,
} from "../../values/value.ts";
import type { ComputedStyle } from "./computed-style.ts";

/** https://drafts.csswg.org/css-fonts-4/#font-feature-settings-prop: the last setting of each tag, sorted by tag. */
export function computeFontSettings(value: Value): Value {
  if (value.kind === "keyword") return value;
  const byTag = new Map<string, Value>();
  for (const setting of commaItems(value)) {
    const [tag] = spaceItems(setting);
    if (tag.kind === "string") byTag.set(tag.text, setting);
  }
  return commaList([...byTag].sort(([left], [right]) => (left < right ? -1 : 1)).map(([, setting]) => setting));
}

/** https://drafts.csswg.org/css-fonts-4/#typedef-font-palette-palette-mix: a mix that is all one palette is that one. */
export function computeFontPalette(value: Value): Value {
  const mix = mapChildren(value, computeFontPalette);
  if (mix.kind !== "function") return mix;
  const [[first], [second]] = mix.args.slice(1).map(spaceItems);
  return valuesEqual(first, second) ? first : refinePaletteMix(mix);
}

/** https://drafts.csswg.org/css-text-decor-3/#text-emphasis-style-property */
export function computeEmphasisStyle(value: Value, style: ComputedStyle): Value {
  if (value.kind === "string" || keywordName(value) === "none") return value;
  const items = spaceItems(value).filter(item => keywordName(item) !== "filled");
  const hasShape = items.some(item => keywordName(item) !== "open");
  return spaceList(hasShape ? items : [...items, keyword(style.writingMode === "horizontal-tb" ? "dot" : "sesame")]);
}

/** https://drafts.csswg.org/css-text-4/#hyphenate-char-limits. A third limit defaults to the second. */
export function computeHyphenateLimits(value: Value): Value {
  const [word, before = keyword("auto"), after = before] = spaceItems(value);
  if (!valuesEqual(before, after)) return value;
  return keywordName(before) === "auto" ? word : spaceList([word, before]);
}

/** Nothing qualifies `none`, and `consistent` is the default. */
export function computeTextFit(value: Value): Value {
  const items = spaceItems(value);
  if (keywordName(items[0]) === "none") return items[0];
  return spaceList(items.filter(item => keywordName(item) !== "consistent"));
}

/** In `content`, browsers join strings that stand together, except in the alternative text. */
export function joinStrings(value: Value): Value {
  const items: Value[] = [];
  let isAlternative = false;
  for (const item of spaceItems(value)) {
    const last = items.at(-1);
    isAlternative ||= item.kind === "slash";
    if (!isAlternative && item.kind === "string" && last?.kind === "string")
      items[items.length - 1] = stringValue(last.text + item.text);
    else items.push(item);
  }
  return spaceList(items);
}
