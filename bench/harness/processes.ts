/**
 * Each measurement has a fresh process, so that no side inherits another's heap or compiled code. A `.probe.ts` file is
 * such a process. It is bundled as the product is, since a TypeScript loader would add its own time and memory.
 */
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, buildSync } from "esbuild";
import { ES_MODULE } from "../../scripts/build-options.ts";

export const JS_COMMAND = fileURLToPath(new URL("../../bin/js.js", import.meta.url));

/** Inside the project, so that a bundle finds the packages and `#dist`. */
const SCRATCH = fileURLToPath(new URL(`../generated/${process.pid}`, import.meta.url));
const TIMEOUT_MINUTES = 10;

/** Node reads the certificates at each start, which would add the same delay to both sides and flatter a ratio. */
const { NODE_EXTRA_CA_CERTS: _certificates, NODE_OPTIONS: _options, ...ENVIRONMENT } = process.env;

const bundles = new Map<string, string>();

process.once("exit", () => rmSync(SCRATCH, { recursive: true, force: true }));

/** What Node printed. Throws unless it exits with 0. */
export function runNode(...args: string[]): string {
  const { stdout, stderr, status, signal, error } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    env: ENVIRONMENT,
    maxBuffer: 1 << 26,
    timeout: TIMEOUT_MINUTES * 60_000,
    killSignal: "SIGKILL",
  });
  if (status === 0) return stdout;
  // Someone wants the whole run to end. This process would not hear of it, since it never returns to its event loop.
  if (signal === "SIGINT" || signal === "SIGTERM") process.exit(128 + constants.signals[signal]);
  const command = args.map(argument => basename(argument)).join(" ");
  if (error) throw new Error(`${command}: ${error.message}`);
  const cause = /^(?:Uncaught )?\w*Error\b.*/m.exec(stderr)?.[0] ?? stderr.trim().split("\n")[0];
  throw new Error(`${command} ended with ${signal ?? status}: ${cause.slice(0, 200)}`);
}

/** The path of the probe's bundle. */
export function bundleProbe(probe: URL, options: BuildOptions = ES_MODULE): string {
  const source = fileURLToPath(probe);
  const outfile =
    bundles.get(source) ?? join(SCRATCH, basename(source, ".ts") + (options.format === "cjs" ? ".cjs" : ".js"));
  if (!bundles.has(source)) buildSync({ ...options, plugins: [], outdir: undefined, outfile, entryPoints: [source] });
  bundles.set(source, outfile);
  return outfile;
}

/** The JSON that the probe printed. */
export function runProbe<Result>(probe: URL, ...args: string[]): Result {
  return JSON.parse(runNode("--expose-gc", bundleProbe(probe), ...args));
}

/** The path of a file that holds the script until the next is saved. */
export function saveScript(script: string): string {
  const file = join(SCRATCH, "script.js");
  mkdirSync(SCRATCH, { recursive: true });
  writeFileSync(file, script);
  return file;
}

/** What the script printed in the real `js` command. */
export function runInBellglass(script: string, tier = "jit"): string {
  return runNode(JS_COMMAND, "--tier", tier, saveScript(script));
}

export function runInQuickJs(script: string): string {
  return runNode(bundleProbe(new URL("quickjs.probe.ts", import.meta.url)), saveScript(script));
}
