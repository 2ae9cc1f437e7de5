/** https://tc39.es/ecma262/#sec-properties-of-the-date-prototype-object */

import { ordinaryToPrimitive, toNumber, toObject, toPrimitive } from "../../runtime/conversions.ts";
import type { Definer } from "../../runtime/define.ts";
import { describe, incompatibleReceiver, rangeError, typeError } from "../../runtime/errors.ts";
import { chargeFuel, chargeMemory } from "../../runtime/machine.ts";
import { Attributes } from "../../runtime/objects/descriptor.ts";
import type { NativeFunction } from "../../runtime/objects/function.ts";
import { invokeMethod } from "../../runtime/operations.ts";
import { isObject, Symbols, type Value } from "../../runtime/value.ts";
import type { Subject } from "../intl/date-time-format.ts";
import { timeToLocaleString } from "../intl/locale-methods.ts";
import {
  FIELD_COUNT,
  Field,
  fieldsFromTime,
  MS_PER_MINUTE,
  makeFullYear,
  timeFromFields,
  weekDay,
} from "./calendar.ts";
import { DateObject } from "./date-object.ts";
import { formatISO, formatLocal, formatLocalDate, formatLocalTime, formatUTC } from "./format.ts";
import { offsetAt, utcFromLocal } from "./time-zone.ts";

/** As the getters and setters spell them, in the order of `Field`. */
const FIELD_NAMES = ["FullYear", "Month", "Date", "Hours", "Minutes", "Seconds", "Milliseconds"];
const FUEL_PER_FORMAT = 32;
const BYTES_PER_FORMAT = 128;

function thisDate(thisValue: Value, method: string): DateObject {
  if (thisValue instanceof DateObject) return thisValue;
  throw incompatibleReceiver(`Date.prototype.${method}`, thisValue);
}

/** `read` sees only valid dates. */
function defineGetter(define: Definer, name: string, read: (date: DateObject) => number): NativeFunction {
  return define.method(name, 0, thisValue => {
    const date = thisDate(thisValue, name);
    return Number.isNaN(date.time) ? Number.NaN : read(date);
  });
}

/** Replaces the fields of `time` from `first` on. Only setting the year revives an invalid date. */
function setFields(date: DateObject, time: number, first: Field, values: readonly number[], isLocal: boolean): number {
  if (Number.isNaN(time) && first !== Field.Year) return Number.NaN;
  const fields = fieldsFromTime(Number.isNaN(time) ? 0 : time + (isLocal ? offsetAt(time) : 0));
  for (let index = 0; index < values.length; index++) fields[first + index] = values[index];
  const changed = timeFromFields(fields);
  return date.setTime(isLocal ? utcFromLocal(changed) : changed);
}

/** A setter also takes the smaller fields of its half, the date or the time of day. */
function defineSetter(define: Definer, name: string, first: Field, isLocal: boolean): void {
  const length = (first < Field.Hour ? Field.Hour : FIELD_COUNT) - first;
  define.method(name, length, (thisValue, value, ...optional) => {
    const date = thisDate(thisValue, name);
    const { time } = date; // Read before the arguments are converted, which can change it.
    return setFields(date, time, first, [value, ...optional.slice(0, length - 1)].map(toNumber), isLocal);
  });
}

function formatCharged(time: number, format: (time: number) => string): string {
  chargeFuel(FUEL_PER_FORMAT);
  chargeMemory(BYTES_PER_FORMAT);
  return format(time);
}

function defineFormat(define: Definer, name: string, format: (time: number) => string): NativeFunction {
  return define.method(name, 0, thisValue => {
    const { time } = thisDate(thisValue, name);
    return Number.isNaN(time) ? "Invalid Date" : formatCharged(time, format);
  });
}

function defineLocaleFormat(define: Definer, name: string, subject: Subject): void {
  define.method(name, 0, (thisValue, locales, options) => {
    const { time } = thisDate(thisValue, name);
    return Number.isNaN(time) ? "Invalid Date" : timeToLocaleString(time, subject, locales, options);
  });
}

function toJSON(thisValue: Value): Value {
  const object = toObject(thisValue);
  const time = toPrimitive(object, "number");
  return typeof time === "number" && !Number.isFinite(time) ? null : invokeMethod(object, "toISOString");
}

function dateToPrimitive(thisValue: Value, hint: Value): Value {
  if (!isObject(thisValue)) throw incompatibleReceiver("Date.prototype[Symbol.toPrimitive]", thisValue);
  if (hint !== "number" && hint !== "string" && hint !== "default") throw typeError(`Invalid hint: ${describe(hint)}`);
  return ordinaryToPrimitive(thisValue, hint === "number" ? "number" : "string");
}

export function defineDatePrototype(define: Definer): void {
  defineFormat(define, "toString", formatLocal);
  defineFormat(define, "toDateString", formatLocalDate);
  defineFormat(define, "toTimeString", formatLocalTime);
  define.value("toGMTString", defineFormat(define, "toUTCString", formatUTC));
  define.method("toISOString", 0, thisValue => {
    const { time } = thisDate(thisValue, "toISOString");
    if (Number.isNaN(time)) throw rangeError("Invalid time value");
    return formatCharged(time, formatISO);
  });
  define.method("toJSON", 1, toJSON);
  defineLocaleFormat(define, "toLocaleString", "all");
  defineLocaleFormat(define, "toLocaleDateString", "date");
  defineLocaleFormat(define, "toLocaleTimeString", "time");

  FIELD_NAMES.forEach((name, field) => {
    defineGetter(define, `get${name}`, date => date.localFields[field]);
    defineGetter(define, `getUTC${name}`, date => fieldsFromTime(date.time)[field]);
    defineSetter(define, `set${name}`, field, true);
    defineSetter(define, `setUTC${name}`, field, false);
  });
  defineGetter(define, "getDay", date => weekDay(date.time + date.offset));
  defineGetter(define, "getUTCDay", date => weekDay(date.time));
  defineGetter(define, "getTimezoneOffset", date => (0 - date.offset) / MS_PER_MINUTE);
  defineGetter(define, "getYear", date => date.localFields[Field.Year] - 1900);
  define.method("setYear", 1, (thisValue, year) => {
    const date = thisDate(thisValue, "setYear");
    return setFields(date, date.time, Field.Year, [makeFullYear(toNumber(year))], true);
  });

  define.method("getTime", 0, thisValue => thisDate(thisValue, "getTime").time);
  define.method("setTime", 1, (thisValue, time) => thisDate(thisValue, "setTime").setTime(toNumber(time)));
  define.method("valueOf", 0, thisValue => thisDate(thisValue, "valueOf").time);
  define.method(Symbols.toPrimitive, 1, dateToPrimitive, Attributes.Configurable);
}
