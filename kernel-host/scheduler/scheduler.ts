/** The scheduling policy. It knows nothing of threads, and time reaches it only through a `Clock`. */
import type { Clock } from "./clock.ts";

export interface Task {
  /** From 1 to 99. Higher runs first. */
  readonly priority: number;
  /** It is being loaded, or has only just been. Its quantum does not end meanwhile. */
  readonly isStarting: boolean;
  /** The task has a core. It keeps it until it calls `yield` or `leave`. */
  run(): void;
  /** The task should call `yield` at the end of its current slice of fuel. */
  requestYield(): void;
}

/** How long a task runs undisturbed while others of no higher priority wait. */
export const QUANTUM_MS = 5;
/** A task that is stuck in the host, and takes longer than this to yield, stops counting as a core in use. */
export const GRACE_MS = 100;

export class Scheduler {
  readonly cores: number;
  readonly #clock: Clock;
  /** Since when each has had its core. */
  readonly #running = new Map<Task, number>();
  /** Since when each of those has been asked to yield. */
  readonly #asked = new Map<Task, number>();
  readonly #overdue = new Set<Task>();
  /** How often each has been passed over. In order of arrival, which breaks ties. */
  readonly #runnable = new Map<Task, number>();
  /** For each task that waits on a lock, who holds that lock now. */
  readonly #donors = new Map<Task, () => Iterable<Task>>();
  readonly #cpuTimes = new WeakMap<Task, number>();
  #cancelTick: (() => void) | undefined;
  contextSwitches = 0;

  constructor(cores: number, clock: Clock) {
    this.cores = cores;
    this.#clock = clock;
  }

  get runningCount(): number {
    return this.#running.size;
  }

  get runnableCount(): number {
    return this.#runnable.size;
  }

  /** The task is new, or what it waited for has happened. */
  enter(task: Task): void {
    this.#donors.delete(task);
    if (this.#running.has(task) || this.#runnable.has(task)) return;
    this.#runnable.set(task, 0);
    this.#dispatch();
    if (this.#runnable.has(task)) this.#preemptFor(task);
  }

  /** The task has blocked, stopped or ended. While it waits for `holders`, they run at no less than its priority. */
  leave(task: Task, holders?: () => Iterable<Task>): void {
    this.#vacate(task);
    this.#runnable.delete(task);
    if (holders === undefined) this.#donors.delete(task);
    else this.#donors.set(task, holders);
    this.#dispatch();
  }

  /** The task gives up its core and competes for the next. */
  yield(task: Task): void {
    this.#vacate(task);
    this.#runnable.set(task, 0);
    this.#dispatch();
  }

  /** The task's own priority or the highest donated to it, plus its age. */
  effectivePriority(task: Task): number {
    return (this.#donations().get(task) ?? task.priority) + (this.#runnable.get(task) ?? 0);
  }

  /** How long the task has had a core. */
  cpuTimeMs(task: Task): number {
    const since = this.#running.get(task);
    return (this.#cpuTimes.get(task) ?? 0) + (since === undefined ? 0 : this.#clock.now() - since);
  }

  #vacate(task: Task): void {
    this.#cpuTimes.set(task, this.cpuTimeMs(task));
    this.#running.delete(task);
    this.#asked.delete(task);
    this.#overdue.delete(task);
  }

  #donations(): Map<Task, number> {
    const raised = new Map<Task, number>();
    // Follows chains of locks. A cycle ends, since each step raises a priority.
    const donate = (donor: Task, priority: number): void => {
      for (const holder of this.#donors.get(donor)?.() ?? []) {
        if (priority <= (raised.get(holder) ?? holder.priority)) continue;
        raised.set(holder, priority);
        donate(holder, priority);
      }
    };
    for (const donor of this.#donors.keys()) donate(donor, donor.priority);
    return raised;
  }

  #dispatch(): void {
    while (this.#running.size - this.#overdue.size < this.cores && this.#runnable.size > 0) {
      const task = this.#takeNext();
      this.#running.set(task, this.#clock.now());
      this.contextSwitches++;
      task.run();
    }
    if (this.#runnable.size > 0) {
      this.#cancelTick ??= this.#clock.after(QUANTUM_MS, () => this.#tick());
    } else {
      this.#cancelTick?.();
      this.#cancelTick = undefined;
    }
  }

  #takeNext(): Task {
    const donations = this.#donations();
    let [best] = this.#runnable.keys();
    let bestPriority = 0;
    for (const [task, age] of this.#runnable) {
      const priority = (donations.get(task) ?? task.priority) + age;
      if (priority > bestPriority) [best, bestPriority] = [task, priority];
      this.#runnable.set(task, age + 1);
    }
    this.#runnable.delete(best);
    return best;
  }

  #tick(): void {
    this.#cancelTick = undefined;
    const now = this.#clock.now();
    for (const [task, since] of this.#running) {
      if (now - since < QUANTUM_MS || task.isStarting) continue;
      const askedAt = this.#asked.get(task) ?? now;
      this.#asked.set(task, askedAt);
      if (now - askedAt >= GRACE_MS) this.#overdue.add(task);
      task.requestYield();
    }
    this.#dispatch();
  }

  /** Asks the least of the running tasks to make way, if the newcomer outranks it. */
  #preemptFor(newcomer: Task): void {
    let victim = newcomer;
    for (const task of this.#running.keys()) {
      if (this.effectivePriority(task) < this.effectivePriority(victim)) victim = task;
    }
    if (victim !== newcomer) victim.requestYield();
  }
}
