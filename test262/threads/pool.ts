/** Spreads tasks over worker threads, and replaces a thread that hangs or dies. The WPT runner uses it too. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { type ResourceLimits, Worker } from "node:worker_threads";
import { build, type Plugin } from "esbuild";
import { READY } from "./serve.ts";

/** Why a task has no result. */
export type Loss = "hung" | Error;

export interface Pool<Result> {
  /** Each is bundled as NAME.mjs, in one folder. The threads run `worker`, which must call `serve`. */
  readonly entryPoints: { readonly worker: URL; readonly [name: string]: URL };
  readonly plugins?: Plugin[];
  readonly workerData: unknown;
  readonly resourceLimits: ResourceLimits;
  readonly jobs: number;
  /** How many tasks a thread may be sent at once. Short tasks gain from more than one. */
  readonly maxBatchSize: number;
  /** How long a task may take before it stops itself. A little later, its thread is stopped instead. */
  readonly timeoutSeconds: number;
  resultOfLoss(task: string, loss: Loss, milliseconds: number): Result;
  onResult(result: Result): void;
}

const GRACE_SECONDS = 5;

export async function runInThreads<Result>(tasks: readonly string[], pool: Pool<Result>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bellglass-threads-"));
  try {
    await bundle(pool, folder);
    const queue = tasks.toReversed();
    const keepWorking = async (): Promise<void> => {
      while (queue.length > 0) await runThread(join(folder, "worker.mjs"), pool, queue);
    };
    await Promise.all(Array.from({ length: pool.jobs }, keepWorking));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The sources as they are now, bundled as the product is, so that the run is as fast as the product. */
async function bundle({ entryPoints, plugins }: Pool<unknown>, outdir: string): Promise<void> {
  await build({
    entryPoints: Object.entries(entryPoints).map(([name, url]) => ({ in: fileURLToPath(url), out: name })),
    outdir,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    platform: "node",
    format: "esm",
    target: "node20",
    logLevel: "error",
    plugins,
  });
}

/** Feeds one thread from the end of `queue`, until that is empty or the thread is lost. */
async function runThread<Result>(file: string, pool: Pool<Result>, queue: string[]): Promise<void> {
  const worker = new Worker(file, { workerData: pool.workerData, execArgv: [], resourceLimits: pool.resourceLimits });
  /** What the thread has been sent and has not answered. It is working on the last. */
  let batch: string[] = [];
  let isReady = false;
  let startedAt = 0;
  let loss: Loss | undefined;
  let watchdog: NodeJS.Timeout | undefined;
  const stopHungThread = (): void => {
    loss = "hung";
    void worker.terminate();
  };
  worker.on("message", (message: Result | typeof READY) => {
    if (loss === "hung") return;
    clearTimeout(watchdog);
    if (message === READY) isReady = true;
    else {
      batch.pop();
      pool.onResult(message);
    }
    if (batch.length === 0) {
      if (queue.length === 0) return void worker.terminate();
      batch = queue.splice(-Math.min(pool.maxBatchSize, Math.ceil(queue.length / pool.jobs / 4)));
      worker.postMessage(batch.toReversed());
    }
    startedAt = performance.now();
    watchdog = setTimeout(stopHungThread, (pool.timeoutSeconds + GRACE_SECONDS) * 1000);
  });
  worker.on("error", (error: Error) => (loss ??= error));
  await new Promise(resolve => worker.on("exit", resolve));

  clearTimeout(watchdog);
  loss ??= new Error("The thread exited");
  if (!isReady) throw loss; // The engine did not even load, so no task can run.
  const task = batch.pop();
  if (task !== undefined) pool.onResult(pool.resultOfLoss(task, loss, Math.round(performance.now() - startedAt)));
  queue.push(...batch);
}
