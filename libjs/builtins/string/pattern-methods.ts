/** The methods of String.prototype that hand their work to a RegExp, or to any object with the right symbol. */
import { toJSString, toUint32 } from "../../runtime/conversions.ts";
import type { Definer } from "../../runtime/define.ts";
import { describe, typeError } from "../../runtime/errors.ts";
import { chargeFuel, chargeMemory } from "../../runtime/machine.ts";
import { createArrayFromList, type JSArray } from "../../runtime/objects/array.ts";
import type { Callable } from "../../runtime/objects/function.ts";
import { LoadCache } from "../../runtime/objects/property-cache.ts";
import { invokeMethod, requireCallable } from "../../runtime/operations.ts";
import { isCallable, isNullish, isObject, Symbols, type Value } from "../../runtime/value.ts";
import { isRegExp, regExpCreate } from "../regexp/regexp-object.ts";
import { chargeScan, StringBuilder, sliceString } from "./building.ts";
import { receiverText, requireReceiver } from "./receiver.ts";
import { stringIndexOf } from "./searching.ts";
import { appendSubstitution } from "./substitution.ts";

function findDelegate(candidate: Value, cache: LoadCache): Callable | undefined {
  const method = isObject(candidate) ? cache.load(candidate) : undefined;
  return isNullish(method) ? undefined : requireCallable(method);
}

function requireGlobalIfRegExp(candidate: Value, method: string): void {
  if (!isRegExp(candidate)) return;
  const flags = candidate.get("flags");
  if (isNullish(flags)) throw typeError(`The flags of the RegExp given to ${method} are ${describe(flags)}`);
  if (stringIndexOf(toJSString(flags), "g", 0) < 0) {
    throw typeError(`String.prototype.${method} called with a non-global RegExp argument`);
  }
}

function replaceText(input: string, needle: string, replaceValue: Value, replacesAll: boolean): string {
  const replacer = isCallable(replaceValue) ? replaceValue : toJSString(replaceValue);
  let position = stringIndexOf(input, needle, 0);
  if (position < 0) return input;
  const result = new StringBuilder();
  const texts = [needle];
  let copied = 0;
  while (position >= 0) {
    result.append(input.slice(copied, position));
    if (typeof replacer === "string")
      appendSubstitution(result, replacer, { input, position, texts, groups: undefined });
    else result.append(toJSString(replacer.invoke(undefined, needle, position, input)));
    copied = position + needle.length;
    position = replacesAll ? stringIndexOf(input, needle, Math.max(copied, position + 1)) : -1;
  }
  result.append(input.slice(copied));
  return result.text;
}

/** The `limit` argument of both `split` methods. */
export function toSplitLimit(limit: Value): number {
  return limit === undefined ? 2 ** 32 - 1 : toUint32(limit);
}

/** Adds a part to an array that no guest has seen yet. */
export function pushPart(parts: JSArray, part: string | undefined): void {
  chargeFuel(1);
  parts.push(part);
}

function splitText(text: string, separator: string, limit: number): JSArray {
  const parts = createArrayFromList([]);
  if (separator === "") {
    const count = Math.min(text.length, limit);
    chargeMemory(16 * count); // A character outside Latin-1 is a string of its own.
    for (let index = 0; index < count; index++) pushPart(parts, text[index]);
    return parts;
  }
  chargeScan(separator.length);
  for (let start = 0; parts.length < limit; ) {
    const end = stringIndexOf(text, separator, start);
    pushPart(parts, sliceString(text, start, end < 0 ? text.length : end));
    if (end < 0) break;
    start = end + separator.length;
  }
  return parts;
}

export function definePatternMethods(define: Definer): void {
  for (const name of ["match", "matchAll", "search"] as const) {
    const cache = new LoadCache(Symbols[name]);
    define.method(name, 1, (thisValue, regexp) => {
      requireReceiver(thisValue, name);
      if (name === "matchAll") requireGlobalIfRegExp(regexp, name);
      const delegate = findDelegate(regexp, cache);
      if (delegate !== undefined) return delegate.invoke(regexp, thisValue);
      const text = toJSString(thisValue);
      return invokeMethod(regExpCreate(regexp, name === "matchAll" ? "g" : undefined), Symbols[name], text);
    });
  }

  const replaceCache = new LoadCache(Symbols.replace);
  for (const name of ["replace", "replaceAll"] as const) {
    const replacesAll = name === "replaceAll";
    define.method(name, 2, (thisValue, searchValue, replaceValue) => {
      requireReceiver(thisValue, name);
      if (replacesAll) requireGlobalIfRegExp(searchValue, name);
      const delegate = findDelegate(searchValue, replaceCache);
      if (delegate !== undefined) return delegate.invoke(searchValue, thisValue, replaceValue);
      return replaceText(receiverText(thisValue, name), toJSString(searchValue), replaceValue, replacesAll);
    });
  }

  const splitCache = new LoadCache(Symbols.split);
  define.method("split", 2, (thisValue, separator, limit) => {
    requireReceiver(thisValue, "split");
    const delegate = findDelegate(separator, splitCache);
    if (delegate !== undefined) return delegate.invoke(separator, thisValue, limit);
    const text = toJSString(thisValue);
    const maxParts = toSplitLimit(limit);
    const separatorText = toJSString(separator);
    if (separator === undefined) return createArrayFromList(maxParts === 0 ? [] : [text]);
    return splitText(text, separatorText, maxParts);
  });
}
