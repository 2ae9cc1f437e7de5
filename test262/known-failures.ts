/** The list of tests that are known to fail. A run must match it exactly, so that it can only shrink. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import type { TestResult } from "./run-tests.ts";

const HEADER = "# Tests in scope, or of intl402, that fail in every tier. docs/conformance.md gives the causes.\n";

export function readKnownFailures(file: string): Set<string> {
  const lines = existsSync(file) ? readFileSync(file, "utf8").split("\n") : [];
  return new Set(lines.map(line => line.trim()).filter(line => line !== "" && !line.startsWith("#")));
}

/** Whether the list should name the test and does not, or the reverse. */
export function isUnexpected({ path, group, failure }: TestResult, known: ReadonlySet<string>): boolean {
  return (failure !== null && group !== "out of scope") !== known.has(path);
}

/** Entries for tests that were not run are kept. */
export function updateKnownFailures(file: string, known: ReadonlySet<string>, results: readonly TestResult[]): void {
  const updated = new Set(known);
  for (const result of results) {
    if (isUnexpected(result, known) && !updated.delete(result.path)) updated.add(result.path);
  }
  writeFileSync(
    file,
    HEADER +
      [...updated]
        .sort()
        .map(path => `${path}\n`)
        .join(""),
  );
}
