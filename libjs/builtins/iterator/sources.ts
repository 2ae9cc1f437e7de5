/** Iterator.from and Iterator.concat. */
import { defineObject } from "../../runtime/define.ts";
import { describe, incompatibleReceiver, typeError } from "../../runtime/errors.ts";
import type { Intrinsics } from "../../runtime/intrinsics.ts";
import { createIteratorResult, DONE, getIteratorFromMethod, type IteratorRecord } from "../../runtime/iteration.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../../runtime/machine.ts";
import { BuiltinObject } from "../../runtime/objects/object.ts";
import { call, getMethod } from "../../runtime/operations.ts";
import { inheritsFrom } from "../../runtime/operators/relational.ts";
import { isObject, Symbols, type Value } from "../../runtime/value.ts";
import { getIteratorFlattenable, IteratorHelper } from "./helper.ts";

class IteratorWrapper extends BuiltinObject {
  constructor(readonly iterated: IteratorRecord) {
    super(currentRealm().intrinsic("WrapForValidIteratorPrototype"));
  }
}

function thisIterated(thisValue: Value, method: string): IteratorRecord {
  if (thisValue instanceof IteratorWrapper) return thisValue.iterated;
  throw incompatibleReceiver(`%WrapForValidIteratorPrototype%.${method}`, thisValue);
}

/** https://tc39.es/ecma262/#sec-%wrapforvaliditeratorprototype%-object */
export const WRAPPER_PROTOTYPE: Intrinsics = defineObject(
  "WrapForValidIteratorPrototype",
  "Iterator.prototype",
  define => {
    define.method("next", 0, thisValue => {
      const { iterator, nextMethod } = thisIterated(thisValue, "next");
      return call(nextMethod, iterator);
    });
    define.method("return", 0, thisValue => {
      const { iterator } = thisIterated(thisValue, "return");
      const method = getMethod(iterator, "return");
      return method === undefined ? createIteratorResult(undefined, true) : method.invoke(iterator);
    });
  },
);

/** https://tc39.es/ecma262/#sec-iterator.from */
export function iteratorFrom(source: Value): Value {
  const iterated = getIteratorFlattenable(source, true);
  const isIterator = inheritsFrom(iterated.iterator, currentRealm().intrinsic("Iterator.prototype"));
  return isIterator ? iterated.iterator : new IteratorWrapper(iterated);
}

/** https://tc39.es/ecma262/#sec-iterator.concat */
export function concatIterables(iterables: readonly Value[]): Value {
  chargeFuel(iterables.length);
  chargeMemory(16 * iterables.length);
  const methods = iterables.map(iterable => {
    const method = isObject(iterable) ? getMethod(iterable, Symbols.iterator) : undefined;
    if (method === undefined) throw typeError(`${describe(iterable)} is not an iterable object`);
    return method;
  });
  const current: IteratorRecord[] = [];
  let opened = 0;
  return new IteratorHelper(current, () => {
    for (; ; opened++) {
      const value = opened === 0 ? DONE : current[0].step();
      if (value !== DONE || opened === iterables.length) return value;
      current[0] = getIteratorFromMethod(iterables[opened], methods[opened]);
    }
  });
}
