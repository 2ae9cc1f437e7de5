/** https://tc39.es/ecma262/#sec-date-objects */
import { toJSString, toNumber, toPrimitive } from "../../runtime/conversions.ts";
import { defineClass } from "../../runtime/define.ts";
import type { Library } from "../../runtime/intrinsics.ts";
import { getPrototypeFromConstructor } from "../../runtime/operations.ts";
import type { Value } from "../../runtime/value.ts";
import { FIELD_COUNT, makeFullYear, timeClip, timeFromFields } from "./calendar.ts";
import { currentTime, DateObject } from "./date-object.ts";
import { formatLocal } from "./format.ts";
import { parseDate } from "./parse.ts";
import { defineDatePrototype } from "./prototype.ts";
import { utcFromLocal } from "./time-zone.ts";

function timeFromArguments(args: readonly Value[]): number {
  const fields = [Number.NaN, 0, 1, 0, 0, 0, 0];
  for (let index = 0; index < Math.min(args.length, FIELD_COUNT); index++) fields[index] = toNumber(args[index]);
  fields[0] = makeFullYear(fields[0]);
  return timeFromFields(fields);
}

function initialTime(args: readonly Value[]): number {
  if (args.length === 0) return currentTime();
  if (args.length > 1) return utcFromLocal(timeFromArguments(args));
  if (args[0] instanceof DateObject) return args[0].time;
  const primitive = toPrimitive(args[0]);
  return typeof primitive === "string" ? parseDate(primitive) : toNumber(primitive);
}

export const DATE_LIBRARY: Library = {
  globals: ["Date"],
  intrinsics: defineClass({
    name: "Date",
    length: 7,
    call: () => formatLocal(currentTime()),
    construct: (newTarget, ...args) =>
      new DateObject(initialTime(args), getPrototypeFromConstructor(newTarget, "Date.prototype")),
    statics(define) {
      define.method("now", 0, currentTime);
      define.method("parse", 1, (_, text) => parseDate(toJSString(text)));
      define.method("UTC", 7, (_, ...args) => timeClip(timeFromArguments(args)));
    },
    prototype: defineDatePrototype,
  }),
};
