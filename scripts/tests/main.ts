/** `npm test [-- PATH...]`: runs the test files, in as many processes at once as there are cores. */
import { availableParallelism } from "node:os";
import { findGroups, UsageError } from "./groups.ts";
import { type Counts, runGroup } from "./run-group.ts";

const secondsSince = (start: number): string => `${((performance.now() - start) / 1000).toFixed(1)} s`;

async function main(paths: readonly string[]): Promise<number> {
  const start = performance.now();
  const queue = findGroups(paths.length > 0 ? paths : ["tests"]);
  const results: Counts[] = [];
  const failedFolders: string[] = [];
  const keepWorking = async (): Promise<void> => {
    for (let group = queue.shift(); group !== undefined; group = queue.shift()) {
      const groupStart = performance.now();
      const result = await runGroup(group);
      results.push(result);
      if (result.passed < result.total) failedFolders.push(group.folder);
      console.log(`== ${group.folder}, ${secondsSince(groupStart)}\n${result.output}\n`);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, keepWorking));

  const sum = (count: keyof Counts): number => results.reduce((total, result) => total + result[count], 0);
  console.log(`  Total:     ${sum("total")}\n  Passed:    ${sum("passed")}\n  Skipped:   ${sum("skipped")}`);
  console.log(`  Duration:  ${secondsSince(start)}`);
  if (failedFolders.length > 0) console.log(`  Failed in: ${failedFolders.sort().join(", ")}`);
  return failedFolders.length > 0 ? 1 : 0;
}

process.exitCode = await main(process.argv.slice(2)).catch((error: Error) => {
  if (!(error instanceof UsageError)) throw error;
  console.error(`npm test: ${error.message}`);
  return 2;
});
