/** https://tc39.es/ecma262/#sec-number-objects. The host prints the digits, once the arguments are checked. */

import { toIntegerOrInfinity, toNumeric } from "../runtime/conversions.ts";
import { type Definer, defineClass } from "../runtime/define.ts";
import { incompatibleReceiver, rangeError } from "../runtime/errors.ts";
import type { Library } from "../runtime/intrinsics.ts";
import { chargeFuel, chargeMemory } from "../runtime/machine.ts";
import { PrimitiveObject } from "../runtime/objects/wrappers.ts";
import { getPrototypeFromConstructor } from "../runtime/operations.ts";
import type { Value } from "../runtime/value.ts";
import { numberToLocaleString } from "./intl/locale-methods.ts";

const MAX_DIGITS = 100;
const CONSTANTS = [
  "MAX_VALUE",
  "MIN_VALUE",
  "NaN",
  "NEGATIVE_INFINITY",
  "POSITIVE_INFINITY",
  "MAX_SAFE_INTEGER",
  "MIN_SAFE_INTEGER",
  "EPSILON",
] as const;

function thisNumberValue(thisValue: Value, method: string): number {
  if (typeof thisValue === "number") return thisValue;
  if (thisValue instanceof PrimitiveObject && typeof thisValue.primitive === "number") return thisValue.primitive;
  throw incompatibleReceiver(`Number.prototype.${method}`, thisValue);
}

/** The argument of `toString`, on a number or a BigInt. */
export function toRadix(value: Value): number {
  const radix = value === undefined ? 10 : toIntegerOrInfinity(value);
  if (radix < 2 || radix > 36) throw rangeError("toString() radix must be between 2 and 36");
  return radix;
}

function checkDigits(digits: number, least: number, method: string): number {
  if (digits >= least && digits <= MAX_DIGITS) return digits;
  throw rangeError(`${method}() argument must be between ${least} and ${MAX_DIGITS}`);
}

/** Outside base 10 a number can have over a thousand digits. */
function charged(digits: string): string {
  chargeFuel(digits.length / 2);
  chargeMemory(16 + digits.length);
  return digits;
}

function defineNumberPrototype(define: Definer): void {
  define.method("toExponential", 1, (thisValue, fractionDigits) => {
    const number = thisNumberValue(thisValue, "toExponential");
    const digits = toIntegerOrInfinity(fractionDigits);
    if (fractionDigits === undefined || !Number.isFinite(number)) return charged(number.toExponential());
    return charged(number.toExponential(checkDigits(digits, 0, "toExponential")));
  });
  define.method("toFixed", 1, (thisValue, fractionDigits) => {
    const number = thisNumberValue(thisValue, "toFixed");
    return charged(number.toFixed(checkDigits(toIntegerOrInfinity(fractionDigits), 0, "toFixed")));
  });
  define.method("toPrecision", 1, (thisValue, precision) => {
    const number = thisNumberValue(thisValue, "toPrecision");
    const digits = toIntegerOrInfinity(precision);
    if (precision === undefined || !Number.isFinite(number)) return `${number}`;
    return charged(number.toPrecision(checkDigits(digits, 1, "toPrecision")));
  });
  define.method("toString", 1, (thisValue, radix) => {
    const number = thisNumberValue(thisValue, "toString");
    return radix === undefined ? `${number}` : charged(number.toString(toRadix(radix)));
  });
  define.method("toLocaleString", 0, (thisValue, locales, options) =>
    numberToLocaleString(thisNumberValue(thisValue, "toLocaleString"), locales, options),
  );
  define.method("valueOf", 0, thisValue => thisNumberValue(thisValue, "valueOf"));
}

function numberFrom(args: readonly Value[]): number {
  return args.length === 0 ? 0 : Number(toNumeric(args[0]));
}

export const NUMBER_LIBRARY: Library = {
  globals: ["Number"],
  intrinsics: defineClass({
    name: "Number",
    length: 1,
    call: (_, ...args) => numberFrom(args),
    construct(newTarget, ...args) {
      const number = numberFrom(args);
      return new PrimitiveObject(getPrototypeFromConstructor(newTarget, "Number.prototype"), number);
    },
    statics(define) {
      define.method("isFinite", 1, (_, value) => Number.isFinite(value));
      define.method("isInteger", 1, (_, value) => Number.isInteger(value));
      define.method("isNaN", 1, (_, value) => Number.isNaN(value));
      define.method("isSafeInteger", 1, (_, value) => Number.isSafeInteger(value));
      define.value("parseFloat", define.realm.intrinsic("parseFloat"));
      define.value("parseInt", define.realm.intrinsic("parseInt"));
      for (const name of CONSTANTS) define.constant(name, Number[name]);
    },
    createPrototype: realm => new PrimitiveObject(realm.objectPrototype, 0),
    prototype: defineNumberPrototype,
  }),
};
