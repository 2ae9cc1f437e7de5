/** Spreads pages over worker threads, and replaces a thread that hangs or dies. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { build, type Plugin } from "esbuild";
import { generateBindings } from "../libweb/bindings/codegen/generate.ts";
import type { PageResult, RunOptions } from "./run-page.ts";

const RESOURCE_LIMITS = { stackSizeMb: 8, maxOldGenerationSizeMb: 2048, maxYoungGenerationSizeMb: 96 };
/** A page stops itself when its time is up. This much later, its thread is stopped instead. */
const GRACE_SECONDS = 5;

export async function runPages(
  tests: readonly string[],
  options: RunOptions,
  jobs: number,
  onResult: (result: PageResult) => void,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "bellglass-wpt-"));
  try {
    const bundle = join(folder, "worker.mjs");
    await bundleWorker(bundle);
    const queue = tests.toReversed();
    const keepWorking = async (): Promise<void> => {
      while (queue.length > 0) await runWorker(bundle, options, queue, onResult);
    };
    await Promise.all(Array.from({ length: jobs }, keepWorking));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** They read data files that lie beside their own code. */
const LEAVE_TEXT_LIBRARIES_IN_PLACE: Plugin = {
  name: "text-libraries",
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/libraries\.cjs$/ }, ({ path, resolveDir }) => ({
      path: pathToFileURL(join(resolveDir, path)).href,
      external: true,
    })),
};

/** The sources as they are now, bundled as the product is. */
async function bundleWorker(outfile: string): Promise<void> {
  generateBindings({ onlyIfClassesChanged: true });
  const entryPoints = [fileURLToPath(new URL("./worker.ts", import.meta.url))];
  await build({
    entryPoints,
    outfile,
    bundle: true,
    platform: "node",
    format: "esm",
    target: "node20",
    logLevel: "error",
    plugins: [LEAVE_TEXT_LIBRARIES_IN_PLACE],
  });
}

/** Feeds one thread from `queue`, until that is empty or the thread is lost. */
function runWorker(
  bundle: string,
  options: RunOptions,
  queue: string[],
  onResult: (result: PageResult) => void,
): Promise<void> {
  const worker = new Worker(bundle, { workerData: options, execArgv: [], resourceLimits: RESOURCE_LIMITS });
  let current: string | undefined;
  let startedAt = 0;
  let loss: Pick<PageResult, "status" | "message"> = { status: "CRASH", message: "The thread exited" };
  const stopHungThread = (): void => {
    loss = { status: "TIMEOUT", message: "The page hung, and its thread was stopped" };
    void worker.terminate();
  };
  let watchdog: NodeJS.Timeout | undefined;
  worker.on("message", (message: PageResult | "ready") => {
    clearTimeout(watchdog);
    if (message !== "ready") onResult(message);
    current = queue.pop();
    if (current === undefined) return void worker.terminate();
    startedAt = performance.now();
    watchdog = setTimeout(stopHungThread, (options.timeoutSeconds + GRACE_SECONDS) * 1000);
    worker.postMessage(current);
  });
  return new Promise((resolve, reject) => {
    worker.on("error", (error: Error) => {
      if (current === undefined) reject(error); // The engine did not even load, so no page can run.
      loss = { status: "CRASH", message: error.stack ?? String(error) };
    });
    worker.on("exit", () => {
      clearTimeout(watchdog);
      const duration = Math.round(performance.now() - startedAt);
      if (current !== undefined) onResult({ test: current, ...loss, duration, subtests: [], logs: [] });
      resolve();
    });
  });
}
