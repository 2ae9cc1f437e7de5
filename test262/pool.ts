/** Spreads tests over worker threads, and replaces a thread that hangs or dies. */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { build } from "esbuild";
import type { TierName } from "../libjs/runtime/language/code.ts";
import { readMetadata } from "./metadata.ts";
import { type Group, groupOf } from "./suite.ts";

export interface TestResult {
  readonly path: string;
  readonly group: Group;
  /** Null if it passed. */
  readonly failure: string | null;
}

export interface RunOptions {
  readonly directory: string;
  readonly tier: TierName;
  readonly timeoutSeconds: number;
  readonly excludedFeatures: readonly string[];
}

export interface WorkerOptions extends RunOptions {
  readonly agentEntryPoint: string;
}

const MAX_BATCH_SIZE = 64;
const RESOURCE_LIMITS = { stackSizeMb: 8, maxOldGenerationSizeMb: 2048, maxYoungGenerationSizeMb: 64 };

export async function runTests(
  paths: readonly string[],
  options: RunOptions,
  jobs: number,
  onResult: (result: TestResult) => void,
): Promise<void> {
  const bundles = mkdtempSync(join(tmpdir(), "bellglass-test262-"));
  try {
    await bundleEngine(bundles);
    const workerOptions = { ...options, agentEntryPoint: join(bundles, "agent.mjs") };
    const queue = paths.toReversed();
    const takeBatch = (): string[] =>
      queue.splice(-Math.min(MAX_BATCH_SIZE, Math.ceil(queue.length / jobs / 4))).reverse();
    const keepWorking = async (): Promise<void> => {
      while (queue.length > 0) {
        const unfinished = await runWorker(join(bundles, "worker.mjs"), workerOptions, takeBatch, onResult);
        queue.push(...unfinished.reverse());
      }
    };
    await Promise.all(Array.from({ length: jobs }, keepWorking));
  } finally {
    rmSync(bundles, { recursive: true });
  }
}

/** The sources as they are now, bundled as the product is, so that the run is as fast as the product. */
async function bundleEngine(outdir: string): Promise<void> {
  const sourceOf = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
  await build({
    entryPoints: { worker: sourceOf("./worker.ts"), agent: sourceOf("../userland/js/test262/agent-main.ts") },
    outdir,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    platform: "node",
    format: "esm",
    target: "node20",
    logLevel: "error",
  });
}

/** Feeds one thread until the tests run out or it is lost. Returns the tests that it was given and never reached. */
function runWorker(
  entryPoint: string,
  options: WorkerOptions,
  takeBatch: () => string[],
  onResult: (result: TestResult) => void,
): Promise<string[]> {
  const worker = new Worker(entryPoint, { workerData: options, execArgv: [], resourceLimits: RESOURCE_LIMITS });
  let batch: string[] = [];
  let cause = "the thread exited";
  // A test stops itself when its time is up, in each of its two modes. This is for one that cannot.
  const watchdog = setTimeout(
    () => {
      cause = "it hung, and its thread was stopped";
      void worker.terminate();
    },
    (2 * options.timeoutSeconds + 5) * 1000,
  );
  const feed = (): void => {
    batch = takeBatch();
    if (batch.length > 0) worker.postMessage(batch);
    else void worker.terminate();
  };
  worker.on("message", (result: TestResult) => {
    watchdog.refresh();
    batch.shift();
    onResult(result);
    if (batch.length === 0) feed();
  });
  feed();
  return new Promise((resolve, reject) => {
    worker.on("error", (error: Error & { code?: string }) => {
      // The worker catches whatever a test throws, so any other error means that no test can run.
      if (error.code === "ERR_WORKER_OUT_OF_MEMORY") cause = "it ran out of memory";
      else reject(error);
    });
    worker.on("exit", () => {
      clearTimeout(watchdog);
      const path = batch.shift();
      if (path !== undefined) {
        const { features } = readMetadata(readFileSync(join(options.directory, "test", path), "utf8"));
        onResult({ path, group: groupOf(path, features, options.excludedFeatures), failure: cause });
      }
      resolve(batch);
    });
  });
}
