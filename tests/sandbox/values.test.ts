import { deepStrictEqual, rejects, throws } from "node:assert/strict";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createSandbox, GuestError } from "../../sandbox/index.ts";

const evaluate = (source, globals = {}) => createSandbox({ globals }).evaluate(source);
const gives = (source, expected, globals?) => test(source, () => deepStrictEqual(evaluate(source, globals), expected));
const refuses = (source, message, globals?) =>
  test(`refuses ${source}`, () => throws(() => evaluate(source, globals), { name: "TypeError", message }));
const caught = action => {
  try {
    action();
  } catch (error) {
    return error;
  }
  assert.unreachable("nothing was thrown");
};

test("the first example", async () => {
  const box = createSandbox({
    globals: { add: (a, b) => a + b, loadUser: async id => ({ id, name: "Ada" }) },
    modules: { greet: "export default name => 'hi ' + name" },
    limits: { fuel: 1e8, timeMs: 1000, allocationBytes: 64e6 },
  });
  assert.is(box.evaluate("add(1, 2)"), 3);
  assert.is(await box.evaluateAsync("(await loadUser(7)).name"), "Ada");
  const { default: greet } = await box.import("greet");
  assert.is(greet("you"), "hi you");
});

gives(
  "[-0, NaN, 1n, null, undefined, , 'a']",
  Object.assign(new Array(7), [-0, Number.NaN, 1n, null, undefined], { 6: "a" }),
);
gives("[new Date(5), /a+/giu, Object(1), Object('s'), Object(2n)]", [
  new Date(5),
  /a+/giu,
  Object(1),
  Object("s"),
  Object(2n),
]);
gives("new Map([[{ a: 1 }, new Set([1, [2]])]])", new Map([[{ a: 1 }, new Set([1, [2]])]]));
gives("Object.assign([1], { extra: 2 })", Object.assign([1], { extra: 2 }));
gives("new (class { a = 1; #b = 2; get c() { return 3 } })", { a: 1 });
gives("({ get a() { return 1 }, [Symbol()]: 2 })", { a: 1 });
gives("new Proxy([1, 2], { get: (target, key) => key === '0' ? 9 : target[key] })", [9, 2]);
gives("(function () { return arguments })(7)", { 0: 7 });
gives("new BigInt64Array([1n, -2n]).subarray(1)", new BigInt64Array([-2n]));
gives("let a = []; a[4e9] = 1; a", Object.assign([], { 4000000000: 1 }));
gives("[bytes.buffer.byteLength, bytes.byteOffset, bytes[1]]", [2, 0, 105], { bytes: Buffer.from("hi") });
gives("views[0] === views[1].buffer", true, {
  views: (buffer => [buffer, new Uint8Array(buffer, 1, 2)])(new ArrayBuffer(8)),
});
gives("[other.map.get(1), other.date.getTime(), other.error instanceof RangeError, other.f()]", [2, 3, true, 4], {
  other: runInNewContext("({ map: new Map([[1, 2]]), date: new Date(3), error: new RangeError(), f: () => 4 })"),
});
gives(
  "point",
  { x: 1 },
  {
    point: new (class {
      x = 1;
      secret() {}
    })(),
  },
);
gives("typeof console.log", "function", { console });
gives(
  "[add.name, add.length, add === again]",
  ["add", 2, true],
  (add => ({ add, again: add }))(function add(_a, _b) {}),
);
gives("const f = () => 1; echo(f) === f", true, { echo: value => value });
gives("each([1, 2], n => n * 2)", [2, 4], { each: (list, visit) => list.map(item => visit(item)) });
gives("counter.next(); counter.next()", 2, {
  counter: {
    count: 0,
    next() {
      return ++this.count;
    },
  },
});
gives("a.read.call(b)", undefined, {
  a: {
    read() {
      return this?.secret;
    },
  },
  b: { secret: 1, other() {} },
});

