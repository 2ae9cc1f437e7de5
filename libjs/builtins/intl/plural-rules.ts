/** https://tc39.es/ecma402/#pluralrules-objects */
import { toNumber } from "../../runtime/conversions.ts";
import { typeError } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import type { Value } from "../../runtime/value.ts";
import { DIGIT_KEYS, ROUNDING_KEYS, readCompactDisplay, readDigitOptions, readNotation } from "./digit-options.ts";
import { callHost, hostService, pick } from "./host.ts";
import { Options } from "./options.ts";
import { defineService } from "./service.ts";

interface PluralRules {
  readonly host: Intl.PluralRules & { selectRange(start: number, end: number): string };
  readonly options: Options["values"];
}

const CATEGORIES = ["zero", "one", "two", "few", "many", "other"] as const;

function create(locales: string[], optionsValue: Value): PluralRules {
  const options = Options.coerce(optionsValue).localeOptions();
  options.choice("type", ["cardinal", "ordinal"]);
  readNotation(options);
  readCompactDisplay(options);
  readDigitOptions(options, [0, 3]);
  const host = hostService(Intl.PluralRules, locales, options.values);
  return { host: host as PluralRules["host"], options: options.values }; // TypeScript's library lacks `selectRange`.
}

function resolvedOptions({ host, options }: PluralRules): object {
  const { locale, type, pluralCategories: unordered } = host.resolvedOptions();
  const pluralCategories = CATEGORIES.filter(category => unordered.includes(category));
  const keys = `locale type notation compactDisplay ${DIGIT_KEYS} pluralCategories ${ROUNDING_KEYS}`;
  return pick({ ...options, locale, type, pluralCategories }, keys);
}

function select({ host }: PluralRules, value: Value): string {
  const number = toNumber(value);
  return callHost(() => host.select(number));
}

function selectRange({ host }: PluralRules, start: Value, end: Value): string {
  if (start === undefined || end === undefined) throw typeError("A range needs both a start and an end");
  const [from, to] = [toNumber(start), toNumber(end)];
  return callHost(() => host.selectRange(from, to), 1000);
}

export const PLURAL_RULES: Intrinsics = defineService({
  name: "PluralRules",
  localesFrom: () => Intl.PluralRules,
  create,
  resolvedOptions,
  methods: { select: [1, select], selectRange: [2, selectRange] },
});
