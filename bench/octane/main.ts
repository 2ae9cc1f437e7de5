/** Octane through the real `js` command, beside quickjs-emscripten. Each program gets a fresh process on both sides. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import yargs from "yargs";
import { PROGRAMS, scriptOf } from "./programs.ts";

const JS = fileURLToPath(new URL("../../bin/js.js", import.meta.url));
const QUICKJS = fileURLToPath(new URL("../quickjs.ts", import.meta.url));

/** Null, after saying why, if the program failed or gave a wrong result. */
function score(command: string[]): number | null {
  const { stdout, stderr, status } = spawnSync(process.execPath, command, { encoding: "utf8" });
  const match = /^score (\S+)$/m.exec(stdout);
  if (status === 0 && match !== null) return Number(match[1]);
  console.error(`${command.join(" ")} failed:\n${stderr.slice(0, 1000)}`);
  process.exitCode = 1;
  return null;
}

function printRow(...[name, ...figures]: (string | number | null)[]): void {
  console.log(`${name}`.padEnd(16) + figures.map(figure => `${figure ?? "failed"}`.padStart(12)).join(""));
}

const { tier, programs } = yargs(process.argv.slice(2))
  .usage("npm run bench -- [--tier T] [--programs NAME…]")
  .option("tier", { choices: ["ast", "vm", "jit"], default: "jit" })
  .option("programs", { type: "string", array: true, choices: Object.keys(PROGRAMS), default: Object.keys(PROGRAMS) })
  .strict()
  .parseSync();

const folder = mkdtempSync(join(tmpdir(), "bellglass-octane-"));
const ratios: number[] = [];
printRow("Octane score", tier, "QuickJS", "ratio");
for (const program of programs) {
  const file = join(folder, `${program}.js`);
  writeFileSync(file, scriptOf(program));
  const ours = score([JS, "--tier", tier, file]);
  const theirs = score([...process.execArgv, QUICKJS, file]);
  const ratio = ours === null || theirs === null ? null : ours / theirs;
  if (ratio !== null) ratios.push(ratio);
  printRow(program, ours, theirs, ratio?.toFixed(2) ?? null);
}
rmSync(folder, { recursive: true });
const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
printRow("geometric mean", "", "", ratios.length === programs.length ? mean.toFixed(2) : null);
