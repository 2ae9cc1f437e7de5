/** A thread of the pool. It answers each path with the result of that test. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { workerData } from "node:worker_threads";
import { createTier } from "../bytecode/index.ts";
import { Source } from "../libjs/syntax/index.ts";
import { type Metadata, readMetadata } from "./metadata.ts";
import type { RunOptions, TestResult } from "./run-tests.ts";
import { type Bench, Scenario } from "./scenario.ts";
import { groupOf } from "./suite.ts";
import { serve } from "./threads/serve.ts";

const options: RunOptions = workerData;
const harnessSources = new Map<string, Source>();

const bench: Bench = {
  ...options,
  agentEntryPoint: fileURLToPath(new URL("agent.mjs", import.meta.url)),
  createTier: () => createTier(options.tier, { threshold: options.threshold }),
  harnessSource(name) {
    const source =
      harnessSources.get(name) ?? new Source(name, readFileSync(join(options.directory, "harness", name), "utf8"));
    harnessSources.set(name, source);
    return source;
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

serve((path): TestResult => {
  const text = readFileSync(join(options.directory, "test", path), "utf8");
  const metadata = readMetadata(text);
  const group = groupOf(path, metadata.features, options.excludedFeatures);
  return { path, group, failure: findFailure(path, text, metadata) };
});
