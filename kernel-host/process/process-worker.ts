import { Worker } from "node:worker_threads";
import { Channel, Reply, type ReplyMessage, type Startup, Word, type WorkerMessage } from "../abi/channel.ts";

const RESOURCE_LIMITS = {
  // Address space, of which only the part in use is memory. A guest call in the AST interpreter is many host calls.
  stackSizeMb: 128,
  // Guests allocate fast, and what survives two collections of a small nursery is far dearer to collect.
  maxYoungGenerationSizeMb: 192,
};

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
