import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { run } from "../../interpreter/run.ts";
import { agreesWithNode, comparing, endsAt, failsWith, gives } from "../oracle.ts";

agreesWithNode("[1234.5.toLocaleString('de'), 10n.toLocaleString('ar-EG'), [1e6, 2].toLocaleString('en-IN')]");
agreesWithNode("['JPY', 'usd'].map(currency => (1.005).toLocaleString('en', { style: 'currency', currency }))");
agreesWithNode("[999, 1234, 123456, 1e7].map(new Intl.NumberFormat('en', { notation: 'compact' }).format)");
agreesWithNode("new Intl.NumberFormat('en').format('12345678901234567890.125')");
agreesWithNode("['z', 'ä', 'a10', 'a9'].sort(new Intl.Collator('sv', { numeric: true }).compare)");
agreesWithNode("['a'.localeCompare('B'), 'I'.toLocaleLowerCase('tr'), 'i'.toLocaleUpperCase(['az', 'en'])]");
agreesWithNode("['String', 'DateString', 'TimeString'].map(name => new Date(1e12)['toLocale' + name]('en-GB'))");
agreesWithNode("new Date(0).toLocaleDateString('ja', { dateStyle: 'full', timeZone: 'Asia/Tokyo' })");
agreesWithNode("[1, 2, 3, 11].map(number => new Intl.PluralRules('en', { type: 'ordinal' }).select(number))");
agreesWithNode("new Intl.ListFormat('fr').formatToParts(new Set('abc'))");
agreesWithNode("new Intl.RelativeTimeFormat('es', { numeric: 'auto' }).format(-1, 'day')");
agreesWithNode("new Intl.DisplayNames('en', { type: 'region' }).of('CH')");
agreesWithNode("String(new Intl.Locale('zh-u-co-pinyin-x-u-ab', { calendar: 'roc' }).maximize())");

gives("new Date(0).toLocaleTimeString('en-US', { hour12: false, timeZone: 'UTC' })", "00:00:00");
gives("new Date(0).toLocaleTimeString('en-GB', { timeZone: '+05:30', timeZoneName: 'short' })", "5:30:00 GMT+5:30");
gives("new Intl.NumberFormat('en').format('1e999999999')", "∞");
gives("new Intl.NumberFormat('en-u-nu-arab', { numberingSystem: 'unknown' }).resolvedOptions().locale", "en-u-nu-arab");
gives("new Intl.DurationFormat('en', { style: 'digital' }).format({ hours: -1, milliseconds: -500 })", "-1:00:00.5");
gives(
  "new Intl.Locale('en-u-ca-roc-x-a', { firstDayOfWeek: 1, variants: '1996' }) + ''",
  "en-1996-u-ca-roc-fw-mon-x-a",
);

test("parts add up to the text in the locales for which asking V8 aborts the process", () => {
  const script = `["ak", "de-CH", "gd", "gl", "kok", "ksh", "my", "sc"].flatMap(locale => ["gregory", "hebrew"].flatMap(calendar =>
    [{ dateStyle: "full" }, { month: "short", year: "numeric" }, { month: "numeric", year: "numeric" }, {}].filter(fields => {
      const format = new Intl.DateTimeFormat(locale, { calendar, ...fields });
      const join = parts => parts.map(part => part.value).join("");
      return join(format.formatToParts(0)) === format.format(0) && join(format.formatRangeToParts(0, 1e12)) === format.formatRange(0, 1e12);
    }))).length`;
  assert.is(run([script]), 8 * 2 * 4);
});

test("text longer than a window is segmented as Node segments the whole", () => {
  const check = comparing(`(text, granularity, index) => {
    const segments = new Intl.Segmenter("en", { granularity }).segment(text);
    const show = found => found && [found.index, found.segment, found.isWordLike];
    return [show(segments.containing(index)), Array.from(segments, show), show(segments.containing(index >> 1))];
  }`);
  const piece = fc.constantFrom(
    "It's 3.5 p.m. ",
    "Yes! ",
    "🇫🇷",
    "👩‍👩‍👧",
    "e\u0301",
    "\r\n",
    "今日は晴れ。",
    "x".repeat(1100),
  );
  const text = fc.array(piece, { minLength: 15, maxLength: 25 }).map(pieces => pieces.join(""));
  const granularity = fc.constantFrom("grapheme", "word", "sentence");
  fc.assert(fc.property(text, granularity, fc.nat(3000), check), { seed: 1, numRuns: 12 });
});

gives(
  "try { new Intl.DateTimeFormat('en', { timeZone: 'Nowhere' }); } catch (error) { error.constructor === RangeError }",
  true,
);
gives("const parts = Intl.NumberFormat().formatToParts(1); [parts instanceof Array, parts[0].constructor === Object]", [
  true,
  true,
]);
failsWith("(1).toLocaleString('en_US')", 'RangeError: Invalid language tag: "en_US"');
failsWith(
  "Intl.Collator('en', { usage: 'x' })",
  'RangeError: Invalid value "x" for option usage: expected one of sort, search',
);
failsWith("new Intl.Locale('a'.repeat(300))", "RangeError: The language tag is longer than the limit of 256");
failsWith(
  "'\\u0301\\u0316'.repeat(1e4).localeCompare('')",
  "RangeError: Cannot normalize more than 1000 combining marks in a row",
);
endsAt("fuel", "Intl.getCanonicalLocales({ length: 2 ** 53 })");
endsAt("fuel", "for (let i = 0; i < 1000; i++) new Intl.NumberFormat('en-x-' + i)");
endsAt("neither", "for (let i = 0; i < 1000; i++) i.toLocaleString('en', { style: 'percent' })");

test.run();
