/** Random operations on a few objects, which must end up as they do in Node whatever shapes they went through. */
import fc from "fast-check";
import { test } from "uvu";
import { assertAllAgree, options } from "../../bytecode/tiers-agree/compare.ts";

const object = fc.constantFrom("a", "b", "c", "d");
const key = fc.constantFrom("'x'", "'y'", "'z'", "'length'", "0", "1", "7", "5000", "s");
const flags = fc.subarray(["enumerable: true", "configurable: true"]);
const operation = fc.oneof(
  fc.tuple(object, key, fc.nat(9)).map(([o, k, value]) => `${o}[${k}] = ${value}`),
  fc.tuple(object, key).map(([o, k]) => `delete ${o}[${k}]`),
  fc.tuple(object, key, flags).map(([o, k, rest]) => `Object.defineProperty(${o}, ${k}, { value: 3, ${rest} })`),
  fc.tuple(object, key, flags).map(([o, k, rest]) => `Object.defineProperty(${o}, ${k}, { get: () => 4, ${rest} })`),
  fc.tuple(object, object).map(([o, prototype]) => `Object.setPrototypeOf(${o}, ${prototype})`),
  fc.tuple(object, fc.nat(60)).map(([o, count]) => `for (let i = 0; i < ${count}; i++) ${o}["p" + i] = i`),
  object.map(o => `Object.preventExtensions(${o})`),
);

const PRELUDE = `"use strict";
  var log = [], s = Symbol("s"), a = {}, b = { x: 1, y: 2 }, c = [1, 2], d = Object.create(b);
  function look() { for (const o of [a, b, c, d]) log.push(o.x, o.y, o.z, o.length, o[0], o[7], o[5000], o[s]) }`;
const REPORT = `JSON.stringify([log, [a, b, c, d].map(o => Reflect.ownKeys(o).map(k => [String(k), Object.getOwnPropertyDescriptor(o, k)]))])`;

test("objects behave as Node's do", () => {
  fc.assert(
    fc.property(fc.array(operation, { minLength: 5, maxLength: 25 }), operations => {
      const steps = operations.map(each => `try { ${each} } catch (error) { log.push(error.name) } look();`);
      assertAllAgree(PRELUDE + steps.join("\n"), REPORT);
    }),
    options(40),
  );
});

test.run();
