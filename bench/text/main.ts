/**
 * Regexps, strings and JSON through the real `js` command, beside quickjs-emscripten. Both must give the same result.
 *
 *     npm run build && npx tsx bench/text/main.ts [WORKLOAD…]
 */
import { RatioTable, runSideBySide } from "../side-by-side.ts";
import { WORKLOADS } from "./workloads.ts";

/** Prints the time of the first run, the median of the runs that fit in three seconds, and a result. */
const DRIVER = `{
  const times = [];
  let result;
  for (const end = Date.now() + 3000; Date.now() < end; ) {
    const start = Date.now();
    result = run();
    times.push(Date.now() - start);
  }
  print(JSON.stringify({ first: times[0], median: times.sort((a, b) => a - b)[times.length >> 1], result }));
}`;

type Measurement = { first: number; median: number; result: string | number };

const chosen = process.argv.slice(2);
const results = Object.entries(WORKLOADS)
  .filter(([name]) => chosen.length === 0 || chosen.includes(name))
  .map(([name, source]) => {
    const [ours, theirs] = runSideBySide(`${source}\n${DRIVER}`).map((output): Measurement => JSON.parse(output));
    if (ours.result !== theirs.result) throw new Error(`${name}: the results differ`);
    return { name, ours, theirs };
  });

for (const run of ["median", "first"] as const) {
  const table = new RatioTable(`${run} run, ms`);
  for (const { name, ours, theirs } of results) table.add(name, ours[run], theirs[run], theirs[run] / ours[run]);
  table.finish();
}
