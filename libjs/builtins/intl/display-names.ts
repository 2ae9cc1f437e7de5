/** https://tc39.es/ecma402/#intl-displaynames-objects */
import { toJSString } from "../../runtime/conversions.ts";
import { rangeError, typeError } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import type { Value } from "../../runtime/value.ts";
import { callHost, checkName, copyToGuest, hostService } from "./host.ts";
import { Options, WIDTHS } from "./options.ts";
import { defineService } from "./service.ts";

const TYPES = ["language", "region", "script", "currency", "calendar", "dateTimeField"];

function create(locales: string[], optionsValue: Value): Intl.DisplayNames {
  const options = Options.require(optionsValue).localeOptions();
  options.choice("style", WIDTHS);
  if (options.choice("type", TYPES) === undefined) throw typeError("Intl.DisplayNames needs the option type");
  options.choice("fallback", ["code", "none"]);
  options.choice("languageDisplay", ["dialect", "standard"]);
  return hostService(Intl.DisplayNames, locales, options.values);
}

function of(host: Intl.DisplayNames, value: Value): Value {
  const code = checkName(toJSString(value), "The code");
  if (code === "") throw rangeError("The code is empty");
  return copyToGuest(callHost(() => host.of(code), 500));
}

export const DISPLAY_NAMES: Intrinsics = defineService({
  name: "DisplayNames",
  length: 2,
  localesFrom: () => Intl.DisplayNames,
  create,
  resolvedOptions: host => host.resolvedOptions(),
  methods: { of: [1, of] },
});
