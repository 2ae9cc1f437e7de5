/** The fixed formats of a valid time. */
import { type Fields, fieldsFromTime, MONTH_NAMES, MS_PER_MINUTE, WEEKDAY_NAMES, weekDay } from "./calendar.ts";
import { offsetAt, timeZoneNameAt } from "./time-zone.ts";

function pad(number: number, digits = 2): string {
  return String(number).padStart(digits, "0");
}

function formatYear(year: number): string {
  return year < 0 ? `-${pad(-year, 4)}` : pad(year, 4);
}

function formatClock([, , , hour, minute, second]: Readonly<Fields>): string {
  return `${pad(hour)}:${pad(minute)}:${pad(second)}`;
}

/** https://tc39.es/ecma262/#sec-datestring */
export function formatLocalDate(time: number): string {
  const local = time + offsetAt(time);
  const [year, month, day] = fieldsFromTime(local);
  return `${WEEKDAY_NAMES[weekDay(local)]} ${MONTH_NAMES[month]} ${pad(day)} ${formatYear(year)}`;
}

/** https://tc39.es/ecma262/#sec-timestring, and the time zone. */
export function formatLocalTime(time: number): string {
  const offset = offsetAt(time);
  const minutes = Math.floor(Math.abs(offset) / MS_PER_MINUTE);
  const zone = `GMT${offset < 0 ? "-" : "+"}${pad(Math.floor(minutes / 60))}${pad(minutes % 60)}`;
  const name = timeZoneNameAt(time);
  return `${formatClock(fieldsFromTime(time + offset))} ${zone}${name === "" ? "" : ` (${name})`}`;
}

/** https://tc39.es/ecma262/#sec-todatestring */
export function formatLocal(time: number): string {
  return `${formatLocalDate(time)} ${formatLocalTime(time)}`;
}

/** https://tc39.es/ecma262/#sec-date.prototype.toutcstring */
export function formatUTC(time: number): string {
  const fields = fieldsFromTime(time);
  const [year, month, day] = fields;
  return `${WEEKDAY_NAMES[weekDay(time)]}, ${pad(day)} ${MONTH_NAMES[month]} ${formatYear(year)} ${formatClock(fields)} GMT`;
}

/** https://tc39.es/ecma262/#sec-date-time-string-format */
export function formatISO(time: number): string {
  const fields = fieldsFromTime(time);
  const [year, month, day, , , , millisecond] = fields;
  const yearText = year >= 0 && year <= 9999 ? pad(year, 4) : `${year < 0 ? "-" : "+"}${pad(Math.abs(year), 6)}`;
  return `${yearText}-${pad(month + 1)}-${pad(day)}T${formatClock(fields)}.${pad(millisecond, 3)}Z`;
}
