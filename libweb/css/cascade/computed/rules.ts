/** The rules that a property's `computed` field names. Each takes the specified value, and calls `compute` itself. */
import { PropertyID } from "../../generated/properties.ts";
import { absoluteColor } from "../../values/color/color.ts";
import { resolveColor } from "../../values/color/resolve.ts";
import type { COMPUTE_RULE_NAMES } from "../../values/metadata.ts";
import {
  commaItems,
  commaList,
  keyword,
  keywordName,
  mapChildren,
  type Numeric,
  numeric,
  spaceItems,
  spaceList,
  type Value,
} from "../../values/value.ts";
import type { Computation } from "./compute.ts";
import { computeFontSize, computeFontWeight, computeMathDepth } from "./fonts.ts";
import { computeOffset } from "./positions.ts";

type ComputeRule = (specified: Value, computation: Computation) => Value;

const ZERO = numeric(0, "px");
const CURRENT_COLOR: Value = { kind: "color", form: "keyword", name: "currentcolor" };

/** A rule that computes the value, and then changes each number in it. */
function eachNumber(change: (value: Numeric, computation: Computation) => Value): ComputeRule {
  return (specified, computation) => {
    const visit = (value: Value): Value => {
      if (value.kind === "numeric") return change(value, computation);
      // The first argument of `repeat()` is a count.
      if (value.kind === "function")
        return { ...value, args: value.args.map((each, index) => (index > 0 ? visit(each) : each)) };
      return mapChildren(value, visit);
    };
    return visit(computation.compute(specified));
  };
}

/** A rule that computes the value, and then changes each item of its comma-separated list. */
function eachItem(change: (item: Value) => Value): ComputeRule {
  return (specified, { compute }) => {
    const value = compute(specified);
    return value.kind === "list" && value.separator === ", " ? commaList(commaItems(value).map(change)) : change(value);
  };
}

function percentageAsNumber(value: Numeric): Numeric {
  return value.unit === "%" ? numeric(value.amount / 100) : value;
}

/** With its colour first, and `lengthCount` lengths. */
export function completeShadow(shadow: Value, lengthCount: number): Value {
  if (shadow.kind === "keyword") return shadow;
  const items = spaceItems(shadow);
  const lengths = items.filter(item => item.kind === "numeric" || item.kind === "math");
  while (lengths.length < lengthCount) lengths.push(ZERO);
  const color = items.find(item => item.kind === "color") ?? CURRENT_COLOR;
  return spaceList([color, ...lengths, ...items.filter(item => item.kind === "keyword")]);
}

export const COMPUTE_RULES: Readonly<Record<(typeof COMPUTE_RULE_NAMES)[number], ComputeRule>> = {
  "font-size": computeFontSize,
  "font-weight": computeFontWeight,
  "math-depth": computeMathDepth,
  "percentage-of-font-size": (value, computation) =>
    value.kind === "keyword" ? value : computation.withPercentageBasis(computation.style.fontSize).compute(value),
  "percentage-as-number": eachNumber(percentageAsNumber),
  opacity: eachNumber(value => numeric(Math.max(0, Math.min(percentageAsNumber(value).amount, 1)))),
  "number-as-pixels": eachNumber(value => (value.unit === "" ? numeric(value.amount, "px") : value)),
  /** https://drafts.csswg.org/css-values-4/#snap-a-length-as-a-border-width */
  "line-width": eachNumber(({ amount }, { style }) => {
    const ratio = style.generation.environment.devicePixelRatio;
    const size = Math.abs(amount) * ratio;
    return numeric((Math.sign(amount) * Math.max(1, Math.floor(size + 1e-6))) / ratio + 0, "px");
  }),
  offsets: eachItem(computeOffset),
  "transform-origin": (value, { compute }) => spaceList(spaceItems(compute(value)).map(computeOffset)),
  "box-shadow": eachItem(shadow => completeShadow(shadow, 4)),
  "text-shadow": eachItem(shadow => completeShadow(shadow, 3)),
  /** In `color` itself, `currentcolor` is the parent's. */
  color: (specified, { compute, style }) => {
    const value = compute(specified);
    if (value.kind !== "color" || value.form === "absolute") return value;
    const inherited = style.inherited.get(PropertyID.Color);
    const currentColor =
      inherited.kind === "color" && inherited.form === "absolute" ? inherited : absoluteColor("rgb", [0, 0, 0], 1);
    return resolveColor(value, { scheme: style.colorScheme, currentColor });
  },
  /** https://drafts.csswg.org/css-text-4/#valdef-text-align-match-parent */
  "text-align": (value, { style }) => {
    if (!keywordName(value)?.endsWith("match-parent")) return value;
    const { inherited } = style;
    const alignment = inherited.keyword(PropertyID.TextAlign) ?? "start";
    if (style.root === style || (alignment !== "start" && alignment !== "end")) return keyword(alignment);
    return keyword((alignment === "start") === (inherited.direction === "ltr") ? "left" : "right");
  },
};
