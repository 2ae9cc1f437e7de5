/**
 * Bundles each entry point into one file of dist/. A process starts by loading one file instead of hundreds, and the
 * bundler turns `const enum` members into literals, which the VM's dispatch needs to become a jump table.
 */
import { type BuildOptions, build } from "esbuild";
import { PROGRAMS } from "../userland/programs.ts";

/** Output name in dist/, then source. Code finds an output at run time as `#dist/NAME.js`. */
const ENTRY_POINTS: Record<string, string> = {
  css: "libweb/index.ts",
  kernel: "userland/index.ts",
  "test262-agent": "userland/js/test262/agent-main.ts",
  worker: "kernel-host/process/worker-main.ts",
  "bin/bellglass": "userland/launchers/bin/bellglass.ts",
  "bin/css-parse": "userland/launchers/bin/css-parse.ts",
  "bin/js": "userland/launchers/bin/js.ts",
  ...Object.fromEntries(Object.entries(PROGRAMS).map(([name, source]) => [`programs/${name}`, source])),
};

const SHARED_OPTIONS: BuildOptions = {
  outdir: "dist",
  bundle: true,
  external: ["#dist/*"],
  platform: "node",
  format: "esm",
  target: "node20",
  logLevel: "warning",
};

await Promise.all([
  build({ ...SHARED_OPTIONS, entryPoints: ENTRY_POINTS, packages: "external" }),
  // Every command needs yargs before it can start, so this is the one package that is bundled.
  build({
    ...SHARED_OPTIONS,
    entryPoints: { yargs: "userland/command-line/yargs.ts" },
    alias: { "string-width": "./userland/command-line/string-width.ts" },
  }),
]).catch(() => {
  process.exitCode = 1; // esbuild has printed the errors.
});
