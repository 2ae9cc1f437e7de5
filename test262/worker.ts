/** A thread of the pool. It answers each list of paths with one result for each. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { parentPort, workerData } from "node:worker_threads";
import { createTier } from "../bytecode/index.ts";
import type { Script } from "../libjs/syntax/ast.ts";
import { parseScript, Source } from "../libjs/syntax/index.ts";
import { type Metadata, readMetadata } from "./metadata.ts";
import type { TestResult, WorkerOptions } from "./pool.ts";
import { type Bench, Scenario } from "./scenario.ts";
import { groupOf } from "./suite.ts";

const options: WorkerOptions = workerData;
const harnessScripts = new Map<string, Script>();

const bench: Bench = {
  ...options,
  createTier: () => createTier(options.tier, { threshold: 0 }),
  harnessScript(name) {
    const script =
      harnessScripts.get(name) ??
      parseScript(new Source(name, readFileSync(join(options.directory, "harness", name), "utf8")));
    harnessScripts.set(name, script);
    return script;
  },
  collectGarbage() {
    setFlagsFromString("--expose-gc");
    runInNewContext("gc")();
  },
};

/** On the first line of the test, so that line numbers stay as they are. */
const STRICT_PREFIX = '"use strict";';

function prefixesFor({ flags }: Metadata): string[] {
  if (flags.includes("onlyStrict")) return [STRICT_PREFIX];
  return ["noStrict", "module", "raw"].some(flag => flags.includes(flag)) ? [""] : ["", STRICT_PREFIX];
}

/** A file passes if it passes in each mode that it asks for. */
function findFailure(path: string, text: string, metadata: Metadata): string | null {
  for (const prefix of prefixesFor(metadata)) {
    try {
      const failure = new Scenario(bench, new Source(path, prefix + text), metadata).run();
      if (failure !== null) return prefix === "" ? failure : `in strict mode: ${failure}`;
    } catch (error) {
      const [summary, place = ""] = String(error instanceof Error ? error.stack : error).split("\n");
      return `engine fault: ${summary} ${place.trim().replace(/ \(.*/, "")}`;
    }
  }
  return null;
}

parentPort?.on("message", (paths: string[]) => {
  for (const path of paths) {
    const text = readFileSync(join(options.directory, "test", path), "utf8");
    const metadata = readMetadata(text);
    const group = groupOf(path, metadata.features, options.excludedFeatures);
    parentPort?.postMessage({ path, group, failure: findFailure(path, text, metadata) } satisfies TestResult);
  }
});
