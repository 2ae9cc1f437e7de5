/** Random code that runs until it is compiled, and then has its assumptions broken: types, shapes and prototypes. */
import fc from "fast-check";
import { test } from "uvu";
import { assertAllAgree, options, programs } from "./compare.ts";

const list = text => text.trim().split(/\s*¦\s*/);

/**
 * `E` is an expression, `S` a statement, `V` a variable, `O` an object, `N` a property name and `B` an operator.
 * `P` is a value that may outlive the turn, so no string can keep growing. `M` changes the world, at a time `T`.
 */
const GRAMMAR = {
  E: list(`V ¦ V ¦ i ¦ K ¦ 0.5 ¦ -0 ¦ 2147483647 ¦ "s" ¦ pick(i) ¦ (E B E) ¦ (E B E) ¦ (V B E) ¦ (i B K) ¦ (- E) ¦ (+ E) ¦ ~E ¦ !E
    ¦ (typeof E) ¦ (E ? E : E) ¦ (E && E) ¦ (E ?? E) ¦ (V = E) ¦ (V += E) ¦ (V++) ¦ (--V) ¦ O.N ¦ O.N ¦ O?.N ¦ O[keys[i % 3]]
    ¦ (O.N = P) ¦ (O.N++) ¦ O.m(E) ¦ O.m(E) ¦ array[i & 7] ¦ array[E] ¦ (array[i & 3] = P) ¦ array.length ¦ bytes[i % 6]
    ¦ (bytes[i % 5] = E) ¦ shared ¦ (shared = P) ¦ counter() ¦ callee(E, E) ¦ callee.call(O, E) ¦ spread(E, E) ¦ (() => E)()
    ¦ (O instanceof Base) ¦ ("N" in O) ¦ Math.floor(E) ¦ Math.max(E, E) ¦ Math.abs(E) ¦ "text".charCodeAt(E) ¦ "text"[i % 5]
    ¦ \`\${E}\`.length ¦ new Derived(E).secret ¦ generator.next(E).value ¦ rarely(i) ¦ [E, E][i & 1] ¦ keep(() => V)`),
  S: list(`note(E); ¦ note(E); ¦ S S ¦ S S S ¦ V = E; ¦ O.N = P; ¦ if (E) { S } else { S } ¦ if (i > T) { S } ¦ if (i % 7 === 0) throw E;
    ¦ try { S } catch (z) { note(z); S } ¦ try { S } finally { S } ¦ for (let j = 0; j < 2; j++) { keep(() => j); S if (E) continue; S }
    ¦ for (const value of array) { note(value); if (E) break; } ¦ for (const key in O) note(key); ¦ { let x = E; S }
    ¦ for (const value of count(2)) { S if (E) break; } ¦ switch (i % 4) { case 0: S case 1: S break; default: S }
    ¦ [x, y = E] = array; ¦ ({ a: x, c: y = E } = O); ¦ labelK: { S } ¦ if (E) LEAVE; ¦ { if (i > T) note(late); let late = E; note(late) }`),
  P: list("i ¦ (E | 0) ¦ (E * 0.5) ¦ !E ¦ pick(i)"),
  V: list("x ¦ y ¦ z"),
  O: list(
    "first ¦ second ¦ plain ¦ objects[i % 3] ¦ objects[i % objects.length] ¦ new Base(E) ¦ ({ a: E, b: E, m: callee })",
  ),
  N: list("a ¦ b ¦ c ¦ inherited"),
  B: list("+ ¦ + ¦ - ¦ * ¦ / ¦ % ¦ & ¦ | ¦ ^ ¦ << ¦ >> ¦ >>> ¦ < ¦ <= ¦ > ¦ >= ¦ == ¦ === ¦ !== ¦ !="),
  T: list("620 ¦ 3 ¦ 250 ¦ 560 ¦ 680"),
  W: list("first ¦ second ¦ plain ¦ Base.prototype ¦ Derived.prototype ¦ Object.prototype"),
  M: list(`W.N = K.5 ¦ W.N = "t" ¦ delete W.N ¦ W.m = v => K ¦ W.m = 1 ¦ Object.freeze(second) ¦ Object.freeze(array)
    ¦ Object.defineProperty(W, "N", { get() { return note(K) }, set(v) { note(v) }, configurable: true })
    ¦ Object.defineProperty(W, "N", { value: K, writable: false, configurable: true }) ¦ Object.preventExtensions(first)
    ¦ Object.setPrototypeOf(first, plain) ¦ Object.setPrototypeOf(Derived.prototype, { inherited: K, m: callee })
    ¦ Base.prototype = { inherited: K, m: callee } ¦ objects.push(null) ¦ objects[0] = new Proxy(plain, {}) ¦ objects.push("s", 1)
    ¦ array.length = 2 ¦ delete array[1] ¦ array[6] = "u" ¦ Array.prototype[5] = K ¦ Array.prototype[Symbol.iterator] = () => count(1)
    ¦ values.push(0.25, -0) ¦ values.push("7", undefined) ¦ values.push(2 ** 31, NaN) ¦ values.push(3n) ¦ values.push({ valueOf: () => note(K) })
    ¦ bytes = new Float64Array(3) ¦ callee = (a, b) => b ¦ Math.floor = Math.ceil ¦ String.prototype.charCodeAt = () => K
    ¦ Object.defineProperty(Base, Symbol.hasInstance, { value: () => true })`),
};

