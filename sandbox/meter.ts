import { type Agent, DEFAULT_SLICE } from "../libjs/runtime/agent.ts";
import type { Call } from "./call.ts";

/** Unwinds a call that has failed. No guest handler sees it, and throwing it needs neither stack nor memory. */
export const STOP = new Error("The call has ended");

const WHOLE_SLICE = 2 ** 30;

/** Charges what an agent uses to the call that is running, and stops it at a limit. */
export class Meter {
  /** Null between calls, and while the sandbox does work of its own. */
  call: Call | null = null;
  private fuelMark = 0;
  private allocationMark = 0;
  private timeMark = 0;

  constructor(private readonly agent: Agent) {}

  /** The call's first unit of fuel ends the slice, so that the next is sized for it. */
  start(call: Call): void {
    this.agent.shortenSlice(WHOLE_SLICE);
    this.fuelMark = this.agent.fuelUsed;
    this.allocationMark = this.agent.allocatedBytes;
    this.timeMark = performance.now();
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
    this.update();
    if (this.call === null || this.call.checkLimits()) return;
    this.agent.shortenSlice(WHOLE_SLICE);
    throw STOP;
  }

  nextSlice(): number {
    this.check();
    const { call } = this;
    return call === null ? DEFAULT_SLICE : Math.min(DEFAULT_SLICE, call.limits.fuel - call.fuel);
  }
}
