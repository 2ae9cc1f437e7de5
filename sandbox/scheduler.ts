/** The only way into a sandbox's guest. Each entry is a turn of some call: an action, and then the promise jobs. */
import type { Agent } from "../libjs/runtime/agent.ts";
import { attempt, ThrowCompletion } from "../libjs/runtime/completion.ts";
import { type PromiseObject, whenSettled } from "../libjs/runtime/coroutines/promise.ts";
import { chargeFuel, chargeMemory } from "../libjs/runtime/machine.ts";
import type { JSObject } from "../libjs/runtime/objects/object.ts";
import type { Realm } from "../libjs/runtime/realm.ts";
import type { Value } from "../libjs/runtime/value.ts";
import { Call, type Failure, type Waiter } from "./call.ts";
import { type GuestError, LimitError } from "./errors.ts";
import { type Meter, STOP } from "./meter.ts";
import type { Limits, SandboxOptions } from "./types.ts";

/** What the host spends on a promise or a timer, and on coming back for it. */
const WAIT_BYTES = 512;
const WAIT_FUEL = 50;

const NO_LIMITS: Required<Limits> = { fuel: Infinity, timeMs: Infinity, allocationBytes: Infinity };

export interface SchedulerOptions extends Pick<SandboxOptions, "signal" | "onUncaughtError"> {
  readonly limits: Required<Limits>;
  /** Runs as part of a turn. */
  toGuestError(thrown: ThrowCompletion): GuestError;
}

/** Runs the rest of a call, in a turn of its own. It does nothing if the call has ended, or has cancelled the wait. */
export type Resume = (action: () => void) => void;

export interface Wait {
  readonly resume: Resume;
  cancel(): void;
}

export class Scheduler {
  lastCall: Call | undefined;
  private readonly agent: Agent;
  /** The calls that wait or are waited for, each with a way to stop listening to its signals. */
  private readonly pending = new Map<Call, () => void>();
  /** Calls whose jobs may have been dropped with a failed call's. Rather than hang, they fail once they wait for nothing. */
  private readonly disrupted = new Map<Call, Failure>();
  private readonly unhandled = new Set<JSObject>();
  /** What the host hears once the turn is over, when it is known that no limit came after. */
  private deliveries: (() => void)[] = [];
  private isRunningJobs = false;

  constructor(
    private readonly realm: Realm,
    readonly meter: Meter,
    private readonly options: SchedulerOptions,
  ) {
    this.agent = realm.agent;
  }

  /** Only during a turn. */
  get runningCall(): Call {
    return this.meter.call as Call;
  }

  createCall(signal?: AbortSignal): Call {
    return new Call(
      this.options.limits,
      [this.options.signal, signal].filter(each => each !== undefined),
    );
  }

  /**
   * Runs `action` for the host, and throws a `GuestError`, a `LimitError` or a signal's reason. From inside a host
   * function it is part of the running call, or a guest could get new limits by calling itself through the host.
   */
  enter<Result>(call: Call, action: () => Result): Result {
    if (call.failure !== undefined) throw call.failure.reason;
    const outer = this.meter.call;
    const outcome = outer === null ? this.takeTurn(call, action) : this.runNested(outer, action);
    if (outer === null) this.deliver();
    if ("reason" in outcome) throw outcome.reason;
    return outcome.value;
  }

  /** Lets the running call go on later. `onEnd` runs if it ends first: it may touch guest values, but run no guest code. */
  wait(onEnd?: () => void): Wait {
    chargeFuel(WAIT_FUEL);
    chargeMemory(WAIT_BYTES);
    const call = this.runningCall;
    const end = (): void => onEnd?.();
    call.waits.add(end);
    return {
      resume: action => {
        if (call.waits.has(end)) this.resume(call, end, action);
      },
      cancel: () => {
        call.waits.delete(end);
        this.review(call);
      },
    };
  }

  /** A host promise that follows a guest's. It is rejected if the running call ends first. */
  follow(promise: PromiseObject, toHost: (value: Value) => unknown): Promise<unknown> {
    chargeFuel(WAIT_FUEL);
    chargeMemory(WAIT_BYTES);
    const call = this.runningCall;
    let waiter!: Waiter; // A promise calls its executor at once.
    const followed = new Promise((resolve, reject) => {
      waiter = { resolve, reject };
    });
    followed.catch(() => undefined); // The guest must not be able to end the host with an unhandled rejection.
    const settle = (action: () => unknown): void => {
      if (!call.waiters.has(waiter)) return;
      const outcome = this.attempt(action);
      this.deliveries.push(() => {
        if (!call.waiters.delete(waiter)) return;
        if ("reason" in outcome) waiter.reject(outcome.reason);
        else waiter.resolve(outcome.value);
        this.review(call);
      });
    };
    call.waiters.add(waiter);
    whenSettled(
      promise,
      value => settle(() => toHost(value)),
      reason =>
        settle(() => {
          throw new ThrowCompletion(reason);
        }),
    );
    return followed;
  }

