/** What a worker thread runs: one process after another, each by calling the entry of its program's bundle. */
import { fileURLToPath } from "node:url";
import { getHeapStatistics } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import type { ProgramEntry, StartMessage, WorkerMessage, WorkerSetup } from "../abi/channel.ts";
import { loadBundle } from "./cached-bundle.ts";

type Program = { default: ProgramEntry };

const { memory, preload }: WorkerSetup = workerData;
const programs = new Map<string, Program>();

async function load(url: string): Promise<Program> {
  const program: Program =
    programs.get(url) ?? (url.endsWith(".cjs") ? loadBundle<Program>(fileURLToPath(url)).exports : await import(url));
  programs.set(url, program);
  return program;
}

async function run({ url, startup }: StartMessage): Promise<WorkerMessage> {
  try {
    const exitCode = await (await load(url)).default(startup, memory);
    const { used_heap_size, external_memory } = getHeapStatistics();
    return { exitCode, heapBytes: used_heap_size + external_memory };
  } catch (error) {
    return { crash: (startup.env.BELLGLASS_DEBUG && error instanceof Error && error.stack) || String(error) };
  }
}

// A program that fails to load is reported when a process runs it.
if (preload !== undefined) load(preload).catch(() => {});
parentPort?.on("message", async (message: StartMessage) => parentPort?.postMessage(await run(message)));