refuses("Symbol()", /symbol cannot cross/);
refuses("new WeakMap()", /#<WeakMap> cannot cross/);
refuses("(function* () {})()", /#<Generator> cannot cross/);
refuses("const b = new ArrayBuffer(1); b.transfer(); b", /detached/);
refuses("url()", /options.classes, a URL cannot/, { url: () => new URL("a:b") });
refuses("leak()", /global object/, { leak: () => globalThis });
refuses("timer()", /Unless Timer is listed/, {
  timer: () =>
    new (class Timer {
      next = { callback() {} };
    })(),
});
refuses("new make()", /not a constructor/, { make: function make() {} });

test("anything that structured clone handles comes back equal", () => {
  const echo = createSandbox().evaluate("value => value");
  const kinds = {
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
    withSparseArray: true,
    withBoxedValues: true,
  };
  fc.assert(
    fc.property(fc.anything(kinds), value => deepStrictEqual(echo(value), structuredClone(value))),
    { seed: 1, numRuns: 300 },
  );
});

test("cycles and shared parts survive both ways", () => {
  const value = { list: [], map: new Map() };
  value.list.push(value, value.map.set(value, value.list));
  const copy = evaluate("value", { value });
  assert.is.not(copy, value);
  assert.ok(copy.list[0] === copy && copy.list[1] === copy.map && copy.map.get(copy) === copy.list);
});

test("depth needs no stack", () => {
  const box = createSandbox();
  const list = box.evaluate("let list = null; for (let i = 0; i < 3e4; i++) list = { list }; list");
  assert.is(box.evaluate("list => { let n = 0; for (; list; list = list.list) n++; return n }")(list), 3e4);
});

test("a change on one side is not seen on the other", () => {
  const data = { list: [1], bytes: new Uint8Array(1), shared: new Uint8Array(new SharedArrayBuffer(1)) };
  evaluate("data.list.push(2); data.bytes[0] = data.shared[0] = 1", { data });
  deepStrictEqual([data.list, data.bytes[0], data.shared[0]], [[1], 0, 0]);
});

test("a guest's method runs on its own object, and a function keeps its identity", () => {
  const box = createSandbox();
  const counter = box.evaluate("var counter = { count: 0, next() { return ++this.count } }; counter");
  deepStrictEqual([counter.next(), counter.next(), counter.count], [1, 2, 0]);
  assert.is(box.evaluate("counter.next"), counter.next);
});

test("promises cross both ways, and so do thenables", async () => {
  const box = createSandbox({
    globals: {
      later: Promise.resolve(1),
      // biome-ignore lint/suspicious/noThenProperty: it is the case under test
      lazy: () => ({ then: resolve => resolve(2) }),
      wait: async p => (await p) + 1,
    },
  });
  deepStrictEqual(await box.evaluateAsync("[await later, await lazy(), await wait(Promise.resolve(2))]"), [1, 2, 3]);
  assert.is(await box.evaluate("({ p: later.then(n => n + 4) })").p, 5);
  assert.is(await box.evaluate("async n => n * await later")(6), 6);
  assert.is(await box.evaluate("({ then(resolve) { resolve(7) } })"), 7);
  await rejects(box.evaluateAsync("await later; throw new RangeError('late')"), {
    name: "RangeError",
    message: "late",
  });
});

test("declarations last from call to call, with or without await", async () => {
  const box = createSandbox();
  await box.evaluateAsync("const a = await 1; function f() { return a + b } var b = 2");
  assert.is(box.evaluate("f()"), 3);
});

test("a guest error has its name, message, cause, stack and value", () => {
  const source = "function f() {\n  throw Object.assign(new TypeError('no', { cause: [1] }), { code: 7 })\n}\nf()";
  const error = caught(() => createSandbox().evaluate(source, { filename: "plugin.js" }));
  assert.instance(error, GuestError);
  deepStrictEqual([error.name, error.message, error.cause, error.thrown.code], ["TypeError", "no", [1], 7]);
  assert.instance(error.thrown, TypeError);
  assert.is(error.guestStack, "TypeError: no\n    at f (plugin.js:2:23)\n    at plugin.js:4:1");
  assert.ok(error.stack.startsWith(`${error.guestStack}\n    at `));
});

const fails = (source, expected) =>
  test(`reports ${source}`, () => throws(() => evaluate(source), { constructor: GuestError, ...expected }));
fails("throw 42", { name: "Error", message: "42", thrown: 42, guestStack: "Error: 42\n    at <sandbox>:1:1" });
fails("throw { name: 'Odd', message: 'm', cause: 1 }", { name: "Odd", message: "m", cause: 1 });
fails("throw Symbol('s')", { message: "Symbol(s)", thrown: undefined });
fails("throw new Proxy({}, { get() { throw 1 }, ownKeys() { throw 2 } })", { name: "Error", thrown: undefined });
fails("\n let = = 1", { name: "SyntaxError", guestStack: /<sandbox>:2:8/ });
fails("(function f() { f() })()", { name: "RangeError", message: /call stack/ });
fails("({ get a() { throw new URIError('in a getter') } })", { name: "URIError" });

test("a host error has its name, message, code and cause, and a guest's stack", async () => {
  const fail = () => {
    throw Object.assign(new RangeError("outer", { cause: new Error("inner") }), { code: "E1", apiKey: "secret" });
  };
  const box = createSandbox({ globals: { fail, failLater: async () => fail() } });
  box.evaluate(
    "var read = e => [e instanceof RangeError, e.message, e.code, e.cause.message, e.apiKey, e.stack + e.cause.stack]",
  );
  const expected = [true, "outer", "E1", "inner", undefined];
  deepStrictEqual(box.evaluate("try { fail() } catch (e) { read(e) }"), [
    ...expected,
    "RangeError: outer\n    at <sandbox>:1:7Error: inner\n    at <sandbox>:1:7",
  ]);
  deepStrictEqual(await box.evaluateAsync("failLater().catch(read)"), [...expected, "RangeError: outerError: inner"]);
});

gives("const e = {}; try { run(() => { throw e }) } catch (caught) { caught === e }", true, { run: f => f() });
gives("try { read() } catch (e) { e.message }", "getter", {
  read: () => ({
    get a() {
      throw new Error("getter");
    },
  }),
});

class Account {
  owner = "Ada";
  pin = 1234;
  #balance;
  constructor(balance) {
    this.#balance = balance;
  }
  get balance() {
    return this.#balance;
  }
  deposit(amount) {
    this.#balance += amount;
    return this;
  }
  close() {}
}
const classes = [
  { class: Account, members: ["balance", "deposit"], writable: ["owner"] },
  { class: URL, members: ["host"] },
];

test("an exposed class shows only its listed members", () => {
  const account = new Account(1);
  const box = createSandbox({ classes, globals: { account, url: new URL("https://example.com/") } });
  assert.is(
    box.evaluate("account.owner = 'Bo'; account.balance = 9; account.deposit(2) === account && account.balance"),
    3,
  );
  deepStrictEqual(box.evaluate("[account.pin, account.close, account.constructor === Object, url.host, url.href]"), [
    undefined,
    undefined,
    true,
    "example.com",
    undefined,
  ]);
  assert.ok(box.evaluate("account") === account && account.owner === "Bo");
  throws(() => box.evaluate("account.deposit.call(url, 1)"), /incompatible receiver/);
});

test("a guest that is given an exposed class can construct and extend it", () => {
  const box = createSandbox({ classes, globals: { Account } });
  assert.instance(box.evaluate("new Account(1)"), Account);
  assert.is(box.evaluate("class Rich extends Account { twice() { return 2 * this.balance } }; new Rich(4).twice()"), 8);
});

const badOptions = (options, message) =>
  test(`${message}`, () => throws(() => createSandbox(options), { name: "TypeError", message }));
badOptions(
  { limits: { timeout: 1 } },
  /options.limits.timeout is not an option; the options are fuel, timeMs, allocationBytes/,
);
badOptions({ limits: { fuel: Number.NaN } }, /options.limits.fuel must be a number above 0/);
badOptions({ modules: { a: 1 } }, /options.modules\["a"\] must be source text/);
badOptions({ classes: [{ class: Account }] }, /options.classes\[0\].members must be an array/);
badOptions({ classes: [{ class: Account, members: ["constructor"] }] }, /constructor cannot be a member/);
badOptions({ globals: { a: Symbol() } }, /options.globals: A symbol cannot cross/);
badOptions({ globals: { undefined: 1 } }, /undefined cannot be replaced/);
test("source must be text", () => throws(() => createSandbox().evaluate(Buffer.from("1")), /source must be a string/));

test.run();
