import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { endsAt, gives } from "../builtins/oracle.ts";
import { run } from "../interpreter/run.ts";

/** The ticker logs each turn of the job queue, so a log shows how many turns everything takes. */
const PRELUDE = `var lines = [], log = value => void lines.push(value instanceof Error ? value.name : JSON.stringify(value));
  var ticks = async () => { for (let tick = 0; tick < 16; tick++) { await 0; log(tick); } };`;

const logOf = (body: string) => run([PRELUDE + body, "lines.join(' ')"]);

function assertSameOrder(body: string) {
  const text = `${body}; ticks();`;
  assert.is(logOf(text), runInNewContext(`${PRELUDE}${text} lines`, {}, { microtaskMode: "afterEvaluate" }).join(" "));
}

const runsAsInNode = (body: string) => test(body, () => assertSameOrder(body));
const logs = (body: string, expected: string) => test(body, () => assert.is(logOf(body), expected));

runsAsInNode("(async () => Promise.resolve('a'))().then(log)");
runsAsInNode("(async () => { await { then: go => go('a') }; log('b') })()");
runsAsInNode(
  "class P extends Promise { constructor(f) { log('new'); super(f) } } (async () => P.resolve(1))().then(log)",
);
runsAsInNode("const p = Promise.resolve().then(() => p); p.catch(log)");
runsAsInNode(
  "async function* g() { try { yield 'a' } finally { await 0; log('f') } } const i = g(); i.next().then(log); i.return('r').then(log); i.next().then(log)",
);
runsAsInNode(
  "async function* g() { log(yield* [1, Promise.resolve(2)]) } (async () => { for await (const x of g()) log([x]) })()",
);
runsAsInNode("async function* g() {} const i = g(); i.throw('t').catch(log); i.return(Promise.reject('r')).catch(log)");
runsAsInNode(
  "function* a() { try { log(yield 1) } catch (e) { return e } } function* b() { log(yield* a()); yield* 'xy' } const i = b(); log(i.next()); log(i.throw('t')); log([...i])",
);
runsAsInNode(
  "const r = {}; function* g() { yield* { [Symbol.iterator]: () => ({ next: () => r }) } } function* h() { yield* g() } log(h().next() === r)",
);
runsAsInNode("function* g() { i.next() } const i = g(); try { i.next() } catch (e) { log(e) } log(i.next())");

test("promises settle in the same order as in Node", () => {
  const { promise } = fc.letrec(tie => ({
    promise: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("Promise.resolve('v')", "Promise.reject('e')", "Promise.resolve({ then: go => go('t') })"),
      fc
        .tuple(fc.constantFrom("all", "allSettled", "any", "race"), fc.array(tie("promise"), { maxLength: 3 }))
        .map(([name, members]) => `Promise.${name}([${members}])`),
      fc
        .tuple(tie("promise"), fc.constantFrom("then", "catch", "finally"), tie("promise"))
        .map(([first, name, second]) => `${first}.${name}(() => ${second})`),
      tie("promise").map(inner => `(async () => await ${inner})()`),
      tie("promise").map(inner => `new Promise(resolve => resolve(${inner}))`),
      tie("promise").map(inner => `(async function* () { yield ${inner} })().next()`),
    ),
  }));
  // Node would report the rejections that nothing handles to this process.
  const ignore = () => {};
  process.on("unhandledRejection", ignore);
  fc.assert(
    fc.property(fc.array(promise, { minLength: 1, maxLength: 3 }), promises =>
      assertSameOrder(promises.map(each => `${each}.then(log, reason => log(['rejected', reason]))`).join(";")),
    ),
    { seed: 1, numRuns: 150 },
  );
  return new Promise(resolve => setImmediate(resolve)).then(() => void process.off("unhandledRejection", ignore));
});

test("the host hears of a rejection that nothing handles, and of a late handler", () => {
  const heard = [];
  const host = { onRejection: (promise, operation) => heard.push(`${operation} ${promise.result}`) };
  run(
    ["var late = Promise.reject(1); new Promise((_, no) => (go = no)).catch(() => {}); go(2)", "late.catch(() => {})"],
    host,
  );
  assert.equal(heard, ["reject 1", "handle 1"]);
});

logs("let p = Promise.resolve(0); for (let i = 0; i < 30000; i++) p = p.then(n => n + 1); p.then(log)", "30000");
logs(
  "const i = (async function* () {})(); for (let n = 0; n < 30000; n++) i.next(); i.next().then(log)",
  '{"done":true}',
);
logs(
  "Promise.try(n => { throw n }, 1).catch(log); const w = Promise.withResolvers(); w.resolve(2); w.promise.then(log)",
  "1 2",
);
logs(
  "(async () => { for await (const x of (function* () { try { yield Promise.reject(1) } finally { log('closed') } })()); })().catch(log)",
  '"closed" 1',
);
logs(
  "(async () => { await using a = { [Symbol.dispose]: () => log(1) }, b = { async [Symbol.asyncDispose]() { await 0; log(2) } }; log(3) })()",
  "3 2 1",
);
logs(
  "const s = new AsyncDisposableStack(); s.defer(async () => { throw 1 }); s.adopt(2, n => { throw n }); s.disposeAsync().catch(e => log([e.error, e.suppressed]))",
  "[1,2]",
);
logs(
  "const s = new DisposableStack(); s.defer(() => log(1)); const t = s.move(); s.dispose(); log(t.disposed); t.dispose(); t.dispose()",
  "false 1",
);
logs(
  "try { using x = {} } catch (e) { log(e.message) }",
  '"#<Object> is not disposable: it has no Symbol.dispose method"',
);

gives("function* g() { yield* g() } try { g().next() } catch (e) { e.name }", "RangeError");
endsAt("fuel", "function* g() { yield* new Uint8Array(1e7) } g().drop(Infinity).next()");
endsAt("memory", "Promise.all(new Uint8Array(5e7))");

test("an endless chain of jobs runs out of fuel", () => {
  const host = {
    onSliceEnd(agent) {
      if (agent.fuelUsed > 1e5) throw new Error("fuel");
      return 10_000;
    },
  };
  assert.throws(() => run(["Promise.resolve({ then(go) { go(this) } }).catch(() => {})"], host), /fuel/);
  assert.throws(() => run(["(async () => { for (;;) try { await 0 } catch {} })()"], host), /fuel/);
});

test.run();
