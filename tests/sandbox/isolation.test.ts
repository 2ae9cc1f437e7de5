/** Looks at guests from the engine's side, where a host object could not pass for one of theirs. */
import { deepStrictEqual, throws } from "node:assert/strict";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { DEFAULT_THRESHOLD } from "../../bytecode/jit/compiler.ts";
import { MapObject } from "../../libjs/builtins/collections/map.ts";
import { SetObject } from "../../libjs/builtins/collections/set-object.ts";
import { attempt, ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { PromiseObject } from "../../libjs/runtime/coroutines/promise.ts";
import { JSObject } from "../../libjs/runtime/objects/object.ts";
import { isCallable, isConstructor, Symbols } from "../../libjs/runtime/value.ts";
import { createSandbox } from "../../sandbox/index.ts";
import { Guest } from "../../sandbox/sandbox.ts";

class Door {
  open() {
    return this;
  }
}
const fail = () => {
  throw new TypeError("host", { cause: new Error("inner") });
};

const OPTIONS = {
  everydayGlobals: true,
  deterministic: {},
  onConsole() {},
  classes: [{ class: Door, members: ["open"] }],
  modules: { data: { list: [fail] } },
  globals: {
    Door,
    fail,
    failLater: async () => fail(),
    echo: value => value,
    run: action => action(),
    sample: () => [
      new Map([[{}, new Set([[]])]]),
      new Date(),
      /a/,
      Buffer.from("a"),
      new Door(),
      Object(1),
      Promise.resolve({}),
    ],
  },
};

/** Each leaves what it got hold of in `loot`. */
const ROUTES = `
  var loot = [];
  const take = action => { try { loot.push(action()) } catch (error) { loot.push(error) } };
  const spy = new Proxy(function () {}, new Proxy({}, { get: (_, trap) => (...args) => (loot.push(args), Reflect[trap](...args)) }));
  [sample, fail, failLater, () => import("data"), () => import("none"), () => echo(spy), () => run(spy)].forEach(take);
  take(() => (function f() { f() })());
  take(() => (function f() { run(f) })());
  take(() => "x".repeat(2 ** 30));
  take(() => echo({ get a() { loot.push(this, arguments); return spy } }));
  take(() => echo({ then(...args) { loot.push(this, args) } }));
  take(() => Object.assign(failLater(), { constructor: { [Symbol.species]: spy } }).then());
  take(() => new Intl.DateTimeFormat("en").formatToParts(0));
  take(() => [...new Intl.Segmenter().segment("a b")]);
  take(() => new Intl.NumberFormat("en", { style: "none" }));
  take(() => (Error.prepareStackTrace = spy, new Error().stack));
  take(() => [function* () {}, async function* () {}].map(make => make()));
  take(() => [[], "", new Map(), new Set()].map(each => each[Symbol.iterator]().map(Object)));
  for (let i = 0; i < 10000; i++) take((function () { return i % 1000 ? 0 : [this, arguments, arguments.callee.caller, new.target] }));
  await 0;`;

/** Every value that can be had from `roots` without calling a function. Fails at anything that is the host's. */
function reach(roots, found = new Set()) {
  const hostSymbols = Object.getOwnPropertyNames(Symbol).map(name => Symbol[name]);
  const queue = [...roots];
  for (const value of queue) {
    if (typeof value === "symbol") assert.not.ok(hostSymbols.includes(value), String(value));
    if (Object(value) !== value || found.has(value)) continue;
    assert.instance(value, JSObject);
    found.add(value);
    const thrown = attempt(() => {
      queue.push(value.getPrototypeOf());
      for (const key of value.ownPropertyKeys()) {
        const { value: item, get, set } = value.getOwnProperty(key) ?? {};
        queue.push(key, item, get, set);
      }
    });
    if (thrown instanceof ThrowCompletion) queue.push(thrown.value);
    if (value instanceof MapObject) queue.push(...value.entries.keys(), ...value.entries.values());
    if (value instanceof SetObject) queue.push(...value.members);
    if (value instanceof PromiseObject) queue.push(value.result);
  }
  return found;
}

/** Calls each function that it finds with arguments drawn from all that it has found, and walks the outcomes too. */
async function explore(seed, tier) {
  const guest = new Guest({ ...OPTIONS, tier });
  await guest.evaluateAsync(ROUTES);
  const { scheduler, realm } = guest;
  const controller = new AbortController();
  const enter = action => scheduler.enter(scheduler.createCall(controller.signal), action);
  const found = enter(() => reach([realm.globalObject]));
  const objects = [...found];
  const anyValue = fc.oneof(
    fc.constantFrom(...objects.keys()).map(index => objects[index]),
    fc.constantFrom(0, 2, "en", "a", undefined, Symbols.species),
  );
  const callees = objects.filter(isCallable);
  const samples = fc.sample(fc.tuple(anyValue, anyValue, anyValue), { seed, numRuns: callees.length });
  for (const [index, callee] of callees.entries()) {
    const [receiver, ...args] = samples[index];
    enter(() => {
      const outcomes = [attempt(() => callee.invoke(receiver, ...args))];
      if (isConstructor(callee)) outcomes.push(attempt(() => callee.construct(callee, ...args)));
      reach(
        outcomes.map(outcome => (outcome instanceof ThrowCompletion ? outcome.value : outcome)),
        found,
      );
    });
  }
  controller.abort();
  return found;
}

test("all that a guest can reach is its own, and no other sandbox's", async () => {
  const seed = Number(process.env.SEED ?? 1);
  const [first, second] = [await explore(seed, "jit"), await explore(seed + 1, "ast")];
  assert.ok(first.size > 1200 && second.size > 1200, `${first.size} and ${second.size} objects`);
  assert.is([...first].filter(object => second.has(object)).length, 0);
});

test("the walk notices a host object", () => {
  const { realm } = new Guest({});
  realm.agent.run(realm, () => realm.intrinsic("Math").putOwn("leak", {}));
  throws(() => realm.agent.run(realm, () => reach([realm.globalObject])), /instance of `JSObject`/);
});

test("every constructor that a guest can find makes guest code", () => {
  const box = createSandbox(OPTIONS);
  for (const start of [
    "this",
    "echo",
    "sample()[0]",
    "new Door().open",
    "failLater()",
    "(() => { try { fail() } catch (e) { return e } })()",
  ]) {
    assert.is(box.evaluate(`${start}.constructor.constructor("return typeof process")()`), "undefined");
  }
});

test("__proto__ stays data, both ways", () => {
  const data = JSON.parse('{ "__proto__": { "polluted": true }, "constructor": 1 }');
  const box = createSandbox({ globals: { data } });
  deepStrictEqual(box.evaluate("[Object.keys(data), data.polluted, {}.polluted]"), [
    ["__proto__", "constructor"],
    undefined,
    undefined,
  ]);
  deepStrictEqual(box.evaluate("data"), data);
  for (const holder of ["[]", "new Error()"]) {
    const copy = box.evaluate(
      `Object.defineProperty(${holder}, "__proto__", { value: { polluted: true }, enumerable: true })`,
    );
    assert.ok(Object.hasOwn(copy, "__proto__") && copy.polluted === undefined);
  }
});

test("a copy runs none of the guest's setters", () => {
  const box = createSandbox({ globals: { get: () => ({ secret: [1] }) } });
  box.evaluate(
    "for (const key of ['secret', 0]) Object.defineProperty(Object.prototype, key, { set() { throw 1 } }); 0",
  );
  deepStrictEqual(box.evaluate("get()"), { secret: [1] });
});

test("one guest's changes are not another's", () => {
  const [first, second] = [createSandbox(OPTIONS), createSandbox(OPTIONS)];
  first.evaluate("Object.prototype.mark = echo.mark = Door.prototype.mark = 1; /(secret)/.test('secret')");
  deepStrictEqual(second.evaluate("[{}.mark, echo.mark, new Door().mark, RegExp.$1]"), [
    undefined,
    undefined,
    undefined,
    "",
  ]);
});

test("generated source holds no guest text", () => {
  const sources = [];
  const HostFunction = globalThis.Function;
  const program = (name, text) => `
    var ${name}Global = 1;
    class ${name}Class { #${name} = ${text}; get ${name}() { return this.#${name} } }
    function* ${name}Generator(${name}) { yield \`\${${name}}${name}\` }
    function ${name}(${name}Parameter) {
      const ${name}Local = { ${name}: ${text}, [${text}]: 1, ${text}: 2 };
      ${name}Label: switch (${name}Local.${name}) { case ${text}: case "${name}1": case "${name}2": case "${name}3": break ${name}Label }
      return typeof ${name}Parameter === "${name}" || ${name}Local[${text}] + new ${name}Class().${name} + [...${name}Generator(${name}Global)] + /(?<${name}>${name})+\\d/.test("${name}${name}${name}");
    }
    for (let i = 0; i < ${2 * DEFAULT_THRESHOLD}; i++) ${name}(i);`;
  const word = fc.stringMatching(/^[a-z]{6}$/).map(letters => `zq${letters}`);
  const hostile = fc.string({ unit: fc.constantFrom(..."\"'`\\\n\u2028${}/*);@") });
  globalThis.Function = new Proxy(HostFunction, {
    construct: (target, args) => sources.push(args.join()) && new target(...args),
  });
  try {
    fc.assert(
      fc.property(word, hostile, (name, text) => {
        sources.length = 0;
        createSandbox({ limits: { timeMs: 60_000 } }).evaluate(program(name, JSON.stringify(text + name)));
        assert.ok(sources.length >= 4, `${sources.length} sources`);
        for (const source of sources) assert.not.match(source, "zq");
      }),
      { seed: 1, numRuns: 2 },
    );
  } finally {
    globalThis.Function = HostFunction;
  }
});

test.run();
