import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Writes out the licence of each package that has a file among `inputs`, since the bundles hold copies of them. */
export function writeBundledLicenses(inputs: readonly string[], output: string): void {
  const folders = new Set(inputs.flatMap(input => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const sections = [...folders].sort().map(folder => {
    const file = readdirSync(folder).find(name => /^licen[cs]e/i.test(name));
    if (file === undefined) throw new Error(`${folder} is bundled, but has no licence file`);
    return `${folder.replace(/^.*node_modules\//, "")}\n\n${readFileSync(join(folder, file), "utf8")}`;
  });
  writeFileSync(output, sections.join("\n----------\n\n"));
}
