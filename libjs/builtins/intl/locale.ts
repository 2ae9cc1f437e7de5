/** https://tc39.es/ecma402/#locale-objects */
import { type Definer, defineClass } from "../../runtime/define.ts";
import { incompatibleReceiver } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { chargeMemory } from "../../runtime/machine.ts";
import type { Constructor } from "../../runtime/objects/function.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { getPrototypeFromConstructor } from "../../runtime/operations.ts";
import type { Value } from "../../runtime/value.ts";
import { callHost, copyToGuest, type HostData, pick } from "./host.ts";
import { KEYWORD_OPTIONS, keywordOf, splitTag, withKeyword } from "./language-tag.ts";
import { LocaleObject, toLanguageTag } from "./locale-list.ts";
import { invalidOption, Options, UNICODE_TYPE } from "./options.ts";

const LOCALE_BYTES = 512;
const FUEL_PER_LOCALE = 500;
const FUEL_PER_QUERY = 5000;

const VARIANTS = /^(?:(?:[a-z\d]{5,8}|\d[a-z\d]{3})(?:-(?!$)|$))+$/i;
const WEEKDAYS = ["sun", "mon", "tue", "wed", "thu", "fri", "sat", "sun"];

const SUBTAGS = ["baseName", "language", "script", "region", "numeric"] as const;
const QUERIES = ["Calendars", "Collations", "HourCycles", "NumberingSystems", "TextInfo", "TimeZones", "WeekInfo"];

function createLocale(prototype: JSObject, make: () => Intl.Locale): LocaleObject {
  chargeMemory(LOCALE_BYTES);
  return new LocaleObject(prototype, callHost(make, FUEL_PER_LOCALE));
}

/** The two options that older hosts lack are written into the tag here. */
function constructLocale(newTarget: Constructor, tagValue: Value, optionsValue: Value): LocaleObject {
  const prototype = getPrototypeFromConstructor(newTarget, "Intl.Locale.prototype");
  let tag = toLanguageTag(tagValue);
  const options = Options.coerce(optionsValue);
  options.string("language", /^(?:[a-z]{2,3}|[a-z]{5,8})$/i);
  options.string("script", /^[a-z]{4}$/i);
  options.string("region", /^(?:[a-z]{2}|\d{3})$/i);
  const variants = options.string("variants", VARIANTS);
  if (variants !== undefined) tag = toLanguageTag(splitTag(tag).with(1, `-${variants}`).join(""));
  options.string("calendar", UNICODE_TYPE);
  options.string("collation", UNICODE_TYPE);
  const day = options.string("firstDayOfWeek")?.replace(/^[0-7]$/, digit => WEEKDAYS[Number(digit)]);
  if (day !== undefined && !UNICODE_TYPE.test(day)) throw invalidOption("firstDayOfWeek", day);
  if (day !== undefined) tag = withKeyword(tag, "fw", day);
  options.choice("hourCycle", ["h11", "h12", "h23", "h24"]);
  options.choice("caseFirst", ["upper", "lower", "false"]);
  options.boolean("numeric");
  options.string("numberingSystem", UNICODE_TYPE);
  return createLocale(prototype, () => new Intl.Locale(new Intl.Locale(tag, options.values).toString()));
}

function thisLocale(thisValue: Value, method: string): Intl.Locale {
  if (thisValue instanceof LocaleObject) return thisValue.host;
  throw incompatibleReceiver(`Intl.Locale.prototype.${method}`, thisValue);
}

/** Older hosts have a getter such as `weekInfo` where newer ones have `getWeekInfo`. */
function query(host: Intl.Locale, name: string): HostData {
  const method: unknown = Reflect.get(host, `get${name}`);
  const answer =
    typeof method === "function" ? method.call(host) : Reflect.get(host, name[0].toLowerCase() + name.slice(1));
  if (name === "WeekInfo") return pick(answer, "firstDay weekend");
  return name === "Collations" ? answer.toSorted() : answer;
}

function defineLocalePrototype(define: Definer): void {
  for (const name of ["maximize", "minimize"] as const) {
    define.method(name, 0, thisValue => {
      const host = thisLocale(thisValue, name);
      return createLocale(define.object, () => host[name]());
    });
  }
  define.method("toString", 0, thisValue => thisLocale(thisValue, "toString").toString());
  for (const name of SUBTAGS) {
    define.accessor(name, thisValue => {
      const host = thisLocale(thisValue, name);
      return name === "language" ? host.baseName.split("-")[0] : callHost(() => host[name]);
    });
  }
  define.accessor("variants", thisValue => splitTag(`${thisLocale(thisValue, "variants")}`)[1].slice(1) || undefined);
  for (const [name, key] of Object.entries(KEYWORD_OPTIONS)) {
    if (name === "numeric") continue;
    define.accessor(name, thisValue => keywordOf(`${thisLocale(thisValue, name)}`, key));
  }
  for (const name of QUERIES) {
    define.method(`get${name}`, 0, thisValue => {
      const host = thisLocale(thisValue, `get${name}`);
      return copyToGuest(callHost(() => query(host, name), FUEL_PER_QUERY));
    });
  }
  define.toStringTag("Intl.Locale");
}

export const LOCALE: Intrinsics = defineClass({
  name: "Intl.Locale",
  length: 1,
  construct: constructLocale,
  prototype: defineLocalePrototype,
});
