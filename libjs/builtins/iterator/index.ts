/** https://tc39.es/ecma262/#sec-iterator-objects */
import { type AsyncSteps, runAsyncSteps } from "../../runtime/coroutines/async-function.ts";
import { type Definer, defineClass, defineObject } from "../../runtime/define.ts";
import { describeKey, typeError } from "../../runtime/errors.ts";
import type { Library } from "../../runtime/intrinsics.ts";
import { currentRealm } from "../../runtime/machine.ts";
import type { Constructor } from "../../runtime/objects/function.ts";
import { BuiltinObject, type JSObject } from "../../runtime/objects/object.ts";
import {
  createDataPropertyOrThrow,
  getMethod,
  getPrototypeFromConstructor,
  requireObject,
  setOrThrow,
} from "../../runtime/operations.ts";
import { Symbols, type Value } from "../../runtime/value.ts";
import { defineAdapters } from "./adapters.ts";
import { defineConsumers } from "./consumers.ts";
import { ITERATOR_HELPER_PROTOTYPE } from "./helper.ts";
import { concatIterables, iteratorFrom, WRAPPER_PROTOTYPE } from "./sources.ts";
import { zip, zipKeyed } from "./zip.ts";

function constructIterator(newTarget: Constructor): JSObject {
  if (newTarget === currentRealm().intrinsic("Iterator")) {
    throw typeError("Abstract class Iterator not directly constructable");
  }
  return new BuiltinObject(getPrototypeFromConstructor(newTarget, "Iterator.prototype"));
}

/** https://tc39.es/ecma262/#sec-SetterThatIgnoresPrototypeProperties */
function defineOverridable(define: Definer, key: string | symbol, value: Value): void {
  define.accessor(
    key,
    () => value,
    (thisValue, replacement) => {
      const receiver = requireObject(thisValue, "The receiver");
      if (receiver === define.object) {
        throw typeError(`Cannot assign to read only property '${describeKey(key)}' of Iterator.prototype`);
      }
      if (receiver.hasOwnProperty(key)) setOrThrow(receiver, key, replacement);
      else createDataPropertyOrThrow(receiver, key, replacement);
      return undefined;
    },
  );
}

function* disposeAsyncIterator(iterator: Value): AsyncSteps {
  const close = getMethod(iterator, "return");
  if (close !== undefined) yield close.invoke(iterator);
  return undefined;
}

export const ITERATOR_LIBRARY: Library = {
  globals: ["Iterator"],
  intrinsics: {
    ...defineClass({
      name: "Iterator",
      length: 0,
      construct: constructIterator,
      statics(define) {
        define.method("from", 1, (_, source) => iteratorFrom(source));
        define.method("concat", 0, (_, ...iterables) => concatIterables(iterables));
        define.method("zip", 1, (_, iterables, options) => zip(iterables, options));
        define.method("zipKeyed", 1, (_, iterables, options) => zipKeyed(iterables, options));
      },
      prototype(define) {
        defineOverridable(define, "constructor", define.realm.intrinsic("Iterator"));
        defineAdapters(define);
        defineConsumers(define);
        define.method(Symbols.iterator, 0, thisValue => thisValue);
        define.method(Symbols.dispose, 0, thisValue => void getMethod(thisValue, "return")?.invoke(thisValue));
        defineOverridable(define, Symbols.toStringTag, "Iterator");
      },
    }),
    ...defineObject("AsyncIteratorPrototype", "Object.prototype", define => {
      define.method(Symbols.asyncIterator, 0, thisValue => thisValue);
      define.method(Symbols.asyncDispose, 0, thisValue => runAsyncSteps(disposeAsyncIterator(thisValue)));
    }),
    ...ITERATOR_HELPER_PROTOTYPE,
    ...WRAPPER_PROTOTYPE,
  },
};
