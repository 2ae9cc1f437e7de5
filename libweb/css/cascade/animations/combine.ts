/** Interpolation, addition and accumulation of computed values: https://drafts.csswg.org/css-values-4/#combining-values */

import { type AbsoluteColor, absoluteColor, isLegacySpace, presentComponents } from "../../values/color/color.ts";
import { interpolateColors } from "../../values/color/resolve.ts";
import { convertColor } from "../../values/color/spaces.ts";
import { type MathValue, numericRule, operation } from "../../values/math/node.ts";
import { resolveMath } from "../../values/math/simplify.ts";
import { IDENTITY, multiply } from "../../values/matrix.ts";
import { valuesEqual } from "../../values/serialize.ts";
import {
  type FunctionValue,
  functionValue,
  keywordName,
  type Numeric,
  numeric,
  spaceItems,
  spaceList,
  type Value,
} from "../../values/value.ts";
import { matrixOf } from "../resolved/transform.ts";
import { interpolateMatrices } from "./matrix-interpolation.ts";

/** How much of each value goes into the result. They sum to 1 for interpolation, and are both 1 for addition. */
export type Weights = readonly [number, number];

const TRANSFORM_FUNCTION = /^(?:matrix|translate|scale|rotate|skew|perspective)/;
/** Functions that change nothing at 1, where the others do at 0. */
const NEUTRAL_AT_ONE = /^(?:scale.*|brightness|contrast|opacity|saturate)$/;
const LENGTH_PERCENTAGE = numericRule("length", { allowsPercentage: true });

function isQuantity(value: Value): value is Numeric | MathValue {
  return value.kind === "numeric" || value.kind === "math";
}

function combineQuantities(from: Numeric | MathValue, to: Numeric | MathValue, weights: Weights): Value | undefined {
  if (from.kind === "numeric" && to.kind === "numeric" && from.unit === to.unit) {
    return numeric(from.amount * weights[0] + to.amount * weights[1], from.unit);
  }
  if ([from, to].some(value => value.kind === "numeric" && value.unit !== "px" && value.unit !== "%")) return undefined;
  const terms = [from, to].map((value, index) =>
    operation("product", [numeric(weights[index]), value.kind === "math" ? value.root : value]),
  );
  return resolveMath({ kind: "math", root: operation("sum", terms), rule: LENGTH_PERCENTAGE });
}

/** https://drafts.csswg.org/css-color-4/#interpolation-space */
function combineColors(from: AbsoluteColor, to: AbsoluteColor, [fromWeight, toWeight]: Weights): Value {
  const space = isLegacySpace(from.space) && isLegacySpace(to.space) ? "rgb" : "oklab";
  if (isInterpolation([fromWeight, toWeight])) return interpolateColors(from, to, toWeight, space);
  const [left, right] = [from, to].map(color => presentComponents(convertColor(color, space)));
  const shares = [(from.alpha ?? 0) * fromWeight, (to.alpha ?? 0) * toWeight];
  const alpha = Math.min(shares[0] + shares[1], 1);
  return absoluteColor(
    space,
    left.map((each, index) => (each * shares[0] + right[index] * shares[1]) / (alpha || 1)),
    alpha,
  );
}

function isInterpolation(weights: Weights): boolean {
  return Math.abs(weights[0] + weights[1] - 1) < 1e-9;
}

function combineEach(from: readonly Value[], to: readonly Value[], weights: Weights): Value[] | undefined {
  if (from.length !== to.length) return undefined;
  const items = from.map((item, index) => combine(item, to[index], weights));
  return items.every(item => item !== undefined) ? items : undefined;
}

/** The same kind of transform, filter or shadow, but one that does nothing. */
export function neutralLike(value: Value, amount = 0): Value {
  if (value.kind === "numeric") return numeric(value.unit === "%" ? amount * 100 : amount, value.unit);
  if (value.kind === "math") return numeric(0, "px");
  if (value.kind === "color") return absoluteColor("rgb", [0, 0, 0], 0);
  if (value.kind === "list") return { ...value, items: value.items.map(item => neutralLike(item, amount)) };
  if (value.kind !== "function") return value;
  if (/^(?:matrix|perspective)/.test(value.name))
    return functionValue(
      "matrix3d",
      IDENTITY.map(cell => numeric(cell)),
    );
  const isAxis = (index: number): boolean => value.name === "rotate3d" && index < 3;
  return functionValue(
    value.name,
    value.args.map((each, index) =>
      isAxis(index) ? each : neutralLike(each, Number(NEUTRAL_AT_ONE.test(value.name))),
    ),
  );
}

