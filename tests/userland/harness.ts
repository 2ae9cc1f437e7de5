/** These tests run the bundles in dist/, so build first. */
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import * as assert from "uvu/assert";
import { createKernel } from "../../userland/index.ts";

/** One for all the tests that need nothing special, since its workers are then warm. */
export const kernel = createKernel({ spareWorkers: 0, cores: 2 });

let lastFolder = 0;

/** A new folder in the shared kernel, with these files in it. */
export function folderWith(files = {}) {
  const folder = `/tmp/${++lastFolder}`;
  kernel.fs.mkdir(folder);
  for (const [name, data] of Object.entries(files)) {
    kernel.fs.mkdir(dirname(`${folder}/${name}`));
    kernel.fs.writeFile(`${folder}/${name}`, data);
  }
  return folder;
}

export function writeHostFiles(folder, files) {
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(dirname(`${folder}/${name}`), { recursive: true });
    writeFileSync(`${folder}/${name}`, data);
  }
}

export const binPath = name => fileURLToPath(new URL(`../../bin/${name}.js`, import.meta.url));

export function runBin(name, args, options = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [binPath(name), ...args], {
    encoding: "utf8",
    ...options,
  });
  return { code: status, stdout, stderr };
}

/** A module that has the raw calls as `sys` and node:fs as `fs`. */
export const guest = source => ["-m", "-c", `import sys from "bellglass:sys"; import fs from "node:fs"; ${source}`];

export const ALL_PROMISES = "stdio rpath wpath cpath fattr chown tty proc exec sigaction unveil mount";

/** What a guest that must succeed prints. */
export async function outputOf(source, options = {}) {
  const { code, stdout, stderr } = await kernel.run("js", guest(source), {
    cwd: folderWith(),
    pledge: ALL_PROMISES,
    ...options,
  });
  assert.is(`${code} ${stderr}`, "0 ");
  return stdout.trimEnd();
}

export const readJson = (host, path) => JSON.parse(host.fs.readFile(path, "utf8"));
export const nextOutput = async ({ stdout }) => String(await once(stdout, "data"));

export async function eventually(condition, explain = () => condition) {
  for (const deadline = Date.now() + 30_000; !condition(); await delay(5)) {
    if (Date.now() > deadline) assert.unreachable(`never true: ${explain()}`);
  }
}
