/** https://tc39.es/ecma402/#locale-sensitive-functions, other than those of arrays. */
import { toJSString } from "../../runtime/conversions.ts";
import type { Definer } from "../../runtime/define.ts";
import type { Value } from "../../runtime/value.ts";
import { reserveString } from "../string/building.ts";
import { checkCombiningMarks } from "../string/normalization.ts";
import { receiverText } from "../string/receiver.ts";
import { chargeComparison, createCollator } from "./collator.ts";
import { createDateTimeFormat, formatDateTime, type Subject } from "./date-time-format.ts";
import { callHost, remember } from "./host.ts";
import { canonicalizeLocaleList } from "./locale-list.ts";
import { createNumberFormat, formatNumber } from "./number-format.ts";

type Factory<Service> = (locales: string[], options: Value) => Service;

/** Without options no guest code runs, so the whole of the construction can be skipped the next time. */
function serviceFor<Service>(name: string, locales: Value, options: Value, create: Factory<Service>): Service {
  const tags = canonicalizeLocaleList(locales);
  return options === undefined ? remember(`${name} ${tags}`, () => create(tags, options)) : create(tags, options);
}

export function numberToLocaleString(number: number | bigint, locales: Value, options: Value): Value {
  return formatNumber(serviceFor("number", locales, options, createNumberFormat), number);
}

export function timeToLocaleString(time: number, subject: Subject, locales: Value, options: Value): Value {
  const create: Factory<ReturnType<typeof createDateTimeFormat>> = tags => createDateTimeFormat(tags, options, subject);
  return formatDateTime(serviceFor(subject, locales, options, create), time);
}

function localeCompare(thisValue: Value, other: Value, locales: Value, options: Value): number {
  const [left, right] = [receiverText(thisValue, "localeCompare"), toJSString(other)];
  const isDefault = locales === undefined && options === undefined;
  const collator = isDefault ? undefined : serviceFor("collator", locales, options, createCollator);
  chargeComparison(left, right);
  return collator === undefined ? left.localeCompare(right) : collator.compare(left, right);
}

/** https://tc39.es/ecma402/#sec-transform-case */
function transformCase(thisValue: Value, method: "toLocaleLowerCase" | "toLocaleUpperCase", locales: Value): string {
  const text = receiverText(thisValue, method);
  const [locale] = canonicalizeLocaleList(locales);
  reserveString(text.length);
  checkCombiningMarks(text); // Some languages' rules look across them.
  const transformed = callHost(() => text[method](locale?.split("-")[0]), text.length);
  if (transformed.length > text.length) reserveString(transformed.length - text.length);
  return transformed;
}

export function defineLocaleStringMethods(define: Definer): void {
  define.method("localeCompare", 1, localeCompare);
  for (const method of ["toLocaleLowerCase", "toLocaleUpperCase"] as const) {
    define.method(method, 0, (thisValue, locales) => transformCase(thisValue, method, locales));
  }
}
