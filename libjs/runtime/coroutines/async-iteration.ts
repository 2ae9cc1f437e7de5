/** https://tc39.es/ecma262/#sec-async-from-sync-iterator-objects */
import { attempt, ThrowCompletion } from "../completion.ts";
import { createFunction } from "../define.ts";
import { describe, typeError } from "../errors.ts";
import {
  createIteratorResult,
  getIteratorDirect,
  getIteratorFromMethod,
  IteratorRecord,
  requireIteratorResult,
} from "../iteration.ts";
import { currentRealm } from "../machine.ts";
import type { JSObject } from "../objects/object.ts";
import { createObject } from "../objects/plain-object.ts";
import { call, getMethod } from "../operations.ts";
import { isNullish, isObject, Symbols, type Value } from "../value.ts";
import { missingThrowMethodError } from "./generator.ts";
import { awaitValue, createPromise, type PromiseObject } from "./promise.ts";

/** https://tc39.es/ecma262/#sec-getiterator, for an async iterator. `label` is the source text that gave `iterable`. */
export function getAsyncIterator(iterable: Value, label?: string): IteratorRecord {
  if (!isNullish(iterable)) {
    const method = getMethod(iterable, Symbols.asyncIterator);
    if (method !== undefined) {
      const iterator = method.invoke(iterable);
      if (!isObject(iterator)) throw typeError("Result of the Symbol.asyncIterator method is not an object");
      return getIteratorDirect(iterator);
    }
    const syncMethod = getMethod(iterable, Symbols.iterator);
    if (syncMethod !== undefined) return createAsyncFromSyncIterator(getIteratorFromMethod(iterable, syncMethod));
  }
  throw typeError(`${label ?? describe(iterable)} is not async iterable`);
}

/** No guest ever holds the wrapper, so it needs no prototype, and its methods no check of their receiver. */
export function createAsyncFromSyncIterator(sync: IteratorRecord): IteratorRecord {
  const { iterator, nextMethod } = sync;
  const next = promising((promise, args) => unwrap(call(nextMethod, iterator, ...args), promise, sync));
  const close = promising((promise, args) => {
    const method = getMethod(iterator, "return");
    if (method === undefined) promise.resolve(createIteratorResult(args[0], true));
    else unwrap(method.invoke(iterator, ...args), promise, null);
  });
  const raise = promising((promise, args) => {
    const method = getMethod(iterator, "throw");
    if (method === undefined) {
      sync.close();
      throw missingThrowMethodError();
    }
    unwrap(method.invoke(iterator, ...args), promise, sync);
  });
  const wrapper = createObject(null, 2);
  wrapper.putOwn("return", close);
  wrapper.putOwn("throw", raise);
  return new IteratorRecord(wrapper, next);
}

/** A function that returns a promise, and rejects it with whatever `steps` throws. */
function promising(steps: (promise: PromiseObject, args: Value[]) => void): JSObject {
  return createFunction("", 1, (_, ...args) => {
    const promise = createPromise();
    const outcome = attempt(() => steps(promise, args));
    if (outcome instanceof ThrowCompletion) promise.reject(outcome.value);
    return promise;
  });
}

/** https://tc39.es/ecma262/#sec-asyncfromsynciteratorcontinuation */
function unwrap(result: Value, promise: PromiseObject, closesOnRejection: IteratorRecord | null): void {
  const { caches } = currentRealm();
  const isDone = Boolean(caches.done.load(requireIteratorResult(result)));
  const value = caches.value.load(result);
  const fail = (reason: Value): void => {
    if (!isDone) closesOnRejection?.closeAfter(new ThrowCompletion(reason));
    promise.reject(reason);
  };
  const outcome = attempt(() => awaitValue(value, each => promise.resolve(createIteratorResult(each, isDone)), fail));
  if (outcome instanceof ThrowCompletion) fail(outcome.value);
}
