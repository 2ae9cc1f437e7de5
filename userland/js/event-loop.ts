import type { Agent } from "../../libjs/runtime/agent.ts";
import { ThrowCompletion } from "../../libjs/runtime/completion.ts";
import type { PromiseObject } from "../../libjs/runtime/coroutines/promise.ts";
import type { JSObject } from "../../libjs/runtime/objects/object.ts";
import type { Realm } from "../../libjs/runtime/realm.ts";
import { TimerQueue } from "../../sandbox/timer-queue.ts";
import { isInterruption, type System } from "../system/system.ts";

interface Task {
  readonly realm: Realm;
  readonly action: () => void;
}

export class UnhandledRejection extends ThrowCompletion {}

/** Runs timers and input callbacks, each followed by its promise jobs. It waits in the kernel, holding no core. */
export class EventLoop {
  readonly #system: System;
  readonly #agent: Agent;
  readonly #afterWaiting: () => void;
  readonly #timers = new TimerQueue<Task>();
  /** How to cancel those set since a task last began or ended. */
  readonly #newTimers: (() => void)[] = [];
  readonly #readers = new Map<number, Task>();
  readonly #unhandled = new Set<JSObject>();

  constructor(system: System, agent: Agent, afterWaiting: () => void) {
    this.#system = system;
    this.#agent = agent;
    this.#afterWaiting = afterWaiting;
  }

  /** Returns a function that cancels the timer. Timers that are due together run in the order they were set. */
  setTimer(realm: Realm, milliseconds: number, action: () => void): () => void {
    const cancel = this.#timers.add(performance.now() + milliseconds, { realm, action });
    this.#newTimers.push(cancel);
    return cancel;
  }

  /** After code has been interrupted: cancels the timers that it set, among them the next turn of its own interval. */
  cancelNewTimers(): void {
    for (const cancel of this.#newTimers.splice(0)) cancel();
  }

  /** Calls `action` once, when a read of the descriptor would not block. It replaces an earlier one. */
  whenReadable(realm: Realm, descriptor: number, action: () => void): void {
    this.#readers.set(descriptor, { realm, action });
  }

  trackRejection(promise: JSObject, operation: "reject" | "handle"): void {
    if (operation === "reject") this.#unhandled.add(promise);
    else this.#unhandled.delete(promise);
  }

  /** Throws what the guest throws, or an `UnhandledRejection`. The loop can be run again afterwards. */
  runTask(realm: Realm, action: () => unknown): void {
    this.#newTimers.length = 0;
    this.#agent.run(realm, action);
    this.#agent.runJobs();
    this.#newTimers.length = 0;
    for (const promise of this.#unhandled) {
      this.#unhandled.delete(promise);
      throw new UnhandledRejection((promise as PromiseObject).result);
    }
  }

  /** Returns sooner if nothing is left to wait for. Throws as `runTask` does. */
  async runUntil(isDone: () => boolean): Promise<void> {
    while (!isDone() && (this.#timers.size > 0 || this.#readers.size > 0)) {
      // The host lets go of a WeakRef's target, and reports what it has collected, only between its own turns.
      await new Promise(resolve => setImmediate(resolve));
      for (const descriptor of this.#waitForEvents()) {
        const reader = this.#readers.get(descriptor);
        this.#readers.delete(descriptor);
        if (reader !== undefined) this.runTask(reader.realm, reader.action);
      }
      const now = performance.now();
      for (let timer = this.#timers.takeDue(now); timer !== undefined; timer = this.#timers.takeDue(now)) {
        this.runTask(timer.realm, timer.action);
      }
    }
  }

  /** Until the next timer is due. Returns the descriptors that became readable first. */
  #waitForEvents(): number[] {
    const delay = this.#timers.nextDeadline - performance.now();
    if (delay <= 0 && this.#readers.size === 0) return [];
    try {
      return this.#system.call("poll", [...this.#readers.keys()], Number.isFinite(delay) ? delay : undefined);
    } catch (error) {
      if (isInterruption(error)) return [];
      throw error;
    } finally {
      this.#afterWaiting();
    }
  }
}
