/** What each type of `<input>` makes of its value. https://html.spec.whatwg.org/#states-of-the-type-attribute */
import { isValidFloatingPoint } from "../../infra/numbers.ts";
import { asciiLowercase, stripWhitespace } from "../../infra/strings.ts";
import { parseURL } from "../../infra/urls.ts";

export interface InputType {
  /** https://html.spec.whatwg.org/#dom-input-value */
  readonly mode: "value" | "default" | "default/on" | "filename";
  readonly sanitize?: (value: string) => string;
  /** False for a type mismatch. */
  readonly accepts?: (value: string) => boolean;
  /** NaN for a value that is not valid. Only the types that have `min` and `max` have this. */
  readonly toNumber?: (value: string) => number;
  /** How much of `toNumber`'s unit a step of one is, and the default step. */
  readonly step?: readonly [scale: number, fallback: number];
}

const DAY = 86_400_000;
const EMAIL = /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?(?:\.[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?)*$/i;

const stripNewlines = (value: string): string => value.replace(/[\r\n]/g, "");

function parseNumber(value: string): number {
  return isValidFloatingPoint(value) ? Number(value) : Number.NaN;
}

function parseDate(value: string): number {
  const [, year, month, day] = /^(\d{4,})-(\d\d)-(\d\d)$/.exec(value)?.map(Number) ?? [];
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return year > 0 && date.getUTCMonth() === month - 1 ? date.getTime() : Number.NaN;
}

function parseMonth(value: string): number {
  const date = new Date(parseDate(`${value}-01`));
  return (date.getUTCFullYear() - 1970) * 12 + date.getUTCMonth();
}

function parseWeek(value: string): number {
  const [, year, week] = /^(\d{4,})-W(\d\d)$/.exec(value) ?? [];
  const fourthOfJanuary = parseDate(`${year}-01-04`);
  const monday = fourthOfJanuary + ((Number(week) - 1) * 7 - ((new Date(fourthOfJanuary).getUTCDay() + 6) % 7)) * DAY;
  return new Date(monday + 3 * DAY).getUTCFullYear() === Number(year) ? monday : Number.NaN;
}

function parseTime(value: string): number {
  const [, hours, minutes, seconds = "0"] =
    /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d{1,3})?))?$/.exec(value) ?? [];
  return Math.round(((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000);
}

function parseLocalDateTime(value: string): number {
  const [, date = "", time = ""] = /^([^T ]*)[T ](.*)$/.exec(value) ?? [];
  return parseDate(date) + parseTime(time);
}

function numeric(toNumber: (value: string) => number, scale: number, fallback = 1): InputType {
  return {
    mode: "value",
    toNumber,
    step: [scale, fallback],
    sanitize: value => (Number.isNaN(toNumber(value)) ? "" : value),
  };
}

const TEXT: InputType = { mode: "value", sanitize: stripNewlines };
const trim = (value: string): string => stripWhitespace(stripNewlines(value));

export const INPUT_TYPES: Record<string, InputType> = {
  text: TEXT,
  search: TEXT,
  tel: TEXT,
  password: TEXT,
  url: { mode: "value", sanitize: trim, accepts: value => parseURL(value) !== null },
  email: { mode: "value", sanitize: trim, accepts: value => EMAIL.test(value) },
  date: numeric(parseDate, DAY),
  month: numeric(parseMonth, 1),
  week: numeric(parseWeek, 7 * DAY),
  time: numeric(parseTime, 1000, 60),
  "datetime-local": numeric(parseLocalDateTime, 1000, 60),
  number: numeric(parseNumber, 1),
  range: numeric(parseNumber, 1),
  color: { mode: "value", sanitize: value => (/^#[\da-f]{6}$/i.test(value) ? asciiLowercase(value) : "#000000") },
  checkbox: { mode: "default/on" },
  radio: { mode: "default/on" },
  file: { mode: "filename" },
  hidden: { mode: "default" },
  submit: { mode: "default" },
  image: { mode: "default" },
  reset: { mode: "default" },
  button: { mode: "default" },
};
