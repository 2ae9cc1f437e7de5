/** https://tc39.es/ecma262/#sec-asyncblockstart */
import { recover, ThrowCompletion } from "../completion.ts";
import { type Coroutine, ResumeMode, Suspension } from "../language/code.ts";
import { currentRealm, machine } from "../machine.ts";
import type { Realm } from "../realm.ts";
import type { Value } from "../value.ts";
import { createPromise, type PromiseObject, Reaction } from "./promise.ts";

class AsyncCall extends Reaction {
  constructor(
    realm: Realm,
    private readonly coroutine: Coroutine,
    private readonly promise: PromiseObject,
  ) {
    super(realm);
  }

  /** Runs the code up to its next await, or to its end. */
  action(): void {
    const { coroutine, promise } = this;
    const { frame } = machine;
    let mode = this.isRejection ? ResumeMode.Throw : ResumeMode.Next;
    let value = this.argument;
    for (;;) {
      try {
        value = coroutine.resume(mode, value);
      } catch (error) {
        promise.reject(recover(error, frame).value);
        return;
      }
      if (coroutine.suspension === Suspension.Done) break;
      try {
        this.waitFor(value);
        return;
      } catch (error) {
        value = recover(error, frame).value;
        mode = ResumeMode.Throw;
      }
    }
    promise.resolve(value);
  }
}

/** Runs `coroutine` up to its first await, and returns the promise of its result. */
export function runAsync(coroutine: Coroutine, realm: Realm): PromiseObject {
  const promise = createPromise(realm);
  new AsyncCall(realm, coroutine, promise).action();
  return promise;
}

/** A built-in's asynchronous steps. It yields to await, and a rejection is thrown into it as a `ThrowCompletion`. */
export type AsyncSteps<Result = Value> = Generator<Value, Result, Value>;

class HostCoroutine implements Coroutine {
  suspension = Suspension.Await;

  constructor(private readonly steps: AsyncSteps) {}

  resume(mode: ResumeMode, value: Value): Value {
    const result = mode === ResumeMode.Throw ? this.steps.throw(new ThrowCompletion(value)) : this.steps.next(value);
    if (result.done) this.suspension = Suspension.Done;
    return result.value;
  }
}

export function runAsyncSteps(steps: AsyncSteps): PromiseObject {
  return runAsync(new HostCoroutine(steps), currentRealm());
}

/** Awaits within `AsyncSteps`, and gives a rejection back instead of throwing it. */
export function* attemptAwait(value: Value): AsyncSteps<Value | ThrowCompletion> {
  try {
    return yield value;
  } catch (error) {
    return recover(error, machine.frame);
  }
}
