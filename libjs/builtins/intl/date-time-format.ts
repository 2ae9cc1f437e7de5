/** https://tc39.es/ecma402/#datetimeformat-objects */
import { toNumber } from "../../runtime/conversions.ts";
import { rangeError, typeError } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import type { Value } from "../../runtime/value.ts";
import { MS_PER_MINUTE, timeClip } from "../date/calendar.ts";
import { currentTime } from "../date/date-object.ts";
import { callHost, copyToGuest, hostService, pick } from "./host.ts";
import { withKeyword } from "./language-tag.ts";
import { Options, WIDTHS } from "./options.ts";
import { defineService } from "./service.ts";
import { showsWeekYear } from "./week-year.ts";

/** Which fields are shown when the options name none. "default" is the constructor's: the date, but a time will do. */
export type Subject = "date" | "time" | "all" | "default";

type Part = Intl.DateTimeFormatPart & { readonly source?: string };

/** A time zone such as "+05:30". Node 20 has none, so the time is shifted and formatted in UTC. */
interface OffsetZone {
  readonly identifier: string;
  readonly minutes: number;
  /** What stands for the zone's name. */
  readonly label: string;
}

export interface DateTimeFormat {
  readonly host: Intl.DateTimeFormat;
  readonly zone: OffsetZone | undefined;
  readonly options: Options["values"];
  /** Found out on first use. */
  readonly hasParts: { single?: boolean; range?: boolean };
}

const DIGITS = ["2-digit", "numeric"];
const STYLES = ["full", "long", "medium", "short"];
const ZONE_NAMES = ["short", "long", "shortOffset", "longOffset", "shortGeneric", "longGeneric"];
const DATE_FIELDS = ["weekday", "year", "month", "day"];
const TIME_FIELDS = ["dayPeriod", "hour", "minute", "second", "fractionalSecondDigits"];
const RESOLVED_KEYS =
  "locale calendar numberingSystem timeZone hourCycle hour12 weekday era year month day dayPeriod hour minute second fractionalSecondDigits timeZoneName dateStyle timeStyle";
const OFFSET = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d))?$/;
const FUEL_PER_RANGE = 2000;

function readFields(options: Options): void {
  options.choice("weekday", WIDTHS);
  options.choice("era", WIDTHS);
  options.choice("year", DIGITS);
  options.choice("month", [...DIGITS, ...WIDTHS]);
  options.choice("day", DIGITS);
  options.choice("dayPeriod", WIDTHS);
  for (const name of ["hour", "minute", "second"]) options.choice(name, DIGITS);
  options.number("fractionalSecondDigits", 1, 3);
  options.choice("timeZoneName", ZONE_NAMES);
  options.choice("formatMatcher", ["basic", "best fit"]);
  options.choice("dateStyle", STYLES);
  options.choice("timeStyle", STYLES);
}

function addDefaultFields({ values }: Options, subject: Subject): void {
  if (values.dateStyle !== undefined || values.timeStyle !== undefined) {
    const excluded = subject === "date" ? "timeStyle" : "dateStyle";
    if ((subject === "date" || subject === "time") && values[excluded] !== undefined) {
      throw typeError(`Option ${excluded} cannot be used for a ${subject} alone`);
    }
    return;
  }
  const sufficient = [...(subject === "time" ? [] : DATE_FIELDS), ...(subject === "date" ? [] : TIME_FIELDS)];
  if (sufficient.some(name => values[name] !== undefined)) return;
  if (subject !== "time") values.year = values.month = values.day = "numeric";
  if (subject === "time" || subject === "all") values.hour = values.minute = values.second = "numeric";
}

function toOffsetZone({ timeZone, timeZoneName, timeStyle }: Options["values"]): OffsetZone | undefined {
  const match = OFFSET.exec(String(timeZone));
  if (match === null) return undefined;
  const [, givenSign, hours, minutes = "00"] = match;
  const total = 60 * Number(hours) + Number(minutes);
  const sign = total === 0 ? "+" : givenSign;
  const identifier = `${sign}${hours}:${minutes}`;
  const isLong = String(timeZoneName).startsWith("long") || timeStyle === "full";
  const short = `${sign}${Number(hours)}${minutes === "00" ? "" : `:${minutes}`}`;
  return { identifier, minutes: sign === "-" ? -total : total, label: `GMT${isLong ? identifier : short}` };
}

