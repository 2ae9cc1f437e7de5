/** https://tc39.es/ecma262/#sec-asyncgenerator-abstract-operations */
import { recover } from "../completion.ts";
import { createIteratorResult, type IteratorRecord, requireIteratorResult } from "../iteration.ts";
import { type Coroutine, ResumeMode, Suspension } from "../language/code.ts";
import { chargeFuel, machine } from "../machine.ts";
import { BuiltinObject, type JSObject } from "../objects/object.ts";
import { call, getMethod } from "../operations.ts";
import type { Realm } from "../realm.ts";
import type { Value } from "../value.ts";
import { getAsyncIterator } from "./async-iteration.ts";
import { missingThrowMethodError } from "./generator.ts";
import { createPromise, type PromiseObject, Reaction } from "./promise.ts";

interface Request {
  readonly mode: ResumeMode;
  readonly value: Value;
  readonly promise: PromiseObject;
  next: Request | null;
}

/** Who takes the next completion. A step sets it before it does anything that can throw. */
const enum Phase {
  /** The generator's own code. */
  Body,
  /** `yield` has awaited its operand. */
  YieldOperand,
  /** A request to return has awaited its value. */
  ReturnOperand,
  /** The iterator of a `yield*`. */
  Delegate,
  /** That iterator's answer to `next` or `throw` has been awaited. */
  DelegateResult,
  DelegateReturnResult,
  /** It had no `throw`, and its answer to `return` has been awaited instead. */
  DelegateClosed,
  /** The oldest request, as the last word of the generator. */
  Finished,
}

/** A machine that passes one completion, `mode` and `argument`, from phase to phase. */
class Driver extends Reaction {
  private phase = Phase.Finished;
  private mode = ResumeMode.Next;
  private hasStarted = false;
  private delegate: IteratorRecord | null = null;
  /** The request being served. The generator is idle exactly when there is none. */
  private first: Request | null = null;
  private last: Request | null = null;

  constructor(
    realm: Realm,
    /** Null once it has completed. */
    private coroutine: Coroutine | null,
  ) {
    super(realm);
  }

  enqueue(request: Request): void {
    const { last } = this;
    this.last = request;
    if (last !== null) {
      last.next = request;
    } else {
      this.first = request;
      this.run(true);
    }
  }

  action(): void {
    this.mode = this.isRejection ? ResumeMode.Throw : ResumeMode.Next;
    this.run(false);
  }

  private run(startsRequest: boolean): void {
    const { frame } = machine;
    for (let isFirst = startsRequest; this.first !== null; isFirst = false) {
      chargeFuel(1);
      try {
        if (!(isFirst ? this.takeRequest() : this.step())) return;
      } catch (error) {
        this.argument = recover(error, frame).value;
        this.mode = ResumeMode.Throw;
      }
    }
  }

  // Each method below returns whether there is a next step to take at once.

  private step(): boolean {
    const { mode, argument } = this;
    const isThrow = mode === ResumeMode.Throw;
    switch (this.phase) {
      case Phase.Body:
        return this.resumeBody();
      case Phase.YieldOperand:
        return isThrow ? this.pass(Phase.Body, mode, argument) : this.answer(false, argument);
      case Phase.ReturnOperand:
        return this.receive(isThrow ? mode : ResumeMode.Return, argument);
      case Phase.Delegate:
        return this.resumeDelegate(this.delegate as IteratorRecord);
      case Phase.DelegateResult:
        return this.takeDelegateResult(ResumeMode.Next);
      case Phase.DelegateReturnResult:
        return this.takeDelegateResult(ResumeMode.Return);
      case Phase.DelegateClosed:
        this.phase = Phase.Body;
        if (isThrow) return true;
        requireIteratorResult(argument);
        throw missingThrowMethodError();
      case Phase.Finished:
        this.coroutine = null;
        return this.answer(true, argument);
    }
  }

  private pass(phase: Phase, mode: ResumeMode, value: Value): boolean {
    this.phase = phase;
    this.mode = mode;
    this.argument = value;
    return true;
  }