  trackRejection(promise: JSObject, operation: "reject" | "handle"): void {
    if (this.options.onUncaughtError === undefined) return;
    if (operation === "reject") this.unhandled.add(promise);
    else this.unhandled.delete(promise);
  }

  /** A call whose first turn is free, for the host's own work. */
  setUp(action: () => void): void {
    const call = this.createCall();
    if (call.failure !== undefined) return;
    call.restart(NO_LIMITS);
    this.enter(call, action);
    call.restart(this.options.limits);
    this.lastCall = undefined;
  }

  private resume(call: Call, end: () => void, action: () => void): void {
    const isAwaited = call.waiters.size > 0;
    const outcome = this.takeTurn(call, () => {
      this.reportingUncaught(action);
      call.waits.delete(end);
    });
    if ("reason" in outcome && !isAwaited && outcome.reason instanceof LimitError) {
      this.options.onUncaughtError?.(outcome.reason);
    }
    this.deliver();
  }

  private takeTurn<Result>(call: Call, action: () => Result): { value: Result } | Failure {
    let outcome: { value: Result } | Failure | undefined;
    this.lastCall = call;
    this.meter.start(call);
    try {
      outcome = this.agent.run(this.realm, () => this.attempt(action));
      this.isRunningJobs = true;
      this.agent.run(this.realm, () => this.runJobs());
      this.isRunningJobs = false;
    } catch (error) {
      if (error !== STOP) call.fail({ reason: error instanceof ThrowCompletion ? stackExhausted() : error });
    } finally {
      this.meter.stop();
    }
    const { failure } = call;
    if (failure === undefined) this.review(call);
    else this.end(call, failure);
    return failure ?? (outcome as { value: Result } | Failure);
  }

  private runNested<Result>(call: Call, action: () => Result): { value: Result } | Failure {
    try {
      this.meter.check();
      return this.agent.run(this.realm, () => this.attempt(action));
    } catch (error) {
      if (error instanceof ThrowCompletion || error instanceof RangeError) return { reason: stackExhausted() };
      if (error !== STOP) call.fail({ reason: error });
      return call.failure as Failure;
    }
  }

  private attempt<Result>(action: () => Result): { value: Result } | Failure {
    const value = attempt(action);
    return value instanceof ThrowCompletion ? { reason: this.options.toGuestError(value) } : { value };
  }

  private runJobs(): void {
    while (this.agent.hasJobs || this.unhandled.size > 0) {
      while (this.agent.hasJobs) this.reportingUncaught(() => this.agent.runJobs());
      for (const promise of this.unhandled) {
        this.unhandled.delete(promise);
        this.reportUncaught(new ThrowCompletion((promise as PromiseObject).result));
      }
    }
  }

  private reportingUncaught(action: () => void): void {
    const thrown = attempt(action);
    if (thrown instanceof ThrowCompletion) this.reportUncaught(thrown);
  }

  private reportUncaught(thrown: ThrowCompletion): void {
    const { onUncaughtError } = this.options;
    if (onUncaughtError === undefined) return;
    const error = this.options.toGuestError(thrown);
    this.deliveries.push(() => onUncaughtError(error));
  }

  private deliver(): void {
    const { deliveries } = this;
    this.deliveries = [];
    for (const delivery of deliveries) delivery();
    for (const [call, failure] of this.disrupted) {
      if (call.waits.size > 0) continue;
      call.fail(failure);
      this.end(call, failure);
    }
  }

  /** Keeps a call that has more to do, and lets go of one that has not. */
  private review(call: Call): void {
    if (!call.isPending) {
      this.pending.get(call)?.();
      this.pending.delete(call);
      this.disrupted.delete(call);
    } else if (!this.pending.has(call)) {
      this.pending.set(call, this.listenForAbort(call));
    }
  }

  private listenForAbort(call: Call): () => void {
    const abort = (): void => {
      // Inside a turn the queue holds another call's jobs, so the end waits until that is over.
      if (this.meter.call !== null) {
        queueMicrotask(abort);
        return;
      }
      this.end(call, call.failure as Failure);
      this.deliver();
    };
    for (const signal of call.signals) signal.addEventListener("abort", abort);
    return () => {
      for (const signal of call.signals) signal.removeEventListener("abort", abort);
    };
  }

  /** Drops all that a failed call has left to run. */
  private end(call: Call, failure: Failure): void {
    const waits = [...call.waits];
    call.waits.clear();
    this.agent.run(this.realm, () => {
      for (const end of waits) end();
    });
    if (this.isRunningJobs || this.agent.hasJobs) {
      for (const other of this.pending.keys()) this.disrupted.set(other, failure);
    }
    this.isRunningJobs = false;
    this.agent.discardJobs();
    this.unhandled.clear();
    for (const waiter of call.waiters) waiter.reject(failure.reason);
    call.waiters.clear();
    this.review(call);
  }
}

/** For when there was too little stack left even to describe what the guest threw. */
function stackExhausted(): RangeError {
  return new RangeError("Maximum call stack size exceeded");
}
