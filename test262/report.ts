import { escapeControlCharacters } from "../userland/text/code-frame.ts";
import type { TestResult } from "./run-tests.ts";

export interface Tally {
  passed: number;
  total: number;
}

const MAX_MESSAGE_LENGTH = 200;

function tallyBy(results: readonly TestResult[], keyOf: (result: TestResult) => string): Record<string, Tally> {
  const tallies: Record<string, Tally> = {};
  for (const result of results) {
    const key = keyOf(result);
    tallies[key] ??= { passed: 0, total: 0 };
    tallies[key].total++;
    if (result.failure === null) tallies[key].passed++;
  }
  return tallies;
}

export function summarize(results: readonly TestResult[]): Record<"directories" | "totals", Record<string, Tally>> {
  const counted = results.filter(({ group }) => group !== "out of scope");
  return {
    directories: tallyBy(counted, ({ path }) => path.split("/").slice(0, -1).slice(0, 2).join("/")),
    totals: { ...tallyBy(results, ({ group }) => group), ...tallyBy(results, () => "all that were run") },
  };
}

export function formatTable(tallies: Record<string, Tally>): string {
  const rows = Object.entries(tallies).map(([name, { passed, total }]) => {
    // Rounded down, so that only a clean run shows 100.
    const percent = (Math.floor((10_000 * passed) / total) / 100).toFixed(2);
    return `${name.padEnd(44)}${String(passed).padStart(6)} /${String(total).padStart(6)}${percent.padStart(8)}%\n`;
  });
  return rows.join("");
}

export function formatResult({ path, failure }: TestResult): string {
  if (failure === null) return `PASS ${path}, but it is listed as a known failure\n`;
  return `FAIL ${path}: ${escapeControlCharacters(failure.split("\n")[0].slice(0, MAX_MESSAGE_LENGTH))}\n`;
}

/** One line on a terminal, which is overwritten. Elsewhere, a line now and then. */
export class Progress {
  private shownAt = performance.now();
  private readonly interval = process.stderr.isTTY ? 100 : 30_000;

  constructor(private readonly total: number) {}

  show(done: number): void {
    if (performance.now() - this.shownAt < this.interval) return;
    this.shownAt = performance.now();
    process.stderr.write(`${done} of ${this.total}${process.stderr.isTTY ? "\r" : "\n"}`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write("\x1b[K");
  }
}
