import { mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { ENTRIES } from "./entries.ts";

const FOLDER = "dist/types";
const RELATIVE_IMPORT = /(?:from |import ?\(?)"(\.[^"]*)\.ts"/g;

/** tsc writes a file for each source that the code imports, and the types need only some of those. */
function reachableFiles(): Set<string> {
  const files = new Set(ENTRIES.map(({ source }) => `${FOLDER}/${source}.d.ts`));
  for (const file of files) {
    for (const [, path] of readFileSync(file, "utf8").matchAll(RELATIVE_IMPORT)) {
      files.add(posix.join(posix.dirname(file), `${path}.d.ts`));
    }
  }
  return files;
}

function removeAllBut(kept: ReadonlySet<string>, folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) removeAllBut(kept, path);
    else if (!kept.has(path)) rmSync(path);
  }
  if (readdirSync(folder).length === 0) rmdirSync(folder);
}

/** One tree of declarations serves both formats. It is marked as CommonJS, which an ES module can re-export. */
export function finishTypes(): void {
  removeAllBut(reachableFiles(), FOLDER);
  writeFileSync(`${FOLDER}/package.json`, '{ "type": "commonjs" }\n');
  mkdirSync("dist/commonjs", { recursive: true });
  for (const { name, source } of ENTRIES) {
    writeFileSync(`dist/${name}.d.ts`, `export * from "./types/${source}.js";\n`);
    writeFileSync(`dist/commonjs/${name}.d.cts`, `export * from "../types/${source}.js";\n`);
  }
}
