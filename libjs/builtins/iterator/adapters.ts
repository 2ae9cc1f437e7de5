/** The methods of Iterator.prototype that make one iterator of another. */
import { toNumber } from "../../runtime/conversions.ts";
import type { Definer } from "../../runtime/define.ts";
import { describe, rangeError, typeError } from "../../runtime/errors.ts";
import { DONE, type IteratorRecord } from "../../runtime/iteration.ts";
import { chargeFuel } from "../../runtime/machine.ts";
import { createArrayFromList } from "../../runtime/objects/array.ts";
import type { Callable } from "../../runtime/objects/function.ts";
import { requireCallable } from "../../runtime/operations.ts";
import { MAX_ARRAY_INDEX, type Value } from "../../runtime/value.ts";
import { defineIteratorMethod, getIteratorFlattenable, IteratorHelper } from "./helper.ts";

function map(source: IteratorRecord, mapper: Callable): Value {
  let index = 0;
  return new IteratorHelper([source], () => {
    const value = source.step();
    return value === DONE ? DONE : source.closingOnThrow(() => mapper.invoke(undefined, value, index++));
  });
}

function filter(source: IteratorRecord, predicate: Callable): Value {
  let index = 0;
  return new IteratorHelper([source], () =>
    source.closingOnThrow(() => {
      let value = source.step();
      while (value !== DONE && !predicate.invoke(undefined, value, index++)) value = source.step();
      return value;
    }),
  );
}

function flatMap(source: IteratorRecord, mapper: Callable): Value {
  const sources = [source];
  let index = 0;
  return new IteratorHelper(sources, () =>
    source.closingOnThrow(() => {
      for (;;) {
        const innerValue = sources.length > 1 ? sources[1].step() : DONE;
        if (innerValue !== DONE) return innerValue;
        const value = source.step();
        if (value === DONE) return DONE;
        sources[1] = getIteratorFlattenable(mapper.invoke(undefined, value, index++));
      }
    }),
  );
}

function toLimit(value: Value): number {
  const limit = Math.trunc(toNumber(value));
  if (limit >= 0 && (limit <= Number.MAX_SAFE_INTEGER || limit === Number.POSITIVE_INFINITY)) return limit;
  throw rangeError(`Invalid number of elements: ${limit}`);
}

function take(source: IteratorRecord, limit: number): Value {
  let remaining = limit;
  return new IteratorHelper([source], () => {
    if (remaining-- > 0) return source.step();
    source.close();
    return DONE;
  });
}

function drop(source: IteratorRecord, limit: number): Value {
  let remaining = limit;
  return new IteratorHelper([source], () => {
    for (; remaining > 0; remaining--) if (source.step(true) === DONE) return DONE;
    return source.step();
  });
}

function requireSize(size: Value): number {
  if (typeof size !== "number" || !Number.isInteger(size)) throw typeError(`Size ${describe(size)} is not an integer`);
  if (size < 1 || size > MAX_ARRAY_INDEX + 1) throw rangeError(`Size ${size} is out of range`);
  return size;
}

function chunks(source: IteratorRecord, size: number): Value {
  return new IteratorHelper([source], () => {
    const chunk = source.isDone ? [] : source.toList(size);
    return chunk.length === 0 ? DONE : createArrayFromList(chunk);
  });
}

interface WindowOptions {
  readonly size: number;
  readonly allowsPartial: boolean;
}

function requireWindowOptions(sizeValue: Value, undersized: Value = "only-full"): WindowOptions {
  const size = requireSize(sizeValue);
  if (undersized !== "only-full" && undersized !== "allow-partial") {
    throw typeError(`${describe(undersized)} is neither "only-full" nor "allow-partial"`);
  }
  return { size, allowsPartial: undersized === "allow-partial" };
}

function windows(source: IteratorRecord, { size, allowsPartial }: WindowOptions): Value {
  let window: Value[] | null = null;
  return new IteratorHelper([source], () => {
    if (window === null) {
      window = source.toList(size);
      if (window.length < (allowsPartial ? 1 : size)) return DONE;
    } else {
      const value = source.isDone ? DONE : source.step();
      if (value === DONE) return DONE;
      window.shift();
      window.push(value);
    }
    chargeFuel(window.length / 4);
    return createArrayFromList(window.slice());
  });
}

export function defineAdapters(define: Definer): void {
  defineIteratorMethod(define, "map", requireCallable, map);
  defineIteratorMethod(define, "filter", requireCallable, filter);
  defineIteratorMethod(define, "flatMap", requireCallable, flatMap);
  defineIteratorMethod(define, "take", toLimit, take);
  defineIteratorMethod(define, "drop", toLimit, drop);
  defineIteratorMethod(define, "chunks", requireSize, chunks);
  defineIteratorMethod(define, "windows", requireWindowOptions, windows);
}
