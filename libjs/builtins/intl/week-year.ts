/**
 * A few locales' patterns, such as Scottish Gaelic's for a month and a year, hold the week-numbering year ("Y") where
 * the year was meant. V8 has no name for that part, and aborts the whole process when asked for the parts. Patterns
 * are not exposed, so this formats dates on which the two kinds of year differ, and looks at the digits.
 */
import { callHost, hostService, remember } from "./host.ts";
import type { Options } from "./options.ts";

const FUEL_PER_PROBE = 20_000;

/** A Tuesday in the first week of 2042, by every locale's rule for weeks. */
const LAST_DAY = Date.UTC(2041, 11, 31, 15);
/** A range has a pattern for each field that can be the largest to differ. */
const OTHER_ENDS = [
  Date.UTC(2041, 11, 31, 3),
  Date.UTC(2041, 11, 30, 15),
  Date.UTC(2041, 10, 1),
  Date.UTC(2030, 5, 1),
  Date.UTC(2050, 5, 1),
];

export function showsWeekYear(host: Intl.DateTimeFormat, options: Options["values"], isRange: boolean): boolean {
  const { locale, calendar } = host.resolvedOptions();
  // The other calendars share their patterns with the Buddhist, in which "Y" is even plainer: it is the Gregorian year.
  const [standIn, weekYear] = calendar === "gregory" ? [calendar, /42/] : ["buddhist", /4[12]/];
  const settings = { ...options, calendar: standIn, numberingSystem: "latn", timeZone: "UTC" };
  return remember(`week year ${isRange} ${locale} ${JSON.stringify(settings)}`, () => {
    const probe = hostService(Intl.DateTimeFormat, [locale], settings);
    const formatRange = (end: number): string => probe.formatRange(Math.min(end, LAST_DAY), Math.max(end, LAST_DAY));
    const samples = callHost(() => [probe.format(LAST_DAY), ...(isRange ? OTHER_ENDS.map(formatRange) : [])], FUEL_PER_PROBE);
    return samples.some(sample => weekYear.test(sample));
  });
}
