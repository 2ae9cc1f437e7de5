import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** For a package that ships no text of its licence. */
function declaredLicense(folder: string): string {
  const { license, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  if (!license) throw new Error(`${folder} is bundled, but has no licence`);
  return `${license}, by ${author?.name ?? author ?? "its authors"}\n`;
}

/** Writes out the licence of each package that has a file among `inputs`, since the bundles hold copies of them. */
export function writeBundledLicenses(inputs: readonly string[], output: string): void {
  const folders = new Set(inputs.flatMap(input => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []));
  const sections = [...folders].sort().map(folder => {
    const file = readdirSync(folder).find(name => /^licen[cs]e/i.test(name));
    return `${folder.replace(/^.*node_modules\//, "")}\n\n${file ? readFileSync(join(folder, file), "utf8") : declaredLicense(folder)}`;
  });
  writeFileSync(output, sections.join("\n----------\n\n"));
}
