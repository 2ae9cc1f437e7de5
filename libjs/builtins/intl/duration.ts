/** https://tc39.es/ecma402/#sec-duration-records */
import { toNumber } from "../../runtime/conversions.ts";
import { describe, rangeError, typeError } from "../../runtime/errors.ts";
import { isObject, type Value } from "../../runtime/value.ts";

/** Largest first. */
export const UNITS = [
  "years",
  "months",
  "weeks",
  "days",
  "hours",
  "minutes",
  "seconds",
  "milliseconds",
  "microseconds",
  "nanoseconds",
] as const;

export type Unit = (typeof UNITS)[number];
export type Duration = Record<Unit, bigint>;

const SECOND = 10n ** 9n;
const NANOSECONDS: Partial<Duration> = {
  days: 86_400n * SECOND,
  hours: 3600n * SECOND,
  minutes: 60n * SECOND,
  seconds: SECOND,
  milliseconds: 10n ** 6n,
  microseconds: 1000n,
  nanoseconds: 1n,
};

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The size of `unit` and all smaller units together, in nanoseconds. */
function nanosecondsFrom(duration: Duration, unit: Unit): bigint {
  const smaller = UNITS.slice(UNITS.indexOf(unit));
  return smaller.reduce((total, each) => total + magnitude(duration[each]) * (NANOSECONDS[each] ?? 0n), 0n);
}

export function isNegative(duration: Duration): boolean {
  return UNITS.some(unit => duration[unit] < 0n);
}

/** The size of a unit as an exact numeral without a sign. With `hasFraction`, the smaller units are its decimals. */
export function amountOf(duration: Duration, unit: Unit, hasFraction: boolean): string {
  if (!hasFraction) return `${magnitude(duration[unit])}`;
  const [total, size] = [nanosecondsFrom(duration, unit), NANOSECONDS[unit] ?? 1n];
  return `${total / size}.${`${size + (total % size)}`.slice(1)}`;
}

/** https://tc39.es/ecma402/#sec-todurationrecord */
export function toDuration(input: Value): Duration {
  if (!isObject(input))
    throw (typeof input === "string" ? rangeError : typeError)(`${describe(input)} is not a duration`);
  let hasField = false;
  const entries = UNITS.toSorted().map(unit => {
    const value = input.get(unit);
    hasField ||= value !== undefined;
    const number = value === undefined ? 0 : toNumber(value);
    if (!Number.isInteger(number)) throw rangeError(`The ${unit} of a duration must be an integer, not ${number}`);
    return [unit, BigInt(number)];
  });
  if (!hasField) throw typeError("A duration needs at least one field, such as hours");
  const duration: Duration = Object.fromEntries(entries);
  if (isNegative(duration) && UNITS.some(unit => duration[unit] > 0n)) {
    throw rangeError("The fields of a duration must not differ in sign");
  }
  const isCalendarTooLong = [duration.years, duration.months, duration.weeks].some(
    each => magnitude(each) >= 2n ** 32n,
  );
  if (isCalendarTooLong || nanosecondsFrom(duration, "days") >= 2n ** 53n * SECOND) {
    throw rangeError("The duration is out of range");
  }
  return duration;
}
