/**
 * Bundles each entry point into one file of dist/. A process starts by loading one file instead of hundreds, and the
 * bundler turns `const enum` members into literals, which the VM's dispatch needs to become a jump table.
 */
import { build } from "esbuild";

/** Output name in dist/, then source. Code finds an output at run time as `#dist/NAME.js`. */
const ENTRY_POINTS: Record<string, string> = {};

await build({
  entryPoints: ENTRY_POINTS,
  outdir: "dist",
  bundle: true,
  packages: "external",
  external: ["#dist/*"],
  platform: "node",
  format: "esm",
  target: "node20",
  logLevel: "warning",
}).catch(() => {
  process.exitCode = 1; // esbuild has printed the errors.
});
