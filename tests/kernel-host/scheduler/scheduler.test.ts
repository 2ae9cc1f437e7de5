import { test } from "uvu";
import * as assert from "uvu/assert";
import { Blocker, NOT_READY, WaitQueue } from "../../../kernel-host/scheduler/blocker.ts";
import { GRACE_MS, QUANTUM_MS, Scheduler } from "../../../kernel-host/scheduler/scheduler.ts";

/** A machine whose tasks do one slice of work each millisecond that they have a core, and yield when asked. */
function simulate(cores) {
  let time = 0;
  const timers = new Set();
  const clock = {
    now: () => time,
    after(delay, callback) {
      const timer = { at: time + delay, callback };
      timers.add(timer);
      return () => timers.delete(timer);
    },
  };
  const scheduler = new Scheduler(cores, clock);
  const tasks = [];
  function spawn(priority, { work = Number.POSITIVE_INFINITY, yields = true } = {}) {
    const task = { priority, work, yields, done: 0, isStarting: false, hasCore: false, isAsked: false, longestWait: 0 };
    task.run = () => Object.assign(task, { hasCore: true, isAsked: false, turn: scheduler.contextSwitches });
    task.requestYield = () => Object.assign(task, { isAsked: true });
    tasks.push(Object.assign(task, { lastRan: time }));
    scheduler.enter(task);
    return task;
  }
  function block(task, holders) {
    task.hasCore = false;
    scheduler.leave(task, holders);
  }
  function advance(milliseconds) {
    for (const end = time + milliseconds; time < end; ) {
      time++;
      for (const timer of [...timers]) if (timer.at <= time && timers.delete(timer)) timer.callback();
      for (const task of tasks.filter(({ hasCore }) => hasCore).sort((first, second) => first.turn - second.turn)) {
        task.longestWait = Math.max(task.longestWait, time - task.lastRan);
        task.lastRan = time;
        if (++task.done === task.work) block(task);
        else if (task.isAsked && task.yields) scheduler.yield(Object.assign(task, { hasCore: false }));
      }
    }
  }
  return { scheduler, clock, timers, spawn, block, advance };
}

test("no more tasks run than there are cores, and no timer ticks while none waits", () => {
  const { scheduler, timers, spawn, block } = simulate(2);
  const [first, second] = [spawn(30), spawn(30)];
  assert.is(timers.size, 0);
  const third = spawn(30);
  assert.equal([first.hasCore, second.hasCore, third.hasCore, timers.size], [true, true, false, 1]);
  block(first);
  assert.equal([third.hasCore, scheduler.runningCount, timers.size], [true, 2, 0]);
});

test("equals share the cores equally", () => {
  const { spawn, advance } = simulate(2);
  const tasks = Array.from({ length: 5 }, () => spawn(30));
  advance(5000);
  for (const { done } of tasks) assert.ok(Math.abs(done - 2000) <= 4 * QUANTUM_MS, String(done));
});

test("a task gains a point each time it is passed over, and loses them when it runs", () => {
  const { scheduler, spawn, advance } = simulate(1);
  const [normal, low] = [spawn(30), spawn(10)];
  advance(3 * QUANTUM_MS);
  assert.equal([scheduler.effectivePriority(normal), scheduler.effectivePriority(low)], [30, 13]);
  advance(18 * QUANTUM_MS);
  assert.equal([low.hasCore, scheduler.effectivePriority(low)], [true, 10]);
});

test("among 20 busy tasks, a high one runs at once and often, and a low one does not starve", () => {
  const { spawn, advance } = simulate(2);
  for (let count = 0; count < 20; count++) spawn(30);
  const low = spawn(10);
  advance(1000);
  const high = spawn(50, { work: 100 });
  advance(2);
  assert.ok(high.done > 0);
  advance(300); // An equal share would take 1,100 ms.
  assert.is(high.done, 100);
  advance(5000);
  assert.ok(low.done > 100 && low.longestWait <= 25 * QUANTUM_MS, `${low.done}, ${low.longestWait}`);
});

test("a waiter donates its priority along a chain of locks, until it stops waiting", () => {
  const { scheduler, spawn, block } = simulate(4);
  const [low, middle, high] = [spawn(10), spawn(20), spawn(50)];
  block(middle, () => [low]);
  block(high, () => [middle]);
  assert.is(scheduler.effectivePriority(low), 50);
  scheduler.enter(high);
  assert.is(scheduler.effectivePriority(low), 20);
});

test("donation lets a low holder finish ahead of busy normal tasks", () => {
  const progress = donates => {
    const { spawn, block, advance } = simulate(1);
    const [high, holder] = [spawn(50), spawn(10), spawn(30), spawn(30)];
    block(high, donates ? () => [holder] : undefined);
    advance(100);
    return holder.done;
  };
  assert.ok(progress(true) >= 90 && progress(false) <= 10);
});

test("a deadlock does not hang the scheduler", () => {
  const { scheduler, spawn, block } = simulate(2);
  const [first, second] = [spawn(10), spawn(50)];
  block(first, () => [second]);
  block(second, () => [first]);
  assert.is(scheduler.effectivePriority(first), 50);
});

test("a task that never yields cannot keep the others from running", () => {
  const { scheduler, spawn, advance } = simulate(1);
  const [stuck, other] = [spawn(30, { yields: false }), spawn(30)];
  advance(GRACE_MS);
  assert.is(other.done, 0);
  advance(100);
  assert.ok(other.done >= 90);
  assert.is(scheduler.cpuTimeMs(stuck), GRACE_MS + 100);
});

test("a blocker ends once: when ready, at its timeout, or never if it is cancelled", () => {
  const { clock, timers, advance } = simulate(1);
  const queue = new WaitQueue();
  const results = [];
  let state = NOT_READY;
  const wait = afterMs =>
    new Blocker({ reason: "test", queues: [queue], attempt: () => state, timeout: { afterMs, result: "late" } }).start(
      clock,
      result => results.push(result),
      assert.unreachable,
    );
  wait(5);
  wait(50);
  wait(50)();
  queue.wake();
  advance(10);
  state = "ready";
  queue.wake();
  queue.wake();
  assert.equal([results, timers.size], [["late", "ready"], 0]);
});

test.run();
