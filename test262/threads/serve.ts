/** A thread's side of the pool. */
import { parentPort } from "node:worker_threads";

export const READY = "ready";

/** Answers each list of tasks with one result for each, in order. */
export function serve<Result>(run: (task: string) => Result | Promise<Result>): void {
  parentPort?.on("message", async (tasks: string[]) => {
    for (const task of tasks) parentPort?.postMessage(await run(task));
  });
  parentPort?.postMessage(READY);
}
