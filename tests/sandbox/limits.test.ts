import { deepStrictEqual, rejects, throws } from "node:assert/strict";
import { EventEmitter, getEventListeners, once } from "node:events";
import { setTimeout as delay } from "node:timers/promises";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createSandbox, GuestError, LimitError } from "../../sandbox/index.ts";

const OUT_OF_FUEL = { constructor: LimitError, limit: "fuel", message: "fuel limit of 10000 exceeded" };
const limited = (options = {}) => createSandbox({ limits: { fuel: 1e4 }, everydayGlobals: true, ...options });
const loop = turns => `for (let i = 0; i < ${turns}; i++);`;

test("each call has limits of its own", () => {
  const box = limited();
  const work = box.evaluate(`() => { ${loop(6000)} }`);
  for (let count = 0; count < 5; count++) work();
  assert.ok(box.usage.fuel > 6000 && box.usage.fuel < 6100);
  throws(box.evaluate("() => { for (;;); }"), OUT_OF_FUEL);
});

test("a limit that cuts the reading of one function short leaves the others whole", () => {
  const box = createSandbox({ limits: { fuel: 3e4 } });
  const long = `({ a = 1, ${Array.from({ length: 9000 }, (_, index) => `b${index}`).join()} }) => a`;
  box.evaluate(`function long() { return ${long} } function short() { return (2) }`);
  throws(() => box.evaluate(`${loop(25000)} long()`), { limit: "fuel" });
  assert.equal(box.evaluate("[short(), long()({})]"), [2, 1]);
});

test("a call may use exactly its fuel, and no more", () => {
  const free = createSandbox();
  free.evaluate(loop(5e4));
  const { fuel } = free.usage;
  createSandbox({ limits: { fuel } }).evaluate(loop(5e4));
  throws(() => createSandbox({ limits: { fuel: fuel - 1 } }).evaluate(loop(5e4)), { limit: "fuel" });
});

test("usage counts allocation, and the turns after an await", async () => {
  const box = createSandbox({ globals: { later: async () => {} } });
  deepStrictEqual(box.usage, { fuel: 0, timeMs: 0, allocationBytes: 0 });
  await box.evaluateAsync(`await later(); new ArrayBuffer(1e6); ${loop(1e5)}`);
  assert.ok(box.usage.allocationBytes > 1e6 && box.usage.fuel > 1e5 && box.usage.timeMs > 0);
});

test("the defaults stop a huge allocation", () =>
  throws(() => createSandbox().evaluate("new ArrayBuffer(3e8)"), { limit: "memory" }));

test("recursion can go thousands of calls deep on the main thread's stack", () => {
  assert.is(createSandbox().evaluate("(function sum(n) { return n && n + sum(n - 1) })(3000)"), 4_501_500);
});

test("waiting is not charged", async () => {
  const box = createSandbox({ limits: { timeMs: 250 }, globals: { sleep: () => delay(300) } });
  assert.is(await box.evaluateAsync("await sleep(); 1"), 1);
});

test("nothing that an ended call left behind ever runs", async () => {
  const box = limited({ globals: { later: () => delay(1) } });
  throws(
    () =>
      box.evaluate(
        "var ran = 0; const run = () => ran++; queueMicrotask(run); setTimeout(run); later().then(run); for (;;);",
      ),
    OUT_OF_FUEL,
  );
  await delay(10);
  assert.is(box.evaluate("ran"), 0);
});

test("a limit in a job fails the call, though its result was ready", async () => {
  await rejects(limited().evaluateAsync("(async () => { await 0; await 0; await 0; for (;;); })(); 1"), OUT_OF_FUEL);
});

test("a call that is waiting outlives another's limit", async () => {
  const box = limited({ globals: { later: () => delay(5, 7) } });
  const waiting = box.evaluateAsync("await later()");
  await rejects(box.evaluateAsync("for (;;) await 0"), OUT_OF_FUEL);
  assert.is(await waiting, 7);
});

test("a call whose jobs were dropped fails rather than hangs", async () => {
  const box = limited();
  const waiting = box.evaluateAsync("await new Promise(resolve => { globalThis.go = resolve }); for (;;);");
  throws(() => box.evaluate("go()"), OUT_OF_FUEL);
  await rejects(waiting, OUT_OF_FUEL);
});

test("what follows a promise among the globals is limited", async () => {
  await rejects(limited({ globals: { ready: delay(1) } }).evaluateAsync("await ready; for (;;);"), OUT_OF_FUEL);
});

test("another sandbox's limit is an ordinary host error", () => {
  const inner = limited();
  const outer = createSandbox({ globals: { spin: () => inner.evaluate("for (;;);") } });
  assert.is(outer.evaluate("try { spin() } catch (error) { error.name }"), "LimitError");
});

test("a signal ends a waiting call with its reason, and cancels its timers", async () => {
  const box = limited();
  const controller = new AbortController();
  const call = box.evaluateAsync("await new Promise(resolve => setTimeout(resolve, 1e9))", {
    signal: controller.signal,
  });
  controller.abort("enough");
  await rejects(call, reason => reason === "enough");
  assert.not.ok(getEventListeners(controller.signal, "abort").length);
  assert.is(box.evaluate("1"), 1);
});

test("a signal that a host function aborts cannot be caught", () => {
  const controller = new AbortController();
  const box = limited({ globals: { abort: () => controller.abort() } });
  throws(() => box.evaluate("var ran = false; try { abort() } finally { ran = true }", { signal: controller.signal }), {
    name: "AbortError",
  });
  assert.is(box.evaluate("ran"), false);
});

test("the sandbox's own signal ends every call", async () => {
  const controller = new AbortController();
  const box = limited({ signal: controller.signal });
  const pending = box.evaluate("() => new Promise(() => {})")();
  controller.abort();
  await rejects(pending, { name: "AbortError" });
  throws(() => box.evaluate("1"), { name: "AbortError" });
});

test("a finished call leaves no listener on its signal", async () => {
  const { signal } = new AbortController();
  await limited({ globals: { later: async () => {} } }).evaluateAsync(
    "clearTimeout(setTimeout(Object, 1e9)); await later()",
    { signal },
  );
  assert.is(getEventListeners(signal, "abort").length, 0);
});

test("what nobody waits for goes to onUncaughtError", async () => {
  const errors = [];
  const reports = new EventEmitter();
  const box = limited({ onUncaughtError: error => errors.push(error) === 4 && reports.emit("last") });
  box.evaluate(`Promise.reject(1); Promise.reject(0).catch(Object); queueMicrotask(() => { throw 2 });
    setTimeout(() => { throw 3 }); setTimeout(() => { for (;;); }, 2)`);
  await once(reports, "last");
  deepStrictEqual(
    errors.map(error => (error instanceof GuestError ? error.thrown : error.limit)),
    [2, 1, 3, "fuel"],
  );
});

test("a guest cannot cause the host an unhandled rejection", async () => {
  const heard = [];
  const listener = reason => heard.push(reason);
  process.on("unhandledRejection", listener);
  const box = limited({
    globals: {
      ignore() {},
      fail: async () => {
        throw new Error("host");
      },
    },
  });
  box.evaluate("ignore(Promise.reject(1)); fail(); [Promise.reject(2)]");
  throws(() => box.evaluate("fail(); ignore(new Promise(Object)); for (;;);"), OUT_OF_FUEL);
  await delay(5);
  process.off("unhandledRejection", listener);
  deepStrictEqual(heard, []);
});

test.run();
