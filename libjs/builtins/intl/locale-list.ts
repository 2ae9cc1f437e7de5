import { attempt, ThrowCompletion } from "../../runtime/completion.ts";
import { toJSString, toObject } from "../../runtime/conversions.ts";
import { describe, rangeError, typeError } from "../../runtime/errors.ts";
import { BuiltinObject, type JSObject } from "../../runtime/objects/object.ts";
import { lengthOfArrayLike } from "../../runtime/operations.ts";
import { isObject, type Value } from "../../runtime/value.ts";
import { ABSENT, getElementIfPresent } from "../array/elements.ts";
import { callHost, checkLength, checkName, remember } from "./host.ts";

const MAX_LOCALES = 1000;
const FUEL_PER_TAG = 500;

/** An Intl.Locale. */
export class LocaleObject extends BuiltinObject {
  constructor(
    prototype: JSObject,
    readonly host: Intl.Locale,
  ) {
    super(prototype);
  }
}

/** The canonical tag of a string or an object. */
export function toLanguageTag(value: Value): string {
  if (value instanceof LocaleObject) return value.host.toString();
  if (typeof value !== "string" && !isObject(value)) {
    throw typeError(`A locale must be a string or an object, not ${describe(value)}`);
  }
  const tag = checkName(toJSString(value), "The language tag");
  return remember(`tag ${tag}`, () => {
    const canonical = attempt(() => callHost(() => new Intl.Locale(tag).toString(), FUEL_PER_TAG));
    if (canonical instanceof ThrowCompletion) throw rangeError(`Invalid language tag: ${describe(tag)}`);
    return canonical;
  });
}

/** https://tc39.es/ecma402/#sec-canonicalizelocalelist */
export function canonicalizeLocaleList(locales: Value): string[] {
  if (locales === undefined) return [];
  if (typeof locales === "string" || locales instanceof LocaleObject) return [toLanguageTag(locales)];
  const list = toObject(locales);
  const tags = new Set<string>();
  for (let index = 0, length = lengthOfArrayLike(list); index < length; index++) {
    const locale = getElementIfPresent(list, index);
    if (locale !== ABSENT) checkLength(tags.add(toLanguageTag(locale)).size, MAX_LOCALES, "The list of locales");
  }
  return [...tags];
}
