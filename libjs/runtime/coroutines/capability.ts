import { createFunction } from "../define.ts";
import { typeError } from "../errors.ts";
import type { Callable } from "../objects/function.ts";
import type { JSObject } from "../objects/object.ts";
import { construct, requireConstructor } from "../operations.ts";
import { isCallable, type Value } from "../value.ts";

/** A promise and the means to settle it. A `PromiseObject` is its own, which spares making two functions. */
export interface Deferred {
  readonly promise: JSObject;
  resolve(value: Value): void;
  reject(reason: Value): void;
}

/** https://tc39.es/ecma262/#sec-promisecapability-records */
export class PromiseCapability implements Deferred {
  constructor(
    readonly promise: JSObject,
    readonly resolveFunction: Callable,
    readonly rejectFunction: Callable,
  ) {}

  resolve(value: Value): Value {
    return this.resolveFunction.invoke(undefined, value);
  }

  reject(reason: Value): Value {
    return this.rejectFunction.invoke(undefined, reason);
  }
}

/** https://tc39.es/ecma262/#sec-newpromisecapability, in full. It is needed for any constructor but %Promise%. */
export function newForeignCapability(promiseConstructor: Value): PromiseCapability {
  let resolve: Value;
  let reject: Value;
  const executor = createFunction("", 2, (_, resolveArgument, rejectArgument) => {
    if (resolve !== undefined || reject !== undefined) {
      throw typeError("Promise executor has already been invoked with non-undefined arguments");
    }
    resolve = resolveArgument;
    reject = rejectArgument;
    return undefined;
  });
  const promise = construct(requireConstructor(promiseConstructor), executor);
  if (!isCallable(resolve) || !isCallable(reject))
    throw typeError("Promise resolve or reject function is not callable");
  return new PromiseCapability(promise, resolve, reject);
}
