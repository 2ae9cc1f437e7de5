/** Finds the test files, and divides them into groups that each get a process. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

export interface Group {
  readonly folder: string;
  /** From the working directory. */
  readonly files: readonly string[];
}

export class UsageError extends Error {}

/** As in tests/libweb/css. Deeper folders share a process, since each process must load its engine anew. */
const GROUP_DEPTH = 3;

function findTestFiles(path: string): string[] {
  if (!existsSync(path)) throw new UsageError(`there is no ${path}`);
  const names = statSync(path).isDirectory() ? readdirSync(path, { recursive: true, encoding: "utf8" }) : [""];
  const files = names.map(name => relative(".", join(path, name))).filter(file => file.endsWith(".test.ts"));
  if (files.length === 0) throw new UsageError(`there is no *.test.ts in ${path}`);
  return files;
}

/** Those with the most files come first, so that the run is unlikely to end with one process working alone. */
export function findGroups(paths: readonly string[]): Group[] {
  const filesByFolder = new Map<string, string[]>();
  for (const file of [...new Set(paths.flatMap(findTestFiles))].sort()) {
    const folder = dirname(file).split(sep).slice(0, GROUP_DEPTH).join(sep);
    filesByFolder.set(folder, [...(filesByFolder.get(folder) ?? []), file]);
  }
  const groups = Array.from(filesByFolder, ([folder, files]) => ({ folder, files }));
  return groups.sort((a, b) => b.files.length - a.files.length);
}
