/** https://tc39.es/ecma262/#sec-applystringornumericbinaryoperator, and the unary operators on numbers. */

import { MAX_BIGINT_BITS } from "../../bigint-limit.ts";
import { toJSString, toNumeric, toPrimitive } from "../conversions.ts";
import { rangeError, typeError } from "../errors.ts";
import { SHORT_STRING } from "../long-values.ts";
import { chargeMemory, machine } from "../machine.ts";
import type { Value } from "../value.ts";
import { chargeBigIntProduct, chargeBigIntWords, checkBigIntBits, estimateWords } from "./bigint-costs.ts";

type Numeric = number | bigint;
type BigIntOperator = (left: bigint, right: bigint) => bigint;

/**
 * The host joins strings without copying, and copies when the result is first read: see `noteRead`. Charging the whole
 * length would make a loop of appends look quadratic, so only the shorter side is charged.
 */
export function concatenate(left: string, right: string): string {
  if (left.length + right.length <= SHORT_STRING) machine.allocated += 32;
  else chargeMemory(32 + 2 * Math.min(left.length, right.length));
  return left + right;
}

function numericOperator(
  onNumbers: (left: number, right: number) => number,
  onBigInts: BigIntOperator,
): (left: Value, right: Value) => Numeric {
  return (leftValue, rightValue) => {
    const left = toNumeric(leftValue);
    const right = toNumeric(rightValue);
    if (typeof left === "number" && typeof right === "number") return onNumbers(left, right);
    if (typeof left === "bigint" && typeof right === "bigint") return onBigInts(left, right);
    throw typeError("Cannot mix BigInt and other types, use explicit conversions");
  };
}

function linear(operator: BigIntOperator): BigIntOperator {
  return (left, right) => {
    chargeBigIntWords(Math.max(estimateWords(left), estimateWords(right)));
    return operator(left, right);
  };
}

function division(operator: BigIntOperator): BigIntOperator {
  return (left, right) => {
    if (right === 0n) throw rangeError("Division by zero");
    chargeBigIntProduct(estimateWords(left), estimateWords(right));
    return operator(left, right);
  };
}

/** The estimates allow a result of a few times the cap to be made; this is the exact check. */
function withinCap(result: bigint): bigint {
  if (BigInt.asIntN(MAX_BIGINT_BITS + 1, result) !== result) checkBigIntBits(Number.POSITIVE_INFINITY);
  return result;
}

function multiplyBigInts(left: bigint, right: bigint): bigint {
  chargeBigIntProduct(estimateWords(left), estimateWords(right));
  return withinCap(left * right);
}

function raiseBigInt(base: bigint, exponent: bigint): bigint {
  if (exponent < 0n) throw rangeError("Exponent must be non-negative");
  if (base >= -1n && base <= 1n) return exponent === 0n ? 1n : base ** (2n - (exponent & 1n));
  const baseBits = Math.log2(Math.abs(Number(base)));
  const bits = Number(exponent) * (Number.isFinite(baseBits) ? baseBits : 32 * estimateWords(base));
  checkBigIntBits(bits);
  chargeBigIntProduct(Math.ceil(bits / 64), Math.ceil(bits / 64));
  return withinCap(base ** exponent);
}

function shiftBigInt(value: bigint, leftBy: bigint): bigint {
  if (value === 0n) return value;
  const growth = Math.max(Number(leftBy), 0);
  checkBigIntBits(growth);
  chargeBigIntWords(estimateWords(value) + growth / 64);
  return withinCap(value << leftBy);
}

const addNumerics = numericOperator(
  (left, right) => left + right,
  linear((left, right) => left + right),
);

export function add(leftValue: Value, rightValue: Value): Value {
  if (typeof leftValue === "string" && typeof rightValue === "string") return concatenate(leftValue, rightValue);
  const left = toPrimitive(leftValue);
  const right = toPrimitive(rightValue);
  if (typeof left === "string" || typeof right === "string") return concatenate(toJSString(left), toJSString(right));
  return addNumerics(left, right);
}

export const subtract = numericOperator(
  (left, right) => left - right,
  linear((left, right) => left - right),
);
export const multiply = numericOperator((left, right) => left * right, multiplyBigInts);
export const divide = numericOperator(
  (left, right) => left / right,
  division((left, right) => left / right),
);
export const remainder = numericOperator(
  (left, right) => left % right,
  division((left, right) => left % right),
);
export const exponentiate = numericOperator((left, right) => left ** right, raiseBigInt);
export const bitwiseAnd = numericOperator(
  (left, right) => left & right,
  linear((left, right) => left & right),
);
export const bitwiseOr = numericOperator(
  (left, right) => left | right,
  linear((left, right) => left | right),
);
export const bitwiseXor = numericOperator(
  (left, right) => left ^ right,
  linear((left, right) => left ^ right),
);
export const leftShift = numericOperator((left, right) => left << right, shiftBigInt);
export const signedRightShift = numericOperator(
  (left, right) => left >> right,
  (left, right) => shiftBigInt(left, -right),
);
export const unsignedRightShift = numericOperator(
  (left, right) => left >>> right,
  () => {
    throw typeError("BigInts have no unsigned right shift, use >> instead");
  },
);

export function negate(value: Value): Numeric {
  const operand = toNumeric(value);
  return typeof operand === "number" ? -operand : subtract(0n, operand);
}

export function bitwiseNot(value: Value): Numeric {
  const operand = toNumeric(value);
  return typeof operand === "number" ? ~operand : subtract(-1n, operand);
}

export function increment(value: Value): Numeric {
  const operand = toNumeric(value);
  return typeof operand === "number" ? operand + 1 : subtract(operand, -1n);
}

export function decrement(value: Value): Numeric {
  const operand = toNumeric(value);
  return typeof operand === "number" ? operand - 1 : subtract(operand, 1n);
}
