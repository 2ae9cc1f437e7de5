/** What each math function takes and gives: https://drafts.csswg.org/css-values-4/#math */
import type { MathFunctionName, RoundingStrategy } from "./node.ts";

export interface MathFunction {
  readonly fewest: number;
  readonly most: number;
  /** All the arguments have one type, which must be of this kind. */
  readonly takes: "any" | "number" | "number-or-angle";
  readonly gives: "same" | "number" | "angle";
  /** Amounts are in canonical units, so angles are in degrees. */
  readonly evaluate: (amounts: readonly number[], strategy: RoundingStrategy) => number;
}

export const DEGREES_PER_RADIAN = 180 / Math.PI;

function define(
  fewest: number,
  most: number,
  takes: MathFunction["takes"],
  gives: MathFunction["gives"],
  evaluate: MathFunction["evaluate"],
): MathFunction {
  return { fewest, most, takes, gives, evaluate };
}

export const MATH_FUNCTIONS: Readonly<Record<MathFunctionName, MathFunction>> = {
  min: define(1, Infinity, "any", "same", amounts => amounts.reduce((a, b) => Math.min(a, b))),
  max: define(1, Infinity, "any", "same", amounts => amounts.reduce((a, b) => Math.max(a, b))),
  clamp: define(3, 3, "any", "same", ([low, a, high]) => Math.max(low, Math.min(a, high))),
  round: define(1, 2, "any", "same", ([a, step = 1], strategy) => round(a, step, strategy)),
  mod: define(2, 2, "any", "same", ([a, b]) => modulo(a, b)),
  rem: define(2, 2, "any", "same", ([a, b]) => a % b),
  sin: define(1, 1, "number-or-angle", "number", ([a]) => atRightAngle(a, [0, 1, 0, -1]) ?? Math.sin(radians(a))),
  cos: define(1, 1, "number-or-angle", "number", ([a]) => atRightAngle(a, [1, 0, -1, 0]) ?? Math.cos(radians(a))),
  tan: define(1, 1, "number-or-angle", "number", ([a]) => tangent(a)),
  asin: define(1, 1, "number", "angle", ([a]) => Math.asin(a) * DEGREES_PER_RADIAN),
  acos: define(1, 1, "number", "angle", ([a]) => Math.acos(a) * DEGREES_PER_RADIAN),
  atan: define(1, 1, "number", "angle", ([a]) => Math.atan(a) * DEGREES_PER_RADIAN),
  atan2: define(2, 2, "any", "angle", ([a, b]) => Math.atan2(a, b) * DEGREES_PER_RADIAN),
  pow: define(2, 2, "number", "number", ([a, b]) => (Number.isNaN(a) ? a : a ** b)),
  sqrt: define(1, 1, "number", "number", ([a]) => Math.sqrt(a)),
  hypot: define(1, Infinity, "any", "same", amounts =>
    amounts.some(Number.isNaN) ? Number.NaN : amounts.reduce((a, b) => Math.hypot(a, b), 0),
  ),
  log: define(1, 2, "number", "number", ([a, base = Math.E]) => Math.log(a) / Math.log(base)),
  exp: define(1, 1, "number", "number", ([a]) => Math.exp(a)),
  abs: define(1, 1, "any", "same", ([a]) => Math.abs(a)),
  sign: define(1, 1, "any", "number", ([a]) => Math.sign(a)),
  random: define(2, 3, "any", "same", ([base, low, high, step]) => pickInRange(base, low, high, step)),
  progress: define(3, 3, "any", "number", ([a, from, to]) => Math.max(0, Math.min((a - from) / (to - from), 1))),
};

export function isMathFunctionName(name: string): name is MathFunctionName {
  return Object.hasOwn(MATH_FUNCTIONS, name);
}

function radians(degrees: number): number {
  return degrees / DEGREES_PER_RADIAN;
}

/** The exact value at a multiple of 90°, which the host's radians cannot give. Zero is left out to keep its sign. */
function atRightAngle(degrees: number, values: readonly number[]): number | undefined {
  return degrees !== 0 && degrees % 90 === 0 ? values[modulo(degrees, 360) / 90] : undefined;
}

function tangent(degrees: number): number {
  return atRightAngle(degrees, [0, Infinity, 0, -Infinity]) ?? Math.tan(radians(degrees));
}

function isNegative(amount: number): boolean {
  return amount < 0 || Object.is(amount, -0);
}

function modulo(dividend: number, divisor: number): number {
  const signsDiffer = isNegative(dividend) !== isNegative(divisor);
  if (signsDiffer && !Number.isFinite(divisor)) return Number.NaN;
  const remainder = dividend % divisor;
  if (remainder === 0) return divisor < 0 ? -0 : 0;
  return signsDiffer ? remainder + divisor : remainder;
}

const ROUNDERS: Readonly<Record<RoundingStrategy, (amount: number) => number>> = {
  nearest: Math.round,
  up: Math.ceil,
  down: Math.floor,
  "to-zero": Math.trunc,
};

/** https://drafts.csswg.org/css-values-4/#round-infinities */
function round(amount: number, step: number, strategy: RoundingStrategy): number {
  const size = Math.abs(step);
  if (size === Infinity && Number.isFinite(amount)) {
    if (strategy === "up" && amount > 0) return Infinity;
    if (strategy === "down" && amount < 0) return -Infinity;
    return isNegative(amount) ? -0 : 0;
  }
  return ROUNDERS[strategy](amount / size) * size;
}

/** https://drafts.csswg.org/css-values-5/#random-evaluation. `base` is the random number, from 0 up to 1. */
function pickInRange(base: number, low: number, high: number, step = 0): number {
  if (!Number.isFinite(low)) return Number.isNaN(high) ? high : low;
  const span = Math.max(high, low) - low;
  if (!Number.isFinite(span) || Number.isNaN(step)) return Number.NaN;
  if (step === Infinity) return low;
  if (step <= 0) return low + base * span;
  const steps = Math.floor(span / step + 0.001);
  return Math.min(low + Math.min(Math.floor(base * (steps + 1)), steps) * step, low + span);
}
