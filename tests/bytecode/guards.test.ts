/** Code is compiled on an assumption, and then the assumption is broken. */
import { test } from "uvu";
import { assertAllAgree } from "./tiers-agree/compare.ts";

function survives(setUp, expression, change) {
  test(`${expression} after ${change}`, () =>
    assertAllAgree(
      `${setUp};
      function probe(i) { try { return ${expression} } catch (error) { return error.name } }
      var seen = [];
      for (let i = 0; i < 1400; i++) {
        if (i === 700) { ${change} }
        const value = String(probe(i));
        if (value !== seen.at(-1)) seen.push(value);
      }`,
      "seen.join()",
    ));
}

const heir = "var top = { x: 1 }, middle = Object.create(top), o = Object.create(middle)";
survives(heir, "o.x", "top.x = 2");
survives(heir, "o.x", "middle.x = 2");
survives(heir, "o.x", "o.x = 2");
survives(heir, "o.x", "delete top.x");
survives(heir, "o.x", "Object.setPrototypeOf(middle, new Proxy({}, { get: () => 2 }))");
survives(heir, "o.x", "Object.defineProperty(top, 'x', { get: () => 2 })");
survives(heir, "o.y", "Object.prototype.y = 2");
survives(heir, "o.x", "o = null");
survives(heir, "o.length", "o = 'text'");
survives(heir, "(o = Object.create(middle), o.y = 1, o.y)", "Object.defineProperty(top, 'y', { value: 2 })");
survives("var o = { x: 0 }", "(o.x = i >= 700, o.x)", "Object.freeze(o)");
survives("var o = { get x() { return 1 } }", "o.x", "Object.defineProperty(o, 'x', { get: () => 2 })");
survives("", "'a'.at(0)", "String.prototype.at = () => 2");

const nodes = "var nodes = Array.from({ length: 12 }, (_, n) => ({ start: 0, kind: 1, ['p' + n]: n }))";
survives(nodes, "nodes[i % 12].kind", "nodes[3] = { kind: 2, start: 0 }");
survives(nodes, "nodes[i % 12].kind", "nodes[3] = { start: 0, get kind() { return 2 } }");
survives(nodes, "nodes[i % 12].kind", "Object.defineProperty(nodes[3], 'kind', { get: () => 2 })");
survives(nodes, "nodes[i % 12].kind", "delete nodes[3].kind");
survives(nodes, "nodes[i % 12].kind", "delete nodes[3].start; nodes[3].kind = 2");
survives(nodes, "nodes[i % 12].kind", "nodes[3] = 'text'; nodes[4] = null");
survives(nodes.replace("kind", "''"), "nodes[i % 12]['']", "nodes[3] = { start: 0, other: 2 }");

survives("var a = [1, , 3]", "a[1]", "Array.prototype[1] = 2");
survives("var a = [1]", "a[5]", "Object.prototype[5] = 2");
survives("var a = [1]", "a[5]", "Object.defineProperty(a, 5, { get: () => 2 })");
survives("var a = [1]", "(a[0] = i >= 700, a[0])", "Object.freeze(a)");
survives("var a = []", "(a[a.length] = 1, a.length > i)", "Object.preventExtensions(a)");
survives("var a = []", "(a[a.length] = 1, a.length > i)", "Object.defineProperty(a, 'length', { writable: false })");
survives("var a = [1], k = 0", "a[k]", "k = 'length'; a.push(0)");
survives("const b = new ArrayBuffer(4, { maxByteLength: 8 }), a = new Uint8Array(b)", "a[3] + 1", "b.resize(2)");
survives("var a = new Uint8Array(1), v = 1", "(a[0] = v, a[0])", "v = { valueOf: () => 2 }");

// The VM takes over in the middle of a function, and must neither repeat nor skip anything.
const state = "var o = { x: 1, y: 2 }, p = { x: 3, y: 4 }, n = 0";
const reshaped = "p = { y: 5, x: 6 }";
survives(`${state}; function f(a, b) { let s = a.x; s = s + 1; s = s * b.x; return s }`, "f(o, p)", reshaped);
survives(`${state}; function f(a, b) { n = 0; const s = a.x; a.y; n++; return s + b.x + n }`, "f(o, p)", reshaped);
survives(`${state}; function f(a, b) { a.x; b.z = 1; return a.z }`, "f(o = { x: 1 }, n ? o : { x: 1 })", "n = 1");
survives(`${state}; function f(a, g) { a.x; g(a); return a.y }`, "f(o, a => n && delete a.y)", "n = 1");
survives(`${state}; function f(a, b) { a.x; if (n) a = b; return a.y }`, "f(o, p)", `${reshaped}; n = 1`);
survives(`${state}; function f(a) { n = 0; try { return a.x.y } finally { n++ } }`, "f(p) + '' + n", "p = {}");
survives(`${state}; function f(a) { try { a.x.y } catch { n++; throw a } }`, "(n = 0, f(p))", "p = {}");
survives(`${state}; function f(a) { a = a.x; return p.x + a + arguments[1] + this.x }`, "f.call(o, o, 1)", reshaped);
survives(`${state}; function f(a) { let s = 0; for (const k of [1, 2]) s += k * a.x; return s }`, "f(p)", "p.x = '7'");

const pair = "var a = [1, 2], steps = Object.getPrototypeOf(a.values()), closed = 0, take = ([x]) => x + closed";
survives(pair, "take(a) + [...a]", "Array.prototype[Symbol.iterator] = function* () { yield 3 }");
survives(pair, "take(a) + [...a]", "steps.next = () => ({ done: true })");
survives(pair, "take(a) + [...a]", "steps.next = new Map().keys().next");
survives(pair, "take(a)", "Object.prototype.return = () => { closed = 1; return {} }");

survives("g = 1", "g", "delete g");
survives("var g = 1", "g", "Object.defineProperty(globalThis, 'g', { value: 2, writable: false })");
survives("var g = 0", "(g = i >= 700, g)", "Object.defineProperty(globalThis, 'g', { value: false, writable: false })");
survives("var make = x => () => x, f = make(1)", "f()", "f = make(2)");
survives("var [f, set] = (() => { let x = 1; return [() => x, () => { x = 2 }] })()", "f()", "set()");
survives("var s = (function* () { var f = () => x; yield f; var x = 2 })(), f = s.next().value", "f()", "s.next()");

survives("function F() {}", "new F().x", "F.prototype = { x: 2 }");
survives("var r; function F() { return r }", "new F().x", "r = { x: 2 }");
survives("var r; class A {} class B extends A { constructor() { super(); return r } }", "new B().x", "r = 1");
survives("function F() {} var o = new F()", "o instanceof F", "F.prototype = {}");
survives("function F() {}", "1 instanceof F", "Object.defineProperty(F, Symbol.hasInstance, { value: () => 1 })");
survives(
  "var make = () => class { #x = 1; static get(o) { return o.#x } }, A = make(), o = new A()",
  "A.get(o)",
  "A = make()",
);
survives("", "Math.abs(-1)", "Math.abs = () => 2");
survives("var f = () => 1", "f(-2)", "f = Math.abs");
survives("var f = () => 1", "f()", "f = {}");
survives("function f() { return 1 }", "f.call()", "f = { call: Function.prototype.call }");

survives("var x = 1", "x + x", "x = 'a'");
survives("var x = 1", "x * x", "x = 3n");
survives("var x = 1", "x - 1", "x = Symbol()");
survives("var x = 1", "x == true", "x = { valueOf: () => 0 }");

test.run();
