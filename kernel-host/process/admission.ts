import type { Process } from "./process.ts";

/**
 * A process that has started holds a thread, so of those that the host spawns only so many of each priority are let in
 * at once, and the rest wait their turn. Guests' children are let in at once: their parents may be waiting for them.
 */
export class Admission {
  readonly #most: number;
  /** By the priority that they were spawned with. */
  readonly #levels = new Map<number, { readonly admitted: Set<Process>; readonly waiting: Set<Process> }>();

  constructor(most: number) {
    this.#most = most;
  }

  request(process: Process): void {
    const level = this.#levels.get(process.priority) ?? { admitted: new Set(), waiting: new Set() };
    this.#levels.set(process.priority, level);
    if (level.admitted.size < this.#most) {
      level.admitted.add(process);
      process.admit();
    } else {
      level.waiting.add(process);
    }
  }

  /** The process has ended. */
  release(process: Process): void {
    for (const { admitted, waiting } of this.#levels.values()) {
      waiting.delete(process);
      const [next] = waiting;
      if (!admitted.delete(process) || next === undefined) continue;
      waiting.delete(next);
      admitted.add(next);
      next.admit();
    }
  }
}
