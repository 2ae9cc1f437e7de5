/** Each disk format beside RAMFS, on real image files. Build first. docs/disks.md has the figures. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DISK_FORMATS } from "../../kernel-host/filesystems/disk-formats.ts";
import type { Kernel, MountOptions } from "../../userland/index.ts";
import { formatTable } from "../../userland/text/table.ts";

const bundle: string = "#dist/kernel.js"; // Not a literal, since types are checked before there is a build.
const { createKernel }: typeof import("../../userland/index.ts") = await import(bundle);

const BELLGLASS = fileURLToPath(new URL("../../bin/bellglass.js", import.meta.url));
const ROUNDS = 5;
const LARGE_FILE_MB = 128;
const SMALL_FILES = 3000;
const FEW_NAMES = 1500;

/** Prints how long each of its steps took, in milliseconds. Each step that writes ends with an fsync. */
const GUEST = `
  const fs = process.getBuiltinModule("node:fs");
  const times = [];
  function step(act) {
    const start = performance.now();
    act();
    const directory = fs.openSync(".");
    fs.fsyncSync(directory);
    fs.closeSync(directory);
    times.push(performance.now() - start);
  }
  const chunk = new Uint8Array(2 ** 16).fill(1);
  const large = fs.openSync("large", "w+");
  const eachChunk = act => { for (let at = 0; at < ${LARGE_FILE_MB} * 2 ** 20; at += chunk.length) act(at); };
  step(() => eachChunk(at => fs.writeSync(large, chunk, 0, chunk.length, at)));
  step(() => eachChunk(at => fs.readSync(large, chunk, 0, chunk.length, at)));
  fs.closeSync(large);
  fs.rmSync("large");
  fs.mkdirSync("small");
  const eachFile = act => { for (let index = 0; index < ${SMALL_FILES}; index++) act("small/file-" + index + ".txt"); };
  step(() => eachFile(path => fs.writeFileSync(path, chunk.subarray(0, 2000))));
  step(() => eachFile(path => fs.readFileSync(path)));
  step(() => eachFile(path => fs.unlinkSync(path)));
  fs.rmdirSync("small");
  console.log(JSON.stringify(times));`;

/** What each of the guest's steps gets through. */
const STEPS: [name: string, amount: number][] = [
  ["sequential write, MB/s", LARGE_FILE_MB],
  ["sequential read, MB/s", LARGE_FILE_MB],
  ["small files written a second", SMALL_FILES],
  ["small files read a second", SMALL_FILES],
  ["small files removed a second", SMALL_FILES],
];

async function timeGuest(kernel: Kernel, cwd: string): Promise<number[]> {
  const { code, stdout, stderr } = await kernel.run("js", ["-c", GUEST], { cwd });
  if (code !== 0) throw new Error(`js ended with ${code} in ${cwd}: ${stderr}`);
  return JSON.parse(stdout);
}

/** From the host, since the fixed cost of a system call would hide how the rest grows. */
function timeDirectory({ fs }: Kernel, point: string, count: number): number {
  const paths = Array.from({ length: count }, (_, index) => `${point}/many/file-${index}.txt`);
  const start = performance.now();
  fs.mkdir(`${point}/many`);
  for (const path of paths) fs.writeFile(path, "");
  for (const path of paths) fs.stat(path);
  fs.remove(`${point}/many`);
  return performance.now() - start;
}

function median(values: number[]): number {
  return values.toSorted((first, second) => first - second)[values.length >> 1];
}

const folder = mkdtempSync(join(tmpdir(), "bellglass-bench-"));
try {
  const mounts: Record<string, MountOptions> = { "/ram": { type: "ram" } };
  for (const { name } of DISK_FORMATS) {
    const path = join(folder, `${name}.img`);
    execFileSync(process.execPath, [BELLGLASS, "mkfs", "--type", name, path, "512M"]);
    mounts[`/${name}`] = { type: "image", path };
  }
  const kernel = createKernel({ mounts });
  const points = Object.keys(mounts);
  // Taken in turns, so that all meet the same noise.
  const rounds: number[][][] = points.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, point] of points.entries()) {
      const directories = [FEW_NAMES, 10 * FEW_NAMES].map(count => timeDirectory(kernel, point, count));
      rounds[index].push([...(await timeGuest(kernel, point)), ...directories]);
    }
  }
  await kernel.shutdown();

  const medians = rounds.map(samples => samples[0].map((_, step) => median(samples.map(times => times[step]))));
  const rows = STEPS.map(([name, amount], step) => [
    name,
    ...medians.map(
      times => `${Math.round((1000 * amount) / times[step])} (${(medians[0][step] / times[step]).toFixed(2)})`,
    ),
  ]);
  const growth = medians.map(times => `${(times[STEPS.length + 1] / times[STEPS.length]).toFixed(1)}x`);
  const heading = ["(as a ratio to RAMFS)", ...points.map(point => point.slice(1))];
  console.log(
    formatTable(
      [heading, ...rows, ["time for 10x the files in a directory", ...growth]],
      `l${"r".repeat(points.length)}`,
    ),
  );
} finally {
  rmSync(folder, { recursive: true });
}
