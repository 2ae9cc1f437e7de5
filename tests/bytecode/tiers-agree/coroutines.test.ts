/** Random coroutines, with a suspension possible in every position and every effect logged. */
import fc from "fast-check";
import { test } from "uvu";
import { assertAllAgree, options, programs } from "./compare.ts";

/** `E` is an expression, `S` a statement, `V` a variable, and `Y` the word that suspends. */
const GRAMMAR = {
  E: [
    ...["(Y K)", "(Y E)", "(Y E)", "(Y E)", "note(K)", "V", "V", "(V = E)", "(V += E)", "(V ||= E)", "V++", "(E, E)"],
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

const bodies = word => programs({ ...GRAMMAR, Y: [word] }, "var x = 1, y = 0, z; S S", 50);

test("generators", () => {
  const property = fc.property(
    bodies("yield"),
    fc.nat(12),
    fc.constantFrom("next", "throw", "return"),
    (body, turn, method) =>
      assertAllAgree(
        `${PRELUDE}
      var generator = (function* () { ${body} })();
      try {
        for (var i = 0, result; i < 300 && !result?.done; i++) {
          result = generator[i === ${turn} ? "${method}" : "next"](i % 3);
          note("out" + result.value);
        }
      } catch (error) { failure(error) }`,
        REPORT,
      ),
  );
  fc.assert(property, options(25));
});

test("async functions", () => {
  const property = fc.property(bodies("await"), body =>
    assertAllAgree(
      `${PRELUDE}
      (async function () { ${body} })().then(note, failure);
      (async function () { for (let i = 0; i < 9; i++) note("tick" + await i) })();`,
      REPORT,
    ),
  );
  fc.assert(property, options(25));
});

test.run();
