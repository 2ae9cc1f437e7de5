/**
 * `npx tsx bench/sandbox/overruns.ts [TIER...]`, after a build and on an idle machine. Shows how long after `timeMs` each
 * runaway of the tests is stopped, and fails if one is over 50 ms late.
 */
import { RUNAWAYS, runAway } from "../../tests/sandbox/runaways.ts";
import { bellglass } from "./bundle.ts";

const TIME_MS = 100;
const MOST_LATE_MS = 50;
const SHOWN = 5;
const TIERS = (["ast", "vm", "jit"] as const).filter(tier => process.argv.length === 2 || process.argv.includes(tier));

for (const tier of TIERS) {
  const overruns: [name: string, lateMs: number][] = [];
  for (const [name, runaway] of Object.entries(RUNAWAYS)) {
    // Each has its own limit too. One that reaches that in time is not late.
    const { ending, usedMs } = await runAway(bellglass, runaway, tier, TIME_MS, TIME_MS);
    if (ending !== "time" && ending !== runaway.limit) throw new Error(`${name}: ${ending}`);
    overruns.push([name, Math.max(0, usedMs - TIME_MS)]);
  }
  overruns.sort((left, right) => right[1] - left[1]);
  const late = overruns.filter(([, lateMs]) => lateMs > MOST_LATE_MS).length;
  const median = overruns[overruns.length >> 1][1].toFixed(1);
  console.log(`${tier}: ${overruns.length} runaways, median ${median} ms late, ${late} over ${MOST_LATE_MS} ms`);
  for (const [name, lateMs] of overruns.slice(0, SHOWN)) console.log(`${lateMs.toFixed(1).padStart(8)}  ${name}`);
  if (late > 0) process.exitCode = 1;
}
