/** https://tc39.es/ecma262/#sec-properties-of-the-string-prototype-object */

import { toIntegerOrInfinity, toJSString, toLength, toNumber, toRelativeIndex } from "../../runtime/conversions.ts";
import type { Definer } from "../../runtime/define.ts";
import { describe, incompatibleReceiver, rangeError, typeError } from "../../runtime/errors.ts";
import { StringObject } from "../../runtime/objects/wrappers.ts";
import { concatenate } from "../../runtime/operators/arithmetic.ts";
import { Symbols, type Value } from "../../runtime/value.ts";
import { defineLocaleStringMethods } from "../intl/locale-methods.ts";
import { isRegExp } from "../regexp/regexp-object.ts";
import { defineAnnexBMethods } from "./annex-b.ts";
import { chargeScan, mapInChunks, reserveString, sliceString } from "./building.ts";
import { StringIterator } from "./iterator.ts";
import { normalize } from "./normalization.ts";
import { definePatternMethods } from "./pattern-methods.ts";
import { receiverText } from "./receiver.ts";
import { stringIndexOf, stringLastIndexOf } from "./searching.ts";

/** A position argument, clamped to 0…length. */
function toPosition(value: Value, length: number, ifUndefined = 0): number {
  if (value === undefined) return ifUndefined;
  return Math.max(0, Math.min(toIntegerOrInfinity(value), length));
}

function toSearchText(value: Value, method: string): string {
  if (isRegExp(value)) throw typeError(`First argument to String.prototype.${method} must not be a regular expression`);
  return toJSString(value);
}

/** The host converts a number to an index just as the spec does. */
function defineCharacterMethods(define: Definer): void {
  define.method("at", 1, (thisValue, index) => receiverText(thisValue, "at").at(toNumber(index)));
  define.method("charAt", 1, (thisValue, index) => receiverText(thisValue, "charAt").charAt(toNumber(index)));
  define.method("charCodeAt", 1, (thisValue, index) =>
    receiverText(thisValue, "charCodeAt").charCodeAt(toNumber(index)),
  );
  define.method("codePointAt", 1, (thisValue, index) =>
    receiverText(thisValue, "codePointAt").codePointAt(toNumber(index)),
  );
}

function defineSearchMethods(define: Definer): void {
  define.method("indexOf", 1, (thisValue, search, position) => {
    const text = receiverText(thisValue, "indexOf");
    return stringIndexOf(text, toJSString(search), toPosition(position, text.length));
  });
  define.method("lastIndexOf", 1, (thisValue, search, position) => {
    const text = receiverText(thisValue, "lastIndexOf");
    const needle = toJSString(search);
    const number = toNumber(position);
    return stringLastIndexOf(text, needle, Number.isNaN(number) ? text.length : toPosition(number, text.length));
  });
  define.method("includes", 1, (thisValue, search, position) => {
    const text = receiverText(thisValue, "includes");
    return stringIndexOf(text, toSearchText(search, "includes"), toPosition(position, text.length)) >= 0;
  });
  define.method("startsWith", 1, (thisValue, search, position) => {
    const text = receiverText(thisValue, "startsWith");
    const needle = toSearchText(search, "startsWith");
    chargeScan(needle.length);
    return text.startsWith(needle, toPosition(position, text.length));
  });
  define.method("endsWith", 1, (thisValue, search, position) => {
    const text = receiverText(thisValue, "endsWith");
    const needle = toSearchText(search, "endsWith");
    chargeScan(needle.length);
    return text.endsWith(needle, toPosition(position, text.length, text.length));
  });
}

function chargeTrim(text: string, trimmed: string): string {
  chargeScan(text.length - trimmed.length);
  return trimmed;
}

