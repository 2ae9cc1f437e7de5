import { WaitQueue } from "../scheduler/blocker.ts";
import type { Task } from "../scheduler/scheduler.ts";

export type LockMode = "shared" | "exclusive";

interface Hold {
  readonly mode: LockMode;
  readonly task: Task;
}

/** Advisory locks with the rules of `flock`: a lock belongs to an open file description, here called its owner. */
export class LockTable {
  readonly released = new WaitQueue();
  /** By inode key, then by owner. */
  readonly #holds = new Map<string, Map<object, Hold>>();

  /** Changing mode gives up the old lock first, even if the new one is then refused. */
  tryLock(key: string, owner: object, mode: LockMode, task: Task): boolean {
    if (this.#holds.get(key)?.get(owner)?.mode === mode) return true;
    this.unlock(key, owner);
    const holds = this.#holds.get(key) ?? new Map<object, Hold>();
    for (const hold of holds.values()) if (mode === "exclusive" || hold.mode === "exclusive") return false;
    this.#holds.set(key, holds.set(owner, { mode, task }));
    return true;
  }

  unlock(key: string, owner: object): void {
    const holds = this.#holds.get(key);
    if (!holds?.delete(owner)) return;
    if (holds.size === 0) this.#holds.delete(key);
    this.released.wake();
  }

  holders(key: string): Task[] {
    return [...(this.#holds.get(key)?.values() ?? [])].map(({ task }) => task);
  }
}
