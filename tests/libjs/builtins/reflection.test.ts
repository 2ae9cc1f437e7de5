import { test } from "uvu";
import { agreesWithNode, endsAt, failsWith } from "./oracle.ts";

const spy =
  "const seen = []; const spy = o => new Proxy(o, new Proxy({}, { get: (_, t) => (...a) => (seen.push(t + ' ' + typeof a[1]), Reflect[t](...a)) }));";

agreesWithNode(`${spy} const p = spy([1]); p[1] = p[0]; delete p[0]; 0 in p; Object.freeze(p); seen`);
agreesWithNode(`${spy} const F = spy(function () {}); new F() instanceof F; F(); seen`);
agreesWithNode(
  "[Array.isArray(new Proxy(new Proxy([], {}), {})), typeof new Proxy(class {}, {}), typeof new Proxy({}, {})]",
);
agreesWithNode("Reflect.ownKeys(new Proxy({}, { ownKeys: () => ['b', '1', 'a'] }))");
agreesWithNode("let p = {}; for (let i = 0; i < 30000; i++) p = new Proxy(p, {}); p.x");
agreesWithNode("const o = {}; Object.setPrototypeOf(o, new Proxy(o, {})); o.x");
agreesWithNode("Reflect.get({ get x() { 'use strict'; return this } }, 'x', undefined)");
agreesWithNode("const o = { x: 1 }; [Reflect.set(o, 'x', 2, undefined), o.x]");
agreesWithNode("Reflect.get(new Proxy({}, { get: (t, k, receiver) => typeof receiver }), 'x', undefined)");
agreesWithNode(
  "class A { get x() { return typeof this } } class B extends A { f() { return super.x } } B.prototype.f.call()",
);

failsWith(
  "new Proxy(Object.freeze({ a: 1 }), { get: () => 2 }).a",
  "TypeError: 'get' on proxy: trap returned 2, not the target's unchangeable value, for property 'a'",
);
failsWith(
  "const { proxy, revoke } = Proxy.revocable({}, {}); revoke(); proxy.x",
  "TypeError: Cannot perform 'get' on a proxy that has been revoked",
);

endsAt("fuel", "const p = new Proxy({}, { getPrototypeOf: () => p }); p instanceof Object");
endsAt(
  "fuel",
  "Reflect.ownKeys(new Proxy({}, { ownKeys: () => new Proxy({}, { get: (_, k) => k === 'length' ? 2 ** 53 : k }) }))",
);

test.run();
