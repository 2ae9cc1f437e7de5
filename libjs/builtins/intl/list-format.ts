/** https://tc39.es/ecma402/#listformat-objects */
import { describe, typeError } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { getIterator } from "../../runtime/iteration.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import type { Value } from "../../runtime/value.ts";
import { callHost, checkLength, copyToGuest, type HostData, hostService, MAX_TEXT_LENGTH } from "./host.ts";
import { Options, WIDTHS } from "./options.ts";
import { defineService } from "./service.ts";

/** The host's time is quadratic in the number of items. */
const MAX_ITEMS = 5000;

function create(locales: string[], optionsValue: Value): Intl.ListFormat {
  const options = Options.require(optionsValue).localeOptions();
  options.choice("type", ["conjunction", "disjunction", "unit"]);
  options.choice("style", WIDTHS);
  return hostService(Intl.ListFormat, locales, options.values);
}

/** https://tc39.es/ecma402/#sec-createstringlistfromiterable, and then the host's `format`. */
function formatList(iterable: Value, format: (list: string[]) => HostData): Value {
  const list: string[] = [];
  let characters = 0;
  if (iterable !== undefined) {
    getIterator(iterable).forEach(item => {
      if (typeof item !== "string") throw typeError(`A list to format may hold only strings, not ${describe(item)}`);
      characters += item.length;
      checkLength(list.push(item), MAX_ITEMS, "The list to format");
      checkLength(characters, MAX_TEXT_LENGTH, "The text of the list");
      chargeFuel(16 + item.length + list.length / 16);
    });
  }
  return copyToGuest(callHost(() => format(list)));
}

export const LIST_FORMAT: Intrinsics = defineService({
  name: "ListFormat",
  localesFrom: () => Intl.ListFormat,
  create,
  resolvedOptions: host => host.resolvedOptions(),
  methods: {
    format: [1, (host, iterable) => formatList(iterable, list => host.format(list))],
    formatToParts: [1, (host, iterable) => formatList(iterable, list => host.formatToParts(list))],
  },
});
