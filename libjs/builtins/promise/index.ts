/** https://tc39.es/ecma262/#sec-promise-objects */
import { attempt, recover, ThrowCompletion } from "../../runtime/completion.ts";
import {
  createResolvingFunctions,
  newDeferred,
  newPromiseCapability,
  PROMISE_LAYOUT,
  PromiseObject,
  promiseResolve,
  promiseSpecies,
  promisesOf,
  promiseThen,
} from "../../runtime/coroutines/promise.ts";
import { createFunction, defineClass } from "../../runtime/define.ts";
import { describe, incompatibleReceiver, typeError } from "../../runtime/errors.ts";
import type { Library } from "../../runtime/intrinsics.ts";
import { machine } from "../../runtime/machine.ts";
import type { Callable, Constructor } from "../../runtime/objects/function.ts";
import { type JSObject, rootShape } from "../../runtime/objects/object.ts";
import { createObject } from "../../runtime/objects/plain-object.ts";
import { call, getPrototypeFromConstructor, invokeMethod } from "../../runtime/operations.ts";
import { isCallable, isObject, type Value } from "../../runtime/value.ts";
import { defineCombinators } from "./combinators.ts";

function constructPromise(newTarget: Constructor, executor?: Value): JSObject {
  if (!isCallable(executor)) throw typeError(`Promise resolver ${describe(executor)} is not a function`);
  const { intrinsic, shape } = promisesOf();
  const promise = new PromiseObject(
    newTarget === intrinsic
      ? shape
      : rootShape(getPrototypeFromConstructor(newTarget, "Promise.prototype"), PROMISE_LAYOUT),
  );
  const [resolve, reject] = createResolvingFunctions(promise);
  const { frame } = machine;
  try {
    executor.invoke(undefined, resolve, reject);
  } catch (error) {
    reject.invoke(undefined, recover(error, frame).value);
  }
  return promise;
}

function thisObject(thisValue: Value, method: string): JSObject {
  if (!isObject(thisValue)) throw incompatibleReceiver(method, thisValue);
  return thisValue;
}

/** https://tc39.es/ecma262/#sec-promise.prototype.finally */
function promiseFinally(thisValue: Value, onFinally?: Value): Value {
  const species = promiseSpecies(thisObject(thisValue, "Promise.prototype.finally"));
  if (!isCallable(onFinally)) return invokeMethod(thisValue, "then", onFinally, onFinally);
  const handler = (isRejection: boolean): Callable =>
    createFunction("", 1, (_, outcome) => {
      const cleanup = promiseResolve(species, onFinally.invoke(undefined));
      const passOn = createFunction("", 0, () => {
        if (isRejection) throw new ThrowCompletion(outcome);
        return outcome;
      });
      return invokeMethod(cleanup, "then", passOn);
    });
  return invokeMethod(thisValue, "then", handler(false), handler(true));
}

export const PROMISE_LIBRARY: Library = {
  globals: ["Promise"],
  intrinsics: defineClass({
    name: "Promise",
    length: 1,
    construct: constructPromise,
    statics(define) {
      defineCombinators(define);
      define.method("resolve", 1, (thisValue, value) =>
        promiseResolve(thisObject(thisValue, "Promise.resolve"), value),
      );
      define.method("reject", 1, (thisValue, reason) => {
        const deferred = newDeferred(thisValue);
        deferred.reject(reason);
        return deferred.promise;
      });
      define.method("try", 1, (thisValue, callback, ...args) => {
        const deferred = newDeferred(thisObject(thisValue, "Promise.try"));
        const result = attempt(() => call(callback, undefined, ...args));
        if (result instanceof ThrowCompletion) deferred.reject(result.value);
        else deferred.resolve(result);
        return deferred.promise;
      });
      define.method("withResolvers", 0, thisValue => {
        const capability = newPromiseCapability(thisValue);
        const result = createObject();
        result.putOwn("promise", capability.promise);
        result.putOwn("resolve", capability.resolveFunction);
        result.putOwn("reject", capability.rejectFunction);
        return result;
      });
      define.species();
    },
    prototype(define) {
      define.method("then", 2, promiseThen);
      define.method("catch", 1, (thisValue, onRejected) => invokeMethod(thisValue, "then", undefined, onRejected));
      define.method("finally", 1, promiseFinally);
      define.toStringTag("Promise");
    },
  }),
};
