/** Computed lengths as layout uses them. */
import type { MathLeaf, MathValue } from "../../css/values/math/node.ts";
import { resolveMath } from "../../css/values/math/simplify.ts";
import { type Numeric, numeric, type Value } from "../../css/values/value.ts";

/** Pixels, or a percentage, or math that holds one. */
export type Length = number | Numeric | MathValue;

/** The least and the most that something may be. Also a pair of min-content and max-content sizes. */
export interface MinMax {
  readonly min: number;
  readonly max: number;
}

const UNITS_PER_PIXEL = 64;
/** No length is larger, so sums stay finite and exact. */
export const LARGEST_LENGTH = (2 ** 31 - 1) / UNITS_PER_PIXEL;
/** Covers the error of arithmetic that should have come to a whole number of units. */
const TOLERANCE = 1e-4;

/** Rounds towards zero to 1/64 px, the unit that browsers lay out in. Sums of such lengths are exact. */
export function snap(pixels: number): number {
  const units = Math.trunc(pixels * UNITS_PER_PIXEL + (pixels < 0 ? -TOLERANCE : TOLERANCE));
  return Math.max(-LARGEST_LENGTH, Math.min(units / UNITS_PER_PIXEL, LARGEST_LENGTH)) || 0;
}

/** Rounds up to 1/64 px, as for the width of text. */
export function snapUp(pixels: number): number {
  return snap(Math.ceil(pixels * UNITS_PER_PIXEL - TOLERANCE) / UNITS_PER_PIXEL);
}

/** Rounds sizes that stand side by side to 1/64 px, so that their sum loses nothing. Whole units stay as they are. */
export function snapAll(sizes: readonly number[]): number[] {
  let error = 0;
  return sizes.map(size => {
    const snapped = snap(Math.round((size + error) * UNITS_PER_PIXEL) / UNITS_PER_PIXEL);
    error += Math.min(size, LARGEST_LENGTH) - snapped;
    return snapped;
  });
}

/** The minimum wins. */
export function clamp(size: number, { min, max }: MinMax): number {
  return Math.max(min, Math.min(size, max));
}

/** Undefined for a keyword, or anything else that is not a `<length-percentage>`. */
export function toLength(value: Value): Length | undefined {
  if (value.kind === "numeric") return value.unit === "%" ? value : snap(value.amount);
  return value.kind === "math" ? value : undefined;
}

/** Undefined if it has a percentage and the base is indefinite. `size` is for the keyword of `calc-size()`. */
export function resolveLength(length: Length, base: number, size?: number): number;
export function resolveLength(length: Length, base: number | undefined, size?: number): number | undefined;
export function resolveLength(length: Length, base: number | undefined, size = 0): number | undefined {
  if (typeof length === "number") return length;
  if (base === undefined) return undefined;
  if (length.kind === "numeric") return snap((length.amount * base) / 100);
  const result = resolveMath(length, leaf => {
    if (leaf.kind === "numeric") return leaf.unit === "%" ? numeric((leaf.amount * base) / 100, "px") : leaf;
    return numeric(leaf.kind === "keyword" ? size : 0, "px");
  });
  return result.kind === "numeric" ? snap(result.amount) : 0;
}

/** A `<length-percentage>` in pixels, not rounded to layout's unit: for transforms and painting. Anything else is zero. */
export function exactLength(value: Value, base: number): number {
  const inPixels = (leaf: MathLeaf): MathLeaf =>
    leaf.kind === "numeric" && leaf.unit === "%" ? numeric((leaf.amount * base) / 100, "px") : leaf;
  const result = value.kind === "math" ? resolveMath(value, inPixels) : value.kind === "numeric" && inPixels(value);
  return result && result.kind === "numeric" ? result.amount : 0;
}
