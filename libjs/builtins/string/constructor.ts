/** https://tc39.es/ecma262/#sec-string-constructor */
import { toJSString, toNumber, toObject } from "../../runtime/conversions.ts";
import { type Definer, defineClass } from "../../runtime/define.ts";
import { describe, rangeError } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { StringObject } from "../../runtime/objects/wrappers.ts";
import { getPrototypeFromConstructor, lengthOfArrayLike } from "../../runtime/operations.ts";
import { keyFromNumber, type Value } from "../../runtime/value.ts";
import { StringBuilder } from "./building.ts";
import { defineStringPrototype } from "./prototype.ts";

/** How many characters the host is given in one call. */
const BATCH_SIZE = 2048;

function toCodeUnit(value: Value): number {
  return toNumber(value) & 0xffff;
}

function toCodePoint(value: Value): number {
  const number = toNumber(value);
  if (!Number.isInteger(number) || number < 0 || number > 0x10ffff) {
    throw rangeError(`Invalid code point ${describe(number)}`);
  }
  return number;
}

/** `toCharacter` gives a code point. The host's `fromCharCode` is several times faster than its `fromCodePoint`. */
function spell(values: readonly Value[], toCharacter: (value: Value) => number): string {
  const result = new StringBuilder();
  for (let index = 0; index < values.length; ) {
    const end = Math.min(values.length, index + BATCH_SIZE);
    const units: number[] = [];
    chargeFuel(end - index);
    for (; index < end; index++) {
      const codePoint = toCharacter(values[index]);
      if (codePoint <= 0xffff) units.push(codePoint);
      else units.push(0xd7c0 + (codePoint >> 10), 0xdc00 + (codePoint & 0x3ff));
    }
    result.append(String.fromCharCode(...units));
  }
  return result.text;
}

function defineStatics(define: Definer): void {
  define.method("fromCharCode", 1, (_, ...units) => {
    if (units.length === 1) return String.fromCharCode(toNumber(units[0]));
    return spell(units, toCodeUnit);
  });
  define.method("fromCodePoint", 1, (_, ...codePoints) => {
    if (codePoints.length === 1) return String.fromCodePoint(toCodePoint(codePoints[0]));
    return spell(codePoints, toCodePoint);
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
