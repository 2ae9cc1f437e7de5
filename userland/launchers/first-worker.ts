import { ProcessWorker } from "../../kernel-host/process/process-worker.ts";
import { locateProgram, locateWorkerEntry } from "../programs.ts";
import { listBackgroundThreads, lowerPriority } from "./background-threads.ts";

export function startFirstWorker(program: string): ProcessWorker {
  const backgroundThreads = listBackgroundThreads();
  const worker = new ProcessWorker(locateWorkerEntry(), locateProgram(program));
  lowerPriority(backgroundThreads);
  return worker;
}
