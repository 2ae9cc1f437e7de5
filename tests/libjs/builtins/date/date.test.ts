import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { run } from "../../interpreter/run.ts";
import { agreesWithNode, comparing, endsAt, gives } from "../oracle.ts";

function inZone(zone: string, action: () => void) {
  const original = process.env.TZ;
  process.env.TZ = zone;
  try {
    action();
  } finally {
    if (original === undefined) delete process.env.TZ;
    else process.env.TZ = original;
  }
}

const parses = comparing("text => Date.parse(text)");

for (const zone of ["UTC", "America/New_York", "Australia/Lord_Howe", "Pacific/Apia"]) {
  test(`fields and formats agree with Node in ${zone}`, () => {
    const check = comparing(`(time, setter, value) => {
      const date = new Date(time);
      const read = () => [+date, date.toJSON(), date.toString(), date.toUTCString(), date.getDay(), date.getSeconds()];
      return [read(), date.getFullYear(), date[setter](value), read()];
    }`);
    const time = fc.oneof(fc.integer({ min: -8.6e15, max: 8.6e15 }), fc.integer({ min: -3e12, max: 3e12 }));
    const setter = fc.constantFrom("setFullYear", "setMonth", "setUTCDate", "setHours", "setMinutes", "setYear");
    const property = fc.property(time, setter, fc.integer({ min: -500, max: 2500 }), check);
    inZone(zone, () => fc.assert(property, { seed: 1, numRuns: 200 }));
  });

  test(`skipped and repeated local times agree with Node in ${zone}`, () => {
    const check = comparing(`(month, day) =>
      Array.from({ length: 100 }, (_, step) => +new Date(2011, month, day, -12, 30 * step))`);
    inZone(zone, () => {
      for (const [month, day] of [
        [2, 13],
        [3, 3],
        [9, 2],
        [10, 6],
        [11, 30],
      ])
        check(month, day);
    });
  });
}

test("text that is nearly a date is read as Node reads it", () => {
  const piece = fc.constantFrom(
    ..."2020 1995 12 02 31 5 0 99 24 60 0230 123456 Jan december Tue pm AM Z GMT utc EST T x (c) 10:30 :15 .5".split(
      " ",
    ),
    ..."    --//::+,.()",
    "2020-02-30",
    "2020-01-02T03:04",
    "Mar 7 2001 ",
  );
  const text = fc.array(piece, { maxLength: 7 }).map(pieces => pieces.join(""));
  inZone("America/New_York", () => fc.assert(fc.property(text, parses), { seed: 1, numRuns: 5000 }));
});

for (const text of [
  "Dec 25, 1995 1:30 PM EST",
  "Mon, 25 Dec 1995 13:30:00 +0430",
  "Tue Mar 01 2022 10:00:00 GMT+0100 (Central European Standard Time)",
  "12/25/95",
  "2021/3/4 5:06:07.8",
  "2021-03-04 05:06:07+02:00",
  "2021-3-4",
  "25-Dec-1995",
  "+275760-09-13T00:00:00.001Z",
  "-000001-01-01",
  "0001-01-01 00:00",
]) {
  test(text, () => inZone("Europe/Paris", () => parses(text)));
}

test("what toJSON writes, with up to two characters changed, parses as in Node", () => {
  const change = fc.tuple(fc.nat(23), fc.constantFrom(..."001234569-:. tz"));
  const text = fc
    .tuple(fc.integer({ min: -6e13, max: 2e14 }), fc.array(change, { maxLength: 2 }))
    .map(([time, changes]) => Object.assign([...new Date(time).toJSON()], Object.fromEntries(changes)).join(""));
  inZone("Europe/Paris", () => fc.assert(fc.property(text, parses), { seed: 1, numRuns: 1000, endOnFailure: true }));
});

test("the clock is the embedder's", () => {
  const script = "[Date.now(), +new Date(), new Intl.DateTimeFormat('en', { timeZone: 'UTC' }).format()].join()";
  assert.is(run([script], { now: () => 1e12 }), "1000000000000,1000000000000,9/9/2001");
});

agreesWithNode("const date = new Date(0); date.getHours(); date.setTime(4e7); date.getHours()");
gives("new Date(NaN).toLocaleString()", "Invalid Date");
endsAt("fuel", "Date.parse('('.repeat(5e6))");

test.run();
