/** Prints the table of docs/browsers.md, from the built package. */
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { BUNDLERS, type Bundle, PORTABLE_EXPORTS, sourceUsing } from "./bundlers.ts";

function describeSize({ files, eager }: Bundle): string {
  const texts = eager.map(name => files.get(name) ?? "");
  const total = (sizeOf: (text: string) => number): number =>
    Math.round(texts.reduce((sum, text) => sum + sizeOf(text), 0) / 1000);
  return `${total(text => Buffer.byteLength(text))} (${total(text => gzipSync(text).length)})`;
}

const folder = mkdtempSync(join(tmpdir(), "bellglass-sizes-"));
try {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(process.cwd(), join(folder, "node_modules/bellglass"));
  console.log(`| Import | ${Object.keys(BUNDLERS).join(" | ")} |`);
  for (const name of Object.keys(PORTABLE_EXPORTS) as (keyof typeof PORTABLE_EXPORTS)[]) {
    const entry = join(folder, `${name}.js`);
    writeFileSync(entry, sourceUsing(name));
    const bundles = await Promise.all(Object.values(BUNDLERS).map(bundle => bundle(entry)));
    console.log(`| \`${name}\` | ${bundles.map(describeSize).join(" | ")} |`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
