/**
 * Bundles each entry point into one file of dist/. A process starts by loading one file instead of hundreds, and the
 * bundler turns `const enum` members into literals, which the VM's dispatch needs to become a jump table.
 */
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { type BuildOptions, build } from "esbuild";
import manifest from "../package.json" with { type: "json" };
import { isEsModule, PROGRAMS } from "../userland/programs.ts";
import { COMMON_JS, CSS_LIBRARY, ES_MODULE, finishChunks, LAUNCHER_PROLOGUE, PROLOGUE } from "./build-options.ts";
import { warmJsCache, warmLauncherCache, writeCache } from "./bytecode-cache.ts";
import { writeBundledLicenses } from "./licenses.ts";

type EntryPoints = Record<string, string>;

function programs(asEsModules: boolean): EntryPoints {
  const chosen = Object.entries(PROGRAMS).filter(([name]) => isEsModule(name) === asEsModules);
  return Object.fromEntries(chosen.map(([name, source]) => [`programs/${name}`, source]));
}

/** Output name in dist/, then source. Code finds an output at run time as `#dist/NAME.js`. */
const ENTRY_POINTS: EntryPoints = {
  kernel: "userland/index.ts",
  sandbox: "sandbox/index.ts",
  "test262-agent": "userland/js/test262/agent-main.ts",
  ...programs(true),
};

/** What a command loads before it can start becomes NAME.cjs, because Node's loader for ES modules is slow to start. */
const START_UP_ENTRY_POINTS: EntryPoints = {
  "caching-worker": "scripts/caching-worker.ts",
  worker: "kernel-host/process/worker-main.ts",
};

const LAUNCHERS: EntryPoints = {
  "bin/bellglass": "userland/launchers/bin/bellglass.ts",
  "bin/css-parse": "userland/launchers/bin/css-parse.ts",
  "bin/start-js": "userland/launchers/bin/start-js.ts",
};

/** Without its comments a bundle is ASCII, which is much quicker to read. */
const QUICK_TO_LOAD: BuildOptions = { ...COMMON_JS, minifyWhitespace: true, lineLimit: 120 };

const WRAPPER = "(function (module, require, __dirname) {";

/** For `loadBundle`. Such a script has no `import()`, so that becomes `require`. */
const CACHED: BuildOptions = {
  ...QUICK_TO_LOAD,
  banner: { js: `${WRAPPER} ${PROLOGUE}` },
  footer: { js: "})" },
  supported: { "dynamic-import": false },
  metafile: true,
};

/** Every package that any bundle holds is in one of the cached ones, or in the CSS library. */
const bundledInputs: string[] = [];

async function buildCached(options: BuildOptions): Promise<void> {
  const { metafile } = await build({ ...CACHED, ...options });
  for (const output of Object.keys(metafile?.outputs ?? {})) writeCache(output);
  bundledInputs.push(...Object.keys(metafile?.inputs ?? {}));
}

async function buildCssLibrary(): Promise<void> {
  // This one is bundled, since it calls `require` on an ES module, which Vitest's vm pools cannot do.
  const packages = Object.keys(manifest.dependencies).filter(name => name !== "html-encoding-sniffer");
  const { outputFiles, metafile } = await build({ ...ES_MODULE, ...CSS_LIBRARY, external: ["#dist/*", ...packages] });
  bundledInputs.push(...Object.keys(metafile.inputs));
  mkdirSync("dist/css", { recursive: true });
  for (const { path, text } of finishChunks(outputFiles)) writeFileSync(path, text);
}

try {
  await Promise.all([
    build({ ...ES_MODULE, entryPoints: ENTRY_POINTS }),
    buildCssLibrary(),
    // Ink is a chunk, so that the environment can be set before it loads, and so is the CSS engine, for `.css`.
    build({ ...ES_MODULE, entryPoints: { repl: "repl/main.ts" }, splitting: true, chunkNames: "repl-[name]-[hash]" }),
    build({ ...QUICK_TO_LOAD, entryPoints: START_UP_ENTRY_POINTS }),
    build({ ...QUICK_TO_LOAD, entryPoints: LAUNCHERS, banner: { js: LAUNCHER_PROLOGUE } }),
    build({ ...COMMON_JS, banner: {}, entryPoints: { "text-libraries": "libweb/css/fonts/libraries.cjs" } }),
    buildCached({ entryPoints: programs(false) }),
    buildCached({
      entryPoints: { "bin/js": "userland/launchers/bin/js.ts" },
      banner: { js: `${WRAPPER} ${LAUNCHER_PROLOGUE}` },
    }),
    // Every command needs yargs before it can start, so this is the one package that is bundled.
    buildCached({
      entryPoints: { yargs: "userland/command-line/yargs.ts" },
      packages: "bundle",
      alias: { "string-width": "./userland/command-line/string-width.ts" },
      banner: { js: `${CACHED.banner?.js} const ownUrl = resolveUrl("./yargs.cjs");` },
      // Asking for the width would set up standard output, which is slow.
      define: { ...CACHED.define, "import.meta.url": "ownUrl", "process.stdout.columns": "80" },
    }),
  ]);
  writeBundledLicenses(bundledInputs, "dist/BUNDLED-LICENSES.txt");
  await warmJsCache("dist/caching-worker.cjs");
  rmSync("dist/caching-worker.cjs");
  warmLauncherCache();
} catch (error) {
  if (!(error instanceof Error && "errors" in error)) throw error;
  process.exitCode = 1; // esbuild has printed its own errors.
}
