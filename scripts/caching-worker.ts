/** Stands in for the kernel's worker during the build. It runs one process, then saves its program's bytecode. */
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parentPort, workerData } from "node:worker_threads";
import type { ProgramEntry, StartMessage } from "../kernel-host/abi/channel.ts";
import { loadBundle } from "../kernel-host/process/cached-bundle.ts";

parentPort?.once("message", async ({ url, startup }: StartMessage) => {
  const path = fileURLToPath(url);
  const { exports, script } = loadBundle<{ default: ProgramEntry }>(path);
  const exitCode = await exports.default(startup, workerData.memory);
  writeFileSync(`${path}.cache`, script.createCachedData());
  parentPort?.postMessage({ exitCode, heapBytes: 0 });
});
