import { ProcessWorker, type Tenant } from "./process-worker.ts";

/** A worker whose heap has grown past this is not reused, so that its memory goes back to the host at once. */
const LARGEST_REUSED_HEAP_BYTES = 48 * 2 ** 20;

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
    while (this.#idle.length < count) this.adopt(new ProcessWorker(this.#entry, url));
  }

  /** Takes in a worker that has only just been started. */
  adopt(worker: ProcessWorker): void {
    this.startedCount++;
    this.#all.add(worker);
    this.#idle.unshift(worker);
    worker.thread.on("exit", () => {
      this.#all.delete(worker);
      if (this.#idle.includes(worker)) this.#idle.splice(this.#idle.indexOf(worker), 1);
    });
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
