/** https://drafts.csswg.org/css-fonts-4/#font-size-prop */
import { PropertyID } from "../../generated/properties.ts";
import { commaItems, keywordName, type Numeric, numeric, type Value } from "../../values/value.ts";
import type { Computation } from "./compute.ts";
import type { ComputedStyle } from "./computed-style.ts";

/** In pixels: for most text, and for text whose family is just `monospace`, which browsers make smaller. */
const KEYWORD_SIZES: Readonly<Record<string, readonly [number, number]>> = {
  "xx-small": [9, 9],
  "x-small": [10, 10],
  small: [13, 12],
  medium: [16, 13],
  large: [18, 16],
  "x-large": [24, 20],
  "xx-large": [32, 26],
  "xxx-large": [48, 39],
  "-webkit-xxx-large": [48, 39],
};
const RELATIVE_SIZES: Readonly<Record<string, number>> = { larger: 1.2, smaller: 1 / 1.2 };
const MATH_SCALE = 0.71;
const LARGEST_FONT_SIZE = 10000;

/** A size that goes back to a keyword with no absolute length in between. It changes with the family. */
interface DerivedSize extends Numeric {
  readonly sizes: readonly [number, number];
}

function isDerived(value: Value): value is DerivedSize {
  return "sizes" in value;
}

function derivedSize(sizes: readonly [number, number], style: ComputedStyle): DerivedSize {
  const [family, fallback] = commaItems(style.get(PropertyID.FontFamily));
  const amount = sizes[keywordName(family) === "monospace" && !fallback ? 1 : 0];
  return { kind: "numeric", amount: Math.min(amount, LARGEST_FONT_SIZE), unit: "px", sizes };
}

function amountOf(style: ComputedStyle, id: PropertyID): number {
  const value = style.get(id);
  return value.kind === "numeric" ? value.amount : 0;
}

/** What the parent's size is multiplied by, if that is all that `value` does. */
function scaleOf(value: Value, style: ComputedStyle): number | undefined {
  if (value.kind === "numeric")
    return value.unit === "em" ? value.amount : value.unit === "%" ? value.amount / 100 : undefined;
  if (keywordName(value) !== "math") return RELATIVE_SIZES[keywordName(value) ?? ""];
  return MATH_SCALE ** (amountOf(style, PropertyID.MathDepth) - amountOf(style.inherited, PropertyID.MathDepth));
}

export function computeFontSize(value: Value, computation: Computation): Value {
  const { style } = computation;
  if (value.kind === "keyword" && value.name in KEYWORD_SIZES) return derivedSize(KEYWORD_SIZES[value.name], style);
  const parent = style.inherited;
  const scale = scaleOf(value, style);
  const inherited = parent.get(PropertyID.FontSize);
  if (scale !== undefined && isDerived(inherited))
    return derivedSize([inherited.sizes[0] * scale, inherited.sizes[1] * scale], style);
  const size =
    scale === undefined
      ? computation.withPercentageBasis(parent.fontSize).compute(value)
      : numeric(parent.fontSize * scale, "px");
  return size.kind === "numeric" ? numeric(Math.min(size.amount, LARGEST_FONT_SIZE), "px") : inherited;
}

export function adjustFontSize(value: Value, style: ComputedStyle): Value {
  const size = isDerived(value) ? derivedSize(value.sizes, style) : undefined;
  return size && value.kind === "numeric" && size.amount !== value.amount ? size : value;
}

/** https://drafts.csswg.org/css-fonts-4/#relative-weights */
export function computeFontWeight(value: Value, { style, compute }: Computation): Value {
  if (value.kind !== "keyword") return compute(value);
  const weight = amountOf(style.inherited, PropertyID.FontWeight);
  if (value.name === "bolder") return numeric(weight < 350 ? 400 : weight < 550 ? 700 : Math.max(weight, 900));
  return numeric(weight < 550 ? Math.min(weight, 100) : weight < 750 ? 400 : 700);
}

/** https://w3c.github.io/mathml-core/#the-math-script-level-property */
export function computeMathDepth(value: Value, { style, compute }: Computation): Value {
  if (value.kind !== "keyword" && value.kind !== "function") return compute(value);
  const step =
    value.kind === "function"
      ? compute(value.args[0])
      : numeric(Number(style.inherited.keyword(PropertyID.MathStyle) === "compact"));
  return numeric(amountOf(style.inherited, PropertyID.MathDepth) + (step.kind === "numeric" ? step.amount : 0));
}
