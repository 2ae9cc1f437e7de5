import { test } from "uvu";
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
gives("Object.keys(Object.fromEntries([['__proto__', 1]]))", ["__proto__"]);

failsWith("const a = {}; a.__proto__ = Object.create(a)", "TypeError: Cyclic __proto__ value");
failsWith("Object.create(1)", "TypeError: Object prototype may only be an Object or null: 1");
failsWith("Object.defineProperty({}, 'a', { get: 1 })", "TypeError: Getter must be a function: 1");

test.run();
