/** https://tc39.es/ecma402/#relativetimeformat-objects */
import { toJSString, toNumber } from "../../runtime/conversions.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import type { Value } from "../../runtime/value.ts";
import { callHost, checkName, copyToGuest, hostService } from "./host.ts";
import { Options, WIDTHS } from "./options.ts";
import { defineService } from "./service.ts";

function create(locales: string[], optionsValue: Value): Intl.RelativeTimeFormat {
  const options = Options.coerce(optionsValue).localeOptions("numberingSystem");
  options.choice("style", WIDTHS);
  options.choice("numeric", ["always", "auto"]);
  return hostService(Intl.RelativeTimeFormat, locales, options.values);
}

function format(
  host: Intl.RelativeTimeFormat,
  method: "format" | "formatToParts",
  value: Value,
  unitValue: Value,
): Value {
  const amount = toNumber(value);
  const unit = checkName(toJSString(unitValue), "The unit") as Intl.RelativeTimeFormatUnit; // The host checks it.
  return copyToGuest(callHost(() => host[method](amount, unit)));
}

export const RELATIVE_TIME_FORMAT: Intrinsics = defineService({
  name: "RelativeTimeFormat",
  localesFrom: () => Intl.RelativeTimeFormat,
  create,
  resolvedOptions: host => host.resolvedOptions(),
  methods: {
    format: [2, (host, value, unit) => format(host, "format", value, unit)],
    formatToParts: [2, (host, value, unit) => format(host, "formatToParts", value, unit)],
  },
});
