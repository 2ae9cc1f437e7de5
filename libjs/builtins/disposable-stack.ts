/** https://tc39.es/proposal-explicit-resource-management/#sec-disposablestack-objects, and its async twin. */
import { ThrowCompletion } from "../runtime/completion.ts";
import { type AsyncSteps, attemptAwait, runAsyncSteps } from "../runtime/coroutines/async-function.ts";
import { DisposeCapability } from "../runtime/coroutines/disposal.ts";
import { defineClass } from "../runtime/define.ts";
import { incompatibleReceiver, referenceError } from "../runtime/errors.ts";
import type { Intrinsics, Library } from "../runtime/intrinsics.ts";
import { DONE } from "../runtime/iteration.ts";
import { currentRealm } from "../runtime/machine.ts";
import { BuiltinObject, type JSObject } from "../runtime/objects/object.ts";
import { getPrototypeFromConstructor, requireCallable } from "../runtime/operations.ts";
import { Symbols, type Value } from "../runtime/value.ts";

type StackName = "DisposableStack" | "AsyncDisposableStack";

class DisposableStackObject extends BuiltinObject {
  constructor(
    prototype: JSObject,
    readonly kind: StackName,
    /** Null once it is disposed. */
    public resources: DisposeCapability | null,
  ) {
    super(prototype);
  }

  takeResources(): DisposeCapability | null {
    const { resources } = this;
    this.resources = null;
    return resources;
  }
}

function thisStack(thisValue: Value, kind: StackName, method: string): DisposableStackObject {
  if (thisValue instanceof DisposableStackObject && thisValue.kind === kind) return thisValue;
  throw incompatibleReceiver(`${kind}.prototype.${method}`, thisValue);
}

function thisResources(thisValue: Value, kind: StackName, method: string): DisposeCapability {
  const { resources } = thisStack(thisValue, kind, method);
  if (resources === null) throw referenceError(`Cannot call ${kind}.prototype.${method} on a stack that is disposed`);
  return resources;
}

function dispose(thisValue: Value): undefined {
  thisStack(thisValue, "DisposableStack", "dispose").takeResources()?.next(); // It has nothing to await.
}

function* disposeAsync(thisValue: Value): AsyncSteps {
  const resources = thisStack(thisValue, "AsyncDisposableStack", "disposeAsync").takeResources();
  if (resources === null) return undefined;
  for (let pending = resources.next(); pending !== DONE; pending = resources.next()) {
    const outcome = yield* attemptAwait(pending);
    if (outcome instanceof ThrowCompletion) resources.fail(outcome.value);
  }
  return undefined;
}

function defineStack(name: StackName): Intrinsics {
  const isAsync = name === "AsyncDisposableStack";
  const prototypeName = `${name}.prototype` as const;
  return defineClass({
    name,
    length: 0,
    construct: newTarget =>
      new DisposableStackObject(getPrototypeFromConstructor(newTarget, prototypeName), name, new DisposeCapability()),
    prototype(define) {
      define.method("use", 1, (thisValue, value) => {
        thisResources(thisValue, name, "use").add(value, isAsync);
        return value;
      });
      define.method("adopt", 2, (thisValue, value, onDispose) => {
        const resources = thisResources(thisValue, name, "adopt");
        const callback = requireCallable(onDispose);
        resources.defer(() => callback.invoke(undefined, value), isAsync);
        return value;
      });
      define.method("defer", 1, (thisValue, onDispose) => {
        const resources = thisResources(thisValue, name, "defer");
        const callback = requireCallable(onDispose);
        resources.defer(() => callback.invoke(undefined), isAsync);
        return undefined;
      });
      define.method("move", 0, thisValue => {
        const resources = thisResources(thisValue, name, "move");
        thisStack(thisValue, name, "move").takeResources();
        return new DisposableStackObject(currentRealm().intrinsic(prototypeName), name, resources);
      });
      define.accessor("disposed", thisValue => thisStack(thisValue, name, "disposed").resources === null);
      if (isAsync) {
        const method = define.method("disposeAsync", 0, thisValue => runAsyncSteps(disposeAsync(thisValue)));
        define.value(Symbols.asyncDispose, method);
      } else {
        define.value(Symbols.dispose, define.method("dispose", 0, dispose));
      }
      define.toStringTag(name);
    },
  });
}

export const DISPOSABLE_STACK_LIBRARY: Library = {
  globals: ["DisposableStack", "AsyncDisposableStack"],
  intrinsics: { ...defineStack("DisposableStack"), ...defineStack("AsyncDisposableStack") },
};
