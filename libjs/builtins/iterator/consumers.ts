/** The methods of Iterator.prototype that run an iterator for one result. */

import type { Definer } from "../../runtime/define.ts";
import { describe, incompatibleReceiver, rangeError, typeError } from "../../runtime/errors.ts";
import { DONE, getIteratorDirect, type IteratorRecord, type Step } from "../../runtime/iteration.ts";
import { noteComparison } from "../../runtime/long-values.ts";
import { createArrayFromList } from "../../runtime/objects/array.ts";
import type { Callable } from "../../runtime/objects/function.ts";
import { requireCallable } from "../../runtime/operations.ts";
import { isObject, sameValueZero, type Value } from "../../runtime/value.ts";
import { defineIteratorMethod } from "./helper.ts";

/** The first value that `accepts`, after which the iterator is closed. */
function search(source: IteratorRecord, accepts: (value: Value, index: number) => Value): Step {
  const found = source.closingOnThrow(() => {
    let value = source.step();
    for (let index = 0; value !== DONE && !accepts(value, index); index++) value = source.step();
    return value;
  });
  if (found !== DONE) source.close();
  return found;
}

function find(source: IteratorRecord, predicate: Callable): Step {
  return search(source, (value, index) => predicate.invoke(undefined, value, index));
}

function reduce(source: IteratorRecord, reducer: Callable, args: Value[]): Value {
  const initial = args.length > 1 ? args[1] : source.step();
  if (initial === DONE) throw typeError("Reduce of a done iterator with no initial value");
  let accumulator: Value = initial;
  let index = args.length > 1 ? 0 : 1;
  source.forEach(value => {
    accumulator = reducer.invoke(undefined, accumulator, value, index++);
  });
  return accumulator;
}

function requireSkipCount(_sought: Value, count: Value = 0): number {
  if (typeof count !== "number" || Math.trunc(count) !== count) throw typeError(`${describe(count)} is not an integer`);
  if (count >= 0 && (count <= Number.MAX_SAFE_INTEGER || count === Number.POSITIVE_INFINITY)) return count;
  throw rangeError(`Invalid number of elements to skip: ${count}`);
}

export function defineConsumers(define: Definer): void {
  defineIteratorMethod(define, "reduce", requireCallable, reduce);
  define.method("toArray", 0, thisValue => {
    if (!isObject(thisValue)) throw incompatibleReceiver("Iterator.prototype.toArray", thisValue);
    return createArrayFromList(getIteratorDirect(thisValue).toList());
  });
  defineIteratorMethod(define, "forEach", requireCallable, (source, procedure) => {
    let index = 0;
    source.forEach(value => void procedure.invoke(undefined, value, index++));
    return undefined;
  });
  defineIteratorMethod(define, "some", requireCallable, (source, predicate) => find(source, predicate) !== DONE);
  defineIteratorMethod(define, "every", requireCallable, (source, predicate) => {
    return search(source, (value, index) => !predicate.invoke(undefined, value, index)) === DONE;
  });
  defineIteratorMethod(define, "find", requireCallable, (source, predicate) => {
    const found = find(source, predicate);
    return found === DONE ? undefined : found;
  });
  defineIteratorMethod(define, "includes", requireSkipCount, (source, skipped, [sought]) => {
    return (
      search(source, (value, index) => {
        noteComparison(sought);
        return index >= skipped && sameValueZero(value, sought);
      }) !== DONE
    );
  });
}
