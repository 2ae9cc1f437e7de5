/** What a worker thread runs: one process after another, each by calling the entry of its program's bundle. */
import { parentPort, workerData } from "node:worker_threads";
import type { ProgramEntry, StartMessage, WorkerMessage, WorkerSetup } from "../abi/channel.ts";

const { memory, preload }: WorkerSetup = workerData;

async function run({ url, startup }: StartMessage): Promise<WorkerMessage> {
  try {
    const program: { default: ProgramEntry } = await import(url);
    const exitCode = await program.default(startup, memory);
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return { exitCode, heapBytes: heapUsed + arrayBuffers };
  } catch (error) {
    return { crash: (startup.env.BELLGLASS_DEBUG && error instanceof Error && error.stack) || String(error) };
  }
}

// A program that fails to load is reported when a process runs it.
if (preload !== undefined) import(preload).catch(() => {});
parentPort?.on("message", async (message: StartMessage) => parentPort?.postMessage(await run(message)));
