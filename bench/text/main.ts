/**
 * Regexps, strings and JSON through the real `js` command, beside quickjs-emscripten. Both must give the same result.
 *
 *     npm run build && npx tsx bench/text/main.ts [WORKLOAD…]
 */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { WORKLOADS } from "./workloads.ts";

const JS = fileURLToPath(new URL("../../bin/js.js", import.meta.url));
const QUICKJS = fileURLToPath(new URL("../quickjs.ts", import.meta.url));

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

function measure(command: string[]): { first: number; median: number; result: string | number } {
  return JSON.parse(execFileSync(process.execPath, command, { encoding: "utf8", maxBuffer: 1 << 26 }));
}

const folder = mkdtempSync(join(tmpdir(), "bellglass-text-"));
for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WORKLOADS)) {
  if (!Object.hasOwn(WORKLOADS, name)) {
    console.error(`${name} is not one of ${Object.keys(WORKLOADS).join(", ")}`);
    process.exitCode = 2;
    break;
  }
  const file = join(folder, `${name}.js`);
  writeFileSync(file, `${WORKLOADS[name]}\n${DRIVER}`);
  const ours = measure([JS, file]);
  const theirs = measure([...process.execArgv, QUICKJS, file]);
  const compare = (key: "first" | "median"): string =>
    `${key} ${ours[key]} ms, QuickJS ${theirs[key]} ms (${(theirs[key] / ours[key]).toFixed(2)}×)`;
  console.log(`${name.padEnd(16)}${compare("median").padEnd(44)}${compare("first")}`);
  if (ours.result !== theirs.result) {
    console.error(`${name}: the results differ`);
    process.exitCode = 1;
  }
}
rmSync(folder, { recursive: true });
