import { test } from "uvu";
import { agreesWithNode, endsAt, failsWith, gives } from "./harness.ts";

agreesWithNode(
  "var a = { m: new Map(), s: new Set() }; a.m.set(a, a.s.add(a)); var b = structuredClone(a); [b !== a, b.m.get(b) === b.s, b.s.has(b)]",
);
agreesWithNode("var a = [1, , 3]; a.x = 1; a.length = 5; var b = structuredClone(a); [Object.keys(b), b.length]");
agreesWithNode("class A { x = 1; #y; get z() {} }; var b = structuredClone(new A()); [b, b.constructor === Object]");
agreesWithNode('var b = structuredClone(JSON.parse(\'{"__proto__": {"x": 1}}\')); [b.x, Object.keys(b)]');
agreesWithNode(
  "var log = []; structuredClone({ get a() { log.push(1); delete this.c; return { get b() { log.push(2) } } }, c: 1, get d() { log.push(3); return log } })",
);
agreesWithNode(
  "var r = /a/gy; r.lastIndex = 1; structuredClone([r, new Date(5), Object(1n), Object('s'), Object(false), Object(-0)]).map(v => [typeof v, String(v.valueOf()), v.lastIndex])",
);
agreesWithNode(
  "var e = new RangeError('m', { cause: [1] }); e.code = 1; var c = structuredClone(e); [c instanceof RangeError, c.message, c.cause, c.code, c.stack === e.stack]",
);
agreesWithNode(
  "class A extends TypeError { name = 'A' }; var c = structuredClone(new A()); [c.name, Object.hasOwn(c, 'message')]",
);
agreesWithNode(
  "var b = new ArrayBuffer(8), [x, y] = structuredClone([new Uint16Array(b, 2, 2).fill(7), new DataView(b, 1)]); [x, x.byteOffset, x.buffer === y.buffer, x.buffer !== b, y.byteLength]",
);
agreesWithNode("var a = Uint8Array.of(1, 2), c = structuredClone({ a }, { transfer: [a.buffer] }); [a.length, c]");
agreesWithNode(
  "var a = Uint8Array.of(1); try { structuredClone([a, Symbol()], { transfer: [a.buffer] }) } catch {} a.length",
);
agreesWithNode("var a = new Int8Array(new SharedArrayBuffer(1)), c = structuredClone(a); a[0] = 3; c");
gives(
  "var c = structuredClone(new Uint8Array(new ArrayBuffer(1, { maxByteLength: 4 }))); c.buffer.resize(3); c.length",
  3,
);
gives(
  "var c = structuredClone(new DOMException('m', 'AbortError')); [c instanceof DOMException, c.name, c.message, c.code]",
  [true, "AbortError", "m", 20],
);
gives("Object.keys(structuredClone(Object.assign([], { 4294967294: 1 })))", ["4294967294"]);
for (const value of [
  "() => {}",
  "Symbol()",
  "Object(Symbol())",
  "new Proxy({}, {})",
  "new Proxy([], {})",
  "new WeakMap()",
  "Promise.resolve()",
  "[].keys()",
  "(function* () {})()",
  "new URL('a:b')",
  "crypto",
]) {
  failsWith(`structuredClone({ a: ${value} })`, "DataCloneError");
}
failsWith("var b = new ArrayBuffer(1); b.transfer(); structuredClone(b)", "DataCloneError");
failsWith("var b = new ArrayBuffer(1); structuredClone(b, { transfer: [b, b] })", "DataCloneError");
failsWith("structuredClone(1, { transfer: [new Uint8Array(1)] })", "DataCloneError");
failsWith(
  "var b = new ArrayBuffer(1, { maxByteLength: 4 }); structuredClone([b, { get a() { b.resize(4); return new Uint8Array(b, 2, 2) } }])",
  "DataCloneError",
);
failsWith("var endless = () => ({ get next() { return endless() } }); structuredClone(endless())", "RangeError");
failsWith("structuredClone()", "TypeError");
endsAt("memory", "var buffer = new ArrayBuffer(1e7)", "structuredClone(buffer)");
endsAt("fuel", "var list = Array(1e6).fill(0)", "structuredClone(list)");

test.run();
