/** https://tc39.es/ecma262/#sec-array-objects */

import { type Definer, defineClass, defineFunction } from "../../runtime/define.ts";
import type { Library } from "../../runtime/intrinsics.ts";
import { Attributes } from "../../runtime/objects/descriptor.ts";
import { createObject } from "../../runtime/objects/plain-object.ts";
import { isArray } from "../../runtime/objects/proxy.ts";
import { Symbols } from "../../runtime/value.ts";
import { callArray, constructArray, from, of } from "./constructor.ts";
import { concat, flat, flatMap, slice, toReversed, toSpliced, withElement } from "./copies.ts";
import { thisObject } from "./elements.ts";
import { fromAsync } from "./from-async.ts";
import { ARRAY_ITERATOR, createArrayIterator } from "./iterator.ts";
import { arrayToLocaleString, arrayToString, join } from "./join.ts";
import { copyWithin, fill, pop, push, reverse, shift, splice, unshift } from "./mutators.ts";
import { at, find, findIndex, findLast, findLastIndex, includes, indexOf, lastIndexOf } from "./searches.ts";
import { sort, toSorted } from "./sort.ts";
import { getArraySpecies } from "./species.ts";
import { every, filter, forEach, map, reduce, reduceRight, some } from "./traversals.ts";

/** https://tc39.es/ecma262/#sec-array.prototype-%symbol.unscopables% */
const UNSCOPABLES =
  "at copyWithin entries fill find findIndex findLast findLastIndex flat flatMap includes keys toReversed toSorted toSpliced values";

function defineArrayPrototype(define: Definer): void {
  const { realm } = define;
  define.method("at", 1, at);
  define.method("concat", 1, concat);
  define.method("copyWithin", 2, copyWithin);
  define.method("entries", 0, thisValue => createArrayIterator(thisObject(thisValue, "entries"), "entries"));
  define.method("every", 1, every);
  define.method("fill", 1, fill);
  define.method("filter", 1, filter);
  define.method("find", 1, find);
  define.method("findIndex", 1, findIndex);
  define.method("findLast", 1, findLast);
  define.method("findLastIndex", 1, findLastIndex);
  define.method("flat", 0, flat);
  define.method("flatMap", 1, flatMap);
  define.method("forEach", 1, forEach);
  define.method("includes", 1, includes);
  define.method("indexOf", 1, indexOf);
  define.method("join", 1, join);
  define.method("keys", 0, thisValue => createArrayIterator(thisObject(thisValue, "keys"), "keys"));
  define.method("lastIndexOf", 1, lastIndexOf);
  define.method("map", 1, map);
  define.method("pop", 0, pop);
  define.method("push", 1, push);
  define.method("reduce", 1, reduce);
  define.method("reduceRight", 1, reduceRight);
  define.method("reverse", 0, reverse);
  define.method("shift", 0, shift);
  define.method("slice", 2, slice);
  define.method("some", 1, some);
  define.method("sort", 1, sort);
  define.method("splice", 2, splice);
  define.method("toLocaleString", 0, arrayToLocaleString);
  define.method("toReversed", 0, toReversed);
  define.method("toSorted", 1, toSorted);
  define.method("toSpliced", 2, toSpliced);
  define.value("toString", realm.intrinsic("Array.prototype.toString"));
  define.method("unshift", 1, unshift);
  define.value("values", realm.intrinsic("Array.prototype.values"));
  define.method("with", 2, withElement);
  define.value(Symbols.iterator, realm.intrinsic("Array.prototype.values"));

  const unscopables = createObject(null);
  unscopables.becomeDictionary(); // One of a kind, so a chain of shapes would be wasted on it.
  for (const name of UNSCOPABLES.split(" ")) unscopables.putOwn(name, true);
  define.value(Symbols.unscopables, unscopables, Attributes.Configurable);
}

export const ARRAY_LIBRARY: Library = {
  globals: ["Array"],
  intrinsics: {
    ...defineClass({
      name: "Array",
      length: 1,
      call: callArray,
      construct: constructArray,
      statics(define) {
        define.method("isArray", 1, (_, value) => isArray(value));
        define.method("from", 1, from);
        define.method("fromAsync", 1, fromAsync);
        define.method("of", 0, of);
        define.accessor(Symbols.species, getArraySpecies);
      },
      prototype: defineArrayPrototype,
      createPrototype: realm => realm.arrayPrototype,
    }),
    ...defineFunction("Array.prototype.toString", 0, arrayToString),
    ...defineFunction("Array.prototype.values", 0, thisValue =>
      createArrayIterator(thisObject(thisValue, "values"), "values"),
    ),
    ...ARRAY_ITERATOR,
  },
};
