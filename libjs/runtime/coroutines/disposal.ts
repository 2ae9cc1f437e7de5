/** https://tc39.es/proposal-explicit-resource-management/#sec-operations-on-disposable-objects */
import { attempt, ThrowCompletion } from "../completion.ts";
import { describe, typeError } from "../errors.ts";
import { DONE } from "../iteration.ts";
import { chargeFuel, chargeMemory, currentRealm } from "../machine.ts";
import { Attributes } from "../objects/descriptor.ts";
import { ErrorObject } from "../objects/error.ts";
import type { Callable } from "../objects/function.ts";
import { getMethod } from "../operations.ts";
import { isNullish, isObject, Symbols, type Value } from "../value.ts";
import { createPromise } from "./promise.ts";

interface Resource {
  /** Null for `await using` of null or undefined, which only makes sure that something is awaited. */
  readonly dispose: (() => Value) | null;
  readonly isAsync: boolean;
  readonly older: Resource | null;
}

/** The resources of one scope or disposable stack, and the progress of their disposal. */
export class DisposeCapability {
  private newest: Resource | null = null;
  private failure: ThrowCompletion | null = null;
  private needsAwait = false;
  private hasAwaited = false;

  /** AddDisposableResource */
  add(value: Value, isAsync: boolean): void {
    if (isNullish(value)) {
      if (isAsync) this.defer(null, true);
      return;
    }
    if (!isObject(value)) throw typeError(`${describe(value)} is not disposable: it is not an object`);
    const asyncMethod = isAsync ? getMethod(value, Symbols.asyncDispose) : undefined;
    const method = asyncMethod ?? getMethod(value, Symbols.dispose);
    if (method === undefined) {
      throw typeError(
        `${describe(value)} is not disposable: it has no Symbol.${isAsync ? "asyncD" : "d"}ispose method`,
      );
    }
    const needsPromise = isAsync && asyncMethod === undefined;
    this.defer(() => (needsPromise ? disposeIntoPromise(method, value) : method.invoke(value)), isAsync);
  }

  defer(dispose: Resource["dispose"], isAsync: boolean): void {
    chargeMemory(160);
    this.newest = { dispose, isAsync, older: this.newest };
  }

  /** Records the error of the body, or the rejection of what `next` gave to await. */
  fail(error: Value): void {
    this.failure = new ThrowCompletion(this.failure === null ? error : suppress(error, this.failure.value));
  }

  /**
   * DisposeResources, up to the next value that must be awaited. At the end it throws the combined error, if there is
   * one, and otherwise returns `DONE`.
   */
  next(): Value | typeof DONE {
    for (;;) {
      chargeFuel(1);
      const resource = this.newest;
      if (this.needsAwait && !this.hasAwaited && !resource?.isAsync) {
        this.needsAwait = false;
        return undefined;
      }
      if (resource === null) break;
      this.newest = resource.older;
      if (resource.dispose === null) {
        this.needsAwait = true;
        continue;
      }
      const result = attempt(resource.dispose);
      if (result instanceof ThrowCompletion) {
        this.fail(result.value);
      } else if (resource.isAsync) {
        this.hasAwaited = true;
        return result;
      }
    }
    if (this.failure !== null) throw this.failure;
    return DONE;
  }
}

/** What a synchronous method returns is not awaited, and what it throws becomes a rejection. */
function disposeIntoPromise(method: Callable, resource: Value): Value {
  const promise = createPromise();
  const result = attempt(() => method.invoke(resource));
  if (result instanceof ThrowCompletion) promise.reject(result.value);
  else promise.resolve(undefined);
  return promise;
}

function suppress(error: Value, suppressed: Value): Value {
  const combined = new ErrorObject(currentRealm().intrinsic("SuppressedError.prototype"));
  combined.putOwn("error", error, Attributes.Method);
  combined.putOwn("suppressed", suppressed, Attributes.Method);
  combined.recordStack();
  return combined;
}
