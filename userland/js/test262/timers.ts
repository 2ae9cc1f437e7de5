import type { Realm } from "../../../libjs/runtime/realm.ts";

const NEVER_NOTIFIED = new Int32Array(new SharedArrayBuffer(4));

export function sleep(milliseconds: number): void {
  if (milliseconds > 0) Atomics.wait(NEVER_NOTIFIED, 0, 0, milliseconds);
}

/** A clock that all threads share. */
export function monotonicNow(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}

interface Timer {
  readonly due: number;
  readonly realm: Realm;
  readonly action: () => void;
}

/** The event loop of a thread that has nothing to wait for but its own timers. */
export class BlockingTimers {
  private readonly timers = new Set<Timer>();

  /** An `AgentHost.setTimer`. */
  readonly set = (realm: Realm, milliseconds: number, action: () => void): (() => void) => {
    const timer = { due: monotonicNow() + milliseconds, realm, action };
    this.timers.add(timer);
    return () => this.timers.delete(timer);
  };

  /** Sleeps until the first timer is due, and runs it and its jobs. Returns false if none is due by `deadline`. */
  runNext(deadline = Number.POSITIVE_INFINITY): boolean {
    let first: Timer | undefined;
    for (const timer of this.timers) if (first === undefined || timer.due < first.due) first = timer;
    if (first === undefined || first.due > deadline) return false;
    this.timers.delete(first);
    sleep(first.due - monotonicNow());
    first.realm.agent.run(first.realm, first.action);
    first.realm.agent.runJobs();
    return true;
  }
}
