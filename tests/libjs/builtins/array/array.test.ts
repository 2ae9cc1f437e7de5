import fc from "fast-check";
import { test } from "uvu";
import { agreesWithNode, comparing, endsAt, failsWith, gives } from "../oracle.ts";

test("the fast paths and the generic steps both agree with Node", () => {
  const element = fc.constantFrom("", "undefined", "NaN", "0", "1", "10", "2.5", "'a'", "null", "[7,,[8]]");
  const literal = fc.array(element, { maxLength: 7 }).map(elements => `[${elements.map(each => `${each},`).join("")}]`);
  const receiver = fc.constantFrom(
    "array",
    "(array.extra = 1, array)",
    "({ ...array, length: array.length })",
    "Object.setPrototypeOf(array, { __proto__: Array.prototype, 1: 'inherited' })",
    "Object.freeze(array)",
    "Object.preventExtensions(array)",
    "Object.defineProperty(array, 2, { get: () => 'got', set() {}, configurable: true })",
  );
  const method = fc.constantFrom(
    ..."at concat copyWithin fill flat includes indexOf join lastIndexOf pop push reverse shift slice splice".split(
      " ",
    ),
    ..."unshift toReversed toSpliced every filter find findLastIndex flatMap map reduce reduceRight some".split(" "),
  );
  const argument = fc.constantFrom(
    ..."undefined NaN 0 1 2 -1 -3 99 'a' [5,,6]".split(" "),
    "{ valueOf() { list[9] = 'grown'; return 1; }, toString: () => '-' }",
    "Object.assign((value, index) => (delete list[3], index ? value : [value]), { toString: () => '2' })",
  );
  const check = comparing(`(literal, receiver, method, args) => {
    const array = eval(literal), list = eval(receiver);
    const show = value => typeof value === "function" ? "function" : Object(value) === value
      ? [value.length, Object.keys(value).map(key => [key, show(value[key])])] : String(value);
    return [show(Array.prototype[method].apply(list, eval("[" + args + "]"))), show(list)];
  }`);
  const args = fc.array(argument, { maxLength: 3 }).map(String);
  fc.assert(fc.property(literal, receiver, method, args, check), { seed: 1, numRuns: 1200 });
});

agreesWithNode("[3, , undefined, 20, 'a', 1.5, null, -1].sort()");
agreesWithNode("[5, 1, 4, 2, 3].sort((left, right) => left > right)");
agreesWithNode("Array.from({ length: 5000 }, (_, index) => (index * 7919) % 5003).sort().join()");
agreesWithNode("const list = [1, 2]; list.push([list, 3]); [list.join('-'), String(list), list.toLocaleString()]");
agreesWithNode("const list = [{ toString() { throw 1; } }]; try { list.join(); } catch {} list[0] = 2; list.join()");
agreesWithNode("const list = [1, 2, 3]; list.slice(0, { valueOf: () => (list.length = 1, 3) })");
agreesWithNode("const list = [1, 2, 3]; [list.splice({ valueOf: () => (list.length = 1, 0) }, 2), list]");
gives("const list = [1, 2, 3]; list.fill(0, { valueOf: () => (list.length = 0) })", [0, 0, 0]);
agreesWithNode("Array(600000).fill(1, 5, -5).reverse().slice(3).concat([2]).join('').length");

// A change after the fast path has run once must still be seen.
gives("[1].slice(); Array.prototype.constructor = { [Symbol.species]: Object }; Array.isArray([1].slice())", false);
gives("[1].map(String); Object.defineProperty(Array, Symbol.species, { value: Object }); [1].map(String)[0]", "1");
gives("[].concat([1]); Array.prototype[Symbol.isConcatSpreadable] = false; [].concat([1])", [[], [1]]);
gives(
  "[0, , 2].indexOf(1); Object.prototype[1] = 1; const found = [0, , 2].indexOf(1); delete Object.prototype[1]; found",
  1,
);

failsWith("[].map(5)", "TypeError: 5 is not a function");
failsWith("[].join.call(null)", "TypeError: Array.prototype.join called on null");
failsWith("const list = []; list[0] = list; list.flat(Infinity)", "RangeError: Maximum call stack size exceeded");

for (const call of [
  "indexOf(1)",
  "includes(1)",
  "lastIndexOf(1)",
  "forEach(Object)",
  "join('')",
  "sort()",
  "reverse()",
]) {
  endsAt("fuel", `Array(2 ** 32 - 1).${call}`);
}
endsAt("fuel", "[].copyWithin.call({ length: 2 ** 53 }, 0, 1)");
endsAt("fuel", "[].concat(Array(2 ** 32 - 1))");
endsAt("fuel", "const text = 'x'.repeat(1e6); Array(1e5).fill(text + 'a').indexOf(text + 'b')");
endsAt("memory", "Array(1e7).fill(0)");
endsAt("neither", "const queue = []; for (let i = 0; i < 2e4; i++) { queue.push(i, i); queue.pop(); }");

test.run();
