/**
 * Preloaded, it prints Linux's status of the process as that ends. `VmHWM` there is the peak resident memory of all its
 * threads. `maxRSS` of `resourceUsage` will not do, since it starts from the size of the process that forked this one.
 */
import { readFileSync, writeSync } from "node:fs";
import { isMainThread } from "node:worker_threads";

if (isMainThread) process.once("exit", () => writeSync(1, readFileSync("/proc/self/status")));
