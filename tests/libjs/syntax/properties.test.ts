import { Script } from "node:vm";
import { parse } from "acorn";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { ParseError, parseScript, Source } from "../../../libjs/syntax/index.ts";
import { highlight } from "../../../libjs/syntax/lexer/highlight.ts";

const OPTIONS = { seed: Number(process.env.SEED ?? 262), numRuns: Number(process.env.RUNS ?? 4000) };

/** Each `E`, `P` and `S` becomes an expression, a pattern or a statement. Many of the results are early errors. */
const NAMES = "a b a b let async await yield arguments eval static of".split(" ");
const GRAMMAR = {
  E: "N;N;N;1;010;'s';/r/;this;new.target;super.a;super();(E);(E, E);[E, ...E];[E,];{ a: E };{ N };{ N = E };{ ...E };{ __proto__: E, __proto__: E };{ get a() { S } };{ async *N(P) { S } };E = E;E += E;E ? E : E;E ?? E;E || E;E ** E;E in E;-E;++E;E++;delete E;await E;yield E;yield* E;E.a;E?.a;E.#a;#a in E;E[E];new E;`${E}`;E`\\u`;N => E;(E) => E;(P, P) => { S };async (E) => E;async N => E;function N(P) { S };function* (P) { S };async function (P) { S };class extends E { constructor() { S } };class N { #a = E\n static { S } }".split(
    ";",
  ),
  P: "N;N;N = E;[P, P];[...P];{ N };{ a: P };{ ...N };...N".split(";"),
  S: "E;|E\n|E;|S S|S S|var P = E;|let P = E;|let N\n|const N = E;|'use strict';|{ S }|if (E) S else S|for (E; E; ) S|for (E of E) S|for (let P in E) S|for await (var P of E) S|do S while (E)|N: S|break;|continue N;|return E;|switch (E) { case E: S default: S }|try { S } catch (P) { S }|with (E) S|function N(P) { S }|async function* N() { S }|class N {}".split(
    "|",
  ),
  N: NAMES,
};

const programs = fc.array(fc.nat(), { minLength: 3, maxLength: 16, size: "max" }).map(choices => {
  const left = [...choices];
  const expand = symbol => {
    const choice = left.pop();
    if (choice === undefined) return symbol === "S" ? ";" : "a";
    return GRAMMAR[symbol][choice % GRAMMAR[symbol].length].replace(/[EPSN]/g, expand);
  };
  return expand("S");
});

function accepts(text) {
  try {
    parseScript(new Source("test.js", text));
    return true;
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    assert.ok(error.offset >= 0 && error.offset <= text.length);
    return false;
  }
}

function succeeds(action) {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

// Each oracle strays from the specification here and there, so only a verdict that both contradict is a fault.
test("agrees with V8 or acorn on what is a script", () => {
  let accepted = 0;
  const property = fc.property(programs, text => {
    fc.pre(!/catch \([[{].*let/s.test(text)); // Both refuse `let` in a catch pattern, which no early error forbids.
    const verdict = accepts(text);
    if (verdict) accepted++;
    return (
      verdict === succeeds(() => parse(text, { ecmaVersion: "latest" })) || verdict === succeeds(() => new Script(text))
    );
  });
  fc.assert(property, OPTIONS);
  assert.ok(accepted > OPTIONS.numRuns / 10 && accepted < OPTIONS.numRuns * 0.9, `${accepted} were valid`);
});

test("damaged text gives a tree or a ParseError, and spans that cover it", () => {
  const damage = fc.constantFrom(..."\\`'\"/*#0_.\n\r\u2028{}()[]\ud800é");
  const property = fc.property(programs, fc.nat(), damage, fc.boolean(), (program, place, character, isCut) => {
    const at = place % (program.length + 1);
    const text = program.slice(0, at) + character + (isCut ? "" : program.slice(at));
    accepts(text);
    return (
      highlight(text)
        .map(({ start, end }) => text.slice(start, end))
        .join("") === text
    );
  });
  fc.assert(property, OPTIONS);
});

test.run();