/** Node 20 takes `hour12` by an older rule, under which midnight is "24:00" in America and noon "0:00 pm" in Britain. */
function resolveHour12(locales: string[], { values }: Options): string[] {
  if (values.hour12 === undefined) return locales;
  const plain = locales.map(locale => withKeyword(locale, "hc", undefined));
  const isJapanese =
    values.hour12 && /^ja\b/.test(hostService(Intl.DateTimeFormat, plain, {}).resolvedOptions().locale);
  values.hourCycle = isJapanese ? "h11" : values.hour12 ? "h12" : "h23";
  values.hour12 = undefined;
  return plain;
}

/** https://tc39.es/ecma402/#sec-createdatetimeformat */
export function createDateTimeFormat(locales: string[], optionsValue: Value, subject: Subject): DateTimeFormat {
  const options = Options.coerce(optionsValue).localeOptions("calendar", "numberingSystem");
  options.boolean("hour12");
  options.choice("hourCycle", ["h11", "h12", "h23", "h24"]);
  options.string("timeZone");
  readFields(options);
  addDefaultFields(options, subject);
  const zone = toOffsetZone(options.values);
  if (zone !== undefined) options.keep("timeZone", "UTC");
  const host = hostService(Intl.DateTimeFormat, resolveHour12(locales, options), options.values);
  return { host, zone, options: options.values, hasParts: {} };
}

function toHostTime({ zone }: DateTimeFormat, time: number): number {
  if (Number.isNaN(timeClip(time))) throw rangeError("Invalid time value");
  return timeClip(time) + (zone?.minutes ?? 0) * MS_PER_MINUTE;
}

/** V8 writes a plain space for U+202F in `format`, but nowhere else. Here they all agree. */
function withPlainSpaces(text: string): string {
  return text.replaceAll("\u202f", " ");
}

/** With an `end`, of a range. */
function hostText({ host }: DateTimeFormat, start: number, end?: number): string {
  return withPlainSpaces(
    end === undefined
      ? callHost(() => host.format(start))
      : callHost(() => host.formatRange(start, end), FUEL_PER_RANGE),
  );
}

/** Where the host cannot be asked for the parts, the whole text is one literal. */
function partition(format: DateTimeFormat, start: number, end?: number): Part[] {
  const { host, zone, options, hasParts } = format;
  const kind = end === undefined ? "single" : "range";
  hasParts[kind] ??= !showsWeekYear(host, options, end !== undefined);
  if (!hasParts[kind]) {
    return [{ type: "literal", value: hostText(format, start, end), source: end === undefined ? undefined : "shared" }];
  }
  const parts: Part[] =
    end === undefined
      ? callHost(() => host.formatToParts(start))
      : callHost(() => host.formatRangeToParts(start, end), FUEL_PER_RANGE);
  return parts.map(part => ({
    ...part,
    value: zone !== undefined && part.type === "timeZoneName" ? zone.label : withPlainSpaces(part.value),
  }));
}

function toText(format: DateTimeFormat, start: number, end?: number): Value {
  if (format.zone === undefined) return copyToGuest(hostText(format, start, end));
  return copyToGuest(
    partition(format, start, end)
      .map(part => part.value)
      .join(""),
  );
}

function timeFrom(format: DateTimeFormat, date: Value): number {
  return toHostTime(format, date === undefined ? currentTime() : toNumber(date));
}

function rangeFrom(format: DateTimeFormat, start: Value, end: Value): [start: number, end: number] {
  if (start === undefined || end === undefined) throw typeError("A range needs both a start and an end");
  const [from, to] = [toNumber(start), toNumber(end)];
  return [toHostTime(format, from), toHostTime(format, to)];
}

export function formatDateTime(format: DateTimeFormat, date: Value): Value {
  return toText(format, timeFrom(format, date));
}

function resolvedOptions({ host, zone }: DateTimeFormat): object {
  const resolved = host.resolvedOptions();
  return pick({ ...resolved, timeZone: zone?.identifier ?? resolved.timeZone }, RESOLVED_KEYS);
}

export const DATE_TIME_FORMAT: Intrinsics = defineService({
  name: "DateTimeFormat",
  call: "chains",
  localesFrom: () => Intl.DateTimeFormat,
  create: (locales, options) => createDateTimeFormat(locales, options, "default"),
  resolvedOptions,
  bound: ["format", 1, formatDateTime],
  methods: {
    formatToParts: [1, (format, date) => copyToGuest(partition(format, timeFrom(format, date)))],
    formatRange: [2, (format, start, end) => toText(format, ...rangeFrom(format, start, end))],
    formatRangeToParts: [2, (format, start, end) => copyToGuest(partition(format, ...rangeFrom(format, start, end)))],
  },
});
