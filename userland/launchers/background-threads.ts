/**
 * V8 optimizes and collects on four threads of its own, however few cores there are. A large program keeps them all busy
 * for its first seconds, and on two cores its own thread is then left with less than half of one.
 */
import { readdirSync } from "node:fs";

/** Linux then gives the four together less than half the share of one. With more, other processes could starve them. */
const NICENESS = 10;
const LOWEST_PRIORITY = 19;

/** The threads that Node starts with. Ask before starting a worker. Only Linux has priorities for single threads. */
export function listBackgroundThreads(): number[] {
  if (process.platform !== "linux") return [];
  try {
    return readdirSync("/proc/self/task")
      .map(Number)
      .filter(thread => thread !== process.pid);
  } catch {
    return []; // There may be no /proc.
  }
}

export function lowerPriority(threads: readonly number[]): void {
  const { getPriority, setPriority } = process.getBuiltinModule("node:os");
  try {
    for (const thread of threads) setPriority(thread, Math.min(getPriority(thread) + NICENESS, LOWEST_PRIORITY));
  } catch {
    // A host may forbid it. That only costs speed.
  }
}
