/** `npm run test262`. Exits with 1 if the results differ from the known failures, and with 2 on wrong usage. */
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import yargs from "yargs";
import { hideBin } from "yargs/helpers";
import { isUnexpected, readKnownFailures, updateKnownFailures } from "./known-failures.ts";
import { formatResult, formatTable, Progress, summarize } from "./report.ts";
import { runTests, type TestResult } from "./run-tests.ts";
import { findTests, readExcludedFeatures, UsageError } from "./suite.ts";

function parseOptions() {
  return yargs(hideBin(process.argv))
    .scriptName("npm run test262 --")
    .usage("Usage: $0 --dir DIR [OPTION...] [PATH...]\n\nRuns test262. Each PATH is a file or a folder under DIR/test.")
    .parserConfiguration({ "parse-positional-numbers": false })
    .options({
      dir: { type: "string", demandOption: true, requiresArg: true, describe: "A checkout of tc39/test262" },
      skip: { type: "string", array: true, nargs: 1, describe: "Leave out this PATH. May be repeated" },
      tier: { choices: ["ast", "vm", "jit"] as const, default: "jit" as const, describe: "What runs the code" },
      threshold: {
        type: "number",
        requiresArg: true,
        defaultDescription: "0, before the first",
        describe: "With jit, compile a function after this many calls",
      },
      jobs: { type: "number", default: availableParallelism(), describe: "How many threads to use" },
      timeout: { type: "number", default: 60, describe: "Seconds allowed for one run of one test" },
      report: { type: "string", requiresArg: true, describe: "Write every result to this JSON file" },
      "known-failures": {
        type: "string",
        requiresArg: true,
        default: fileURLToPath(new URL("known-failures.txt", import.meta.url)),
        defaultDescription: "test262/known-failures.txt",
        describe: "The list to compare with",
      },
      update: { type: "boolean", describe: "Rewrite that list to match this run" },
      verbose: { type: "boolean", describe: "Also print failures that are known or out of scope" },
    })
    .check(options => {
      const repeated = Object.keys(options).find(
        name => name !== "_" && name !== "skip" && Array.isArray(options[name]),
      );
      return repeated === undefined || `--${repeated} may be given only once`;
    })
    .check(({ threshold, tier }) => threshold === undefined || tier === "jit" || "--threshold needs --tier jit")
    .check(
      ({ threshold = 0 }) => (Number.isInteger(threshold) && threshold >= 0) || "--threshold must be a whole number",
    )
    .check(
      ({ jobs, timeout }) =>
        (Number.isInteger(jobs) && jobs > 0 && timeout > 0) || "--jobs and --timeout must be positive numbers",
    )
    .strictOptions()
    .version(false)
    .fail(message => {
      throw new UsageError(message);
    })
    .parseSync();
}

async function main(): Promise<number> {
  const flags = parseOptions();
  const { dir: directory, tier, threshold = 0, jobs, timeout, report, knownFailures, update, verbose } = flags;
  const chosen = findTests(directory, flags._.map(String));
  const skipped = new Set(flags.skip === undefined ? [] : findTests(directory, flags.skip));
  const paths = chosen.filter(path => !skipped.has(path));
  if (paths.length === 0) throw new UsageError("--skip leaves no test to run");
  const known = readKnownFailures(knownFailures);
  const excludedFeatures = readExcludedFeatures(directory);
  const options = { directory, tier, threshold, timeoutSeconds: timeout, excludedFeatures };
  const progress = new Progress(paths.length);
  const results: TestResult[] = [];
  const start = performance.now();
  await runTests(paths, options, jobs, result => {
    if (isUnexpected(result, known) || (verbose && result.failure !== null)) {
      progress.clear();
      process.stdout.write(formatResult(result));
    }
    progress.show(results.push(result));
  });
  progress.clear();

  const seconds = Math.round((performance.now() - start) / 1000);
  results.sort((a, b) => (a.path < b.path ? -1 : 1));
  const { directories, totals } = summarize(results);
  const unexpected = results.filter(result => isUnexpected(result, known)).length;
  process.stdout.write(`\n${formatTable(directories)}\n${formatTable(totals)}\n`);
  process.stdout.write(
    `${tier} tier, ${seconds} s, ${chosen.length - paths.length} skipped, ${unexpected} unexpected\n`,
  );
  if (report !== undefined)
    writeFileSync(report, `${JSON.stringify({ tier, seconds, totals, directories, results }, null, 1)}\n`);
  if (update) updateKnownFailures(knownFailures, known, results);
  return unexpected === 0 || update ? 0 : 1;
}

process.exitCode = await main().catch((error: Error) => {
  if (!(error instanceof UsageError || "syscall" in error)) throw error;
  process.stderr.write(`test262: ${error.message}\n`);
  return 2;
});
