import { Worker } from "node:worker_threads";
import { Channel, Reply, type ReplyMessage, type Startup, Word, type WorkerMessage } from "../abi/channel.ts";

const RESOURCE_LIMITS = {
  // Address space, of which only the part in use is memory. A guest call in the AST interpreter is many host calls.
  stackSizeMb: 128,
  // Guests allocate fast, and what survives two collections of a small nursery is far dearer to collect.
  maxYoungGenerationSizeMb: 192,
};

/** A worker whose heap has grown past this is not reused, so that its memory goes back to the host at once. */
const LARGEST_REUSED_HEAP_BYTES = 48 * 2 ** 20;

export interface Tenant {
  receive(message: WorkerMessage): void;
  /** The thread has died under its process. */
  lose(error: NodeJS.ErrnoException): void;
}

/** The kernel's end of one worker thread. */
export class ProcessWorker {
  readonly channel = new Channel();
  /** The URLs of the programs that it has loaded. */
  readonly programs = new Set<string>();
  readonly thread: Worker;
  tenant: Tenant | undefined;

  constructor(entry: URL, preload: string | undefined) {
    if (preload !== undefined) this.programs.add(preload);
    this.thread = new Worker(entry, {
      workerData: { memory: this.channel.memory, preload },
      resourceLimits: RESOURCE_LIMITS,
      execArgv: [],
      // A process writes through system calls. Joining a thread's own streams to the host's would slow its start.
      stdout: !process.env.BELLGLASS_DEBUG,
      stderr: !process.env.BELLGLASS_DEBUG,
    });
    this.thread.on("message", (message: WorkerMessage) => this.tenant?.receive(message));
    this.thread.on("error", error => this.tenant?.lose(error));
    this.thread.on("exit", () => this.tenant?.lose(new Error("its thread ended")));
    this.thread.unref();
  }

  start(url: string, startup: Startup): void {
    this.programs.add(url);
    this.thread.postMessage({ url, startup });
  }

  reply(message: ReplyMessage): void {
    const { words, number } = this.channel;
    let kind = Reply.Message;
    if ("value" in message && message.value === undefined) {
      kind = Reply.Undefined;
    } else if ("value" in message && typeof message.value === "number") {
      kind = Reply.Number;
      number[0] = message.value;
    } else {
      this.thread.postMessage(message);
    }
    Atomics.store(words, Word.Reply, kind);
    Atomics.notify(words, Word.Reply);
  }
}

/** Starting a thread takes tens of milliseconds, so some are started ahead and those that end cleanly are used again. */
export class WorkerPool {
  readonly #entry: URL;
  readonly #spareCount: number;
  readonly #mostIdle: number;
  readonly #all = new Set<ProcessWorker>();
  readonly #idle: ProcessWorker[] = [];
  startedCount = 0;

  constructor(entry: URL, spareCount: number, cores: number) {
    this.#entry = entry;
    this.#spareCount = spareCount;
    this.#mostIdle = spareCount + 2 * cores;
  }

  get size(): number {
    return this.#all.size;
  }

  get idleCount(): number {
    return this.#idle.length;
  }

  /** Starts workers until `count` are idle. Each new one loads the program at `url`. */
  prepare(url: string, count: number = this.#spareCount): void {
    while (this.#idle.length < count) {
      const worker = new ProcessWorker(this.#entry, url);
      this.startedCount++;
      this.#all.add(worker);
      this.#idle.unshift(worker);
      worker.thread.on("exit", () => {
        this.#all.delete(worker);
        if (this.#idle.includes(worker)) this.#idle.splice(this.#idle.indexOf(worker), 1);
      });
    }
  }

  /** Prefers the worker that most recently ran this program. */
  take(url: string, tenant: Tenant): ProcessWorker {
    this.prepare(url, 1);
    const index = this.#idle.findLastIndex(({ programs }) => programs.has(url));
    const [worker] = this.#idle.splice(index, 1);
    worker.tenant = tenant;
    worker.thread.ref();
    this.prepare(url);
    return worker;
  }

  /**
   * `heapBytes` is undefined if the program did not return, and so may still be running. If the thread is ended,
   * the result resolves when it has stopped.
   */
  giveBack(worker: ProcessWorker, heapBytes: number | undefined): Promise<unknown> | undefined {
    worker.tenant = undefined;
    if (heapBytes === undefined || heapBytes > LARGEST_REUSED_HEAP_BYTES || this.#idle.length >= this.#mostIdle) {
      return worker.thread.terminate();
    }
    new Uint8Array(worker.channel.memory).fill(0);
    worker.thread.unref();
    this.#idle.push(worker);
    return undefined;
  }

  async shutdown(): Promise<void> {
    await Promise.all([...this.#all].map(({ thread }) => thread.terminate()));
  }
}
