import { type Agent, DEFAULT_SLICE } from "../libjs/runtime/agent.ts";
import type { Call } from "./call.ts";
import { HeapWatch } from "./heap-watch.ts";

/** Unwinds a call that has failed. No guest handler sees it, and throwing it needs neither stack nor memory. */
export const STOP = new Error("The call has ended");

const WHOLE_SLICE = 2 ** 30;
/** What a unit of fuel buys varies a thousandfold, so slices are sized to take about this long. */
const SLICE_MS = 0.25;
const FIRST_SLICE = 64;
/** The clock is read in the time of about 50 units of the fastest code. */
const LONGEST_SLICE = 4096;
/** The heap can grow by this much with nothing but the engine's own short-lived garbage. */
const HEAP_SLACK_BYTES = 64e6;
const SLOW_HOST_MS = 2;

/** Charges what an agent uses to the call that is running, and stops it at a limit. */
export class Meter {
  /** Null between calls, and while the sandbox does work of its own. */
  call: Call | null = null;
  private fuelMark = 0;
  private allocationMark = 0;
  private timeMark = 0;
  private slice = FIRST_SLICE;
  private sliceStart = 0;
  private readonly heap = new HeapWatch();

  constructor(private readonly agent: Agent) {}

  /** The call's first unit of fuel ends the slice, so that the next is sized for it. */
  start(call: Call): void {
    this.agent.shortenSlice(WHOLE_SLICE);
    this.fuelMark = this.agent.fuelUsed;
    this.allocationMark = this.agent.allocatedBytes;
    this.timeMark = performance.now();
    this.slice = FIRST_SLICE;
    this.sliceStart = this.timeMark;
    this.heap.start(this.timeMark);
    this.call = call;
  }

  stop(): void {
    const { call } = this;
    this.update();
    this.call = null;
    call?.checkLimits();
  }

  update(): void {
    const { call } = this;
    if (call === null) return;
    const { fuelUsed, allocatedBytes } = this.agent;
    const now = performance.now();
    call.fuel += fuelUsed - this.fuelMark;
    call.allocationBytes += allocatedBytes - this.allocationMark;
    call.timeMs += now - this.timeMark;
    this.fuelMark = fuelUsed;
    this.allocationMark = allocatedBytes;
    this.timeMark = now;
  }

  /** Throws `STOP` if the running call may not go on. */
  check(): void {
    const { call, heap } = this;
    if (call === null) return;
    this.update();
    if (heap.isDue(this.timeMark)) heap.look(this.timeMark);
    if (heap.growth > call.limits.allocationBytes + HEAP_SLACK_BYTES) {
      call.allocationBytes = Math.max(call.allocationBytes, heap.growth);
    }
    if (call.checkLimits()) return;
    this.agent.shortenSlice(WHOLE_SLICE);
    throw STOP;
  }

  /** The same after a host function. Its time is the call's, but what a slow one has allocated is not. */
  checkAfterHost(): void {
    const before = this.timeMark;
    this.update();
    if (this.timeMark - before > SLOW_HOST_MS) this.heap.skip(this.timeMark);
    this.check();
  }

  nextSlice(): number {
    const { call } = this;
    if (call === null) return DEFAULT_SLICE;
    this.check();
    const growth = Math.min(2, SLICE_MS / (this.timeMark - this.sliceStart));
    this.slice = Math.min(Math.ceil(this.slice * growth), LONGEST_SLICE);
    this.sliceStart = this.timeMark;
    return Math.min(this.slice, call.limits.fuel - call.fuel);
  }
}
