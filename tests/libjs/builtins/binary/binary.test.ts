import { test } from "uvu";
import * as assert from "uvu/assert";
import { run } from "../../interpreter/run.ts";
import { agreesWithNode, endsAt, failsWith, gives } from "../oracle.ts";

agreesWithNode("new Uint8Array(Uint8Array.of(1, 2, 3, 4).buffer.slice(1, -1))");
agreesWithNode(
  "const v = new DataView(new ArrayBuffer(10), 1); v.setFloat64(1, Math.PI, true); [v.getInt16(2), v.getUint32(3, true), String(v.getBigInt64(0))]",
);
agreesWithNode("new DataView(new ArrayBuffer(8), 2, 4).getInt32(1)");
agreesWithNode(
  "const b = new SharedArrayBuffer(2, { maxByteLength: 8 }), v = new DataView(b); b.grow(4); v.byteLength",
);
agreesWithNode("new SharedArrayBuffer(2, { maxByteLength: 8 }).grow(1)");
agreesWithNode(
  "const a = new Int8Array(1); [Atomics.store(a, 0, 300.5), Atomics.add(a, 0, 1), Atomics.compareExchange(a, 0, 45, -1), Atomics.load(a, 0)]",
);

gives("[...new Uint8Array(Uint8Array.of(1, 2).buffer.transferToFixedLength(3))]", [1, 2, 0]);
failsWith("new ArrayBuffer(2 ** 40)", "RangeError: Array buffer allocation failed: 1099511627776 bytes is too many");
failsWith(
  "const b = new ArrayBuffer(1); b.transfer(); b.slice()",
  "TypeError: Cannot perform ArrayBuffer.prototype.slice on a detached ArrayBuffer",
);

const shared = "var a = new Int32Array(new SharedArrayBuffer(8)), seen = [];";
failsWith(`${shared} Atomics.wait(a, 0, 0)`, "TypeError: Atomics.wait cannot be called in this context");

test("Atomics.wait blocks if the host allows it", () => {
  assert.is(
    run([`${shared} [Atomics.wait(a, 0, 0, 1), Atomics.wait(a, 0, 1)].join()`], { canBlock: true }),
    "timed-out,not-equal",
  );
});

test("Atomics.notify wakes the oldest waiters of that element, and cancels their timers", () => {
  const cancelled = [];
  const host = { setTimer: (_, milliseconds) => () => cancelled.push(milliseconds) };
  const waits =
    "for (const [index, time] of [[1, 10], [0, 20], [0, 30]]) Atomics.waitAsync(a, index, 0, time).value.then(r => seen.push(r + time));";
  assert.is(run([`${shared} ${waits} seen.push(Atomics.notify(a, 0, 1))`, "seen.join()"], host), "1,ok20");
  assert.equal(cancelled, [20]);
});

test("with afterEvent, a notification from outside the agent arrives", async () => {
  const events = [];
  const afterEvent = (realm, event, action) =>
    events.push(event.then(outcome => realm.agent.run(realm, () => action(outcome))));
  const [array, promise] = run([`${shared} [a, Atomics.waitAsync(a, 0, 0).value]`], { afterEvent }).items;
  const keepAlive = setInterval(() => {}, 1000);
  assert.is(Atomics.notify(array.numbers, 0), 1);
  await events[0].finally(() => clearInterval(keepAlive));
  assert.is(promise.result, "ok");
});

endsAt("memory", "new ArrayBuffer(0, { maxByteLength: 1e9 }).resize(1e8)");
endsAt("memory", "for (let i = 0; i < 100; i++) new ArrayBuffer(0, { maxByteLength: 4e9 })");

test.run();
