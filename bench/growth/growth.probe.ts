/** Prints the median costs of the named job, at ten times its size and at its own. */
import { cpuMilliseconds } from "../harness/clock.ts";
import { median } from "../harness/figures.ts";
import { JOBS, type Job } from "./jobs.ts";

const SCALE = 10;
const WARM_UP_ROUNDS = 1;
const ROUNDS = 9;

export interface Cost {
  readonly milliseconds: number;
  readonly bytes: number;
}

/** Holds the inputs and results whose memory is being measured. */
const kept: unknown[] = [];

function liveBytes(): number {
  if (!globalThis.gc) throw new Error("Run with --expose-gc");
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** Of one of `copies`, which all stay alive, so that the collector has as much to do for small inputs as for large. */
function costOf(job: Job, scale: number, copies: number): Cost {
  kept.length = 0;
  const works = Array.from({ length: copies }, () => job(scale));
  const bytesBefore = liveBytes();
  const start = cpuMilliseconds();
  kept.push(works, ...works.map(work => work()));
  const milliseconds = (cpuMilliseconds() - start) / copies;
  return { milliseconds, bytes: (liveBytes() - bytesBefore) / copies };
}

function medianCost(costs: readonly Cost[]): Cost {
  return { milliseconds: median(costs.map(cost => cost.milliseconds)), bytes: median(costs.map(cost => cost.bytes)) };
}

const job = await JOBS[process.argv[2] as keyof typeof JOBS]();
const rounds = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, () => [costOf(job, SCALE, 1), costOf(job, 1, SCALE)]);
const measured = rounds.slice(WARM_UP_ROUNDS);
console.log(JSON.stringify([0, 1].map(size => medianCost(measured.map(round => round[size])))));
