/** Numbers, percentages and dimensions, written out or as math: https://drafts.csswg.org/css-values-4/#numeric-types */
import { type ComponentValue, TokenType } from "../syntax/component-value.ts";
import type { MathValue, NumericRule } from "./math/node.ts";
import { isMathFunction, type MathScope, parseMath } from "./math/parse.ts";
import { LARGEST_NUMBER } from "./serialize-number.ts";
import { getUnitMetadata, type Unit } from "./units.ts";
import { type Numeric, numeric } from "./value.ts";

const LARGEST_INTEGER = 2 ** 31 - 1;

export function parseNumeric(
  token: ComponentValue,
  rule: NumericRule,
  scope?: MathScope,
): Numeric | MathValue | undefined {
  switch (token.type) {
    case TokenType.Number:
      if (rule.type !== "number")
        return rule.type === "length" && token.value === 0 ? inRange(0, "px", rule) : undefined;
      if (!rule.isInteger) return inRange(token.value, "", rule);
      if (!token.isInteger) return undefined;
      return inRange(Math.max(-LARGEST_INTEGER - 1, Math.min(token.value, LARGEST_INTEGER)), "", rule);
    case TokenType.Percentage:
      return rule.type === "percentage" || rule.allowsPercentage ? inRange(token.value, "%", rule) : undefined;
    case TokenType.Dimension: {
      const unit = getUnitMetadata(token.unit);
      return unit?.dimension === rule.type ? inRange(token.value, unit.name, rule, unit.factor) : undefined;
    }
    default:
      return isMathFunction(token) ? parseMath(token, rule, scope) : undefined;
  }
}

export function inRange(amount: number, unit: Unit, rule: NumericRule, factor = 1): Numeric | undefined {
  if (amount * factor < rule.minimum || amount * factor > rule.maximum) return undefined;
  return numeric(Math.max(-LARGEST_NUMBER, Math.min(amount, LARGEST_NUMBER)), unit);
}
