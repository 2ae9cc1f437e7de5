/** https://tc39.es/ecma402/#collator-objects */
import { toJSString } from "../../runtime/conversions.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import type { Value } from "../../runtime/value.ts";
import { checkCombiningMarks } from "../string/normalization.ts";
import { checkLength, hostService, MAX_TEXT_LENGTH } from "./host.ts";
import { Options } from "./options.ts";
import { defineService } from "./service.ts";

export function createCollator(locales: string[], optionsValue: Value): Intl.Collator {
  const options = Options.coerce(optionsValue);
  options.choice("usage", ["sort", "search"]);
  options.localeOptions("collation");
  options.boolean("numeric");
  options.choice("caseFirst", ["upper", "lower", "false"]);
  options.choice("sensitivity", ["base", "accent", "case", "variant"]);
  options.boolean("ignorePunctuation");
  return hostService(Intl.Collator, locales, options.values);
}

/** Call before the host compares two strings, which it may have to normalize. */
export function chargeComparison(left: string, right: string): void {
  checkLength(left.length + right.length, MAX_TEXT_LENGTH, "The text to compare");
  chargeFuel(4 + (left.length + right.length) / 2);
  checkCombiningMarks(left);
  checkCombiningMarks(right);
}

function compare(collator: Intl.Collator, leftValue: Value, rightValue: Value): number {
  const [left, right] = [toJSString(leftValue), toJSString(rightValue)];
  chargeComparison(left, right);
  return collator.compare(left, right);
}

export const COLLATOR: Intrinsics = defineService({
  name: "Collator",
  call: "creates",
  localesFrom: () => Intl.Collator,
  create: createCollator,
  resolvedOptions: collator => collator.resolvedOptions(),
  bound: ["compare", 2, compare],
});
