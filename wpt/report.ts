import { formatTable, type Tally } from "../test262/report.ts";
import { escapeControlCharacters } from "../userland/text/code-frame.ts";
import type { TestResult } from "./harness.ts";
import { passedCount, passesInFull } from "./known-failures.ts";
import type { PageResult } from "./run-page.ts";

const MAXIMUM_LINE_LENGTH = 300;

function detail(text: string): string {
  return `    ${escapeControlCharacters(text.replaceAll("\n", " ").slice(0, MAXIMUM_LINE_LENGTH))}\n`;
}

/** A line for the page, and then for up to `limit` of its failing subtests and of its logs. */
export function formatPage(label: string, result: PageResult, limit: number): string {
  const { test, status, message, subtests, logs } = result;
  const failing = subtests.filter(subtest => subtest.status !== "PASS");
  const head = `${label} ${escapeControlCharacters(test)} ${passedCount(result)}/${subtests.length}\n`;
  if (limit === 0) return head;
  return [
    head,
    ...(status === "OK" ? [] : `${status}: ${message ?? ""}`.split("\n").slice(0, 4).map(detail)),
    ...logs.slice(0, limit).map(line => detail(`console: ${line}`)),
    ...failing.slice(0, limit).map(subtest => detail(`${subtest.status} ${subtest.name}: ${subtest.message ?? ""}`)),
    ...(failing.length > limit ? [detail(`and ${failing.length - limit} more`)] : []),
  ].join("");
}

/** Subtests by folder, and then the totals. */
export function formatSummary(results: readonly TestResult[]): string {
  const folders: Record<string, Tally> = {};
  const all = { passed: 0, total: 0 };
  for (const result of results) {
    const folder = result.test.split("?")[0].split("/").slice(1, -1).slice(0, 2).join("/") || ".";
    folders[folder] ??= { passed: 0, total: 0 };
    for (const tally of [folders[folder], all]) {
      tally.passed += passedCount(result);
      tally.total += Math.max(result.subtests.length, 1); // A page that breaks before its first subtest counts as one.
    }
  }
  const pages = { passed: results.filter(passesInFull).length, total: results.length };
  return `${formatTable(folders)}\n${formatTable({ subtests: all, "pages that pass in full": pages })}`;
}

/** The format of `wpt run --log-wptreport`. */
export function toWptReport(results: readonly PageResult[], start: number, end: number): string {
  const entries = results.map(({ logs: _, ...entry }) => entry);
  return `${JSON.stringify({ run_info: { product: "bellglass" }, time_start: start, time_end: end, results: entries })}\n`;
}
