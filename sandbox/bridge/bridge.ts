/** What crosses between one guest and its host by reference: functions, promises and exceptions. */

import { attempt, ThrowCompletion } from "../../libjs/runtime/completion.ts";
import { createPromise, type PromiseObject } from "../../libjs/runtime/coroutines/promise.ts";
import { createFunction } from "../../libjs/runtime/define.ts";
import { typeError } from "../../libjs/runtime/errors.ts";
import { chargeFuel, chargeMemory, machine } from "../../libjs/runtime/machine.ts";
import { peek } from "../../libjs/runtime/objects/error.ts";
import type { Callable } from "../../libjs/runtime/objects/function.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import { ensureStackRoom } from "../../libjs/runtime/stack-room.ts";
import { isObject, type Value } from "../../libjs/runtime/value.ts";
import type { Call } from "../call.ts";
import type { GuestError } from "../errors.ts";
import { STOP } from "../meter.ts";
import type { Scheduler } from "../scheduler.ts";
import type { ExposedClass } from "../types.ts";
import { ExposedClasses } from "./classes.ts";
import { describeThrown } from "./guest-error.ts";
import { CopyToGuest } from "./to-guest.ts";
import { CopyToHost } from "./to-host.ts";

export type HostFunction = (...args: unknown[]) => unknown;

const CROSSING_FUEL = 20;
const WRAPPER_BYTES = 400;

/** A copy that has methods remembers its original, so that they run on that. */
export interface MethodHolder {
  readonly original: object;
  /** No other host function may have it as `this`. */
  readonly methods: Set<unknown>;
}

/** All but the wrappers that it gives the host must be called during a turn. */
export class Bridge {
  readonly classes: ExposedClasses;
  /** The two sides of each function and of each exposed instance, so that one that goes back is itself again. */
  readonly guestTwins = new WeakMap<object, JSObject>();
  readonly hostTwins = new WeakMap<JSObject, object>();
  readonly hostHolders = new WeakMap<JSObject, MethodHolder>();
  readonly guestHolders = new WeakMap<object, JSObject>();
  /** What each `GuestError` stands for, in case a host function lets it pass back. */
  private readonly thrownValues = new WeakMap<object, ThrowCompletion>();

  constructor(
    private readonly scheduler: Scheduler,
    classes: readonly ExposedClass[],
  ) {
    this.classes = new ExposedClasses(this, classes);
  }

  toHost(value: Value): unknown {
    return new CopyToHost(this).copyAll([value])[0];
  }

  listToHost(values: readonly Value[]): unknown[] {
    return new CopyToHost(this).copyAll(values);
  }

  toGuest(value: unknown): Value {
    return this.listToGuest([value])[0];
  }

  propertiesToGuest(object: object): Map<string, Value> {
    const entries = this.callHost(() => Object.entries(object));
    const values = this.listToGuest(entries.map(([, value]) => value));
    return new Map(entries.map(([key], index) => [key, values[index]]));
  }

  /** A host getter or proxy may throw during the copy. */
  listToGuest(values: readonly unknown[]): Value[] {
    const { frame } = machine;
    try {
      return new CopyToGuest(this).copyAll(values);
    } catch (error) {
      if (error === STOP || error instanceof ThrowCompletion) throw error;
      machine.frame = frame;
      throw this.thrownToGuest(error);
    }
  }

  pair(host: object, guest: JSObject): void {
    chargeMemory(WRAPPER_BYTES);
    this.guestTwins.set(host, guest);
    this.hostTwins.set(guest, host);
  }

  /** Runs the host's code. What it throws becomes a guest exception, unless the call ended meanwhile. */
  callHost<Result>(action: () => Result): Result {
    chargeFuel(CROSSING_FUEL);
    this.scheduler.meter.check();
    ensureStackRoom();
    let result: Result;
    try {
      result = action();
    } catch (error) {
      throw this.thrownToGuest(error);
    }
    // The call may end before anything listens, and a guest must not cause the host an unhandled rejection.
    if (result instanceof Promise) result.catch(() => undefined);
    this.scheduler.meter.checkAfterHost();
    return result;
  }

