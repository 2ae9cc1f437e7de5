/** Holds a process to its limits of fuel and memory. The kernel holds it to its time. */

import { ExitCode, type ProcessLimits } from "../../kernel-host/abi/processes.ts";
import type { Agent } from "../../libjs/runtime/agent.ts";
import { Exit } from "../system/program.ts";
import type { System } from "../system/system.ts";
import type { JsOptions } from "./command.ts";
import { collectGarbage, heapBytes, heapCeilingBytes } from "./heap.ts";
import { UncountedBuffers } from "./uncounted-buffers.ts";

/** What the engine itself takes. It is measured once, since a thread that is reused starts with another's garbage. */
const ENGINE_BYTES = heapBytes();
/** With no limit of its own, a program still ends in an orderly way before V8 gives up. */
const SHARE_OF_CEILING = 0.6;
/** Not every allocation can be charged, so the heap is also looked at this often. */
const MS_BETWEEN_LOOKS = 2;

/** In milliseconds. The first use of `performance` would add one to every start. */
function now(): number {
  return 1000 * process.uptime();
}

/** The flags can tighten the limits that the process was given, and never loosen them. */
export function applyLimitFlags(system: System, { fuel, timeout, memory }: JsOptions): ProcessLimits {
  const given = system.startup.limits;
  const least = (...amounts: (number | undefined)[]): number =>
    Math.min(...amounts.filter(amount => amount !== undefined));
  if (timeout !== undefined) system.call("deadline", Math.ceil(timeout));
  return { fuel: least(given.fuel, fuel), memoryBytes: least(given.memoryBytes, memory && memory * 1e6) };
}

export class Limits {
  readonly #system: System;
  readonly #fuel: number;
  readonly memoryBytes: number;
  readonly buffers = new UncountedBuffers();
  /** How much may be allocated before the heap is looked at again. */
  #allowance = 0;
  /** A heap smaller than this, garbage and all, needs no collection. */
  #collectAt: number;
  #lookedAt = now();
  /** What the kernel last charged for mapped memory. It may be less by now, and is never more. */
  #mappedBytes = 0;
  #bufferBytes = 0;
  /** Charged since `#bufferBytes` was measured. */
  #unmeasuredBytes = 0;

  constructor(
    system: System,
    { fuel = Number.POSITIVE_INFINITY, memoryBytes = Number.POSITIVE_INFINITY }: ProcessLimits,
  ) {
    this.#system = system;
    this.#fuel = fuel;
    this.memoryBytes = Math.min(memoryBytes, SHARE_OF_CEILING * heapCeilingBytes());
    this.#collectAt = this.memoryBytes;
  }

  /** As much of the fuel that is wanted as may be had. */
  nextSlice({ fuelUsed }: Agent, wanted: number): number {
    if (fuelUsed > this.#fuel) throw new Exit(ExitCode.Limit, `fuel limit of ${this.#fuel} exceeded`);
    if (now() - this.#lookedAt >= MS_BETWEEN_LOOKS) this.#makeRoom(0);
    return Math.min(wanted, this.#fuel - fuelUsed);
  }

  /** Call before `bytes` are allocated. */
  charge(bytes: number): void {
    this.#allowance -= bytes;
    this.#unmeasuredBytes += bytes;
    if (this.#allowance < 0) this.#makeRoom(bytes);
  }

  /** Call after the kernel has given the process pages. If they do not fit, the caller must give them back. */
  admitMappings(): boolean {
    this.#shrinkMappingsTo(Number.MAX_SAFE_INTEGER);
    return this.#tryToMakeRoom(0);
  }

  /** Has the kernel purge unpinned mappings until the rest fit, or none is left. */
  #shrinkMappingsTo(bytes: number): void {
    this.#mappedBytes = this.#system.call("shrinkMappings", Math.max(Math.floor(bytes), 0));
  }

  /** `comingBytes` have been charged, and are yet to be allocated. */
  #measureBuffers(comingBytes: number): void {
    this.#bufferBytes = this.buffers.measure();
    this.#unmeasuredBytes = comingBytes;
  }

  #collect(comingBytes: number): void {
    this.buffers.release();
    collectGarbage();
    this.#measureBuffers(comingBytes);
  }

  #makeRoom(bytes: number): void {
    if (!this.#tryToMakeRoom(bytes)) this.#exceed();
  }

  #tryToMakeRoom(bytes: number): boolean {
    const limit = this.memoryBytes;
    const needed = (): number => heapBytes() - ENGINE_BYTES + this.#bufferBytes + this.#mappedBytes + bytes;
    if (bytes > limit) return false;
    if (this.#unmeasuredBytes > limit / 16) this.#measureBuffers(bytes);
    // Some mappings may have gone since they were counted.
    if (this.#mappedBytes > 0 && needed() > this.#collectAt) this.#shrinkMappingsTo(this.#mappedBytes);
    if (needed() > this.#collectAt) {
      this.#collect(bytes);
      // The bytes of dead buffers are released in the background, and counted as free only by the next collection.
      if (needed() > limit) this.#collect(bytes);
      const excess = needed() - limit;
      if (excess > 0 && this.#mappedBytes > 0) this.#shrinkMappingsTo(this.#mappedBytes - excess - limit / 8);
      if (needed() > limit) return false;
      // A program that lives close to its limit must not spend all its time in collections.
      this.#collectAt = Math.max(limit, needed() + limit / 8);
    }
    this.#allowance = (this.#collectAt - needed()) / 2;
    this.#lookedAt = now();
    return true;
  }

  #exceed(): never {
    throw new Exit(ExitCode.Limit, `memory limit of ${Number((this.memoryBytes / 1e6).toFixed(1))} MB exceeded`);
  }
}
