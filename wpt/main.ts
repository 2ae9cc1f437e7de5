/** `npm run wpt`. Exits with 1 if the results differ from the known failures, and with 2 on wrong usage. */
import { writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import yargs from "yargs";
import { hideBin } from "yargs/helpers";
import { Progress } from "../test262/report.ts";
import { UsageError } from "../test262/suite.ts";
import { compareWithKnown, passesInFull, readKnownFailures, updateKnownFailures } from "./known-failures.ts";
import { formatPage, formatSummary, toWptReport } from "./report.ts";
import type { PageResult } from "./run-page.ts";
import { runPages } from "./run-pages.ts";
import { findTests } from "./suite.ts";

function parseOptions() {
  return yargs(hideBin(process.argv))
    .scriptName("npm run wpt --")
    .usage(
      "Usage: $0 --dir DIR [OPTION...] [PATH...]\n\nRuns testharness.js pages. Each PATH is a file or a folder in DIR.",
    )
    .parserConfiguration({ "parse-positional-numbers": false, "duplicate-arguments-array": false })
    .options({
      dir: { type: "string", demandOption: true, requiresArg: true, describe: "A checkout of web-platform-tests" },
      report: { type: "string", requiresArg: true, describe: "Write every result to this file, as a wptreport" },
      failures: { type: "number", requiresArg: true, describe: "Print every failing page, with this many subtests" },
      jobs: { type: "number", default: availableParallelism(), describe: "How many threads to use" },
      timeout: { type: "number", default: 60, describe: "Seconds allowed for one page" },
      tier: { choices: ["ast", "vm", "jit"] as const, default: "jit" as const, describe: "What runs the scripts" },
      "known-failures": {
        type: "string",
        requiresArg: true,
        default: fileURLToPath(new URL("known-failures.txt", import.meta.url)),
        defaultDescription: "wpt/known-failures.txt",
        describe: "The list to compare with",
      },
      update: { type: "boolean", describe: "Record in that list the pages that did better" },
      "accept-worse": { type: "boolean", implies: "update", describe: "Also record those that are new or did worse" },
    })
    .check(
      ({ jobs, timeout }) =>
        (Number.isInteger(jobs) && jobs > 0 && timeout > 0) || "--jobs and --timeout must be positive numbers",
    )
    .check(({ failures = 0 }) => (Number.isInteger(failures) && failures >= 0) || "--failures must be a whole number")
    .strictOptions()
    .version(false)
    .fail(message => {
      throw new UsageError(message);
    })
    .parseSync();
}

async function main(): Promise<number> {
  const {
    _: operands,
    dir,
    report,
    failures,
    jobs,
    timeout,
    tier,
    knownFailures,
    update,
    acceptWorse,
  } = parseOptions();
  const tests = findTests(dir, operands.map(String));
  const known = readKnownFailures(knownFailures);
  if (report !== undefined) writeFileSync(report, "", { flag: "a" }); // Better to fail now than after the run.
  const harnessDirectory = fileURLToPath(new URL(".", import.meta.resolve("wpt-runner/testharness/testharness.js")));
  const options = { directory: resolve(dir), harnessDirectory, tier, timeoutSeconds: timeout };

  const progress = new Progress(tests.length);
  const results: PageResult[] = [];
  const changes = { better: 0, same: 0, worse: 0 };
  const start = Date.now();
  await runPages(tests, options, jobs, result => {
    const change = compareWithKnown(result, known);
    changes[change]++;
    progress.clear();
    if (change === "worse" || (failures !== undefined && !passesInFull(result))) {
      process.stdout.write(formatPage(change === "worse" ? "WORSE" : "FAIL", result, failures ?? 1));
    }
    progress.show(results.push(result));
  });
  progress.clear();

  const end = Date.now();
  results.sort((a, b) => (a.test < b.test ? -1 : 1));
  process.stdout.write(`\n${formatSummary(results)}\n`);
  process.stdout.write(`${Math.round((end - start) / 1000)} s. Against the known failures: ${changes.worse} worse, `);
  process.stdout.write(
    `${changes.better} better${changes.better > 0 && !update ? " (record them with --update)" : ""}.\n`,
  );
  if (report !== undefined) writeFileSync(report, toWptReport(results, start, end));
  if (update) updateKnownFailures(knownFailures, known, results, !!acceptWorse);
  return (changes.worse > 0 && !acceptWorse) || (changes.better > 0 && !update) ? 1 : 0;
}

process.exitCode = await main().catch((error: Error) => {
  if (!(error instanceof UsageError || "syscall" in error)) throw error;
  process.stderr.write(`wpt: ${error.message}\n`);
  return 2;
});
