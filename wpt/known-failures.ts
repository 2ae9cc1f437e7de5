/** The list of pages that do not pass in full, with how many subtests each does pass. It may only shrink. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { UsageError } from "../test262/suite.ts";
import type { TestResult } from "./harness.ts";

const HEADER =
  "# Pages that do not pass in full: under its folder, each page's name and how many of its subtests pass.\n";

export type KnownFailures = ReadonlyMap<string, number>;

export function passedCount({ subtests }: TestResult): number {
  return subtests.filter(({ status }) => status === "PASS").length;
}

export function passesInFull(result: TestResult): boolean {
  return result.status === "OK" && passedCount(result) === result.subtests.length;
}

export function compareWithKnown(result: TestResult, known: KnownFailures): "better" | "same" | "worse" {
  const expected = known.get(result.test);
  if (expected === undefined) return passesInFull(result) ? "same" : "worse";
  if (passedCount(result) < expected) return "worse";
  return passedCount(result) > expected || passesInFull(result) ? "better" : "same";
}

export function readKnownFailures(file: string): KnownFailures {
  const known = new Map<string, number>();
  let folder = "";
  for (const [index, line] of (existsSync(file) ? readFileSync(file, "utf8") : "").split("\n").entries()) {
    const text = line.trim();
    const [, name, count] = /^(.+) (\d+)$/.exec(text) ?? [];
    if (text === "" || text.startsWith("#")) continue;
    if (name !== undefined) known.set(folder + name, Number(count));
    else if (text.startsWith("/")) folder = text;
    else throw new UsageError(`${file}:${index + 1}: expected a folder, or a page and a count`);
  }
  return known;
}

/** Entries for pages that were not run are kept. A worse result is recorded only if `acceptsWorse`. */
export function updateKnownFailures(
  file: string,
  known: KnownFailures,
  results: readonly TestResult[],
  acceptsWorse: boolean,
): void {
  const updated = new Map(known);
  for (const result of results) {
    if (compareWithKnown(result, known) === "worse" && !acceptsWorse) continue;
    if (passesInFull(result)) updated.delete(result.test);
    else updated.set(result.test, passedCount(result));
  }
  const folders = new Map<string, string>();
  for (const test of [...updated.keys()].sort()) {
    const folder = /^[^?]*\//.exec(test)?.[0] ?? "/";
    folders.set(folder, `${folders.get(folder) ?? `${folder}\n`}  ${test.slice(folder.length)} ${updated.get(test)}\n`);
  }
  writeFileSync(file, HEADER + [...folders.values()].join(""));
}
