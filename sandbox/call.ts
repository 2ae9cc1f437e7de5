import { LimitError, type LimitName } from "./errors.ts";
import type { Limits, Usage } from "./types.ts";

/** The host's side of a guest promise. */
export interface Waiter {
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

/** Why a call was ended. It is a box, because a signal's reason can be any value. */
export interface Failure {
  readonly reason: unknown;
}

/** One call from the host, with all that it leaves to run later. It is what the limits apply to. */
export class Call implements Usage {
  fuel = 0;
  timeMs = 0;
  allocationBytes = 0;
  /** Set the moment that a limit is reached, where there may be no stack left to make an error. */
  exceeded: LimitName | undefined;
  /** A way to cancel each thing that it waits for: a host promise, a module or a timer. */
  readonly waits = new Set<() => void>();
  readonly waiters = new Set<Waiter>();
  private knownFailure: Failure | undefined;

  constructor(
    public limits: Required<Limits>,
    readonly signals: readonly AbortSignal[],
  ) {}

  /** Once it has one, none of its guest code runs again. */
  get failure(): Failure | undefined {
    if (this.knownFailure !== undefined) return this.knownFailure;
    if (this.exceeded !== undefined) this.knownFailure = { reason: this.limitError(this.exceeded) };
    for (const signal of this.signals) if (signal.aborted) this.knownFailure ??= { reason: signal.reason };
    return this.knownFailure;
  }

  get isPending(): boolean {
    return this.waits.size > 0 || this.waiters.size > 0;
  }

  restart(limits: Required<Limits>): void {
    this.limits = limits;
    this.fuel = this.timeMs = this.allocationBytes = 0;
  }

  fail(failure: Failure): void {
    this.knownFailure ??= failure;
  }

  /** Returns whether it may go on. */
  checkLimits(): boolean {
    const { limits } = this;
    if (this.allocationBytes > limits.allocationBytes) this.exceeded ??= "memory";
    else if (this.fuel > limits.fuel) this.exceeded ??= "fuel";
    else if (this.timeMs > limits.timeMs) this.exceeded ??= "time";
    return this.exceeded === undefined && this.failure === undefined;
  }

  private limitError(limit: LimitName): LimitError {
    const { fuel, timeMs, allocationBytes } = this.limits;
    const amount = { fuel: `${fuel}`, time: `${timeMs} ms`, memory: `${allocationBytes} bytes allocated` }[limit];
    return new LimitError(limit, `${limit} limit of ${amount} exceeded`);
  }
}
