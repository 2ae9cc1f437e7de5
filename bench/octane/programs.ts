/** The programs of the npm package benchmark-octane, each as one script that prints its own score. */
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const FOLDER = join(dirname(createRequire(import.meta.url).resolve("benchmark-octane/package.json")), "lib/octane");

export const PROGRAMS: Readonly<Record<string, readonly string[]>> = {
  richards: ["richards"],
  deltablue: ["deltablue"],
  crypto: ["crypto"],
  raytrace: ["raytrace"],
  "earley-boyer": ["earley-boyer"],
  splay: ["splay"],
  "navier-stokes": ["navier-stokes"],
  regexp: ["regexp"],
  pdfjs: ["pdfjs"],
  mandreel: ["mandreel"],
  gbemu: ["gbemu-part1", "gbemu-part2"],
  "code-load": ["code-load"],
  box2d: ["box2d"],
  zlib: ["zlib", "zlib-data"],
  typescript: ["typescript", "typescript-input", "typescript-compiler"],
};

/** zlib's shell support looks for `read`, which it never calls. */
const PRELUDE = "var read;";

/** Octane's own harness: each program checks its results, and a failed check comes to `NotifyError`. */
const DRIVER = `BenchmarkSuite.RunSuites({
  NotifyResult: function (name, score) { if (!/Latency$/.test(name)) print("score " + score); },
  NotifyError: function (name, error) { throw error; },
});`;

export function scriptOf(program: string): string {
  const files = ["base", ...PROGRAMS[program]].map(name => readFileSync(join(FOLDER, `${name}.js`), "utf8"));
  return [PRELUDE, ...files, DRIVER].join("\n;\n");
}
