/** Puts a run's results into the manual. */
import { readFileSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import type { Outcome } from "../harness/section.ts";
import { drawChart } from "./chart.ts";
import { markdownTable } from "./tables.ts";

const PAGE = "docs/performance.md";
const CHART = "docs/performance.svg";
const START = "<!-- results: written by the benchmark -->";
const END = "<!-- end of results -->";

/** The page before its results, and after them. */
export function readManual(): [before: string, after: string] {
  const page = readFileSync(PAGE, "utf8");
  const [start, end] = [page.indexOf(START), page.indexOf(END)];
  if (start < 0 || end < start) throw new Error(`${PAGE} must have the line ${START}, and after it ${END}`);
  return [page.slice(0, start + START.length), page.slice(end)];
}

/** Replaces all earlier results, so that the page never mixes two runs. */
export function writeManual(outcomes: readonly Outcome[], command: string): void {
  const [before, after] = readManual();
  const machine = `Node ${process.versions.node} and ${availableParallelism()} cores of ${cpus()[0]?.model.trim()}`;
  const results = [
    `These are from one run of \`${command}\`, on ${machine}.\n`,
    "![The ratios of the tables below, as bars on a logarithmic scale](performance.svg)\n",
    ...outcomes.map(markdownTable),
  ];
  writeFileSync(CHART, drawChart(outcomes));
  writeFileSync(PAGE, `${before}\n\n${results.join("\n")}\n${after}`);
}
