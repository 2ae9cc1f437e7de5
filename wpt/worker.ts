/** A thread of the pool: it runs the pages that it is sent, one at a time. */
import { parentPort, workerData } from "node:worker_threads";
import { runPage } from "./run-page.ts";

parentPort?.on("message", async (test: string) => parentPort?.postMessage(await runPage(test, workerData)));
parentPort?.postMessage("ready");
