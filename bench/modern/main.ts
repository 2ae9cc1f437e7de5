/**
 * Modern code and real packages through the `js` command, beside quickjs-emscripten. Each is timed inside a fresh
 * process, from before it is parsed to its result, so warming up is included. Both sides must print the same.
 *
 *     npm run build && npx tsx bench/modern/main.ts [WORKLOAD…]
 */
import { PACKAGES } from "../packages/programs.ts";
import { RatioTable, runSideBySide } from "../side-by-side.ts";
import { WORKLOADS } from "./workloads.ts";

const PACKAGE_ROUNDS: Readonly<Record<string, number>> = { lodash: 40, marked: 10, react: 100, typescript: 10 };

const SCRIPTS: Readonly<Record<string, string>> = Object.fromEntries([
  ...Object.entries(WORKLOADS).map(([name, source]) => [name, `${source}\nPromise.resolve(run()).then(print)`]),
  ...Object.entries(PACKAGES).map(([name, scriptOf]) => [name, scriptOf(PACKAGE_ROUNDS[name])]),
]);

function timed(script: string): string {
  return `const started = Date.now();
Promise.resolve((0, eval)(${JSON.stringify(script)})).then(() => print("#elapsed " + (Date.now() - started)));`;
}

const table = new RatioTable("Milliseconds");
const chosen = process.argv.slice(2);
for (const [name, script] of Object.entries(SCRIPTS)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  const [ours, theirs] = runSideBySide(timed(script)).map(output => output.split("#elapsed "));
  if (ours[0] !== theirs[0]) throw new Error(`${name}: the results differ`);
  table.add(name, Number(ours[1]), Number(theirs[1]), Number(theirs[1]) / Number(ours[1]));
}
table.finish();
