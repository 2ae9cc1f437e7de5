/** The programs of the npm package benchmark-octane, each as one script that prints its own score. */
import { readPackageFile } from "../harness/package-files.ts";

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

/**
 * Octane times a program for a second, and then until it has made a least number of iterations: ten of zlib, which take
 * an interpreter minutes. This waives that number. A score is a mean over iterations, so the cold ones then weigh more.
 */
const BRIEFLY = `BenchmarkSuite.config.doDeterministic = false;
BenchmarkSuite.suites[0].benchmarks.forEach(function (benchmark) { benchmark.minIterations = 1; });`;

export function scriptOf(program: string, { isBrief = false } = {}): string {
  const files = ["base", ...PROGRAMS[program]].map(name => readPackageFile(`benchmark-octane/lib/octane/${name}.js`));
  return [PRELUDE, ...files, isBrief ? BRIEFLY : "", DRIVER].join("\n;\n");
}
