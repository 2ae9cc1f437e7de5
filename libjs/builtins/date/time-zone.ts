/** The local time zone is the host's. This is all that Date asks of the host's Date. */
import { chargeFuel } from "../../runtime/machine.ts";
import { MAX_TIME, MS_PER_DAY, MS_PER_HOUR, MS_PER_MINUTE, MS_PER_SECOND } from "./calendar.ts";

const FUEL_PER_LOOKUP = 16;

/** Local time minus UTC, in milliseconds. `getTimezoneOffset` would lose the seconds that old offsets have. */
export function offsetAt(time: number): number {
  chargeFuel(FUEL_PER_LOOKUP);
  const date = new Date(Math.max(-MAX_TIME, Math.min(time, MAX_TIME)));
  const days = ((date.getDay() - date.getUTCDay() + 8) % 7) - 1;
  return (
    days * MS_PER_DAY +
    (date.getHours() - date.getUTCHours()) * MS_PER_HOUR +
    (date.getMinutes() - date.getUTCMinutes()) * MS_PER_MINUTE +
    (date.getSeconds() - date.getUTCSeconds()) * MS_PER_SECOND
  );
}

/** https://tc39.es/ecma262/#sec-utc-t. A local time that is repeated or skipped takes the offset before the change. */
export function utcFromLocal(local: number): number {
  if (!Number.isFinite(local)) return Number.NaN;
  const before = offsetAt(local - MS_PER_DAY);
  const found = offsetAt(local - before);
  return found === before || offsetAt(local - found) !== found ? local - before : local - found;
}

/** Such as "Central European Summer Time", or empty. */
export function timeZoneNameAt(time: number): string {
  const text = new Date(time).toTimeString();
  return text.endsWith(")") ? text.slice(text.indexOf("(") + 1, -1) : "";
}