  private thrownToGuest(error: unknown): ThrowCompletion {
    this.scheduler.meter.check();
    const known = typeof error === "object" && error !== null ? this.thrownValues.get(error) : undefined;
    if (known !== undefined) return known;
    const { frame } = machine;
    try {
      return new ThrowCompletion(new CopyToGuest(this).copyAll([error])[0]);
    } catch (failure) {
      if (failure === STOP || failure instanceof ThrowCompletion) throw failure;
      machine.frame = frame;
      return typeError("The host threw a value that cannot be copied");
    }
  }

  toGuestError(thrown: ThrowCompletion): GuestError {
    const error = describeThrown(thrown, this);
    this.thrownValues.set(error, thrown);
    return error;
  }

  /** Calls a host function for the guest. */
  invokeHost(callee: HostFunction, receiver: unknown, args: readonly Value[]): Value {
    const copies = this.listToHost(args);
    return this.toGuest(this.callHost(() => Reflect.apply(callee, receiver, copies)));
  }

  functionToGuest(callee: HostFunction): Callable {
    const { name, length } = callee;
    const wrapper = createFunction(
      typeof name === "string" ? name : "",
      typeof length === "number" ? length : 0,
      (thisValue, ...args) => {
        const holder = isObject(thisValue) ? this.hostHolders.get(thisValue) : undefined;
        return this.invokeHost(callee, holder?.methods.has(callee) ? holder.original : undefined, args);
      },
    );
    this.pair(callee, wrapper);
    return wrapper;
  }

  functionToHost(callee: Callable): HostFunction {
    const wrapper = this.wrapForHost(callee, () => this.scheduler.createCall());
    this.pair(wrapper, callee);
    return wrapper;
  }

  /**
   * The host's promises call `then` unasked, again and again if it resolves with another thenable. So it gets no
   * limits of its own, and stays part of the call that it came from.
   */
  thenMethodToHost(callee: Callable): HostFunction {
    const call = this.scheduler.runningCall;
    chargeMemory(WRAPPER_BYTES);
    return this.wrapForHost(callee, () => call);
  }

  private wrapForHost(callee: Callable, findCall: () => Call): HostFunction {
    const invoke = (receiver: unknown, args: unknown[]): unknown =>
      this.scheduler.enter(findCall(), () => {
        chargeFuel(CROSSING_FUEL);
        const isReference = typeof receiver === "object" && receiver !== null;
        const thisValue = isReference ? (this.guestHolders.get(receiver) ?? this.guestTwins.get(receiver)) : undefined;
        return this.toHost(callee.invoke(thisValue, ...this.listToGuest(args)));
      });
    // A method, because it needs its `this` and must not be a constructor.
    const { wrapper } = {
      wrapper(this: unknown, ...args: unknown[]): unknown {
        return invoke(this, args);
      },
    };
    const [name, length] = [peek(callee, "name"), peek(callee, "length")];
    chargeFuel(5 * CROSSING_FUEL);
    return Object.defineProperties(wrapper, {
      name: { value: typeof name === "string" ? name.slice(0, 100) : "" },
      length: { value: typeof length === "number" ? length : 0 },
    });
  }

  promiseToHost(promise: PromiseObject): Promise<unknown> {
    return this.scheduler.follow(promise, value => this.toHost(value));
  }

  promiseToGuest(thenable: unknown): PromiseObject {
    const promise = createPromise();
    this.awaitHost(
      thenable,
      value => {
        const copy = attempt(() => this.toGuest(value));
        if (copy instanceof ThrowCompletion) promise.reject(copy.value);
        else promise.resolve(copy);
      },
      reason => promise.reject(reason),
    );
    return promise;
  }

  /** The callbacks run in a later turn of the running call. See `Scheduler.wait` for `onEnd`. */
  awaitHost(
    thenable: unknown,
    onFulfilled: (value: unknown) => void,
    onRejected: (reason: Value) => void,
    onEnd?: () => void,
  ): void {
    const { resume } = this.scheduler.wait(onEnd);
    void Promise.resolve(thenable).then(
      value => resume(() => onFulfilled(value)),
      reason => resume(() => onRejected(attempt(() => this.thrownToGuest(reason)).value)),
    );
  }
}
