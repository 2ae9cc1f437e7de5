import fc from "fast-check";
import { test } from "uvu";
import { agreesWithNode, comparing, endsAt, failsWith, gives } from "../oracle.ts";

const textOf = (pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map(parts => parts.join(""));
const text = textOf([..."aab \n,ßΣİé\u0301😀", "\ud83d", "$&", "$`", "$'", "$$", "$1", "$<", '"']);
const position = fc.oneof(fc.integer({ min: -4, max: 10 }), fc.constantFrom(undefined, null, NaN, 1.5, -0.5, "2"));

test("methods agree with Node", () => {
  const names = `at charAt charCodeAt codePointAt concat endsWith includes indexOf lastIndexOf isWellFormed toWellFormed
    padEnd padStart repeat replace replaceAll slice split startsWith substr substring toLowerCase toUpperCase trim
    trimEnd trimStart normalize anchor big`.split(/\s+/);
  const argument = fc.oneof(
    textOf([..."ab,"]).map(each => each.slice(0, 2)),
    text,
    position,
  );
  const check = comparing("(name, text, first, second) => text[name](first, second)");
  fc.assert(fc.property(fc.constantFrom(...names), text, argument, argument, check), { seed: 1, numRuns: 4000 });
});

test("searches for long needles agree with Node", () => {
  const periodic = textOf(["a".repeat(33), "ab".repeat(20), "a", "b"]);
  const check = comparing("(text, needle, from) => [text.indexOf(needle, from), text.lastIndexOf(needle, from)]");
  const property = fc.property(periodic, periodic, periodic, fc.nat(200), (before, needle, after, from) => {
    check(before + needle + after + needle, needle, from);
    check(before + after, needle, from);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("URI functions agree with Node, also where a long text is cut into chunks", () => {
  const names = fc.constantFrom(
    ..."decodeURI decodeURIComponent encodeURI encodeURIComponent escape unescape".split(" "),
  );
  const escaped = textOf([..."a#é😀%", "\ud83d", "%23", "%C3%A9", "%F0%9F%98%80", "%F0%9F%98%80", "%80", "%u00e9"]);
  const check = comparing("(name, text, padding) => globalThis[name]('x'.repeat(padding) + text).slice(padding)");
  const padding = fc.oneof(fc.constant(0), fc.integer({ min: 65536 - 30, max: 65536 }));
  fc.assert(fc.property(names, escaped, padding, check), { seed: 1, numRuns: 600 });
});

agreesWithNode("[...'a😀\\ud83d']");
agreesWithNode("String.raw`a\\n${1}b${2}` + String(Symbol('s')) + String() + new String(12).length");
agreesWithNode("String.fromCharCode(...Array(5000).fill(65601)) + String.fromCodePoint(0x1f600, 65)");
agreesWithNode("['NFC', 'NFD', 'NFKC', 'NFKD'].map(form => 'a\\u0301\\u0323한ﬁ'.repeat(14000).normalize(form))");
gives("'a'.replace({ [Symbol.replace]: (text, by) => [text, by] }, 'b')", ["a", "b"]);
gives("String.prototype[Symbol.split] = () => 0; 'a,b'.split(',')", ["a", "b"]);

failsWith("''.trim.call(null)", "TypeError: String.prototype.trim called on null or undefined");
failsWith("'ab'.repeat(2 ** 40)", "RangeError: Invalid string length");
failsWith("'a'.padEnd(2 ** 40)", "RangeError: Invalid string length");
failsWith("decodeURI('100%')", 'URIError: URI malformed: "100%" holds a % escape that is cut short or is not UTF-8');
failsWith(
  "'\\u0301\\u0323'.repeat(1e5).normalize()",
  "RangeError: Cannot normalize more than 1000 combining marks in a row",
);

endsAt("memory", "'x'.repeat(2e8)");
endsAt("memory", "'x'.padStart(2e8)");
endsAt("fuel", "'x'.repeat(1e5).replaceAll('x', '$`')");
endsAt("fuel", "'x'.repeat(2e6).split('')");
endsAt("fuel", "String.raw({ raw: { length: 2 ** 53 } })");
endsAt("fuel", "const text = 'x'.repeat(1e6); for (let i = 0; i < 100; i++) text.indexOf('y')");
endsAt(
  "neither",
  "const run = 'a'.repeat(1e5); run.repeat(5).indexOf(run + 'b' + run); run.repeat(5).lastIndexOf(run + 'b')",
);
endsAt("neither", "let text = 'x'.repeat(1e6); for (let i = 0; i < 1e4; i++) text = text.slice(1)");

test.run();
