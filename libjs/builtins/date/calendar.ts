/** https://tc39.es/ecma262/#sec-overview-of-date-objects-and-definitions-of-abstract-operations */

export const MS_PER_SECOND = 1000;
export const MS_PER_MINUTE = 60 * MS_PER_SECOND;
export const MS_PER_HOUR = 60 * MS_PER_MINUTE;
export const MS_PER_DAY = 24 * MS_PER_HOUR;
export const MAX_TIME = 8.64e15;

export const MONTH_NAMES: readonly string[] = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
export const WEEKDAY_NAMES: readonly string[] = "Sun Mon Tue Wed Thu Fri Sat".split(" ");

/** The places in a `Fields`, which are in the order of the Date constructor's arguments. */
export const enum Field {
  Year,
  Month,
  Day,
  Hour,
  Minute,
  Second,
  Millisecond,
}

export const FIELD_COUNT = 7;

export type Fields = number[];

const DAYS_BEFORE_MONTH = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
const DAYS_PER_YEAR = 365.2425;
/** Any year outside this has no valid time, whatever days are added that a double can count exactly. */
const MAX_YEAR = 2 ** 44;

function modulo(dividend: number, divisor: number): number {
  return ((dividend % divisor) + divisor) % divisor;
}

/** https://tc39.es/ecma262/#sec-dayfromyear */
function dayFromYear(year: number): number {
  const leapDays = Math.floor((year - 1969) / 4) - Math.floor((year - 1901) / 100) + Math.floor((year - 1601) / 400);
  return 365 * (year - 1970) + leapDays;
}

function daysBeforeMonth(year: number, month: number): number {
  const isAfterLeapDay = month > 1 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return DAYS_BEFORE_MONTH[month] + (isAfterLeapDay ? 1 : 0);
}

export function weekDay(time: number): number {
  return modulo(Math.floor(time / MS_PER_DAY) + 4, 7);
}

/** `time` is finite. Months count from 0 and days from 1. */
export function fieldsFromTime(time: number): Fields {
  const day = Math.floor(time / MS_PER_DAY);
  let year = 1970 + Math.floor(day / DAYS_PER_YEAR); // Off by one at most.
  if (dayFromYear(year) > day) year--;
  else if (dayFromYear(year + 1) <= day) year++;
  const dayOfYear = day - dayFromYear(year);
  let month = dayOfYear >> 5; // No month has 32 days, so this is the month or the one before.
  if (month < 11 && daysBeforeMonth(year, month + 1) <= dayOfYear) month++;
  const ms = (time - day * MS_PER_DAY) | 0;
  return [
    year,
    month,
    dayOfYear - daysBeforeMonth(year, month) + 1,
    (ms / MS_PER_HOUR) | 0,
    ((ms / MS_PER_MINUTE) | 0) % 60,
    ((ms / MS_PER_SECOND) | 0) % 60,
    ms % MS_PER_SECOND,
  ];
}

/** MakeDate(MakeDay(…), MakeTime(…)). A field may be fractional or out of its range; one that is not finite gives NaN. */
export function timeFromFields(fields: Readonly<Fields>): number {
  const [year, month, day, hour, minute, second, millisecond] = fields.map(Math.trunc);
  const wholeYear = year + Math.floor(month / 12);
  if (!(Math.abs(wholeYear) <= MAX_YEAR)) return Number.NaN;
  const days = dayFromYear(wholeYear) + daysBeforeMonth(wholeYear, modulo(month, 12)) + day - 1;
  const time = days * MS_PER_DAY + (hour * MS_PER_HOUR + minute * MS_PER_MINUTE + second * MS_PER_SECOND + millisecond);
  return Number.isFinite(time) ? time : Number.NaN;
}

/** https://tc39.es/ecma262/#sec-makefullyear */
export function makeFullYear(year: number): number {
  const whole = Math.trunc(year);
  return whole >= 0 && whole <= 99 ? 1900 + whole : whole;
}

/** https://tc39.es/ecma262/#sec-timeclip */
export function timeClip(time: number): number {
  return Math.abs(time) <= MAX_TIME ? Math.trunc(time) + 0 : Number.NaN;
}
