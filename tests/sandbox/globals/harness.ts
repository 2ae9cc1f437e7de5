import { test } from "uvu";
import * as assert from "uvu/assert";
import { createRealm } from "../../../libjs/index.ts";
import { astTier } from "../../../libjs/interpreter/index.ts";
import { Agent } from "../../../libjs/runtime/agent.ts";
import { evaluateScript } from "../../../libjs/runtime/language/programs.ts";
import { call } from "../../../libjs/runtime/operations.ts";
import { Source } from "../../../libjs/syntax/source.ts";
import { installWebGlobals } from "../../../sandbox/globals/index.ts";
import { TimerQueue } from "../../../sandbox/timer-queue.ts";

/** A function that passes `done` the result of `source` as JSON, or the name of the error that it throws. */
const reporting = source => `async (done, ...args) => {
  try { done(JSON.stringify(await (${source})(...args), (_, value) => value === undefined ? "undefined" : value)); }
  catch (error) { done(error.name); }
}`;

/** `source` is a function of primitives. Its timers run at once, in the order of a clock that only they move. */
export function inGuest(source, host = {}, names = undefined) {
  const timers = new TimerQueue();
  let time = 1000;
  const agent = new Agent(astTier, {
    now: () => time,
    setTimer: (_, delay, action) => timers.add(time + delay, action),
    ...host,
  });
  const realm = createRealm(agent);
  const run = action => {
    const result = agent.run(realm, action);
    agent.runJobs();
    return result;
  };
  run(() => installWebGlobals(realm, names));
  const text = `(...args) => { globalThis.result = undefined; (${reporting(source)})(text => result = text, ...args) }`;
  const callee = run(() => evaluateScript(new Source("test.js", text)));
  return (...args) => {
    run(() => call(callee, undefined, ...args));
    while (timers.size > 0) {
      time = timers.nextDeadline;
      run(timers.takeDue(time));
    }
    return run(() => realm.globalObject.get("result"));
  };
}

const evaluating = body => `() => eval(${JSON.stringify(body)})`;

/** Returns a check that the function does the same here as in Node, for some arguments. */
export function comparing(source) {
  const ours = inGuest(source);
  const theirs = new Function(`return ${reporting(source)}`)();
  return async (...args) => assert.is(ours(...args), await new Promise(done => theirs(done, ...args)));
}

export function agreesWithNode(body) {
  test(body, () => comparing(evaluating(body))());
}

/** For where Node 20 departs from the standard, or has no answer. */
export function gives(body, expected) {
  test(body, () => assert.is(inGuest(evaluating(body))(), JSON.stringify(expected)));
}

export function failsWith(body, name) {
  test(body, () => assert.is(inGuest(evaluating(body))(), name));
}

/** `setUp` is free. Then `body` uses over a million units of fuel, or over 8 MB, and cannot catch the limit. */
export function endsAt(limit, setUp, body) {
  test(`${body} ends at ${limit}`, () => {
    let start: { fuel: number; bytes: number } | undefined;
    let meter: Agent;
    const host = {
      onSliceEnd(agent) {
        meter = agent;
        if (start && agent.fuelUsed - start.fuel > (limit === "fuel" ? 1e6 : 1e9)) throw "fuel";
        return 10_000;
      },
      onAllocation(agent) {
        if (start && agent.allocatedBytes - start.bytes > (limit === "memory" ? 8e6 : 1e9)) throw "memory";
      },
    };
    const run = inGuest(`text => void (0, eval)(text)`, host);
    assert.is(run(setUp), '"undefined"');
    start = { fuel: meter.fuelUsed, bytes: meter.allocatedBytes };
    assert.throws(
      () => run(`try { ${body} } catch {}`),
      error => error === limit,
    );
  });
}
