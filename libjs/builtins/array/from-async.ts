/** https://tc39.es/ecma262/#sec-array.fromasync */
import { attempt, ThrowCompletion } from "../../runtime/completion.ts";
import { toObject } from "../../runtime/conversions.ts";
import { type AsyncSteps, attemptAwait, runAsyncSteps } from "../../runtime/coroutines/async-function.ts";
import { createAsyncFromSyncIterator } from "../../runtime/coroutines/async-iteration.ts";
import { getIteratorFromMethod, type IteratorRecord, requireIteratorResult } from "../../runtime/iteration.ts";
import type { JSObject } from "../../runtime/objects/object.ts";
import { call, getMethod, lengthOfArrayLike, requireCallable } from "../../runtime/operations.ts";
import { Symbols, type Value } from "../../runtime/value.ts";
import { createFromReceiver } from "./constructor.ts";
import { createElement, getElement, setLength } from "./elements.ts";

type Mapper = (value: Value, index: number) => Value;

/** https://tc39.es/ecma262/#sec-asynciteratorclose, after a throw, which wins over whatever closing throws. */
function* closeAfterThrow({ iterator }: IteratorRecord): AsyncSteps<void> {
  const method = attempt(() => getMethod(iterator, "return"));
  if (method === undefined || method instanceof ThrowCompletion) return;
  const result = attempt(() => method.invoke(iterator));
  if (!(result instanceof ThrowCompletion)) yield* attemptAwait(result);
}

function* fillFromIterator(result: JSObject, record: IteratorRecord, map: Mapper | undefined): AsyncSteps {
  for (let index = 0; ; index++) {
    const step = requireIteratorResult(yield call(record.nextMethod, record.iterator));
    if (step.get("done")) {
      setLength(result, index);
      return result;
    }
    const value = step.get("value");
    let outcome = map === undefined ? value : attempt(() => map(value, index));
    if (map !== undefined && !(outcome instanceof ThrowCompletion)) outcome = yield* attemptAwait(outcome);
    const mapped = outcome;
    const failure = mapped instanceof ThrowCompletion ? mapped : attempt(() => createElement(result, index, mapped));
    if (failure instanceof ThrowCompletion) {
      yield* closeAfterThrow(record);
      throw failure;
    }
  }
}

function* collect(thisValue: Value, items: Value, callback: Value, thisArgument: Value): AsyncSteps {
  const mapper = callback === undefined ? undefined : requireCallable(callback);
  const map: Mapper | undefined = mapper && ((value, index) => mapper.invoke(thisArgument, value, index));
  const asyncMethod = getMethod(items, Symbols.asyncIterator);
  const method = asyncMethod ?? getMethod(items, Symbols.iterator);
  if (method !== undefined) {
    const result = createFromReceiver(thisValue);
    const record = getIteratorFromMethod(items, method);
    return yield* fillFromIterator(result, asyncMethod ? record : createAsyncFromSyncIterator(record), map);
  }
  const arrayLike = toObject(items);
  const length = lengthOfArrayLike(arrayLike);
  const result = createFromReceiver(thisValue, length);
  for (let index = 0; index < length; index++) {
    const value = yield getElement(arrayLike, index);
    createElement(result, index, map === undefined ? value : yield map(value, index));
  }
  setLength(result, length);
  return result;
}

export function fromAsync(thisValue: Value, items: Value, callback: Value, thisArgument: Value): JSObject {
  return runAsyncSteps(collect(thisValue, items, callback, thisArgument));
}
