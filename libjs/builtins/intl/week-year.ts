/**
 * A few locales' patterns, such as Scottish Gaelic's for a month and a year, hold the week-numbering year ("Y") where
 * the year was meant. V8 has no name for that part, and aborts the whole process when asked for the parts. Patterns
 * are not exposed, so this formats dates on which the two kinds of year differ, and looks at the digits.
 */
import { ensureStackRoom } from "../../runtime/stack-room.ts";
import { callHost, hostService, remember } from "./host.ts";
import type { Options } from "./options.ts";

const FUEL_PER_PROBE = 20_000;

/** A Tuesday in the first week of 2042, by every locale's rule for weeks. */
const LAST_DAY = Date.UTC(2041, 11, 31, 15);
/** A Friday in the last week of 2043, by ISO 8601's rule. */
const FIRST_DAY = Date.UTC(2044, 0, 1, 15);
/** A range has a pattern for each field that can be the largest to differ, from the hour to the era. */
const RANGES = [
  [Date.UTC(2041, 11, 31, 14), LAST_DAY],
  [Date.UTC(2041, 11, 31, 3), LAST_DAY],
  [Date.UTC(2041, 11, 30), LAST_DAY],
  [Date.UTC(2041, 10, 1), LAST_DAY],
  [FIRST_DAY, Date.UTC(2044, 1, 1)],
  [Date.UTC(2030, 5, 1), LAST_DAY],
  [LAST_DAY, Date.UTC(2050, 5, 1)],
  [Date.UTC(-100, 5, 1), LAST_DAY],
];

export function showsWeekYear(host: Intl.DateTimeFormat, options: Options["values"], isRange: boolean): boolean {
  ensureStackRoom();
  const { locale, calendar } = host.resolvedOptions();
  // The other calendars share their patterns with Taiwan's, in which "Y" is even plainer: it is the Gregorian year.
  const [standIn, weekYear] = calendar === "gregory" ? [calendar, /4[23]/] : ["roc", /4[1-4]/];
  const settings = { ...options, calendar: standIn, numberingSystem: "latn", timeZone: "UTC" };
  return remember(`week year ${isRange} ${locale} ${JSON.stringify(settings)}`, () => {
    const probe = hostService(Intl.DateTimeFormat, [locale], settings);
    const sample = (): string[] => [
      probe.format(LAST_DAY),
      ...(isRange ? RANGES.map(([start, end]) => probe.formatRange(start, end)) : []),
    ];
    return callHost(sample, FUEL_PER_PROBE).some(text => weekYear.test(text));
  });
}
