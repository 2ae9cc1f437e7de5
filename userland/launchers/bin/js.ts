import type { ProcessWorker } from "../../../kernel-host/process/process-worker.ts";
import { launchJs } from "../js.ts";
import { launch } from "../launch.ts";

export function main(worker: ProcessWorker): void {
  void launch((args, invokedAs) => launchJs(args, invokedAs, worker), "js");
}
