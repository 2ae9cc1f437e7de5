/** Checks for built-ins. Most of them have the host's own as an oracle. */
import { runInNewContext } from "node:vm";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createRealm } from "../../../libjs/index.ts";
import { astTier } from "../../../libjs/interpreter/index.ts";
import { Agent } from "../../../libjs/runtime/agent.ts";
import { evaluateScript } from "../../../libjs/runtime/language/programs.ts";
import { call } from "../../../libjs/runtime/operations.ts";
import { Source } from "../../../libjs/syntax/source.ts";

/** A function that gives the result of `source` as JSON, or the name of the error that it throws. */
function reporting(source: string, showsMessage = false) {
  return `(...args) => {
    try { return JSON.stringify((${source})(...args), (_, value) => value === undefined ? "undefined" : value); }
    catch (error) { return ${showsMessage ? "String(error)" : "error.name"}; }
  }`;
}

function inGuest(source: string, host = {}) {
  const agent = new Agent(astTier, host);
  const realm = createRealm(agent);
  const callee = agent.run(realm, () => evaluateScript(new Source("test.js", source)));
  return (...args) => agent.run(realm, () => call(callee, undefined, ...args));
}

/** `source` is a function. Returns a check that, for some primitive arguments, it does the same here as in Node. */
export function comparing(source: string) {
  const ours = inGuest(reporting(source));
  const theirs = runInNewContext(reporting(source));
  return (...args) => assert.is(ours(...args), theirs(...args));
}

export function agreesWithNode(body: string) {
  test(body, () => comparing(`() => eval(${JSON.stringify(body)})`)());
}

export function gives(body: string, expected: unknown) {
  test(body, () => assert.equal(JSON.parse(inGuest(reporting(`() => eval(${JSON.stringify(body)})`))()), expected));
}

export function failsWith(body: string, error: string) {
  test(body, () => assert.is(inGuest(reporting(`() => eval(${JSON.stringify(body)})`, true))(), error));
}

/** With a million units of fuel and 64 MB, `body` ends at the named limit, or at neither. */
export function endsAt(limit: "fuel" | "memory" | "neither", body: string) {
  const host = {
    onSliceEnd(agent: Agent) {
      if (agent.fuelUsed > 1e6) throw "fuel";
      return 10_000;
    },
    onAllocation(agent: Agent) {
      if (agent.allocatedBytes > 64e6) throw "memory";
    },
  };
  test(`${body} ends at ${limit}`, () => {
    let reached = "neither";
    try {
      inGuest(`() => { ${body} }`, host)();
    } catch (error) {
      reached = error;
    }
    assert.is(reached, limit);
  });
}
