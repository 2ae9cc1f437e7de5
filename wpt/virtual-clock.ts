import type { Clock } from "../libweb/dom/window/event-loop.ts";

/** So that a script which spins until the time changes gets there. */
const MILLISECONDS_PER_READING = 0.001;

/** A clock that jumps to the next timer instead of waiting for it. Results do not depend on how busy the machine is. */
export class VirtualClock implements Clock {
  private time = 0;

  now(): number {
    this.time += MILLISECONDS_PER_READING;
    return this.time;
  }

  schedule(callback: () => void, delay: number): () => void {
    const due = this.time + delay;
    const immediate = setImmediate(() => {
      this.time = Math.max(this.time, due);
      callback();
    });
    return () => clearImmediate(immediate);
  }
}