function combineFunctions(from: FunctionValue, to: FunctionValue, weights: Weights): Value | undefined {
  if (from.name !== to.name || /^(?:matrix|perspective)|gradient|image/.test(from.name)) return undefined;
  if (from.name === "rotate3d") {
    const angle =
      from.args.slice(0, 3).every((each, index) => valuesEqual(each, to.args[index])) &&
      combine(from.args[3], to.args[3], weights);
    return angle ? functionValue(from.name, [...from.args.slice(0, 3), angle]) : undefined;
  }
  const args = combineEach(from.args, to.args, weights);
  // Scales accumulate by how far each is from 1.
  const excess = NEUTRAL_AT_ONE.test(from.name) ? weights[0] + weights[1] - 1 : 0;
  return (
    args &&
    functionValue(
      from.name,
      args.map(each => (each.kind === "numeric" ? numeric(each.amount - excess, each.unit) : each)),
    )
  );
}

/** `translateX(1px)` as `translate(1px, 0px)`, and so on: https://drafts.csswg.org/css-transforms-2/#transform-primitives */
function asPrimitive(call: FunctionValue, isFlat: boolean): FunctionValue {
  const [, kind, axis] = /^(translate|scale)(X|Y|Z|3d)?$/.exec(call.name) ?? [];
  if (!kind) return call.name === "rotateZ" ? functionValue("rotate", call.args) : call;
  const neutral = kind === "scale" ? numeric(1) : numeric(0, "px");
  const given = axis?.length === 1 ? [..."XYZ"].map(each => (each === axis ? call.args[0] : neutral)) : call.args;
  const [x, y = kind === "scale" ? x : neutral, z = neutral] = given;
  return isFlat ? functionValue(kind, [x, y]) : functionValue(`${kind}3d`, [x, y, z]);
}

function asMatrices(from: readonly FunctionValue[], to: readonly FunctionValue[], weights: Weights): Value | undefined {
  const lists = [from, to].map(calls => calls.map(call => matrixOf(call)));
  if (!lists.every(list => list.every(cells => cells !== undefined))) return undefined;
  const [start, end] = lists.map(
    list => list.reduce((product, cells) => multiply(product ?? IDENTITY, cells ?? IDENTITY), IDENTITY) ?? IDENTITY,
  );
  const cells = isInterpolation(weights) ? interpolateMatrices(start, end, weights[1]) : multiply(start, end);
  return (
    cells &&
    functionValue(
      "matrix3d",
      cells.map(cell => numeric(Math.abs(cell) < 1e-12 ? 0 : cell)),
    )
  );
}

export function functionsOf(value: Value): FunctionValue[] | undefined {
  const items = keywordName(value) === "none" ? [] : spaceItems(value);
  return items.every(item => item.kind === "function") ? [...items] : undefined;
}

/** Transform lists and filter lists: https://drafts.csswg.org/css-transforms-1/#interpolation-of-transforms */
export function combineFunctionLists(from: FunctionValue[], to: FunctionValue[], weights: Weights): Value | undefined {
  const results: Value[] = [];
  for (let index = 0; index < Math.max(from.length, to.length); index++) {
    const [left, right] = [from[index] ?? neutralLike(to[index]), to[index] ?? neutralLike(from[index])];
    const isFlat = !/Z|3d/.test(left.name + right.name);
    const pair =
      combineFunctions(left, right, weights) ??
      combineFunctions(asPrimitive(left, isFlat), asPrimitive(right, isFlat), weights);
    if (pair) {
      results.push(pair);
      continue;
    }
    const rest =
      isTransform(left) && isTransform(right) ? asMatrices(from.slice(index), to.slice(index), weights) : undefined;
    return rest && spaceList([...results, rest]);
  }
  return results.length > 0 ? spaceList(results) : undefined;
}

export function isTransform(value: Value): boolean {
  const [first] = spaceItems(value);
  return first.kind === "function" && TRANSFORM_FUNCTION.test(first.name);
}

/** Undefined if the two have different shapes, so that an animation must jump from one to the other. */
export function combine(from: Value, to: Value, weights: Weights): Value | undefined {
  if (isQuantity(from) && isQuantity(to)) return combineQuantities(from, to, weights);
  if (isTransform(from) && isTransform(to))
    return combineFunctionLists(functionsOf(from) ?? [], functionsOf(to) ?? [], weights);
  if (from.kind === "color" && to.kind === "color" && from.form === "absolute" && to.form === "absolute")
    return combineColors(from, to, weights);
  if (from.kind === "function" && to.kind === "function") return combineFunctions(from, to, weights);
  if (from.kind === "list" && to.kind === "list" && from.separator === to.separator) {
    const items = combineEach(from.items, to.items, weights);
    return items && { ...from, items };
  }
  if (from.kind === "position" && to.kind === "position") {
    const [x, y] = combineEach([from.x, from.y], [to.x, to.y], weights) ?? [];
    return x && { kind: "position", x, y };
  }
  return valuesEqual(from, to) ? from : undefined;
}
