/** Runs tests on the pool of threads. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { TierName } from "../libjs/runtime/language/code.ts";
import { readMetadata } from "./metadata.ts";
import { type Group, groupOf } from "./suite.ts";
import { runInThreads } from "./threads/pool.ts";

export interface TestResult {
  readonly path: string;
  readonly group: Group;
  /** Null if it passed. */
  readonly failure: string | null;
}

export interface RunOptions {
  readonly directory: string;
  readonly tier: TierName;
  /** How many calls of a function the `jit` tier leaves to the VM. */
  readonly threshold: number;
  readonly timeoutSeconds: number;
  readonly excludedFeatures: readonly string[];
}

export function runTests(
  paths: readonly string[],
  options: RunOptions,
  jobs: number,
  onResult: (result: TestResult) => void,
): Promise<void> {
  return runInThreads<TestResult>(paths, {
    entryPoints: {
      worker: new URL("./worker.ts", import.meta.url),
      agent: new URL("../userland/js/test262/agent-main.ts", import.meta.url),
    },
    workerData: options,
    resourceLimits: { stackSizeMb: 8, maxOldGenerationSizeMb: 2048, maxYoungGenerationSizeMb: 64 },
    jobs,
    maxBatchSize: 64,
    timeoutSeconds: 2 * options.timeoutSeconds, // A test has two modes.
    resultOfLoss(path, loss) {
      const { features } = readMetadata(readFileSync(join(options.directory, "test", path), "utf8"));
      const failure = loss === "hung" ? "it hung, and its thread was stopped" : `its thread died: ${loss.message}`;
      return { path, group: groupOf(path, features, options.excludedFeatures), failure };
    },
    onResult,
  });
}
