/** Runs pages on the pool of threads. */
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Plugin } from "esbuild";
import { generateBindings } from "../libweb/bindings/codegen/generate.ts";
import { runInThreads } from "../test262/threads/pool.ts";
import type { PageResult, RunOptions } from "./run-page.ts";

/** They read data files that lie beside their own code. */
const LEAVE_TEXT_LIBRARIES_IN_PLACE: Plugin = {
  name: "text-libraries",
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/libraries\.cjs$/ }, ({ path, resolveDir }) => ({
      path: pathToFileURL(join(resolveDir, path)).href,
      external: true,
    })),
};

export function runPages(
  tests: readonly string[],
  options: RunOptions,
  jobs: number,
  onResult: (result: PageResult) => void,
): Promise<void> {
  generateBindings({ onlyIfClassesChanged: true });
  return runInThreads<PageResult>(tests, {
    entryPoints: { worker: new URL("./worker.ts", import.meta.url) },
    plugins: [LEAVE_TEXT_LIBRARIES_IN_PLACE],
    workerData: options,
    resourceLimits: { stackSizeMb: 8, maxOldGenerationSizeMb: 2048, maxYoungGenerationSizeMb: 96 },
    jobs,
    maxBatchSize: 1,
    timeoutSeconds: options.timeoutSeconds,
    resultOfLoss: (test, loss, duration) => ({
      test,
      status: loss === "hung" ? "TIMEOUT" : "CRASH",
      message: loss === "hung" ? "The page hung, and its thread was stopped" : (loss.stack ?? String(loss)),
      duration,
      subtests: [],
      logs: [],
    }),
    onResult,
  });
}
