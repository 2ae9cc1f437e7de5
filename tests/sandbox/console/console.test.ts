import { format, inspect as nodeInspect } from "node:util";
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { createTier } from "../../../bytecode/index.ts";
import { createRealm } from "../../../libjs/index.ts";
import { Agent } from "../../../libjs/runtime/agent.ts";
import { evaluateScript } from "../../../libjs/runtime/language/programs.ts";
import { Source } from "../../../libjs/syntax/source.ts";
import { createConsole } from "../../../sandbox/console/console.ts";

function run(source, style = {}, host = {}) {
  const agent = new Agent(createTier("vm"), host);
  const realm = createRealm(agent);
  const lines = [];
  agent.run(realm, () => {
    const write = (level, text) => lines.push(level === "log" ? text : `${level}: ${text}`);
    realm.globalObject.putOwn("console", createConsole(realm, { write, style: () => style }));
    evaluateScript(new Source("a.js", source));
  });
  return lines.join("\n");
}

const hostValue = source => new Function(`return ${source}`)();
const prints = (source, expected, style) => test(source, () => assert.is(run(source, style), expected));
const shows = (source, expected, style) => prints(`console.dir(${source})`, expected, style);

function likeNode(source) {
  test(source, () => {
    for (const colors of [false, true]) {
      assert.is(run(`console.dir(${source})`, { colors }), nodeInspect(hostValue(source), { colors }));
    }
  });
}

likeNode("[undefined, null, true, -0, 1n, Symbol('s')]");
likeNode(String.raw`["it's", 'a"b\'c', "\n\0\x1b\x9b\\", "\ud800"]`);
likeNode(String.raw`{ text: "a line of some length\n".repeat(5) }`);
likeNode("'x'.repeat(10002)");
likeNode("{ a: 1, 'b-c': 2, 3: 4, get g() {}, set s(x) {}, get b() {}, set b(x) {} }");
likeNode("{ a: { b: { c: { d: 1 }, e: [1], f: {}, g: new Map([[1, 2]]) } } }");
likeNode("(() => { const a = { list: [] }; a.list.push(a); a.self = a; return a })()");
likeNode("[new (class Point { x = 1; #y = 2 })(), Object.create(null), Math.max, () => {}]");
likeNode("[class A {}, class B extends Map {}, async function f() {}, function* g() {}]");
likeNode("[1, , , 4, , ]");
likeNode("Object.assign([], { 4e9: 1, extra: 2 })");
likeNode("new Array(1e6)");
likeNode("new (class List extends Array {})(2).fill(0)");
likeNode("Array.from({ length: 120 }, (_, i) => i)");
likeNode("[...'abcdefghijklmnopqrstuvwxyz']");
likeNode("Array.from({ length: 9 }, (_, i) => ({ id: i, name: 'number ' + i }))");
likeNode("[new Map([['a', { b: 1 }]]), new Set([1, 'a']), new Map(), new WeakSet()]");
likeNode("[new Map([[1, 2]]).values(), new Map([[1, 2]]).entries(), new Set([3]).keys()]");
likeNode("[new Uint8Array(3), new BigInt64Array(1), new Float64Array(0)]");
likeNode("[new Date(0), new Date(NaN), /a\\/b/giu, new Number(1), new String('ab')]");
likeNode("[Promise.resolve(4), new Promise(() => {}), (function* () {})()]");
likeNode("(function () { return arguments })(1, 'a')");
likeNode("Object.create({ [Symbol.toStringTag]: 'Tag' })");

shows("new Uint8Array([1, 255]).buffer", "ArrayBuffer { [Uint8Contents]: <01 ff>, byteLength: 2 }");
shows("Object.assign(function f() {}, { a: 1 })", "[Function: f] { a: 1 }");
shows("(keys => (keys.next(), keys))(new Set([1, 2]).keys())", "[Set Iterator] { <items unknown> }");
shows("Promise.reject(3)", "Promise { <rejected> 3 }");
shows("{ [Symbol('k')]: 1 }", "{ [Symbol(k)]: 1 }");
shows("new Error('a', { cause: 1 })", "Error: a\n    at a.js:1:13 {\n  [cause]: 1\n}");
shows("[new TypeError('a')]", "[\n  TypeError: a\n      at a.js:1:14\n]");
shows("(Error.stackTraceLimit = 0, new (class BadError extends Error {})('a'))", "[BadError: a]");
shows("{ first: 'aaaaaaaaaa', second: 'bbbbbbbbbb' }", "{\n  first: 'aaaaaaaaaa',\n  second: 'bbbbbbbbbb'\n}", {
  width: 40,
});
shows("[[[[[1]]]]], { depth: 0 }", "[ [Array] ]");
shows("[1, 2, 3], { maxArrayLength: 1 }", "[ 1, ... 2 more items ]");

