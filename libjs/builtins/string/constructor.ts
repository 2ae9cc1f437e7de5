/** https://tc39.es/ecma262/#sec-string-constructor */
import { toJSString, toNumber, toObject } from "../../runtime/conversions.ts";
import { type Definer, defineClass } from "../../runtime/define.ts";
import { describe, rangeError } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { StringObject } from "../../runtime/objects/wrappers.ts";
import { getPrototypeFromConstructor, lengthOfArrayLike } from "../../runtime/operations.ts";
import { keyFromNumber, type Value } from "../../runtime/value.ts";
import { reserveString, StringBuilder } from "./building.ts";
import { defineStringPrototype } from "./prototype.ts";

/** How many arguments the host is given in one call. */
const BATCH_SIZE = 4096;

function toCodePoint(value: Value): number {
  const number = toNumber(value);
  if (!Number.isInteger(number) || number < 0 || number > 0x10ffff) {
    throw rangeError(`Invalid code point ${describe(number)}`);
  }
  return number;
}

function spell(numbers: number[], spellBatch: (...numbers: number[]) => string): string {
  chargeFuel(numbers.length);
  reserveString(numbers.length);
  let text = "";
  for (let start = 0; start < numbers.length; start += BATCH_SIZE) {
    text += spellBatch(...numbers.slice(start, start + BATCH_SIZE));
  }
  return text;
}

function defineStatics(define: Definer): void {
  define.method("fromCharCode", 1, (_, ...units) => {
    if (units.length === 1) return String.fromCharCode(toNumber(units[0]));
    return spell(units.map(toNumber), String.fromCharCode);
  });
  define.method("fromCodePoint", 1, (_, ...codePoints) => {
    if (codePoints.length === 1) return String.fromCodePoint(toCodePoint(codePoints[0]));
    return spell(codePoints.map(toCodePoint), String.fromCodePoint);
  });
  define.method("raw", 1, (_, template, ...substitutions) => {
    const literals = toObject(toObject(template).get("raw"));
    const count = lengthOfArrayLike(literals);
    const result = new StringBuilder();
    for (let index = 0; index < count; index++) {
      result.append(toJSString(literals.get(keyFromNumber(index))));
      if (index + 1 < count && index < substitutions.length) result.append(toJSString(substitutions[index]));
    }
    return result.text;
  });
}

export const STRING_CLASS: Intrinsics = defineClass({
  name: "String",
  length: 1,
  call: (_, ...args) => {
    if (args.length === 0) return "";
    return typeof args[0] === "symbol" ? args[0].toString() : toJSString(args[0]);
  },
  construct: (newTarget, ...args) => {
    const text = args.length === 0 ? "" : toJSString(args[0]);
    return new StringObject(getPrototypeFromConstructor(newTarget, "String.prototype"), text);
  },
  statics: defineStatics,
  prototype: defineStringPrototype,
  createPrototype: realm => new StringObject(realm.objectPrototype, ""),
});
