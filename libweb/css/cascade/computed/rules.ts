/** The rules that a property's `computed` field names. Each takes the specified value, and calls `compute` itself. */
import { PropertyID } from "../../generated/properties.ts";
import { absoluteColor } from "../../values/color/color.ts";
import { resolveColor } from "../../values/color/resolve.ts";
import type { COMPUTE_RULE_NAMES } from "../../values/metadata.ts";
import {
  commaItems,
  commaList,
  functionValue,
  hasAmount,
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
import type { ComputedStyle } from "./computed-style.ts";
import { completeShadow, computeDynamicRangeLimit, computeFilter } from "./effects.ts";
import { computeFontSize, computeFontWeight, computeMathDepth } from "./fonts.ts";
import { computeOffset, computePositionArea } from "./positions.ts";
import { computeShapes } from "./shapes.ts";
import {
  computeEmphasisStyle,
  computeFontPalette,
  computeFontSettings,
  computeHyphenateLimits,
  computeTextFit,
  joinStrings,
} from "./text.ts";

type ComputeRule = (specified: Value, computation: Computation) => Value;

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

/** A rule that computes the value, and then changes it as a whole. */
function whole(change: (value: Value, style: ComputedStyle) => Value): ComputeRule {
  return (specified, { compute, style }) => change(compute(specified), style);
}

/** Math may come to one step, where `jump-none` needs two. */
function computeEasing(easing: Value): Value {
  if (easing.kind !== "function" || keywordName(easing.args[1]) !== "jump-none") return easing;
  return hasAmount(easing.args[0], 1) ? functionValue(easing.name, [numeric(2), easing.args[1]]) : easing;
}

/** https://drafts.csswg.org/motion-1/#offset-rotate-property */
function computeOffsetRotate(value: Value): Value {
  const [direction, angle = numeric(0, "deg")] = spaceItems(value);
  if (direction.kind !== "keyword" || angle.kind !== "numeric") return value;
  return spaceList([keyword("auto"), numeric(angle.amount + (direction.name === "reverse" ? 180 : 0), "deg")]);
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
  "whole-pixels": eachNumber(({ amount }) => numeric(Math.floor(amount + 1e-6), "px")),
  zoom: eachNumber(value => numeric(percentageAsNumber(value).amount || 1)),
  filter: whole(value => spaceList(spaceItems(value).map(computeFilter))),
  shapes: whole(computeShapes),
  content: whole(joinStrings),
  "text-fit": whole(computeTextFit),
  "dynamic-range-limit": whole(computeDynamicRangeLimit),
  "emphasis-style": whole(computeEmphasisStyle),
  "font-palette": whole(computeFontPalette),
  "font-settings": whole(computeFontSettings),
  "hyphenate-limits": whole(computeHyphenateLimits),
  "offset-rotate": whole(computeOffsetRotate),
  "position-area": eachItem(computePositionArea),
  easing: eachItem(computeEasing),
  offsets: eachItem(computeOffset),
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