const TRAPS = "new Proxy({}, { get() { throw 'trap' } })";
shows(`new Proxy({ a: 1 }, ${TRAPS})`, "{ a: 1 }");
shows(`Object.create(new Proxy({}, ${TRAPS}))`, "{}");
shows("(({ proxy, revoke }) => (revoke(), proxy))(Proxy.revocable({}, {}))", "<Revoked Proxy>");
shows("new (class { static get name() { throw 1 } get [Symbol.toStringTag]() { throw 1 } })()", "{}");
prints("const a = {}; Object.setPrototypeOf(a, new Proxy(a, {})); console.log(a)", "{}");

for (const values of [
  "'%s|%s|%s|%s', 'a', 1n, -0, { toString() { return 'own' } }",
  "'%d|%i|%f|%d', '0x10', '4.9px', '1.5em', Symbol()",
  "'%j %O%c 100%% %s', { a: [1] }, { a: [1] }, 'color: red'",
  "'100%%'",
  "1, '%s', 'a'",
]) {
  prints(`console.log(${values})`, format(...hostValue(`[${values}]`)));
}

prints("console.warn(1); console.error(2); console.info(3)", "warn: 1\nerror: 2\ninfo: 3");
prints("console.group('a'); console.log('b\\nc'); console.groupEnd(); console.log('d')", "a\n  b\n  c\nd");
prints("console.count(); console.count(); console.countReset(); console.count()", "default: 1\ndefault: 2\ndefault: 1");
prints("console.assert(1, 'no'); console.assert(0, '%d left', 2)", "error: Assertion failed: 2 left");
prints("console.timeEnd('t')", "warn: Warning: No timer is named 't'");
prints("console.trace('here')", "error: Trace: here\n    at a.js:1:9");
prints(
  "console.table([{ a: '日本', get b() { throw 1 } }, 7])",
  `┌─────────┬────────┬──────────┬────────┐
│ (index) │ a      │ b        │ Values │
├─────────┼────────┼──────────┼────────┤
│ 0       │ '日本' │ [Getter] │        │
│ 1       │        │          │ 7      │
└─────────┴────────┴──────────┴────────┘`,
);

test("time reads the embedder's clock", () => {
  let time = 0;
  const output = run(
    "console.time(); console.timeLog(undefined, 1); console.timeEnd()",
    {},
    { now: () => (time += 600) },
  );
  assert.is(output, "default: 600ms 1\ndefault: 1.200s");
});

test("printing runs out of fuel", () => {
  const source = "let a = []; for (let i = 0; i < 60; i++) a = [a, a]; console.dir(a, { depth: null })";
  const onSliceEnd = agent => {
    if (agent.fuelUsed > 1e5) throw new Error("out of fuel");
    return 1e4;
  };
  assert.throws(() => run(source, {}, { onSliceEnd }), /out of fuel/);
});

test("no text inside a value reaches the terminal as a control character", () => {
  const hostile = fc.string({ unit: fc.constantFrom(..."\x1b\x07\r\b\x9b\x7f\u202ea[") });
  const property = fc.property(hostile, text => {
    const output = run(`const s = ${JSON.stringify(text)};
      const named = Object.defineProperty(class {}, "name", { value: s });
      const values = [s, { [s]: 1 }, Symbol(s), Object(s), named, new named(), class extends named {}, Error(s),
        Object.assign(Error(), { name: s, stack: s }), RegExp(s.replaceAll("[", "")), Object.create({ [Symbol.toStringTag]: s })];
      console.log(values); console.table({ [s]: { [s]: s } })`);
    assert.not.match(output.replaceAll("\n", ""), /[\p{Control}\u202e]/u);
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("plain data prints as it does in Node", () => {
  const key = fc.stringMatching(/^[a-z]{1,8}$/);
  const { value } = fc.letrec(tie => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.integer(),
      key,
      fc.array(tie("value"), { maxLength: 6 }),
      fc.dictionary(key, tie("value")),
    ),
  }));
  const property = fc.property(value.map(JSON.stringify), json => {
    assert.is(run(`console.dir(${json})`), nodeInspect(JSON.parse(json)));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test.run();
