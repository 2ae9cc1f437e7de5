import { test } from "uvu";
import * as assert from "uvu/assert";
import { run } from "../../interpreter/run.ts";
import { agreesWithNode, failsWith, gives } from "../oracle.ts";

agreesWithNode("Object.keys({ b: 1, 2: 1, a: 1, 1: 1, [Symbol()]: 1 })");
agreesWithNode("Object.entries({ get a() { delete this.b; this.c = 5; this.d = 6; return 0; }, b: 1, c: 2 })");
agreesWithNode("Object.values({ get a() { Object.defineProperty(this, 'b', { enumerable: false }); }, b: 1 })");
agreesWithNode(
  "const keys = []; Object.assign(new Proxy({}, { set: (_, key) => keys.push(String(key)) }), { [Symbol()]: 1, a: 1 }); keys",
);
agreesWithNode("const from = { a: 1, b: 2 }; Object.assign({ set a(_) { from.b = 3; } }, from).b");
agreesWithNode("Reflect.ownKeys(Object.assign({}, new (class { #hidden = 1; shown = 2; })()))");
agreesWithNode("Object.getOwnPropertyDescriptors(Object.freeze({ a: 1, get b() {}, set b(_) {} }))");
agreesWithNode("Object.getOwnPropertyDescriptors(Object.seal({ a: 1, 0: 2 }))");
agreesWithNode(
  "new (class { #a = 1; constructor() { Object.freeze(this); this.#a++; } toJSON() { return this.#a; } })()",
);
agreesWithNode("[null, 1, '', [], /a/, new Date(), Error(), () => {}, 1n, Math].map(v => ({}).toString.call(v))");

// The second time, each of these follows what was worked out for the shapes the first time.
const twice = (action, between = "") =>
  agreesWithNode(`const act = () => ${action}; const first = act(); ${between}; [first, act()]`);
twice("({ z: 0, b: 0, ...{ a: 1, b: 2 }, ...{ c: 3, d: 4, e: 5, f: 6, a: 7 } })");
twice("Object.assign({}, { a: 1 })", "Object.defineProperty(Object.prototype, 'a', { set(a) { this.b = a; } })");
twice(
  "Object.keys({ ...JSON.parse('{\"__proto__\": {}}') }).concat(Object.keys(Object.assign({}, { ['__proto__']: {} })))",
);
twice("Object.getOwnPropertyDescriptors({ get a() {}, ...Object.freeze({ a: 1, b: 2 }) })");
twice("[Object.freeze, Object.seal].map(restrict => Object.getOwnPropertyDescriptors(restrict({ a: 1, get b() {} })))");
twice("Object.isFrozen(Object.freeze({ a: 1 })) && Object.isFrozen(Object.freeze(Object.assign({ a: 1 }, [2])))");

gives("Object.keys(Object.fromEntries([['__proto__', 1]]))", ["__proto__"]);

failsWith("const a = {}; a.__proto__ = Object.create(a)", "TypeError: Cyclic __proto__ value");
failsWith("Object.create(1)", "TypeError: Object prototype may only be an Object or null: 1");
failsWith("Object.defineProperty({}, 'a', { get: 1 })", "TypeError: Getter must be a function: 1");

test("a walk along a long prototype chain brings the next check of the limits closer", () => {
  let checks = 0;
  const onSliceEnd = () => {
    checks++;
    return 20_000;
  };
  run(["let o = {}; for (let i = 0; i < 2000; i++) o = Object.create(o); for (let i = 0; i < 500; i++) o[5];"], {
    onSliceEnd,
    isPunctual: true,
  });
  assert.ok(checks >= 40, `${checks} checks`);
});

test.run();
