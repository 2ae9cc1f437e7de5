/** https://html.spec.whatwg.org/#event-loops */

/** The passing of time, in milliseconds. */
export interface Clock {
  now(): number;
  /** Calls `callback` from a task of the host's, once `delay` has passed. Returns a function that cancels that. */
  schedule(callback: () => void, delay: number): () => void;
}

export const REAL_CLOCK: Clock = {
  now: () => performance.now(),
  schedule(callback, delay) {
    const timer = setTimeout(callback, delay);
    return () => clearTimeout(timer);
  },
};

export interface Task {
  readonly time: number;
  readonly steps: () => void;
}

/** Runs one task for each task of the host's, so that the host's promises settle in between. */
export class EventLoop {
  /** Sorted by time, with the next task last. */
  private tasks: Task[] = [];
  private readonly canceled = new WeakSet<Task>();
  private wake: { time: number; cancel(): void } | null = null;
  private isStopped = false;

  constructor(
    readonly clock: Clock,
    /** Runs a task's steps, and deals with what they throw. */
    private readonly run: (steps: () => void) => void,
  ) {}

  queueTask(steps: () => void, delay = 0): Task {
    const task = { time: this.clock.now() + delay, steps };
    if (this.isStopped) return task;
    let [low, high] = [0, this.tasks.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.tasks[middle].time > task.time) low = middle + 1;
      else high = middle;
    }
    this.tasks.splice(low, 0, task);
    this.scheduleWake();
    return task;
  }

  cancel(task: Task): void {
    this.canceled.add(task);
    this.scheduleWake();
  }

  stop(): void {
    this.isStopped = true;
    this.tasks = [];
    this.scheduleWake();
  }

  private scheduleWake(): void {
    while (this.canceled.has(this.tasks[this.tasks.length - 1])) this.tasks.pop();
    const time = this.tasks.at(-1)?.time;
    if (time === this.wake?.time) return;
    this.wake?.cancel();
    this.wake = null;
    if (time === undefined) return;
    this.wake = { time, cancel: this.clock.schedule(() => this.runNextTask(), Math.max(0, time - this.clock.now())) };
  }

  private runNextTask(): void {
    const task = this.tasks.pop();
    this.wake = null;
    try {
      if (task) this.run(task.steps);
    } finally {
      this.scheduleWake();
    }
  }
}
