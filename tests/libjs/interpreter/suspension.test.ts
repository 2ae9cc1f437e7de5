/** Random coroutines, with a suspension possible in every position and every effect logged, compared with Node. */
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { run } from "./run.ts";

/** `E` is an expression, `S` a statement, `V` a variable, `K` a new number, and `Y` the word that suspends. */
const GRAMMAR = {
  E: [
    ...["(Y E)", "(Y E)", "(Y E)", "(Y K)", "note(K)", "V", "V", "(V = E)", "(V += E)", "(V ||= E)", "V++", "(E, E)"],
    ...["(E + E - E)", "(loud(K) * E + E)", "(E && E || E)", "(E ? E : E)", "`${loud(K)}${E}`", "tag`${E}${E}`"],
    ...["(spy.a = E)", "(spy.b += E)", "spy[E]", "spy.call(E, ...items(K), E)", "spy?.call?.(E)", "new Box(E, E).a"],
    ...["[E, ...items(K), E].length", "({ [loud(K)]: E, ...spy, b: E }).b", "([V = E, , V = E] = items(K), K)"],
    ...["({ none: V = E, [E]: spy.a = E } = spy, K)", "keep(() => V)", "typeof V", "hoisted()", "eval('V')"],
    ...["(class extends (E, Box) { static [E] = note(K); [E]() {} }).length"],
  ],
  S: [
    ...["note(E);", "note(E);", "S S", "S S S", "{ S let x = E; S }", "{ S const y = E; S }", "var z = E;"],
    ...["{ function hoisted() { return V } S let y = K; S }", "if (E) { S } else if (E) { S } else { S }"],
    ...["for (let i = (E, 0); i < 2; keep(() => i), E, i++) { keep(() => i); S if (E) continue; S }"],
    ...["for (const x of items(E)) { S if (E) break; S }", "for (spy.a in { p: E, q: E }) { S }"],
    ...["for (let [x, y = E] of [items(K), []]) { S }", "{ let n = 0; do { S } while (E, n++ < 1) }"],
    ...["switch (E) { case E: S let x = K; default: S break; case E: S }", "with (scope()) { S }"],
    ...[
      "try { S } catch (x) { note(typeof x); x = K; S }",
      "try { S } finally { S }",
      "if (E) throw K;",
      "if (E) return E;",
    ],
    ...["labelK: { S }", "{ let { a: x = E, none: y = E } = spy; S }"],
  ],
  V: ["x", "y", "z"],
};

const PRELUDE = `
  var log = [], kept = [];
  var note = value => (log.push(String(value)), value);
  var loud = n => ({ [Symbol.toPrimitive]: () => note(n) });
  var keep = closure => kept.push(closure);
  var tag = (_, a, b) => note(a + "," + b);
  var hoisted = () => 0;
  var scope = () => (note("scope"), { y: 7 });
  var spy = { get a() { return note(1) }, set a(v) { note(v) }, get b() { return note(2) }, set b(v) { note(v) },
    get call() { note("call"); return (...args) => note(args.join()) } };
  var Box = function (a, b) { this.a = note(a + "," + b) };
  var items = n => ({ [Symbol.iterator]() { note("open" + n); let i = 0;
    return { next: () => ({ done: note(i++) > 3, value: i % 2 ? undefined : i }), return: () => (note("close"), {}) } } });
  var failure = error => note(error?.name ?? error);
`;
const REPORT = "for (const closure of kept) try { note(closure()) } catch (error) { failure(error) } log.join(' ')";

function generate(choices: number[], word: string): string {
  const left = [...choices];
  let count = 0;
  const expand = symbol => {
    if (symbol === "K") return String(count++);
    if (symbol === "Y") return word;
    const choice = left.pop();
    if (choice === undefined) return { S: `note(${word} 0);`, E: `(${word} 1)`, V: "x" }[symbol];
    return GRAMMAR[symbol][choice % GRAMMAR[symbol].length].replace(/\b[ESVY]\b|K\b/g, expand);
  };
  return `var x = 1, y = 0, z; ${expand("S")} ${expand("S")}`;
}

const choices = fc.array(fc.nat(), { minLength: 4, maxLength: 50, size: "max" });
const OPTIONS = { seed: Number(process.env.SEED ?? 3), numRuns: Number(process.env.RUNS ?? 200) };

function assertSameAsNode(program: string) {
  const context = {};
  runInNewContext(PRELUDE + program, context, { microtaskMode: "afterEvaluate" });
  assert.is(run([PRELUDE + program, REPORT]), runInNewContext(REPORT, context), program);
}

test("generators", () => {
  const property = fc.property(choices, fc.nat(12), fc.constantFrom("next", "throw", "return"), (list, turn, method) =>
    assertSameAsNode(`
      var generator = (function* () { ${generate(list, "yield")} })();
      try {
        for (var i = 0, result; i < 300 && !result?.done; i++) {
          result = generator[i === ${turn} ? "${method}" : "next"](i % 3);
          note("out" + result.value);
        }
      } catch (error) { failure(error) }`),
  );
  fc.assert(property, OPTIONS);
});

test("async functions", () => {
  const property = fc.property(choices, list =>
    assertSameAsNode(`
      (async function () { ${generate(list, "await")} })().then(note, failure);
      (async function () { for (let i = 0; i < 9; i++) note("tick" + await i) })();`),
  );
  fc.assert(property, OPTIONS);
});

test.run();
