/** https://tc39.es/ecma262/#sec-bigint-objects */

import { toBigInt, toIndex, toPrimitive } from "../runtime/conversions.ts";
import { defineClass } from "../runtime/define.ts";
import { incompatibleReceiver, rangeError, typeError } from "../runtime/errors.ts";
import type { Library } from "../runtime/intrinsics.ts";
import { PrimitiveObject } from "../runtime/objects/wrappers.ts";
import { chargeBigIntWords, checkBigIntBits, estimateWords, printBigInt } from "../runtime/operators/bigint-costs.ts";
import type { Value } from "../runtime/value.ts";
import { numberToLocaleString } from "./intl/locale-methods.ts";
import { toRadix } from "./number.ts";

function thisBigIntValue(thisValue: Value, method: string): bigint {
  const value = thisValue instanceof PrimitiveObject ? thisValue.primitive : thisValue;
  if (typeof value !== "bigint") throw incompatibleReceiver(`BigInt.prototype.${method}`, thisValue);
  return value;
}

function convert(_: Value, value: Value): bigint {
  const primitive = toPrimitive(value, "number");
  if (typeof primitive !== "number") return toBigInt(primitive);
  if (Number.isInteger(primitive)) return BigInt(primitive);
  throw rangeError(`The number ${primitive} cannot be converted to a BigInt because it is not an integer`);
}

function asIntN(_: Value, width: Value, value: Value): bigint {
  const [bits, bigint] = [toIndex(width, "number of bits"), toBigInt(value)];
  chargeBigIntWords(estimateWords(bigint));
  return BigInt.asIntN(bits, bigint);
}

function asUintN(_: Value, width: Value, value: Value): bigint {
  const [bits, bigint] = [toIndex(width, "number of bits"), toBigInt(value)];
  if (bigint < 0n) checkBigIntBits(bits); // Its sign extends through the whole width.
  chargeBigIntWords(bigint < 0n ? bits / 64 : estimateWords(bigint));
  return BigInt.asUintN(bits, bigint);
}

export const BIGINT_LIBRARY: Library = {
  globals: ["BigInt"],
  intrinsics: defineClass({
    name: "BigInt",
    length: 1,
    call: convert,
    construct() {
      throw typeError("BigInt is not a constructor");
    },
    statics(define) {
      define.method("asUintN", 2, asUintN);
      define.method("asIntN", 2, asIntN);
    },
    prototype(define) {
      define.method("toString", 0, (thisValue, radixValue) => {
        const [bigint, radix] = [thisBigIntValue(thisValue, "toString"), toRadix(radixValue)];
        return printBigInt(bigint, radix);
      });
      define.method("toLocaleString", 0, (thisValue, locales, options) =>
        numberToLocaleString(thisBigIntValue(thisValue, "toLocaleString"), locales, options),
      );
      define.method("valueOf", 0, thisValue => thisBigIntValue(thisValue, "valueOf"));
      define.toStringTag("BigInt");
    },
  }),
};
