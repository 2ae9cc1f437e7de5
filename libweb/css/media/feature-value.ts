/** The values that media and container features are compared with. */
import { type ComponentValue, keywordOf, TokenType } from "../syntax/component-value.ts";
import { type Cursor, parseEntirely } from "../syntax/cursor.ts";
import { type MathLeaf, type MathValue, type NumericRule, numericRule } from "../values/math/node.ts";
import { resolveMath, toCanonicalUnit } from "../values/math/simplify.ts";
import { parseNumeric } from "../values/numeric.ts";
import { serializeValue } from "../values/serialize.ts";
import { getUnitMetadata, type Unit } from "../values/units.ts";
import { type Numeric, numeric } from "../values/value.ts";

export type FeatureType = "boolean" | "integer" | "keyword" | "length" | "number" | "ratio" | "resolution";
type Quantity = Numeric | MathValue;

export type FeatureValue =
  | { readonly kind: "keyword"; readonly keyword: string }
  | { readonly kind: "quantity"; readonly quantity: Quantity }
  | { readonly kind: "ratio"; readonly numerator: Quantity; readonly denominator: Quantity };

/** How many pixels one of a relative unit is. */
export type LengthResolver = (unit: Unit) => number;

const RULES: Record<Exclude<FeatureType, "keyword">, NumericRule> = {
  boolean: numericRule("number", { isInteger: true, minimum: 0, maximum: 1 }),
  integer: numericRule("number", { isInteger: true }),
  number: numericRule("number"),
  length: numericRule("length"),
  ratio: numericRule("number", { minimum: 0 }),
  resolution: numericRule("resolution", { minimum: 0 }),
};

function consumeQuantity(cursor: Cursor, rule: NumericRule): Quantity | undefined {
  const token = cursor.next();
  const quantity = token && parseNumeric(token, rule, { lacksElement: true });
  // A zero length keeps its lack of a unit, where a property would add `px`.
  return quantity && token?.type === TokenType.Number && token.value === 0 ? numeric(0) : quantity;
}

export function parseFeatureValue(
  values: readonly ComponentValue[],
  type: FeatureType,
  keywords: readonly string[] = [],
): FeatureValue | undefined {
  return parseEntirely(values, (cursor): FeatureValue | undefined => {
    if (type === "keyword") {
      const keyword = keywordOf(cursor.next()) ?? "";
      return keywords.includes(keyword) ? { kind: "keyword", keyword } : undefined;
    }
    const quantity = consumeQuantity(cursor, RULES[type]);
    if (!quantity || type !== "ratio") return quantity && { kind: "quantity", quantity };
    const denominator = cursor.consumeDelim("/") ? consumeQuantity(cursor, RULES.ratio) : numeric(1);
    return denominator && { kind: "ratio", numerator: quantity, denominator };
  });
}

export function serializeFeatureValue(value: FeatureValue): string {
  if (value.kind === "keyword") return value.keyword;
  if (value.kind === "quantity") return serializeValue(value.quantity);
  return `${serializeValue(value.numerator)} / ${serializeValue(value.denominator)}`;
}

function resolveQuantity(quantity: Quantity, lengths: LengthResolver): number {
  const resolveLeaf = (leaf: MathLeaf): MathLeaf => {
    if (leaf.kind !== "numeric") return leaf;
    return getUnitMetadata(leaf.unit)?.relativeTo
      ? numeric(leaf.amount * lengths(leaf.unit), "px")
      : toCanonicalUnit(leaf);
  };
  const resolved = quantity.kind === "math" ? resolveMath(quantity, resolveLeaf) : resolveLeaf(quantity);
  return resolved.kind === "numeric" ? resolved.amount : Number.NaN;
}

/** A fraction in canonical units, so that ratios compare without division. */
export function resolveFeatureValue(value: FeatureValue, lengths: LengthResolver): [number, number] {
  if (value.kind === "keyword") return [Number.NaN, 1];
  if (value.kind === "quantity") return [resolveQuantity(value.quantity, lengths), 1];
  const numerator = resolveQuantity(value.numerator, lengths);
  const denominator = resolveQuantity(value.denominator, lengths);
  return numerator === 0 && denominator === 0 ? [1, 0] : [numerator, denominator]; // Browsers read 0/0 as 1/0.
}

const INITIAL_FONT_SIZE = 16;
/** In ems. `ex`, `ch` and `ic` are what CSS Values assumes when no font can be measured. */
const FONT_UNITS: Readonly<Record<string, number>> = { em: 1, ex: 0.5, ch: 0.5, ic: 1, cap: 0.7, lh: 1.125 };

/** Units in a media query ignore every declaration: https://drafts.csswg.org/mediaqueries-4/#units */
export function initialLengths(width: number, height: number): LengthResolver {
  return unit => {
    if (getUnitMetadata(unit)?.relativeTo?.endsWith("font")) {
      return INITIAL_FONT_SIZE * FONT_UNITS[unit.replace(/^r/, "")];
    }
    if (unit.endsWith("min")) return Math.min(width, height) / 100;
    if (unit.endsWith("max")) return Math.max(width, height) / 100;
    return (unit.endsWith("w") || unit.endsWith("i") ? width : height) / 100;
  };
}
