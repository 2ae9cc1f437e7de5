/**
 * `node --expose-gc --import tsx bench/sandbox/start-up.ts`, after a build. Times making a sandbox and evaluating
 * `1 + 1` beside a new quickjs-emscripten context, and watches the heap while 10,000 sandboxes are made and dropped.
 */
import { setImmediate as nextTurn } from "node:timers/promises";
import { getQuickJS } from "quickjs-emscripten";
import { formatTable } from "../../userland/text/table.ts";
import { mediansInTurns } from "../harness/figures.ts";
import { bellglass } from "./bundle.ts";

const ROUNDS = 15;
const PER_ROUND = 100;
const quickJs = await getQuickJS();

function inQuickJs(source: string): unknown {
  const context = quickJs.newContext();
  const result = context.unwrapResult(context.evalCode(source)).consume(handle => context.dump(handle));
  context.dispose();
  return result;
}

function microsecondsEach(run: () => unknown, expected: unknown): number {
  const start = performance.now();
  for (let count = 0; count < PER_ROUND; count++) if (run() !== expected) throw new Error("Wrong result");
  return ((performance.now() - start) * 1000) / PER_ROUND;
}

const rows = [["microseconds", "Bellglass", "QuickJS", "ratio"]];
for (const [name, source, expected] of [
  ["1 + 1", "1 + 1", 2],
  ["with built-ins", "JSON.stringify([1, 2].map(n => Math.max(n, 2)))", "[2,2]"],
] as const) {
  const [ours, theirs] = mediansInTurns(ROUNDS, [
    () => microsecondsEach(() => bellglass.createSandbox().evaluate(source), expected),
    () => microsecondsEach(() => inQuickJs(source), expected),
  ]);
  rows.push([name, ours.toFixed(0), theirs.toFixed(0), (theirs / ours).toFixed(2)]);
}
process.stdout.write(formatTable(rows, "lrrr"));

const { gc } = globalThis;
if (gc === undefined) throw new Error("Run with --expose-gc");
const { signal } = new AbortController();
console.log("\nsandboxes    heap in MB");
for (let made = 1; made <= 10_000; made++) {
  const box = bellglass.createSandbox({ signal, everydayGlobals: true, globals: { later: async () => made } });
  await box.evaluateAsync(`var kept = { key${made}: new Array(1000).fill(await later()) }; /a+${made}/.test("a")`);
  if (made % 2000 !== 0) continue;
  await nextTurn();
  gc();
  console.log(`${made}`.padStart(9) + (process.memoryUsage().heapUsed / 1e6).toFixed(1).padStart(14));
}
