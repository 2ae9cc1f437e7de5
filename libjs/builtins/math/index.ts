/** https://tc39.es/ecma262/#sec-math-object */
import { toNumber } from "../../runtime/conversions.ts";
import { type Definer, defineObject } from "../../runtime/define.ts";
import { describe, typeError } from "../../runtime/errors.ts";
import { decodeFloat16, encodeFloat16 } from "../../runtime/float16.ts";
import type { Library } from "../../runtime/intrinsics.ts";
import { getIterator } from "../../runtime/iteration.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import type { Value } from "../../runtime/value.ts";
import { ExactSum } from "./exact-sum.ts";

const CONSTANTS = ["E", "LN10", "LN2", "LOG10E", "LOG2E", "PI", "SQRT1_2", "SQRT2"] as const;
const FUEL_PER_EXACT_TERM = 8;

function max(_: Value, ...values: Value[]): number {
  if (values.length === 2) return Math.max(toNumber(values[0]), toNumber(values[1]));
  let largest = Number.NEGATIVE_INFINITY;
  for (let index = 0; index < values.length; index++) largest = Math.max(largest, toNumber(values[index]));
  return largest;
}

function min(_: Value, ...values: Value[]): number {
  if (values.length === 2) return Math.min(toNumber(values[0]), toNumber(values[1]));
  let smallest = Number.POSITIVE_INFINITY;
  for (let index = 0; index < values.length; index++) smallest = Math.min(smallest, toNumber(values[index]));
  return smallest;
}

function sumPrecise(_: Value, terms: Value): number {
  const sum = new ExactSum();
  getIterator(terms).forEach(term => {
    if (typeof term !== "number") throw typeError(`Math.sumPrecise adds only numbers, not ${describe(term)}`);
    chargeFuel(FUEL_PER_EXACT_TERM);
    sum.add(term);
  });
  return sum.value;
}

/** Each function has a body of its own, so that the host compiles a call of it down to the operation itself. */
function defineMath(define: Definer): void {
  const { host } = define.realm.agent;
  define.method("abs", 1, (_, x) => Math.abs(toNumber(x)));
  define.method("acos", 1, (_, x) => Math.acos(toNumber(x)));
  define.method("acosh", 1, (_, x) => Math.acosh(toNumber(x)));
  define.method("asin", 1, (_, x) => Math.asin(toNumber(x)));
  define.method("asinh", 1, (_, x) => Math.asinh(toNumber(x)));
  define.method("atan", 1, (_, x) => Math.atan(toNumber(x)));
  define.method("atanh", 1, (_, x) => Math.atanh(toNumber(x)));
  define.method("cbrt", 1, (_, x) => Math.cbrt(toNumber(x)));
  define.method("ceil", 1, (_, x) => Math.ceil(toNumber(x)));
  define.method("clz32", 1, (_, x) => Math.clz32(toNumber(x)));
  define.method("cos", 1, (_, x) => Math.cos(toNumber(x)));
  define.method("cosh", 1, (_, x) => Math.cosh(toNumber(x)));
  define.method("exp", 1, (_, x) => Math.exp(toNumber(x)));
  define.method("expm1", 1, (_, x) => Math.expm1(toNumber(x)));
  define.method("floor", 1, (_, x) => Math.floor(toNumber(x)));
  define.method("fround", 1, (_, x) => Math.fround(toNumber(x)));
  define.method("log", 1, (_, x) => Math.log(toNumber(x)));
  define.method("log10", 1, (_, x) => Math.log10(toNumber(x)));
  define.method("log1p", 1, (_, x) => Math.log1p(toNumber(x)));
  define.method("log2", 1, (_, x) => Math.log2(toNumber(x)));
  define.method("round", 1, (_, x) => Math.round(toNumber(x)));
  define.method("sign", 1, (_, x) => Math.sign(toNumber(x)));
  define.method("sin", 1, (_, x) => Math.sin(toNumber(x)));
  define.method("sinh", 1, (_, x) => Math.sinh(toNumber(x)));
  define.method("sqrt", 1, (_, x) => Math.sqrt(toNumber(x)));
  define.method("tan", 1, (_, x) => Math.tan(toNumber(x)));
  define.method("tanh", 1, (_, x) => Math.tanh(toNumber(x)));
  define.method("trunc", 1, (_, x) => Math.trunc(toNumber(x)));
  define.method("f16round", 1, (_, x) => decodeFloat16(encodeFloat16(toNumber(x))));
  define.method("atan2", 2, (_, y, x) => Math.atan2(toNumber(y), toNumber(x)));
  define.method("imul", 2, (_, x, y) => Math.imul(toNumber(x), toNumber(y)));
  define.method("pow", 2, (_, base, exponent) => toNumber(base) ** toNumber(exponent));
  define.method("hypot", 2, (_, ...values) => Math.hypot(...values.map(toNumber)));
  define.method("max", 2, max);
  define.method("min", 2, min);
  define.method("random", 0, () => (host.random === undefined ? Math.random() : host.random()));
  define.method("sumPrecise", 1, sumPrecise);
  for (const name of CONSTANTS) define.constant(name, Math[name]);
  define.toStringTag("Math");
}

export const MATH_LIBRARY: Library = {
  globals: ["Math"],
  intrinsics: defineObject("Math", "Object.prototype", defineMath),
};
