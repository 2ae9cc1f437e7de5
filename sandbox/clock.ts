/** A sandbox's time and timers: the host's, or in a deterministic sandbox, a clock that only timers move. */
import type { Scheduler } from "./scheduler.ts";
import { TimerQueue } from "./timer-queue.ts";

/** Hosts fire a longer timer at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

export class Clock {
  private readonly timers = new TimerQueue<() => void>();
  private readonly started = performance.now();
  private virtualElapsed = 0;
  private hostTimer: ReturnType<typeof setTimeout> | undefined;
  private armedFor = Number.POSITIVE_INFINITY;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly isVirtual: boolean,
  ) {}

  /** Since the sandbox was made. */
  elapsedMs(): number {
    return this.isVirtual ? this.virtualElapsed : performance.now() - this.started;
  }

  /** `action` is part of the running call. Returns a way to cancel it. */
  setTimer(milliseconds: number, action: () => void): () => void {
    let remove: (() => void) | undefined;
    const drop = (): void => {
      remove?.();
      this.arm();
    };
    const wait = this.scheduler.wait(drop);
    remove = this.timers.add(this.elapsedMs() + milliseconds, () => wait.resume(action));
    this.arm();
    return () => {
      drop();
      wait.cancel();
    };
  }

  /** One host timer stands for the earliest of the guest's. */
  private arm(): void {
    const deadline = this.timers.nextDeadline;
    if (deadline === this.armedFor) return;
    clearTimeout(this.hostTimer);
    this.armedFor = deadline;
    if (this.timers.size === 0) return;
    this.hostTimer = setTimeout(() => this.fire(), Math.min(Math.ceil(deadline - this.elapsedMs()), LONGEST_DELAY));
  }

  /** No more timers run than were set before, so that an endless chain of them still lets the host's own tasks run. */
  private fire(): void {
    this.virtualElapsed = Math.min(this.armedFor, this.virtualElapsed + LONGEST_DELAY);
    this.armedFor = Number.POSITIVE_INFINITY;
    try {
      const now = this.elapsedMs();
      for (let count = this.timers.size; count > 0 && this.timers.nextDeadline <= now; count--)
        this.timers.takeDue(now)?.();
    } finally {
      this.arm();
    }
  }
}
