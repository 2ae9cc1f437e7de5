/** https://html.spec.whatwg.org/#timers */
import { runAndReport } from "../infra/script-errors.ts";
import type { Task } from "./event-loop.ts";
import type { Window } from "./window.ts";

export type TimerHandler = string | ((...values: never[]) => unknown);

export class Timers {
  private readonly active = new Map<number, Task>();
  private lastId = 0;
  private nestingLevel = 0;

  constructor(private readonly window: Window) {}

  start(handler: TimerHandler, timeout: number, values: unknown[], repeats: boolean, id = ++this.lastId): number {
    const { window } = this;
    const level = this.nestingLevel + 1;
    const call = (): unknown =>
      typeof handler === "function" ? Reflect.apply(handler, window, values) : window.evaluate(handler);
    const steps = (): void => {
      this.nestingLevel = level;
      runAndReport(call, window);
      if (repeats && this.active.has(id)) this.start(handler, timeout, values, true, id);
      else this.active.delete(id);
      this.nestingLevel = 0;
    };
    this.active.set(id, window.queueTask(steps, Math.max(timeout | 0, level > 6 ? 4 : 0)));
    return id;
  }

  clear(id: number): void {
    const task = this.active.get(id);
    if (task) this.window.page.eventLoop.cancel(task);
    this.active.delete(id);
  }

  clearAll(): void {
    for (const id of this.active.keys()) this.clear(id);
  }
}
