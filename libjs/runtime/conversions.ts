/** https://tc39.es/ecma262/#sec-type-conversion. ToBoolean is the host's: every guest object is truthy to it too. */

import { describe, rangeError, syntaxError, typeError } from "./errors.ts";
import { noteKey, noteRead } from "./long-values.ts";
import { chargeFuel, currentRealm } from "./machine.ts";
import type { JSObject } from "./objects/object.ts";
import { PrimitiveObject, StringObject } from "./objects/wrappers.ts";
import { chargeBigIntParsing, printBigInt } from "./operators/bigint-costs.ts";
import {
  isCallable,
  isNullish,
  isObject,
  keyFromNumber,
  keyFromString,
  type Primitive,
  type PropertyKey,
  Symbols,
  type Value,
} from "./value.ts";

/** The host reads about this many characters in the time of one unit of fuel. */
export const CHARACTERS_PER_FUEL = 16;

/** https://tc39.es/ecma262/#sec-toprimitive */
export function toPrimitive(value: Value, hint: "default" | "number" | "string" = "default"): Primitive {
  if (!isObject(value)) return value;
  const convert = value.get(Symbols.toPrimitive);
  if (isNullish(convert)) return ordinaryToPrimitive(value, hint === "string" ? "string" : "number");
  if (!isCallable(convert)) throw typeError(`${describe(convert)} is not a function`);
  const result = convert.invoke(value, hint);
  if (isObject(result)) throw typeError("Cannot convert object to primitive value");
  return result;
}

const CONVERTERS = { string: ["toString", "valueOf"], number: ["valueOf", "toString"] } as const;

/** https://tc39.es/ecma262/#sec-ordinarytoprimitive */
export function ordinaryToPrimitive(object: JSObject, hint: "number" | "string"): Primitive {
  for (const name of CONVERTERS[hint]) {
    const method = object.get(name);
    if (!isCallable(method)) continue;
    const result = method.invoke(object);
    if (!isObject(result)) return result;
  }
  throw typeError("Cannot convert object to primitive value");
}

/** https://tc39.es/ecma262/#sec-tonumeric */
export function toNumeric(value: Value): number | bigint {
  if (typeof value === "number") return value;
  const primitive = toPrimitive(value, "number");
  return typeof primitive === "bigint" ? primitive : toNumber(primitive);
}

/** https://tc39.es/ecma262/#sec-tonumber */
export function toNumber(value: Value): number {
  return typeof value === "number" ? value : primitiveToNumber(toPrimitive(value, "number"));
}

function primitiveToNumber(value: Primitive): number {
  if (typeof value === "symbol") throw typeError("Cannot convert a Symbol value to a number");
  if (typeof value === "bigint") throw typeError("Cannot convert a BigInt value to a number");
  if (typeof value === "string") chargeFuel(value.length / CHARACTERS_PER_FUEL);
  return Number(value);
}

/** https://tc39.es/ecma262/#sec-tointegerorinfinity */
export function toIntegerOrInfinity(value: Value): number {
  return Math.trunc(toNumber(value)) || 0; // NaN and -0 become 0.
}

export function toInt32(value: Value): number {
  return toNumber(value) | 0;
}

export function toUint32(value: Value): number {
  return toNumber(value) >>> 0;
}

/** https://tc39.es/ecma262/#sec-tolength */
export function toLength(value: Value): number {
  const length = toIntegerOrInfinity(value);
  return length <= 0 ? 0 : Math.min(length, Number.MAX_SAFE_INTEGER);
}

/** https://tc39.es/ecma262/#sec-toindex. `what` names the argument in the error. */
export function toIndex(value: Value, what = "index"): number {
  const index = toIntegerOrInfinity(value);
  if (index < 0 || index > Number.MAX_SAFE_INTEGER) throw rangeError(`Invalid ${what}: ${index}`);
  return index;
}

/** An argument such as `slice`'s: counted from the end if negative, and clamped to 0…length. */
export function toRelativeIndex(value: Value, length: number, ifUndefined = 0): number {
  if (value === undefined) return ifUndefined;
  const index = toIntegerOrInfinity(value);
  return index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
}

/** https://tc39.es/ecma262/#sec-stringtobigint */
export function stringToBigInt(text: string): bigint | undefined {
  chargeBigIntParsing(text);
  try {
    return BigInt(text);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** https://tc39.es/ecma262/#sec-tobigint */
export function toBigInt(value: Value): bigint {
  const primitive = toPrimitive(value, "number");
  if (typeof primitive === "bigint" || typeof primitive === "boolean") return BigInt(primitive);
  if (typeof primitive !== "string") throw typeError(`Cannot convert ${describe(primitive)} to a BigInt`);
  const result = stringToBigInt(primitive);
  if (result === undefined) throw syntaxError(`Cannot convert ${describe(primitive)} to a BigInt`);
  return result;
}

/** https://tc39.es/ecma262/#sec-tostring */
export function toJSString(value: Value): string {
  if (typeof value === "string") return noteRead(value);
  const primitive = toPrimitive(value, "string");
  if (typeof primitive === "symbol") throw typeError("Cannot convert a Symbol value to a string");
  if (typeof primitive === "bigint") return printBigInt(primitive);
  return noteRead(`${primitive}`);
}

/** https://tc39.es/ecma262/#sec-topropertykey */
export function toPropertyKey(value: Value): PropertyKey {
  if (typeof value === "string") return keyFromString(noteKey(value));
  if (typeof value === "number") return keyFromNumber(value);
  const primitive = toPrimitive(value, "string");
  return typeof primitive === "symbol" ? primitive : keyFromString(noteKey(toJSString(primitive)));
}

/** https://tc39.es/ecma262/#sec-toobject */
export function toObject(value: Value): JSObject {
  if (isObject(value)) return value;
  if (isNullish(value)) throw typeError("Cannot convert undefined or null to object");
  const prototype = currentRealm().prototypeOfPrimitive(value);
  return typeof value === "string" ? new StringObject(prototype, value) : new PrimitiveObject(prototype, value);
}
