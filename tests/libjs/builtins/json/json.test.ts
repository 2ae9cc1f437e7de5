import fc from "fast-check";
import { test } from "uvu";
import { agreesWithNode, comparing, endsAt, failsWith, gives } from "../oracle.ts";

const roundTrip = comparing("(text, gap) => JSON.stringify(JSON.parse(text), null, gap)");

test("any JSON makes the round trip as it does in Node", () => {
  const gap = fc.constantFrom(undefined, 2, "\t");
  fc.assert(fc.property(fc.json({ stringUnit: "binary" }), gap, roundTrip), { seed: 1, numRuns: 500 });
});

test("objects whose keys repeat, overlap or need escapes keep their order and values", () => {
  const key = fc.constantFrom(
    ...String.raw`a b ab \u0061 a\" a\\ 0 1 __proto__ c d e f g h i j k l m n o p`.split(" "),
  );
  const object = fc
    .array(key, { maxLength: 60, size: "max" })
    .map(keys => `{${keys.map((each, index) => `"${each}":${index % 5 ? index : `{"${each}":[]}`}`)}}`);
  fc.assert(
    fc.property(object, text => roundTrip(`[${text},${text}]`)),
    { seed: 1, numRuns: 200 },
  );
});

test("text that is nearly JSON is accepted or refused as it is in Node", () => {
  const piece = fc.constantFrom(...'{}[],:"\\01-+.eE \n\t\0', '"a"', '"a":', "\\u00e9", "\\u0", "true", "nul");
  const text = fc.array(piece, { maxLength: 6 }).map(pieces => pieces.join(""));
  fc.assert(fc.property(text, roundTrip), { seed: 1, numRuns: 3000 });
});

test("decimal numbers round as they do in Node", () => {
  fc.assert(fc.property(fc.stringMatching(/^-?(0|[1-9]\d{0,9})\.\d{1,12}$/), roundTrip), { seed: 1, numRuns: 1000 });
});

agreesWithNode("Object.is(JSON.parse('-0'), -0)");
agreesWithNode(
  "JSON.stringify({ a: undefined, b() {}, c: [undefined, , Symbol()], d: new Number(1), e: NaN }, null, 1)",
);
agreesWithNode("JSON.stringify({ 1: 1, b: 2, a: { a: 3, c: 4 } }, ['a', 1, new String('b'), 'a'])");
agreesWithNode("const o = { a: { toJSON() { delete o.b; o.c = 5; o.d = 6; } }, b: 1, c: 2 }; JSON.stringify(o)");
agreesWithNode("JSON.stringify([{ get a() { return 1; } }, new Proxy([1], {}), new Proxy({ b: 2 }, {}), Math])");
agreesWithNode("JSON.stringify('\"😀\\ud83d'.repeat(40000))");
gives('JSON.parse(\'[1.0, {"a": "x"}]\', (_, value, { source }) => source ?? value)', ["1.0", { a: '"x"' }]);
gives("JSON.stringify({ big: JSON.rawJSON('12345678901234567890') })", '{"big":12345678901234567890}');
gives("JSON.stringify(JSON.parse('['.repeat(2000) + ']'.repeat(2000), (_, value) => value)).length", 4000);

failsWith(
  "JSON.parse('{\\r\\n  \"a\": x}')",
  "SyntaxError: Unexpected token 'x' in JSON at position 10 (line 2 column 8)",
);
failsWith("JSON.parse('\\ufeff{}')", "SyntaxError: Unexpected byte order mark in JSON at position 0 (line 1 column 1)");
failsWith("JSON.parse('['.repeat(1e6))", "RangeError: JSON is nested more than 2000 deep");
failsWith(
  "let a = []; for (let i = 0; i < 3000; i++) a = [a]; JSON.stringify(a)",
  "RangeError: JSON is nested more than 2000 deep",
);
failsWith(
  "const a = { b: {} }; a.b.back = a; JSON.stringify(a)",
  "TypeError: Converting circular structure to JSON: property 'back' closes the circle",
);

endsAt("fuel", "JSON.stringify(Array(2 ** 32 - 1))");
endsAt("fuel", "JSON.stringify({}, Array(2 ** 32 - 1))");
endsAt("fuel", "let a = []; for (let i = 0; i < 60; i++) a = [a, a]; JSON.stringify(a)");
endsAt("fuel", "JSON.parse('[' + '1,'.repeat(2e6) + '1]')");

test.run();