/** `Derived` spells out its constructor, because in Node 20 a default one wrongly uses the array iterator. */
const PRELUDE = `
  var hash = 0, checkpoints = "", kept = () => 0, shared = 1, keys = ["a", "b", "c"], values = [1, 2, 3];
  var codes = new Map();
  function note(value) {
    const key = typeof value === "object" ? "object " + value?.name : value === 0 && 1 / value < 0 ? "minus zero" : value;
    if (typeof key !== "number" || key !== (key & 0xffff)) codes.has(key) || codes.set(key, -1 - codes.size);
    hash = (hash * 31 + (codes.get(key) ?? key)) | 0;
    return value;
  }
  var pick = i => values[i % values.length];
  var keep = closure => { const earlier = kept; kept = closure; return earlier() };
  var counter = (n => () => n++)(0);
  var rarely = i => { if (i % 97 === 96) throw i; return i };
  var callee = function (a, b) { return a + b };
  function spread() { return arguments.length + callee.apply(this, arguments) }
  function Base(a) { this.a = a; this.b = 2 }
  Base.prototype.inherited = 3;
  Base.prototype.m = function (v) { return this.a + v };
  class Derived extends Base { #secret = this.a; constructor(a) { super(a) } get secret() { return this.#secret } get c() { return this.b } m(v) { return super.m(v) - 1 } }
  var first = new Base(1), second = new Derived(2), plain = { b: 4, a: 5, m: v => v }, objects = [first, second, plain];
  var array = [1, 2, 3, 4], bytes = new Uint8Array(4);
  function* count(n) { try { for (let at = 0; at < n; at++) note(yield at) } finally { note("closed") } }
  var generator = count(Infinity);
  function endTurn(i) { if (i % 50 === 0) checkpoints += hash + " "; change(i) }
`;

const CHANGE = `function change(i) { try { ${"if (i === T) M; ".repeat(4)} } catch (error) { note(error) } }`;
const TURNS = "for (let i = 0; i < 750; endTurn(i++))";

const SHAPES = {
  "a hot function": [
    `function work(i, x) { let y = i, z = 1.5; S S return x } ${TURNS} try { note(work(i, pick(i))) } catch (error) { note(error) }`,
    "return y",
  ],
  "a hot loop": [
    `(function () { turn: ${TURNS} { var x = pick(i), y = i, z = 1.5; try { S S } catch (error) { note(error) } note(x) } })()`,
    "continue turn",
  ],
  "a hot strict generator": [
    `for (const value of function* () { "use strict"; turn: ${TURNS} { let x = pick(i), y = i, z = 1.5; try { S yield E; S } catch (error) { yield error } } }()) note(value)`,
    "continue turn",
  ],
};

for (const [name, [main, leave]] of Object.entries(SHAPES)) {
  test(name, () => {
    const property = fc.property(programs(GRAMMAR, CHANGE, 20), programs(GRAMMAR, main, 60), (change, program) =>
      assertAllAgree(
        PRELUDE + change + program.replaceAll("LEAVE", leave),
        "checkpoints + hash + [...codes.keys()].map(key => typeof key + key)",
      ),
    );
    fc.assert(property, options(6));
  });
}

test.run();