  private wait(phase: Phase, value: Value): boolean {
    this.phase = phase;
    this.waitFor(value);
    return false;
  }

  /** Ends a yield. */
  private receive(mode: ResumeMode, value: Value): boolean {
    return this.pass(this.delegate === null ? Phase.Body : Phase.Delegate, mode, value);
  }

  private takeRequest(): boolean {
    if (this.first === null) return false;
    const { mode, value } = this.first;
    if (!this.hasStarted && mode !== ResumeMode.Next) this.coroutine = null;
    this.hasStarted = true;
    const isCompleted = this.coroutine === null;
    if (mode === ResumeMode.Return) return this.wait(isCompleted ? Phase.Finished : Phase.ReturnOperand, value);
    if (!isCompleted) return this.receive(mode, value);
    return this.pass(Phase.Finished, mode, mode === ResumeMode.Throw ? value : undefined);
  }

  /** https://tc39.es/ecma262/#sec-asyncgeneratorcompletestep */
  private answer(isDone: boolean, value: Value): boolean {
    const request = this.first as Request;
    // It stays in the queue meanwhile, so that a request made by a `then` getter waits its turn.
    if (this.mode === ResumeMode.Throw) request.promise.reject(value);
    else request.promise.resolve(createIteratorResult(value, isDone));
    this.first = request.next;
    if (this.first === null) this.last = null;
    return this.takeRequest();
  }

  private resumeBody(): boolean {
    const coroutine = this.coroutine as Coroutine;
    this.delegate = null;
    this.phase = Phase.Finished;
    const value = coroutine.resume(this.mode, this.argument);
    switch (coroutine.suspension) {
      case Suspension.Await:
        return this.wait(Phase.Body, value);
      case Suspension.Yield:
        return this.wait(Phase.YieldOperand, value);
      case Suspension.Delegate:
        this.phase = Phase.Body;
        this.delegate = getAsyncIterator(value);
        return this.receive(ResumeMode.Next, undefined);
      default:
        return this.pass(Phase.Finished, ResumeMode.Next, value);
    }
  }

  private resumeDelegate({ iterator, nextMethod }: IteratorRecord): boolean {
    const { mode, argument } = this;
    this.phase = Phase.Body;
    if (mode === ResumeMode.Next) return this.wait(Phase.DelegateResult, call(nextMethod, iterator, argument));
    const throwMethod = mode === ResumeMode.Throw ? getMethod(iterator, "throw") : undefined;
    if (throwMethod !== undefined) return this.wait(Phase.DelegateResult, throwMethod.invoke(iterator, argument));
    const returnMethod = getMethod(iterator, "return");
    if (mode === ResumeMode.Throw) {
      if (returnMethod === undefined) throw missingThrowMethodError();
      return this.wait(Phase.DelegateClosed, returnMethod.invoke(iterator));
    }
    if (returnMethod !== undefined)
      return this.wait(Phase.DelegateReturnResult, returnMethod.invoke(iterator, argument));
    this.delegate = null;
    return this.wait(Phase.ReturnOperand, argument);
  }

  private takeDelegateResult(modeIfDone: ResumeMode): boolean {
    this.phase = Phase.Body;
    if (this.mode === ResumeMode.Throw) return true;
    const { caches } = this.realm;
    const result = requireIteratorResult(this.argument);
    const isDone = caches.done.load(result);
    const value = caches.value.load(result);
    return isDone ? this.pass(Phase.Body, modeIfDone, value) : this.answer(false, value);
  }
}

export class AsyncGeneratorObject extends BuiltinObject {
  private readonly driver: Driver;

  constructor(prototype: JSObject, realm: Realm, coroutine: Coroutine) {
    super(prototype);
    this.driver = new Driver(realm, coroutine);
    machine.allocated += 280;
  }

  /** What `next`, `throw` and `return` do. */
  request(mode: ResumeMode, value: Value): PromiseObject {
    const promise = createPromise();
    machine.allocated += 56;
    this.driver.enqueue({ mode, value, promise, next: null });
    return promise;
  }
}
