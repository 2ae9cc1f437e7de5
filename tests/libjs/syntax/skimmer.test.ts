import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { options, programs } from "../../bytecode/tiers-agree/compare.ts";
import { assertSkippingChangesNothing } from "./skimming.ts";

function skips(count, text) {
  test(`${count} skipped: ${text}`, () => assert.is(assertSkippingChangesNothing(text), count));
}

skips(1, "function f(a, { b }) { let c = a?.b ?? `${b}`; for (const d of c) e: while (d) continue e; }");
skips(2, "let a; (async function* () { yield await (() => { a++; return this })() })");
skips(1, "function f() { class A { m() { return /x/g } } }");
skips(1, "function f(a = 1) { return function () { return a } }");
skips(0, "function f() { eval('a') }");
skips(0, "class A { x = () => { arguments } }");
skips(0, "function f(a) { let a }");
skips(0, "function f() { function g() { break } }");
skips(0, "function f() { 'use strict'; 010 }");

// Many of these choices are errors in some places or in all.
const GRAMMAR = {
  N: ["a", "b", "c", "a", "b", "of", "arguments", "yield", "await", "let", "async", "eval"],
  P: ["N", "N", "N = E", "[P, , ...N]", "{ N, b: P }", "{ [E]: N = E, ...N }", "...N"],
  F: [
    "function (P) { S }",
    "function N() { S S }",
    "async function* () { S }",
    "(P) => { S }",
    "N => E",
    "async (P, P) => E",
  ],
  M: ["N", "N: E", "[E]: E", "get N() { S }", "set N(P) { S }", "async *N() { S }", "...E", "__proto__: E", "N = E"],
  E: [
    ...[
      "N",
      "N",
      "1",
      "F",
      "(F)",
      "this",
      "(E)",
      "E.N",
      "E?.[E]",
      "E(E, ...E)",
      "new E",
      "[E, , E]",
      "({ M, M })",
      "N = E",
    ],
    ...[
      "E += E",
      "E++",
      "--E",
      "-E",
      "delete E",
      "await E",
      "yield E",
      "yield* E",
      "E ** E",
      "E ?? E",
      "E || E",
      "E in E",
    ],
    ...["E ? E : E", "E, E", "`${E}`", "E`\\u`", "/a/g", "/(/", "010", "'use strict'", "E\n", "new.target", "super.a"],
  ],
  S: [
    ...[
      "E;",
      "E;",
      "S S",
      "{ S S }",
      "var P;",
      "let N;",
      "let P = E;",
      "const P = E, N;",
      "function N(P, P) { S }",
      "return E\n",
    ],
    ...[
      "if (E) S else S",
      "while (E) S",
      "do S while (E)",
      "for (let P of E) S",
      "for (var P in E) S",
      "for (E of E) S",
    ],
    ...[
      "for (const N = E; E; E) S",
      "for await (N of E) S",
      "N: S",
      "break;",
      "continue;",
      "break N;",
      "continue N;",
      "throw E;",
    ],
    ...[
      "switch (E) { case E: S default: S }",
      "try { S } catch (P) { S }",
      "try { S } finally { S }",
      "with (E) S",
      "class N { M }",
    ],
  ],
};

test("skipping bodies changes neither errors nor trees", () => {
  let skipped = 0;
  const texts = programs(GRAMMAR, "(function () { let c; S; (F); var a; function b() { S } const of = 1 })", 30);
  fc.assert(
    fc.property(texts, fc.boolean(), (text, isStrict) => {
      skipped += assertSkippingChangesNothing(isStrict ? `"use strict"; ${text}` : text);
    }),
    options(3000),
  );
  assert.ok(skipped > 300, `only ${skipped} bodies were skipped`);
});

test.run();
