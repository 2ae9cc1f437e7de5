/** Runs one script through the real `js` command and through quickjs-emscripten, each in a fresh process. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const JS = fileURLToPath(new URL("../bin/js.js", import.meta.url));
const QUICKJS = fileURLToPath(new URL("quickjs.ts", import.meta.url));

function outputOf(command: string[]): string {
  const { stdout, stderr, status } = spawnSync(process.execPath, command, { encoding: "utf8", maxBuffer: 1 << 26 });
  if (status !== 0) throw new Error(`${command.join(" ")} failed:\n${stderr.slice(0, 1000)}`);
  return stdout;
}

/** What each side printed. Throws if either fails. */
export function runSideBySide(script: string, tier = "jit"): [ours: string, theirs: string] {
  const folder = mkdtempSync(join(tmpdir(), "bellglass-bench-"));
  const file = join(folder, "script.js");
  try {
    writeFileSync(file, script);
    return [outputOf([JS, "--tier", tier, file]), outputOf([...process.execArgv, QUICKJS, file])];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Prints a row for each program as it finishes, and then the geometric mean of how many times faster we were. */
export class RatioTable {
  private readonly ratios: number[] = [];

  constructor(unit: string) {
    printRow(unit, "Bellglass", "QuickJS", "ratio");
  }

  add(name: string, ours: number, theirs: number, ratio: number): void {
    this.ratios.push(ratio);
    printRow(name, ours, theirs, ratio.toFixed(2));
  }

  finish(): void {
    const meanLogarithm = this.ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / this.ratios.length;
    printRow("geometric mean", "", "", Math.exp(meanLogarithm).toFixed(2));
  }
}

function printRow(name: string, ...figures: (string | number)[]): void {
  console.log(name.padEnd(16) + figures.map(figure => `${figure}`.padStart(12)).join(""));
}
