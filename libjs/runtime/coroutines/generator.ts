/** https://tc39.es/ecma262/#sec-generator-abstract-operations */
import { recover, ThrowCompletion } from "../completion.ts";
import { typeError } from "../errors.ts";
import {
  createIteratorResult,
  DONE,
  getIterator,
  type IteratorRecord,
  NativeIterator,
  requireIteratorResult,
  type Step,
} from "../iteration.ts";
import { type Coroutine, ResumeMode, Suspension } from "../language/code.ts";
import { chargeFuel, currentRealm, machine } from "../machine.ts";
import type { JSObject } from "../objects/object.ts";
import { call, getMethod } from "../operations.ts";
import type { Value } from "../value.ts";

/** After a resumption, it also says what the value that came out is. */
const enum State {
  Unstarted,
  Running,
  Yielded,
  /** `yield*` passes on the inner iterator's result object, without reading its value. */
  YieldedResult,
  Completed,
}

const SUSPENDED_FRAME_BYTES = 200;

export function missingThrowMethodError(): ThrowCompletion {
  return typeError("The iterator does not provide a 'throw' method");
}

export class GeneratorObject extends NativeIterator {
  private state = State.Unstarted;
  /** The iterator of the `yield*` in progress. */
  private delegate: IteratorRecord | null = null;

  constructor(
    prototype: JSObject,
    /** Null once it has completed. */
    private coroutine: Coroutine | null,
  ) {
    super(prototype);
    machine.allocated += SUSPENDED_FRAME_BYTES;
  }

  step(): Step {
    const value = this.resume(ResumeMode.Next, undefined);
    if (this.state === State.Yielded) return value;
    const { caches } = currentRealm();
    return this.state === State.Completed || caches.done.load(value) ? DONE : caches.value.load(value);
  }

  /** What `next`, `throw` and `return` do. */
  resumeToResult(mode: ResumeMode, sent: Value): Value {
    const value = this.resume(mode, sent);
    return this.state === State.YieldedResult ? value : createIteratorResult(value, this.state === State.Completed);
  }

  private resume(mode: ResumeMode, sent: Value): Value {
    const { state, coroutine } = this;
    if (state === State.Running) throw typeError("Generator is already running");
    if (coroutine === null || (state === State.Unstarted && mode !== ResumeMode.Next)) {
      this.complete();
      if (mode === ResumeMode.Throw) throw new ThrowCompletion(sent);
      return mode === ResumeMode.Return ? sent : undefined;
    }
    this.state = State.Running;
    try {
      if (this.delegate !== null) return this.runDelegating(coroutine, mode, sent);
      const value = coroutine.resume(mode, sent);
      if (coroutine.suspension === Suspension.Delegate) return this.runDelegating(coroutine, ResumeMode.Next, value);
      return this.suspend(coroutine, value);
    } catch (error) {
      // Not through `complete`: there may be no stack left for a call.
      this.state = State.Completed;
      this.coroutine = null;
      throw error;
    }
  }

  private suspend(coroutine: Coroutine, value: Value): Value {
    if (coroutine.suspension === Suspension.Yield) this.state = State.Yielded;
    else this.complete();
    return value;
  }

  private complete(): void {
    this.state = State.Completed;
    this.coroutine = null;
  }

  /** Runs one `yield*` after another until something is yielded. With no delegate yet, `first` is the iterable. */
  private runDelegating(coroutine: Coroutine, firstMode: ResumeMode, first: Value): Value {
    const { frame } = machine;
    let mode = firstMode;
    let value = first;
    for (;;) {
      try {
        if (this.delegate === null) {
          this.delegate = getIterator(value);
          value = undefined;
        }
        value = this.resumeDelegate(this.delegate, mode, value);
        if (this.state !== State.Running) return value;
        if (mode === ResumeMode.Throw) mode = ResumeMode.Next;
      } catch (error) {
        value = recover(error, frame).value;
        mode = ResumeMode.Throw;
      }
      this.delegate = null;
      value = coroutine.resume(mode, value);
      if (coroutine.suspension !== Suspension.Delegate) return this.suspend(coroutine, value);
      mode = ResumeMode.Next;
    }
  }

  /**
   * One turn of the loop of https://tc39.es/ecma262/#sec-generator-function-definitions-runtime-semantics-evaluation.
   * If it leaves this generator running, the delegate is done, and this is its last value.
   */
  private resumeDelegate(delegate: IteratorRecord, mode: ResumeMode, sent: Value): Value {
    chargeFuel(1);
    const { iterator, native } = delegate;
    if (mode === ResumeMode.Next) {
      return native === null ? this.passOn(call(delegate.nextMethod, iterator, sent)) : this.stepNative(native, sent);
    }
    const method = getMethod(iterator, mode === ResumeMode.Throw ? "throw" : "return");
    if (method !== undefined) return this.passOn(method.invoke(iterator, sent));
    if (mode === ResumeMode.Return) return sent;
    delegate.close();
    throw missingThrowMethodError();
  }

  /** The original `next` makes a fresh result object, so no one can tell if it is left to the outermost generator. */
  private stepNative(native: NativeIterator, sent: Value): Value {
    if (native instanceof GeneratorObject) {
      const value = native.resume(ResumeMode.Next, sent);
      if (native.state === State.YieldedResult) return this.passOn(value);
      if (native.state === State.Yielded) this.state = State.Yielded;
      return value;
    }
    const value = native.step();
    if (value === DONE) return undefined;
    this.state = State.Yielded;
    return value;
  }

  private passOn(result: Value): Value {
    const { caches } = currentRealm();
    if (caches.done.load(requireIteratorResult(result))) return caches.value.load(result);
    this.state = State.YieldedResult;
    return result;
  }
}
