import type { Clock } from "./clock.ts";
import type { Task } from "./scheduler.ts";

/** Those who wait for something to change. Woken, each checks whether it has what it waited for. */
export class WaitQueue {
  readonly #waiters = new Set<() => void>();

  add(waiter: () => void): void {
    this.#waiters.add(waiter);
  }

  remove(waiter: () => void): void {
    this.#waiters.delete(waiter);
  }

  wake(): void {
    for (const waiter of this.#waiters) waiter();
  }
}

export const NOT_READY: unique symbol = Symbol("not ready");
export type Attempt<Result> = Result | typeof NOT_READY;

export interface Wait<Result> {
  /** Shown by `ps`. */
  readonly reason: string;
  readonly queues: readonly WaitQueue[];
  /** Tried again each time one of the queues is woken. */
  attempt(): Attempt<Result>;
  readonly timeout?: { readonly afterMs: number; readonly result: Result };
  /** Who keeps the waiter waiting, and so should run at the waiter's priority. */
  holders?(): Iterable<Task>;
}

/** A call that cannot finish yet. */
export class Blocker<Result> {
  readonly wait: Wait<Result>;

  constructor(wait: Wait<Result>) {
    this.wait = wait;
  }

  /** Calls `succeed` or `fail` once, unless the function that it returns is called first. */
  start(clock: Clock, succeed: (result: Result) => void, fail: (error: unknown) => void): () => void {
    const { queues, timeout } = this.wait;
    let isBusy = false; // An attempt that succeeds may wake the very queue that it waits on.
    let isOver = false;
    const retry = (): void => {
      if (isBusy || isOver) return;
      let result: Attempt<Result>;
      isBusy = true;
      try {
        result = this.wait.attempt();
      } catch (error) {
        if (stop()) fail(error);
        return;
      } finally {
        isBusy = false;
      }
      if (result !== NOT_READY && stop()) succeed(result);
    };
    const cancelTimer = timeout && clock.after(timeout.afterMs, () => stop() && succeed(timeout.result));
    const stop = (): boolean => {
      if (isOver) return false;
      isOver = true;
      cancelTimer?.();
      for (const queue of queues) queue.remove(retry);
      return true;
    };
    for (const queue of queues) queue.add(retry);
    return stop;
  }
}

/** The result, if there is one now. */
export function waitFor<Result>(wait: Wait<Result>): Result | Blocker<Result> {
  const result = wait.attempt();
  if (result !== NOT_READY) return result;
  return wait.timeout !== undefined && wait.timeout.afterMs <= 0 ? wait.timeout.result : new Blocker(wait);
}
