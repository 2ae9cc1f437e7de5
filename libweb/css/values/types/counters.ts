/** https://drafts.csswg.org/css-counter-styles-3/ */
import { asciiLowercase } from "../../syntax/characters.ts";
import { commaItems, functionValue, spaceItems, type Value } from "../value.ts";

const PREDEFINED_STYLES: ReadonlySet<string> = new Set(
  `decimal decimal-leading-zero arabic-indic armenian upper-armenian lower-armenian bengali cambodian khmer cjk-decimal
  devanagari georgian gujarati gurmukhi hebrew kannada lao malayalam mongolian myanmar oriya persian lower-roman
  upper-roman tamil telugu thai tibetan lower-alpha lower-latin upper-alpha upper-latin lower-greek hiragana
  hiragana-iroha katakana katakana-iroha disc circle square disclosure-open disclosure-closed cjk-earthly-branch
  cjk-heavenly-stem japanese-informal japanese-formal korean-hangul-formal korean-hanja-informal korean-hanja-formal
  simp-chinese-informal simp-chinese-formal trad-chinese-informal trad-chinese-formal cjk-ideographic
  ethiopic-numeric`.split(/\s+/),
);

/** The predefined names are the only ones whose case does not matter. */
export function refineCounterStyleName(value: Value): Value {
  const name = value.kind === "ident" ? asciiLowercase(value.name) : "";
  return PREDEFINED_STYLES.has(name) ? { kind: "ident", name } : value;
}

/** Drops the default style from `counter()` or `counters()`. */
export function refineCounter(value: Value): Value {
  if (value.kind !== "function" || value.args.length === 1) return value;
  const style = value.args[value.args.length - 1];
  return style.kind === "ident" && style.name === "decimal"
    ? functionValue(value.name, value.args.slice(0, -1))
    : value;
}

/** https://drafts.csswg.org/css-counter-styles-3/#counter-style-range */
export function refineCounterRange(value: Value): Value | undefined {
  const [lower, upper] = spaceItems(value);
  return lower.kind === "numeric" && upper.kind === "numeric" && lower.amount > upper.amount ? undefined : value;
}

/** https://drafts.csswg.org/css-counter-styles-3/#counter-style-symbols. The weights must strictly descend. */
export function refineAdditiveSymbols(value: Value): Value | undefined {
  const weights = commaItems(value).flatMap(tuple =>
    spaceItems(tuple).flatMap(item => (item.kind === "numeric" ? item.amount : [])),
  );
  return weights.every((weight, index) => index === 0 || weight < weights[index - 1]) ? value : undefined;
}
