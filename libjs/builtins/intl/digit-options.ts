/** https://tc39.es/ecma402/#sec-setnumberformatdigitoptions */
import { rangeError, typeError } from "../../runtime/errors.ts";
import type { Value } from "../../runtime/value.ts";
import { invalidOption, type Options, toNumberOption } from "./options.ts";

type DigitRange = readonly [minimum: number, maximum: number];

const INCREMENTS = [1, 2, 5, 10, 20, 25, 50, 100, 200, 250, 500, 1000, 2000, 2500, 5000];
const ROUNDING_MODES = "ceil floor expand trunc halfCeil halfFloor halfExpand halfTrunc halfEven".split(" ");

/** The keys that `readDigitOptions` resolves, in the two groups in which `resolvedOptions` lists them. */
export const DIGIT_KEYS =
  "minimumIntegerDigits minimumFractionDigits maximumFractionDigits minimumSignificantDigits maximumSignificantDigits";
export const ROUNDING_KEYS = "roundingIncrement roundingMode roundingPriority trailingZeroDisplay";

export function readNotation(options: Options): string {
  return options.keep(
    "notation",
    options.choice("notation", ["standard", "scientific", "engineering", "compact"]) ?? "standard",
  );
}

export function readCompactDisplay(options: Options): void {
  const display = options.choice("compactDisplay", ["short", "long"]) ?? "short";
  options.values.compactDisplay = options.values.notation === "compact" ? display : undefined;
}

function resolveSignificantDigits(least: Value, most: Value): DigitRange {
  const minimum = toNumberOption("minimumSignificantDigits", least, 1, 21) ?? 1;
  return [minimum, toNumberOption("maximumSignificantDigits", most, minimum, 21) ?? 21];
}

function resolveFractionDigits(least: Value, most: Value, defaults: DigitRange): DigitRange {
  const given = toNumberOption("minimumFractionDigits", least, 0, 100);
  const maximum = toNumberOption("maximumFractionDigits", most, 0, 100) ?? Math.max(defaults[1], given ?? 0);
  const minimum = given ?? Math.min(defaults[0], maximum);
  if (minimum > maximum) throw rangeError("minimumFractionDigits is greater than maximumFractionDigits");
  return [minimum, maximum];
}

/** Leaves every digit option that applies in `options.values`, with the defaults filled in. */
export function readDigitOptions(options: Options, fractionDefaults: DigitRange): void {
  const keepRange = (kind: string, [minimum, maximum]: DigitRange): void => {
    options.keep(`minimum${kind}Digits`, minimum);
    options.keep(`maximum${kind}Digits`, maximum);
  };
  options.keep("minimumIntegerDigits", options.number("minimumIntegerDigits", 1, 21) ?? 1);
  const [leastFraction, mostFraction] = [options.raw("minimumFractionDigits"), options.raw("maximumFractionDigits")];
  const [leastSignificant, mostSignificant] = [
    options.raw("minimumSignificantDigits"),
    options.raw("maximumSignificantDigits"),
  ];
  const increment = options.keep("roundingIncrement", options.number("roundingIncrement", 1, 5000) ?? 1);
  if (!INCREMENTS.includes(increment))
    throw invalidOption("roundingIncrement", increment, `one of ${INCREMENTS.join(", ")}`);
  options.keep("roundingMode", options.choice("roundingMode", ROUNDING_MODES) ?? "halfExpand");
  const priority = options.choice("roundingPriority", ["auto", "morePrecision", "lessPrecision"]) ?? "auto";
  options.keep("trailingZeroDisplay", options.choice("trailingZeroDisplay", ["auto", "stripIfInteger"]) ?? "auto");

  const hasSignificant = leastSignificant !== undefined || mostSignificant !== undefined;
  const hasFraction = leastFraction !== undefined || mostFraction !== undefined;
  const isCompact = options.values.notation === "compact" && priority === "auto" && !hasSignificant && !hasFraction;
  options.keep("roundingPriority", isCompact ? "morePrecision" : priority);
  if (isCompact) {
    keepRange("Significant", [1, 2]);
    keepRange("Fraction", [0, 0]);
  } else {
    if (priority !== "auto" || hasSignificant) {
      keepRange("Significant", resolveSignificantDigits(leastSignificant, mostSignificant));
    }
    if (priority !== "auto" || !hasSignificant) {
      const defaults: DigitRange = increment === 1 ? fractionDefaults : [fractionDefaults[0], fractionDefaults[0]];
      keepRange("Fraction", resolveFractionDigits(leastFraction, mostFraction, defaults));
    }
  }
  if (increment !== 1) checkIncrement(options);
}

function checkIncrement({ values }: Options): void {
  if (values.minimumSignificantDigits !== undefined)
    throw typeError("roundingIncrement applies only to fraction digits");
  if (values.minimumFractionDigits !== values.maximumFractionDigits) {
    throw rangeError("roundingIncrement needs equal minimumFractionDigits and maximumFractionDigits");
  }
}
