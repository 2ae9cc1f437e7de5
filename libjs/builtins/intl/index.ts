/** https://tc39.es/ecma402/#intl-object. The locale data and the formatting are the host's: see host.ts. */
import { toJSString } from "../../runtime/conversions.ts";
import { type Definer, defineObject } from "../../runtime/define.ts";
import { describe, rangeError } from "../../runtime/errors.ts";
import type { Library } from "../../runtime/intrinsics.ts";
import type { Value } from "../../runtime/value.ts";
import { COLLATOR } from "./collator.ts";
import { DATE_TIME_FORMAT } from "./date-time-format.ts";
import { DISPLAY_NAMES } from "./display-names.ts";
import { DURATION_FORMAT } from "./duration-format.ts";
import { callHost, copyToGuest, remember } from "./host.ts";
import { LIST_FORMAT } from "./list-format.ts";
import { LOCALE } from "./locale.ts";
import { canonicalizeLocaleList } from "./locale-list.ts";
import { NUMBER_FORMAT } from "./number-format.ts";
import { PLURAL_RULES } from "./plural-rules.ts";
import { RELATIVE_TIME_FORMAT } from "./relative-time-format.ts";
import { SEGMENTER } from "./segmenter.ts";

const CONSTRUCTORS =
  "Collator DateTimeFormat DisplayNames DurationFormat ListFormat Locale NumberFormat PluralRules RelativeTimeFormat Segmenter";
const ENUMERATIONS = ["calendar", "collation", "currency", "numberingSystem", "timeZone", "unit"] as const;
const FUEL_PER_ENUMERATION = 50_000;

function supportedValuesOf(_: Value, keyValue: Value): Value {
  const text = toJSString(keyValue);
  const key = ENUMERATIONS.find(each => each === text);
  if (key === undefined) throw rangeError(`Invalid key ${describe(text)}: expected one of ${ENUMERATIONS.join(", ")}`);
  return copyToGuest(
    remember(`values ${key}`, () => callHost(() => Intl.supportedValuesOf(key), FUEL_PER_ENUMERATION)),
  );
}

function defineIntl(define: Definer): void {
  define.method("getCanonicalLocales", 1, (_, locales) => copyToGuest(canonicalizeLocaleList(locales)));
  define.method("supportedValuesOf", 1, supportedValuesOf);
  for (const name of CONSTRUCTORS.split(" ")) define.value(name, define.realm.intrinsic(`Intl.${name}`));
  define.toStringTag("Intl");
}

export const INTL_LIBRARY: Library = {
  globals: ["Intl"],
  intrinsics: {
    ...defineObject("Intl", "Object.prototype", defineIntl),
    ...COLLATOR,
    ...DATE_TIME_FORMAT,
    ...DISPLAY_NAMES,
    ...DURATION_FORMAT,
    ...LIST_FORMAT,
    ...LOCALE,
    ...NUMBER_FORMAT,
    ...PLURAL_RULES,
    ...RELATIVE_TIME_FORMAT,
    ...SEGMENTER,
  },
};