function defineSliceMethods(define: Definer): void {
  define.method("slice", 2, (thisValue, start, end) => {
    const text = receiverText(thisValue, "slice");
    return sliceString(text, toRelativeIndex(start, text.length), toRelativeIndex(end, text.length, text.length));
  });
  define.method("substring", 2, (thisValue, start, end) => {
    const text = receiverText(thisValue, "substring");
    const from = toPosition(start, text.length);
    const to = toPosition(end, text.length, text.length);
    return from <= to ? sliceString(text, from, to) : sliceString(text, to, from);
  });
  define.method("trim", 0, thisValue => {
    const text = receiverText(thisValue, "trim");
    return chargeTrim(text, text.trim());
  });
  const trimStart = define.method("trimStart", 0, thisValue => {
    const text = receiverText(thisValue, "trimStart");
    return chargeTrim(text, text.trimStart());
  });
  const trimEnd = define.method("trimEnd", 0, thisValue => {
    const text = receiverText(thisValue, "trimEnd");
    return chargeTrim(text, text.trimEnd());
  });
  define.value("trimLeft", trimStart);
  define.value("trimRight", trimEnd);
}

function defineGrowingMethods(define: Definer): void {
  define.method("concat", 1, (thisValue, ...others) => {
    let text = receiverText(thisValue, "concat");
    chargeScan(others.length);
    for (const other of others) text = concatenate(text, toJSString(other));
    return text;
  });
  define.method("repeat", 1, (thisValue, countValue) => {
    const text = receiverText(thisValue, "repeat");
    const count = toIntegerOrInfinity(countValue);
    if (count < 0 || count === Number.POSITIVE_INFINITY) throw rangeError(`Invalid count value: ${describe(count)}`);
    if (text === "") return "";
    reserveString(text.length * count);
    return text.repeat(count);
  });
  for (const name of ["padEnd", "padStart"] as const) {
    define.method(name, 1, (thisValue, maxLength, fillString) => {
      const text = receiverText(thisValue, name);
      const length = toLength(maxLength);
      if (length <= text.length) return text;
      const filler = fillString === undefined ? " " : toJSString(fillString);
      if (filler === "") return text;
      reserveString(length);
      return text[name](length, filler);
    });
  }
}

function toUpperCase(text: string): string {
  return text.toUpperCase();
}

function defineUnicodeMethods(define: Definer): void {
  define.method("toLowerCase", 0, thisValue => {
    // In one piece, since a final sigma depends on its neighbours. Only "İ" grows, and only to two units.
    const text = receiverText(thisValue, "toLowerCase");
    reserveString(text.length);
    const lowered = text.toLowerCase();
    if (lowered.length > text.length) reserveString(lowered.length - text.length);
    return lowered;
  });
  define.method("toUpperCase", 0, thisValue => mapInChunks(receiverText(thisValue, "toUpperCase"), toUpperCase));
  define.method("normalize", 0, (thisValue, form) =>
    normalize(receiverText(thisValue, "normalize"), form === undefined ? "NFC" : toJSString(form)),
  );
  define.method("isWellFormed", 0, thisValue => {
    const text = receiverText(thisValue, "isWellFormed");
    chargeScan(text.length);
    return text.isWellFormed();
  });
  define.method("toWellFormed", 0, thisValue => {
    const text = receiverText(thisValue, "toWellFormed");
    reserveString(text.length);
    return text.toWellFormed();
  });
}

export function defineStringPrototype(define: Definer): void {
  for (const name of ["toString", "valueOf"]) {
    // https://tc39.es/ecma262/#sec-thisstringvalue
    define.method(name, 0, thisValue => {
      if (typeof thisValue === "string") return thisValue;
      if (thisValue instanceof StringObject) return thisValue.primitive;
      throw incompatibleReceiver(`String.prototype.${name}`, thisValue);
    });
  }
  defineCharacterMethods(define);
  defineSearchMethods(define);
  defineSliceMethods(define);
  defineGrowingMethods(define);
  defineUnicodeMethods(define);
  defineLocaleStringMethods(define);
  definePatternMethods(define);
  defineAnnexBMethods(define);
  define.method(Symbols.iterator, 0, thisValue => {
    const text = receiverText(thisValue, "[Symbol.iterator]");
    return new StringIterator(define.realm.intrinsic("StringIteratorPrototype"), text);
  });
}
