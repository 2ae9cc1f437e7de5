/** Calculation trees: https://drafts.csswg.org/css-values-4/#calc-internal */
import type { Dimension } from "../units.ts";
import type { FunctionValue, Keyword, Numeric } from "../value.ts";

export type MathType = Dimension | "number" | "percentage";

/** What a place in a grammar asks of a number, and so of the math that stands for one. */
export interface NumericRule {
  readonly type: MathType;
  /** Whether percentages may stand for `type`, as in `<length-percentage>`. */
  readonly allowsPercentage: boolean;
  /** In `<number> | <percentage>`, math that gives a number may have percentages inside it. */
  readonly isBesidePercentage: boolean;
  readonly isInteger: boolean;
  /** In the canonical unit. A literal outside the range is invalid, and math is clamped to it once it is resolved. */
  readonly minimum: number;
  readonly maximum: number;
}

export interface MathValue {
  readonly kind: "math";
  /** Simplified as far as it can be with no element at hand. */
  readonly root: MathNode;
  readonly rule: NumericRule;
}

/**
 * A keyword is a variable: a relative colour's channel, or the `size` of `calc-size()`. A function is one whose value
 * comes from the element: `sibling-index()`, `sibling-count()`, `anchor()` or `anchor-size()`.
 * The first operand of `random()` is a number from 0 to 1, or a `random-key` function that must be resolved to one.
 */
export type MathLeaf = Numeric | Keyword | FunctionValue;

export type MathNode = MathLeaf | Operation;

export type RoundingStrategy = "nearest" | "up" | "down" | "to-zero";

export type MathFunctionName =
  | "min"
  | "max"
  | "clamp"
  | "round"
  | "mod"
  | "rem"
  | "sin"
  | "cos"
  | "tan"
  | "asin"
  | "acos"
  | "atan"
  | "atan2"
  | "pow"
  | "sqrt"
  | "hypot"
  | "log"
  | "exp"
  | "abs"
  | "sign"
  | "progress"
  | "random";

export interface Operation {
  readonly kind: "operation";
  readonly operator: "sum" | "product" | "negate" | "invert" | MathFunctionName;
  readonly operands: readonly MathNode[];
  /** Only `round()` heeds it. */
  readonly strategy: RoundingStrategy;
}

export function operation(
  operator: Operation["operator"],
  operands: readonly MathNode[],
  strategy: RoundingStrategy = "nearest",
): Operation {
  return { kind: "operation", operator, operands, strategy };
}

export function numericRule(type: MathType, overrides?: Partial<NumericRule>): NumericRule {
  return {
    type,
    allowsPercentage: false,
    isBesidePercentage: false,
    isInteger: false,
    minimum: -Infinity,
    maximum: Infinity,
    ...overrides,
  };
}
