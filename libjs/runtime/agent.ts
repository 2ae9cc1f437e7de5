import { recover } from "./completion.ts";
import type { Tier } from "./language/code.ts";
import { type Frame, machine, pushFrame, WORK_BETWEEN_CHECKS } from "./machine.ts";
import type { ModuleLoader } from "./modules/loading.ts";
import type { JSObject } from "./objects/object.ts";
import type { Watch } from "./objects/shape.ts";
import type { Realm } from "./realm.ts";
import type { PropertyKey } from "./value.ts";

export const DEFAULT_SLICE = 20_000;

/** What an embedder can decide. Whatever a hook throws, other than a `ThrowCompletion`, passes every guest handler. */
export interface AgentHost {
  /** A slice of fuel has run out: check the clock, or schedule. Returns the size of the next, at most 2³⁰. */
  onSliceEnd?(agent: Agent): number;
  /** Its time limit rests on `onSliceEnd` alone, so work that costs no fuel must end slices often. See `noteWork`. */
  readonly isPunctual?: boolean;
  /** `agent.allocatedBytes` has grown by `bytes`. A large allocation is reported before it is made. */
  onAllocation?(agent: Agent, bytes: number): void;
  /** The engine has made a host buffer of a kind that the host's own figures for memory may not follow. */
  onSharedOrResizableBlock?(data: ArrayBufferLike): void;
  /** https://tc39.es/ecma262/#sec-host-promise-rejection-tracker */
  onRejection?(promise: JSObject, operation: "reject" | "handle"): void;
  /** Without it, every import fails. */
  readonly modules?: ModuleLoader;
  /** https://tc39.es/ecma262/#sec-agentcansuspend: whether `Atomics.wait` may block the thread. */
  readonly canBlock?: boolean;
  /**
   * Calls `action` after a delay, inside `Agent.run`, and then runs the jobs. Returns a way to cancel it. Without it,
   * `Atomics.waitAsync` cannot time out.
   */
  setTimer?(realm: Realm, milliseconds: number, action: () => void): () => void;
  /** The same once `event` is fulfilled. With it, `Atomics.waitAsync` waits in the host, where other threads reach it. */
  afterEvent?<T>(realm: Realm, event: Promise<T>, action: (outcome: T) => void): void;
  /** Milliseconds since the epoch. */
  now?(): number;
  random?(): number;
  /** A WeakRef never lets go and a FinalizationRegistry never calls, so that no guest can see the host's collector. */
  readonly hidesCollection?: boolean;
}

export interface Job {
  readonly realm: Realm;
  action(): void;
  next: Job | null;
}

/** https://tc39.es/ecma262/#sec-agents. Two agents share nothing that a guest can change. */
export class Agent {
  readonly symbolRegistry = new Map<string, symbol>();
  /** For each key, the watch that guards every cached lookup of it along a prototype chain. */
  readonly lookupWatches = new Map<PropertyKey, Watch>();
  allocatedBytes = 0;

  /** All the fuel handed out so far, the current slice included. */
  private fuelGranted = 0;
  /** The rest of the current slice, while another agent or the host is running. */
  private parkedFuel = 0;
  private firstJob: Job | null = null;
  private lastJob: Job | null = null;
  private static running: Agent | null = null;

  constructor(
    public tier: Tier,
    readonly host: AgentHost = {},
  ) {}

  get fuelUsed(): number {
    return this.fuelGranted - (Agent.running === this ? machine.fuel : this.parkedFuel);
  }

  /**
   * The only way in from the host: everything that touches guest values runs inside it. A guest exception comes out as
   * a `ThrowCompletion`. Calls may nest, across agents too.
   */
  run<T>(realm: Realm, action: () => T): T {
    const outerAgent = Agent.running;
    const outerFrame = machine.frame;
    const frame = pushFrame(realm.builtinOwner);
    Agent.switchTo(this);
    try {
      return action();
    } catch (error) {
      throw recover(error, frame);
    } finally {
      Agent.switchTo(outerAgent);
      machine.frame = outerFrame;
      if (outerAgent !== this) forgetOwners(frame);
    }
  }

  private static switchTo(agent: Agent | null): void {
    if (Agent.running !== null) {
      Agent.running.parkedFuel = machine.fuel;
      Agent.running.allocatedBytes += machine.allocated;
    }
    Agent.running = agent;
    machine.fuel = agent === null ? 0 : agent.parkedFuel;
    machine.allocated = 0;
  }

  /** Charges `units` that the slice could not cover, and starts the next slice. */
  endSlice(units: number): void {
    this.fuelGranted += units - machine.fuel;
    machine.fuel = 0;
    machine.work = this.host.isPunctual ? WORK_BETWEEN_CHECKS : 16 * WORK_BETWEEN_CHECKS;
    this.reportAllocation(0);
    const slice = (this.host.onSliceEnd?.(this) ?? DEFAULT_SLICE) | 0;
    this.fuelGranted += slice;
    machine.fuel += slice;
  }

  /** Gives back up to `units` of the slice unused, so that the hook runs sooner. It does not change `fuelUsed`. */
  shortenSlice(units: number): void {
    const isRunning = Agent.running === this;
    const returned = Math.max(0, Math.min(units, isRunning ? machine.fuel : this.parkedFuel)) | 0;
    this.fuelGranted -= returned;
    if (isRunning) machine.fuel -= returned;
    else this.parkedFuel -= returned;
  }

  reportAllocation(bytes: number): void {
    const total = machine.allocated + bytes;
    machine.allocated = 0;
    this.allocatedBytes += total;
    if (total > 0) this.host.onAllocation?.(this, total);
  }

  /** https://tc39.es/ecma262/#sec-hostenqueuepromisejob */
  enqueueJob(realm: Realm, action: () => void): void {
    this.enqueue({ realm, action, next: null });
  }

  /** For a job that is an object already. It can be queued again once it has started to run. */
  enqueue(job: Job): void {
    job.next = null;
    if (this.lastJob === null) this.firstJob = job;
    else this.lastJob.next = job;
    this.lastJob = job;
  }

  /** Runs jobs until none is left. If one throws, the rest stay queued. */
  runJobs(): void {
    if (this.firstJob === null) return;
    this.run(this.firstJob.realm, () => {
      const frame = machine.frame;
      for (let job = this.firstJob; job !== null; job = this.firstJob) {
        this.firstJob = job.next;
        if (job.next === null) this.lastJob = null;
        frame.owner = job.realm.builtinOwner;
        if (--machine.fuel < 0) this.endSlice(0);
        job.action();
      }
    });
  }

  get hasJobs(): boolean {
    return this.firstJob !== null;
  }

  discardJobs(): void {
    this.firstJob = this.lastJob = null;
  }
}

/** Spare frames must not keep a finished agent alive, so they pass to whoever is running now. */
function forgetOwners(first: Frame): void {
  const { owner } = machine.frame;
  for (let frame: Frame | null = first; frame !== null && frame.owner !== owner; frame = frame.callee) {
    frame.owner = owner;
  }
}
