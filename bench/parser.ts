/**
 * Parses each file with our parser and with acorn, and prints the ratio of their CPU times. Ours includes scope
 * analysis, which acorn does not do.
 *
 *     npx esbuild bench/parser.ts --bundle --format=esm --platform=node | node --input-type=module - [FILE...]
 */
import { readFileSync } from "node:fs";
import { parse } from "acorn";
import { parseScript, Source } from "../libjs/syntax/index.ts";

const ROUNDS = 7;
const DEFAULT_FILE = "node_modules/benchmark-octane/lib/octane/typescript-compiler.js";

function cpuMilliseconds(action: () => void): number {
  const before = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

function median(times: number[]): number {
  return times.toSorted((a, b) => a - b)[times.length >> 1];
}

for (const file of process.argv.length > 2 ? process.argv.slice(2) : [DEFAULT_FILE]) {
  const text = readFileSync(file, "utf8");
  const ours: number[] = [];
  const theirs: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(cpuMilliseconds(() => parseScript(new Source(file, text))));
    theirs.push(cpuMilliseconds(() => parse(text, { ecmaVersion: "latest" })));
  }
  const ratio = (median(theirs) / median(ours)).toFixed(2);
  console.log(`${file}: ${median(ours).toFixed(0)} ms, acorn ${median(theirs).toFixed(0)} ms, ${ratio} times as fast`);
}
