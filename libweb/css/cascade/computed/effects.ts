/** Shadows, filters and the dynamic range. Each function takes a value whose numbers and colours are computed. */
import { atMostWhole } from "../../values/types/images.ts";
import { percentagesAsNumbers } from "../../values/types/transforms.ts";
import { functionValue, keyword, keywordName, numeric, spaceItems, spaceList, type Value } from "../../values/value.ts";

const ZERO = numeric(0, "px");
const CURRENT_COLOR: Value = { kind: "color", form: "keyword", name: "currentcolor" };

/** With its colour first, and `lengthCount` lengths. */
export function completeShadow(shadow: Value, lengthCount: number): Value {
  if (shadow.kind === "keyword") return shadow;
  const items = spaceItems(shadow);
  const lengths = items.filter(item => item.kind === "numeric" || item.kind === "math");
  while (lengths.length < lengthCount) lengths.push(ZERO);
  const color = items.find(item => item.kind === "color") ?? CURRENT_COLOR;
  return spaceList([color, ...lengths, ...items.filter(item => item.kind === "keyword")]);
}

const PROPORTIONS = ["grayscale", "invert", "opacity", "sepia"];
const FILTER_DEFAULTS: Readonly<Record<string, Value>> = { blur: ZERO, "hue-rotate": numeric(0, "deg") };

/** https://drafts.fxtf.org/filter-effects-1/#supported-filter-functions */
export function computeFilter(filter: Value): Value {
  if (filter.kind !== "function") return filter;
  const { name } = filter;
  const [amount = FILTER_DEFAULTS[name] ?? numeric(1)] = filter.args;
  if (name === "drop-shadow") return functionValue(name, [completeShadow(amount, 3)]);
  const computed = functionValue(name, [percentagesAsNumbers(amount)]);
  return PROPORTIONS.includes(name) ? atMostWhole(computed) : computed;
}

const RANGE_LIMITS = ["standard", "constrained", "no-limit"];

/** How much of each of `RANGE_LIMITS` is in `limit`. They sum to 1. */
function rangeShares(limit: Value): number[] {
  if (limit.kind !== "function") return RANGE_LIMITS.map(name => Number(name === keywordName(limit)));
  const totals = RANGE_LIMITS.map(() => 0);
  for (const [inner, weight] of limit.args.map(spaceItems)) {
    const amount = weight.kind === "numeric" ? weight.amount : 0;
    for (const [index, share] of rangeShares(inner).entries()) totals[index] += share * amount;
  }
  const sum = totals.reduce((left, right) => left + right);
  return sum === 0 ? rangeShares(keyword("no-limit")) : totals.map(total => total / sum);
}

/** https://drafts.csswg.org/css-color-hdr-1/#computed-value-for-dynamic-range-limit */
export function computeDynamicRangeLimit(limit: Value): Value {
  if (limit.kind !== "function") return limit;
  const parts = rangeShares(limit).flatMap((share, index) =>
    share > 0 ? spaceList([keyword(RANGE_LIMITS[index]), numeric(share * 100, "%")]) : [],
  );
  return parts.length === 1 ? spaceItems(parts[0])[0] : functionValue(limit.name, parts);
}
