/**
 * Writes the caches that kernel-host/process/cached-bundle.ts reads. V8 compiles a function when it is first called, and
 * caches only what it has compiled. So the bundles that every `js` command loads are first put to a little use.
 */
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { RamFileSystem } from "../kernel-host/filesystems/ram.ts";
import { Kernel } from "../kernel-host/kernel.ts";
import { loadBundle } from "../kernel-host/process/cached-bundle.ts";
import { createPipe } from "../kernel-host/streams/pipe.ts";
import { command } from "../userland/js/command.ts";
import { locateProgram } from "../userland/programs.ts";

const EVERYDAY_SOURCE = 'function f(a) { const b = { a: [a] }; if (a < 2) return b.a[0] + 1; } console.log("", f(1));';

export function writeCache(path: string): void {
  // V8 would accept the old cache for any source of the same length.
  rmSync(`${path}.cache`, { force: true });
  const { exports, script } = loadBundle<Partial<typeof import("../userland/command-line/yargs.ts")>>(resolve(path));
  if (exports.yargs !== undefined)
    command
      .declare(exports.yargs() as never)
      .strictOptions()
      .parseSync(["-c", "1"]);
  writeFileSync(`${path}.cache`, script.createCachedData());
}

/** `workerPath` is the bundle of caching-worker.ts. */
export async function warmJsCache(workerPath: string): Promise<void> {
  const kernel = new Kernel({ root: new RamFileSystem(), workerEntry: pathToFileURL(workerPath), locateProgram });
  const { writer } = createPipe();
  await kernel.spawn({ program: "js", args: ["-c", EVERYDAY_SOURCE], files: [undefined, writer, writer] }).exited;
  await kernel.shutdown();
}

/** The launcher ends its process, so it is run in another. That has no options, since V8 would refuse their cache. */
export function warmLauncherCache(): void {
  const driver = `process.argv = [process.execPath, "js", "-c", ${JSON.stringify(EVERYDAY_SOURCE)}];
    const { script } = require("./dist/bin/start-js.cjs").startJs("js");
    process.on("exit", () => require("node:fs").writeFileSync("dist/bin/js.cjs.cache", script.createCachedData()));`;
  execFileSync(process.execPath, ["--eval", driver], { env: { ...process.env, NODE_OPTIONS: "" } });
}
