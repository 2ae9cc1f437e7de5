/** https://tc39.es/ecma402/#durationformat-objects. Node 20 has none, so it is built on NumberFormat and ListFormat. */

import { rangeError } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { ensureStackRoom } from "../../runtime/stack-room.ts";
import type { Value } from "../../runtime/value.ts";
import { amountOf, type Duration, isNegative, toDuration, UNITS, type Unit } from "./duration.ts";
import { callHost, copyToGuest, hostService } from "./host.ts";
import { Options, WIDTHS } from "./options.ts";
import { defineService } from "./service.ts";

interface UnitFormat {
  readonly unit: Unit;
  /** A width, "numeric" or "2-digit" as on a clock, or "fractional" for the decimals of the unit above. */
  readonly style: string;
  readonly display: "auto" | "always";
}

interface DurationFormat {
  readonly locale: string;
  readonly numberingSystem: string;
  readonly style: string;
  /** In the order of `UNITS`. */
  readonly units: readonly UnitFormat[];
  readonly fractionalDigits: number | undefined;
}

interface Part {
  readonly type: string;
  readonly value: string;
  readonly unit?: string;
}

const CLOCK_UNITS: readonly Unit[] = ["hours", "minutes", "seconds"];

function isOnClock(style: string | undefined): boolean {
  return style === "numeric" || style === "2-digit";
}

/** https://tc39.es/ecma402/#sec-getdurationunitoptions */
function readUnit(options: Options, unit: Unit, base: string, previous: string | undefined): UnitFormat {
  const [isClockUnit, isSubsecond] = [CLOCK_UNITS.includes(unit), UNITS.indexOf(unit) > UNITS.indexOf("seconds")];
  const given = options.choice(unit, [
    ...WIDTHS,
    ...(isClockUnit ? ["numeric", "2-digit"] : isSubsecond ? ["numeric"] : []),
  ]);
  const followsDigits = isOnClock(previous) || previous === "fractional";
  const isDigits = followsDigits || (base === "digital" && (isClockUnit || isSubsecond));
  let style = given ?? (isDigits ? "numeric" : base === "digital" ? "short" : base);
  if (style === "numeric" && isSubsecond) style = "fractional";
  const isShownByDefault = style !== "fractional" && (given !== undefined || isDigits);
  const display = options.choice(`${unit}Display`, ["auto", "always"]) ?? (isShownByDefault ? "always" : "auto");
  if (style === "fractional" && display === "always") throw rangeError(`Numeric ${unit} cannot always be displayed`);
  if (followsDigits && style !== "fractional" && !isOnClock(style)) {
    throw rangeError(`Option ${unit} must be numeric, because a larger unit is`);
  }
  return { unit, style: isClockUnit && isOnClock(previous) ? "2-digit" : style, display };
}

function create(locales: string[], optionsValue: Value): DurationFormat {
  const options = Options.require(optionsValue).localeOptions("numberingSystem");
  const { locale, numberingSystem } = hostService(Intl.NumberFormat, locales, { ...options.values }).resolvedOptions();
  const style = options.choice("style", [...WIDTHS, "digital"]) ?? "short";
  const units: UnitFormat[] = [];
  for (const unit of UNITS) units.push(readUnit(options, unit, style, units.at(-1)?.style));
  return { locale, numberingSystem, style, units, fractionalDigits: options.number("fractionalDigits", 0, 9) };
}

function resolvedOptions({ locale, numberingSystem, style, units, fractionalDigits }: DurationFormat): object {
  const entries = units.flatMap(each => [
    [each.unit, each.style === "fractional" ? "numeric" : each.style],
    [`${each.unit}Display`, each.display],
  ]);
  return { locale, numberingSystem, style, ...Object.fromEntries(entries), fractionalDigits };
}

/** The host does not expose a duration's separator. It is a colon, except where times of day have a full stop. */
function clockSeparator(locale: string): string {
  ensureStackRoom();
  const sample = hostService(Intl.DateTimeFormat, [locale], {
    hour: "numeric",
    minute: "numeric",
    numberingSystem: "latn",
  });
  return /\d\.\d/.test(sample.format(0)) ? "." : ":";
}

/** The units that appear, with their amounts. Minutes always appear between the hours and the seconds of a clock. */
function shownUnits({ units }: DurationFormat, duration: Duration): (UnitFormat & { amount: string })[] {
  const amounts = units
    .map((each, index) => ({
      ...each,
      amount: amountOf(duration, each.unit, units[index + 1]?.style === "fractional"),
    }))
    .filter(each => each.style !== "fractional");
  const isShown = (each: (typeof amounts)[number]): boolean => each.display === "always" || Number(each.amount) !== 0;
  return amounts.filter((each, index) => {
    const isBetween = each.unit === "minutes" && isOnClock(amounts[index - 1].style);
    return isShown(each) || (isBetween && isShown(amounts[index - 1]) && isShown(amounts[index + 1]));
  });
}

function formatUnit(format: DurationFormat, { unit: plural, style }: UnitFormat, numeral: string): Part[] {
  const { locale, numberingSystem, fractionalDigits } = format;
  const unit = plural.slice(0, -1);
  const appearance = isOnClock(style)
    ? { minimumIntegerDigits: style === "2-digit" ? 2 : 1, useGrouping: false }
    : { style: "unit", unit, unitDisplay: style };
  const decimals = numeral.includes(".") && {
    minimumFractionDigits: fractionalDigits ?? 0,
    maximumFractionDigits: fractionalDigits ?? 9,
    roundingMode: "trunc",
  };
  const host = hostService(Intl.NumberFormat, [locale], { numberingSystem, ...appearance, ...decimals });
  return callHost(() => host.formatToParts(numeral as Intl.StringNumericLiteral)).map(part => ({ ...part, unit }));
}

/** https://tc39.es/ecma402/#sec-partitiondurationformatpattern */
function partition(format: DurationFormat, input: Value): Part[] {
  const duration = toDuration(input);
  const groups: Part[][] = [];
  shownUnits(format, duration).forEach((each, index, shown) => {
    const parts = formatUnit(format, each, index === 0 && isNegative(duration) ? `-${each.amount}` : each.amount);
    if (!isOnClock(shown[index - 1]?.style)) groups.push(parts);
    else groups[groups.length - 1].push({ type: "literal", value: clockSeparator(format.locale) }, ...parts);
  });
  const style = format.style === "digital" ? "short" : format.style;
  const list = hostService(Intl.ListFormat, [format.locale], { type: "unit", style });
  return callHost(() => list.formatToParts(groups.map(joinParts))).flatMap<Part>(part =>
    part.type === "literal" ? part : (groups.shift() ?? []),
  );
}

function joinParts(parts: readonly Part[]): string {
  return parts.map(part => part.value).join("");
}

export const DURATION_FORMAT: Intrinsics = defineService({
  name: "DurationFormat",
  localesFrom: () => Intl.NumberFormat,
  create,
  resolvedOptions,
  methods: {
    format: [1, (format, duration) => copyToGuest(joinParts(partition(format, duration)))],
    formatToParts: [1, (format, duration) => copyToGuest(partition(format, duration))],
  },
});
