/**
 * `Date.parse`: https://tc39.es/ecma262/#sec-date-time-string-format, and the free-form spellings that V8 also accepts,
 * such as "Dec 25, 1995 1:30 PM EST" and "12/25/1995". The tests compare it with V8's.
 */

import { chargeFuel } from "../../runtime/machine.ts";
import { ensureStackRoom } from "../../runtime/stack-room.ts";
import { MONTH_NAMES, MS_PER_MINUTE, timeClip, timeFromFields } from "./calendar.ts";
import { utcFromLocal } from "./time-zone.ts";

const ISO_DATE = /([+-]\d{6}|\d{4})(?!\d)(?:-(0[1-9]|1[0-2])(?!\d)(?:-(0[1-9]|[12]\d|3[01])(?!\d))?)?/y;
const ISO_TIME = /T(\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(?:(Z)|([+-])([01]\d|2[0-3]):?([0-5]\d))?$/iy;

const DIGITS = /\d+/y;
/** Everything from "A" up counts as a letter. */
const WORD = /[^\0-@\s]+/y;
const AFTER_TIME = /$|[\s+-]|Z(?![^\0-@\s])/iy;

const MONTHS = MONTH_NAMES.map(name => name.toLowerCase());
const ZONE_HOURS = new Map(
  Object.entries({
    z: 0,
    ut: 0,
    utc: 0,
    gmt: 0,
    edt: -4,
    est: -5,
    cdt: -5,
    cst: -6,
    mdt: -6,
    mst: -7,
    pdt: -7,
    pst: -8,
  }),
);
const SIGNIFICANT_DIGITS = 9;

function isDay(number: number): boolean {
  return number >= 1 && number <= 31;
}

function toInteger(digits: string): number {
  return Number(digits.replace(/^0+/, "").slice(0, SIGNIFICANT_DIGITS));
}

function fractionToMilliseconds(digits: string): number {
  return Number(digits.slice(0, 3).padEnd(3, "0"));
}

/** `offsetMinutes` is undefined for local time. Days run over the end of a month, as in V8: February 30 is in March. */
function toTime(date: readonly number[], clock: readonly number[], offsetMinutes: number | undefined): number {
  const [year, month, day] = date;
  const [hour = 0, minute = 0, second = 0, millisecond = 0] = clock;
  const isValidClock = hour === 24 ? minute + second + millisecond === 0 : hour < 24 && minute < 60 && second < 60;
  if (month < 1 || month > 12 || !isDay(day) || !isValidClock || millisecond > 999) return Number.NaN;
  const time = timeFromFields([year, month - 1, day, hour, minute, second, millisecond]);
  return timeClip(offsetMinutes === undefined ? utcFromLocal(time) : time - offsetMinutes * MS_PER_MINUTE);
}

class DateReader {
  private position = 0;
  /** The numbers of the date, in the order written. */
  private readonly date: number[] = [];
  private namedMonth: number | undefined;
  private readonly clock: number[] = [];
  private meridiemHours: number | undefined;
  private zone: { sign: number; hours: number; minutes: number | undefined } | undefined;
  /** Until then, unknown words are skipped. */
  private hasSeenNumber = false;

  constructor(private readonly text: string) {}

  read(): number {
    const iso = this.take(ISO_DATE);
    if (iso !== undefined) {
      if (iso[1] === "-000000") return Number.NaN;
      this.date.push(...iso.slice(1).flatMap(part => (part === undefined ? [] : [Number(part)])));
      const [year, month = 1, day = 1] = this.date;
      if (this.position === this.text.length) return toTime([year, month, day], [], 0);
      if (this.peek(WORD)?.[0].toUpperCase() === "T") return this.readISOTime([year, month, day]);
      this.hasSeenNumber = true;
      if (this.date.length < 3) this.skip("-");
    }
    while (this.position < this.text.length) {
      chargeFuel(1);
      if (!this.readToken()) return Number.NaN;
    }
    return this.assemble();
  }

  private peek(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.position;
    return pattern.exec(this.text) ?? undefined;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.peek(pattern);
    this.position += match?.[0].length ?? 0;
    return match;
  }

  private skip(character: string): boolean {
    const isThere = this.text[this.position] === character;
    if (isThere) this.position++;
    return isThere;
  }

  private readISOTime(date: readonly number[]): number {
    const match = this.take(ISO_TIME);
    if (match === undefined) return Number.NaN;
    const [, hour, minute, second = "0", fraction = "0", utc, sign, zoneHours, zoneMinutes] = match;
    if (hour === "24" && Number(fraction) > 0) return Number.NaN;
    const clock = [Number(hour), Number(minute), Number(second), fractionToMilliseconds(fraction)];
    if (sign === undefined) return toTime(date, clock, utc === undefined ? undefined : 0);
    return toTime(date, clock, (sign === "-" ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes)));
  }

  /** This and the other `read` methods return false for text that no date can hold. */
  private readToken(): boolean {
    const digits = this.take(DIGITS);
    if (digits !== undefined) return this.readNumber(toInteger(digits[0]));
    const word = this.take(WORD);
    if (word !== undefined) return this.readWord(word[0]);
    const character = this.text[this.position++];
    if (character === "(") this.skipComment();
    const isSign = character === "+" || character === "-";
    const isInUTC = this.zone?.hours === 0 && this.zone.minutes === 0;
    if (isSign && (isInUTC || this.clock.length > 0)) return this.readOffset(character === "-" ? -1 : 1);
    return !(this.hasSeenNumber && (isSign || character === ")"));
  }

  private skipComment(): void {
    for (let depth = 1; depth > 0 && this.position < this.text.length; this.position++) {
      chargeFuel(1);
      if (this.text[this.position] === "(") depth++;
      else if (this.text[this.position] === ")") depth--;
    }
  }

  private readNumber(number: number): boolean {
    const { clock, zone } = this;
    this.hasSeenNumber = true;
    if (this.skip(":")) {
      if (this.skip(":")) return clock.push(number, 0) === 2;
      this.skip(".");
      return clock.push(number) <= 4;
    }
    const continuesClock = clock.length === 3 ? number < 1000 : clock.length > 0 && clock.length < 3 && number < 60;
    if (this.skip(".") && continuesClock) {
      const fraction = this.take(DIGITS);
      if (fraction !== undefined) this.endClock(number, fractionToMilliseconds(fraction[0]));
      return fraction !== undefined;
    }
    if (zone !== undefined && zone.minutes === undefined && number < 60) {
      zone.minutes = number;
      return true;
    }
    if (continuesClock) {
      this.endClock(number);
      return this.peek(AFTER_TIME) !== undefined;
    }
    this.skip("-");
    return this.date.push(number) <= 3;
  }

  private endClock(...numbers: number[]): void {
    this.clock.push(...numbers);
    while (this.clock.length < 4) this.clock.push(0);
  }

  private readWord(word: string): boolean {
    const prefix = word.slice(0, 3).toLowerCase();
    const name = word.length <= 3 ? prefix : "";
    const zoneHours = ZONE_HOURS.get(name);
    if ((name === "am" || name === "pm") && this.clock.length > 0) {
      this.meridiemHours = name === "am" ? 0 : 12;
    } else if (MONTHS.includes(prefix)) {
      this.namedMonth = MONTHS.indexOf(prefix) + 1;
      this.skip("-");
    } else if (zoneHours !== undefined && this.hasSeenNumber) {
      this.zone = { sign: zoneHours < 0 ? -1 : 1, hours: Math.abs(zoneHours), minutes: 0 };
    } else {
      return !this.hasSeenNumber && this.peek(DIGITS) === undefined;
    }
    return true;
  }

  /** "+2", "+02", "+230", "+0230" or "+02:30". */
  private readOffset(sign: number): boolean {
    const digits = this.take(DIGITS)?.[0] ?? "";
    const number = toInteger(digits);
    this.hasSeenNumber = true;
    if (this.text[this.position] === ":") this.zone = { sign, hours: number, minutes: undefined };
    else if (digits.length === 0 || digits.length > 4) return false;
    else if (digits.length <= 2) this.zone = { sign, hours: number, minutes: 0 };
    else this.zone = { sign, hours: Math.floor(number / 100), minutes: number % 100 };
    return true;
  }

  /** The year comes first if the first number cannot be a day. A missing number is 1, so a missing year is 2001. */
  private orderDate(): number[] {
    const [first, second = 1, third = 1] = this.date;
    if (this.namedMonth === undefined) return isDay(first) ? [third, first, second] : [first, second, third];
    return isDay(first) ? [second, this.namedMonth, first] : [first, this.namedMonth, second];
  }

  private assemble(): number {
    const { clock, zone, meridiemHours } = this;
    if (this.date.length === 0) return Number.NaN;
    const [year, month, day] = this.orderDate();
    if (meridiemHours !== undefined) {
      if (clock[0] > 12) return Number.NaN;
      clock[0] = (clock[0] % 12) + meridiemHours;
    }
    const century = year < 0 || year > 99 ? 0 : year < 50 ? 2000 : 1900;
    return toTime([year + century, month, day], clock, zone && zone.sign * (60 * zone.hours + (zone.minutes ?? 0)));
  }
}

/** What `toISOString` and `toJSON` write, with a zero for each digit. */
const JSON_FORM = "0000-00-00T00:00:00.000Z";

/** NaN for any other form. It uses no pattern, so it spares most dates the dear check of the stack. */
function parseJsonForm(text: string): number {
  if (text.length !== JSON_FORM.length) return Number.NaN;
  const fields: number[] = [];
  let field = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (JSON_FORM[index] === "0") {
      if (character < "0" || character > "9") return Number.NaN;
      field = 10 * field + Number(character);
    } else {
      if (character !== JSON_FORM[index]) return Number.NaN;
      fields.push(field);
      field = 0;
    }
  }
  return toTime(fields.slice(0, 3), fields.slice(3), 0);
}

/** NaN if `text` is not a date. */
export function parseDate(text: string): number {
  chargeFuel(8 + text.length / 4);
  const time = parseJsonForm(text);
  if (!Number.isNaN(time)) return time;
  ensureStackRoom();
  return new DateReader(text).read();
}
