/** The main thread's side of `$262.agent`. Tests block while they wait, so nothing here needs the event loop. */
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { TierName } from "../../../libjs/runtime/language/code.ts";

/** Indices into the counters that a cluster shares. */
export const enum Counter {
  Started,
  Broadcasts,
  Receipts,
  Reports,
  Count,
}

export interface AgentData {
  readonly text: string;
  readonly tier: TierName;
  readonly port: MessagePort;
  readonly counters: Int32Array;
}

export interface Broadcast {
  readonly data: ArrayBufferLike;
  readonly id: number | bigint | undefined;
}

export interface Report {
  /** Each agent has its own port, so reports are numbered to keep them in order. */
  readonly sequence: number;
  readonly text: string;
}

/** How long an agent may take to start, or to take a broadcast. */
const PATIENCE_MILLISECONDS = 60_000;

export function countUp(counters: Int32Array, counter: Counter): number {
  const before = Atomics.add(counters, counter, 1);
  Atomics.notify(counters, counter);
  return before;
}

/** Returns false if the counter stops short of `target`. */
export function waitForCount(counters: Int32Array, counter: Counter, target: number): boolean {
  for (let count = Atomics.load(counters, counter); count < target; count = Atomics.load(counters, counter)) {
    if (Atomics.wait(counters, counter, count, PATIENCE_MILLISECONDS) === "timed-out") return false;
  }
  return true;
}

export class AgentCluster {
  private readonly agents: { readonly worker: Worker; readonly port: MessagePort }[] = [];
  private readonly counters = new Int32Array(new SharedArrayBuffer(4 * Counter.Count));
  private readonly reports = new Map<number, string>();
  private reportsTaken = 0;
  private receiptsDue = 0;

  /** `entryPoint` is the bundle of agent-main.ts. */
  constructor(private readonly entryPoint: URL | string) {}

  /** Returns whether the agent is running. */
  start(text: string, tier: TierName): boolean {
    const { port1, port2 } = new MessageChannel();
    const workerData: AgentData = { text, tier, port: port2, counters: this.counters };
    const worker = new Worker(this.entryPoint, { workerData, transferList: [port2] });
    worker.unref();
    this.agents.push({ worker, port: port1 });
    return waitForCount(this.counters, Counter.Started, this.agents.length);
  }

  /** Returns whether every agent has received it. */
  broadcast(message: Broadcast): boolean {
    for (const { port } of this.agents) port.postMessage(message);
    countUp(this.counters, Counter.Broadcasts);
    this.receiptsDue += this.agents.length;
    return waitForCount(this.counters, Counter.Receipts, this.receiptsDue);
  }

  takeReport(): string | null {
    for (const { port } of this.agents) {
      for (let next = receiveMessageOnPort(port); next !== undefined; next = receiveMessageOnPort(port)) {
        const { sequence, text }: Report = next.message;
        this.reports.set(sequence, text);
      }
    }
    const text = this.reports.get(this.reportsTaken);
    if (text === undefined) return null;
    this.reports.delete(this.reportsTaken++);
    return text;
  }

  stop(): void {
    for (const { worker, port } of this.agents.splice(0)) {
      port.close();
      void worker.terminate();
    }
  }
}
