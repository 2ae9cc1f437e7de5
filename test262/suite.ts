/** A checkout of test262: its files, and which of them count. */
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { isAbsolute, join, relative, resolve, sep } from "node:path";

/** Every file is run. These say which figure it counts towards, besides that of the whole suite. */
export type Group = "in scope" | "intl402" | "out of scope";

const FOLDERS = ["annexB", "built-ins", "intl402", "language"];

export class UsageError extends Error {}

/** Temporal, tail calls, and every proposal but the legacy RegExp features. */
export function readExcludedFeatures(directory: string): string[] {
  const text = readFileSync(join(directory, "features.txt"), "utf8");
  const proposals = text.slice(0, text.indexOf("## Standard language features")).split("\n");
  const names = proposals
    .map(line => line.split("#")[0].trim())
    .filter(name => name !== "" && name !== "legacy-regexp");
  return [...names, "Temporal", "tail-call-optimization"];
}

export function groupOf(path: string, features: readonly string[], excluded: readonly string[]): Group {
  if (features.some(feature => excluded.includes(feature))) return "out of scope";
  return path.startsWith("intl402/") ? "intl402" : "in scope";
}

/** The tests at or under `paths`, each named by its path from the suite's test/ folder. */
export function findTests(directory: string, paths: readonly string[]): string[] {
  const root = resolve(directory, "test");
  for (const needed of ["test", "harness", "features.txt"]) {
    if (!existsSync(join(directory, needed))) throw new UsageError(`${directory} is not test262: it has no ${needed}`);
  }
  const starts = paths.length > 0 ? paths : FOLDERS.filter(folder => existsSync(join(root, folder)));
  const files = starts.flatMap(path => {
    const start = isAbsolute(path) ? path : join(root, path.replace(/^test\//, ""));
    if (!existsSync(start)) throw new UsageError(`there is no ${path} in ${root}`);
    if (!statSync(start).isDirectory()) return [start];
    return readdirSync(start, { recursive: true, encoding: "utf8" }).map(name => join(start, name));
  });
  const tests = files.filter(file => file.endsWith(".js") && !file.includes("_FIXTURE"));
  if (tests.length === 0) throw new UsageError(`there are no tests in ${starts.join(", ")}`);
  return [...new Set(tests.map(file => relative(root, file).replaceAll(sep, "/")))].sort();
}
