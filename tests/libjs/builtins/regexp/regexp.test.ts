import fc from "fast-check";
import { test } from "uvu";
import { agreesWithNode, comparing, endsAt, failsWith, gives } from "../oracle.ts";

test("the fast paths and the spec's steps both agree with Node", () => {
  const source = fc.constantFrom(...String.raw`a a* (?:) (a)|(b) (?<x>a)(?<y>b)? \b $ ^ .?? (,)|😀 (?=(b))`.split(" "));
  const flags = fc.subarray([..."dgimy"]).map(letters => letters.join(""));
  const input = fc.array(fc.constantFrom(..."aabA,\n😀"), { maxLength: 6 }).map(parts => parts.join(""));
  const operation = fc.constantFrom(
    "text.match(regexp)",
    "text.search(regexp)",
    "text.split(regexp)",
    "text.split(regexp, 2)",
    "text.replace(regexp, '-')",
    "text.replaceAll(regexp, '[$&|$1|$02|$10|$<x>|$<|$`|$$]')",
    "text.replace(regexp, (...args) => JSON.stringify(args))",
    "[regexp.test(text), regexp.test(text)]",
    "[regexp.exec(text)].map(match => match && [match, match.index, match.groups, match.indices?.groups])",
    "[...text.matchAll(regexp)].map(match => [match, match.indices])",
  );
  const check = comparing(`(source, flags, unicode, text, lastIndex, isModified, operation) => {
    const regexp = new RegExp(source, unicode && lastIndex === 0 ? flags + "u" : flags);
    regexp.lastIndex = lastIndex;
    if (isModified) regexp.extra = true;
    return [eval(operation), regexp.lastIndex];
  }`);
  const property = fc.property(source, flags, fc.boolean(), input, fc.nat(3), fc.boolean(), operation, check);
  fc.assert(property, { seed: 1, numRuns: 2500 });
});

agreesWithNode("['', '/', '[/]', '\\\\/', '\\n', '\\\\\\n', '\\\\\\\\/'].map(source => String(RegExp(source, 'yg')))");
agreesWithNode("/(b)(x)?(c)/.test('abcd'); ['$1', '$2', '$9', '$&', '$+', '$`', `$'`, '$_'].map(key => RegExp[key])");
agreesWithNode("'a1b2'.replace(/(\\d)/g, () => RegExp.$1 * 2)");
agreesWithNode(
  "const make = () => /a/g, first = make(); first.test('a'); first.compile('b'); [make().source, make().lastIndex]",
);
agreesWithNode("const regexp = /a/g; 'aaa'.replace(regexp, () => { regexp.compile('b'); return regexp.lastIndex++; })");
agreesWithNode("'a'.replace(Object.freeze(/a/g), '')");
agreesWithNode("Object.freeze(RegExp.prototype); 'aa'.replace(/a/g, 'b')");

// A change after the fast path has run once must still be seen.
gives("'a'.replace(/a/, ''); RegExp.prototype.exec = () => null; 'a'.replace(/a/, '')", "a");
gives("'a'.match(/a/g); Object.defineProperty(RegExp.prototype, 'global', { get() {} }); 'aa'.match(/a/g)", ["a"]);
gives(
  "'a'.split(/a/); Object.defineProperty(RegExp, Symbol.species, { value: function () { return /b/y; } }); 'abc'.split(/a/)",
  ["a", "c"],
);

gives("const { groups } = /(?<x>a)|(?<y>c)|(?<x>b)/.exec('b'); groups", { x: "b", y: "undefined" });
gives("Object.keys(/(?<__proto__>a)/.exec('a').groups)", ["__proto__"]);
gives("RegExp.escape('a.b-c /\\n\\ud83d😀')", "\\x61\\.b\\x2dc\\x20\\/\\n\\ud83d😀");

failsWith("new RegExp('(')", "SyntaxError: Invalid regular expression: /(/: Unterminated group at offset 1");
failsWith("/(?:){99999999999}/.test('')", "RangeError: Regular expression needs over 64 MB to backtrack");

endsAt("fuel", "/(a+)+b/.test('a'.repeat(50))");
endsAt("fuel", "'a'.match({ __proto__: RegExp.prototype, get flags() { return 'g'; }, exec: () => Math })");
endsAt("fuel", "RegExp('\\\\p{L}'.repeat(1000), 'iu').test('')");
endsAt("fuel", "RegExp('\\\\p{RGI_Emoji}'.repeat(1000), 'v').test('')");

test.run();
