import { readFileSync } from "node:fs";

/** A file of an installed package, whatever its `exports` allow. npm runs scripts and tests from the project's root. */
export function readPackageFile(path: string): string {
  return readFileSync(`node_modules/${path}`, "utf8");
}
