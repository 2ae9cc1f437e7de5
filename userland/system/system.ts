/** The system-call library: a process's only way to reach files, time and other processes. */
import { type MessagePort, parentPort, receiveMessageOnPort } from "node:worker_threads";
import { Channel, Reply, type ReplyMessage, type Startup, WINDOW_BYTES, Word } from "../../kernel-host/abi/channel.ts";
import { fail, SystemError } from "../../kernel-host/abi/errno.ts";
import { OpenFlag } from "../../kernel-host/abi/files.ts";
import { SIGNAL_NAMES, SIGNALS, type Signal } from "../../kernel-host/abi/processes.ts";
import type { CallArguments, CallName, CallResult } from "../../kernel-host/syscalls/table.ts";
import { escapeControlCharacters } from "../text/code-frame.ts";

export const enum Descriptor {
  Input,
  Output,
  Error,
}

/** No string can be much longer, so nothing larger is worth reading whole. */
const LARGEST_WHOLE_READ = 500 * 2 ** 20;
const LONGEST_HELD_OUTPUT = 16 * 1024;

export function isInterruption(error: unknown): boolean {
  return error instanceof SystemError && error.code === "EINTR";
}

export class System {
  readonly startup: Startup;
  readonly #channel: Channel;
  readonly #port = parentPort as MessagePort; // A process is always a worker.
  readonly #handlers = new Map<Signal, () => void>();
  /** Printed text is held until the next call or checkpoint, so that many short lines cost one call. */
  #heldText = "";
  #heldDescriptor: number = Descriptor.Output;
  #hasEnded = false;

  constructor(startup: Startup, memory: SharedArrayBuffer) {
    this.startup = startup;
    this.#channel = new Channel(memory);
  }

  /** Makes a call, and blocks until it ends. Throws a `SystemError`. kernel-host/syscalls/ describes each call. */
  call<Name extends CallName>(name: Name, ...args: CallArguments<Name>): CallResult<Name> {
    this.flush();
    try {
      return this.#exchange([name, ...args]) as CallResult<Name>;
    } finally {
      this.#runSignalHandlers();
    }
  }

  #exchange(message: readonly unknown[]): unknown {
    if (this.#hasEnded) fail("ESRCH");
    const { words, number } = this.#channel;
    Atomics.store(words, Word.Reply, Reply.None);
    this.#port.postMessage(message);
    // The notification for the previous reply can arrive late, so being woken is not enough.
    while (Atomics.load(words, Word.Reply) === Reply.None) Atomics.wait(words, Word.Reply, Reply.None);
    if (words[Word.Reply] === Reply.Undefined) return undefined;
    if (words[Word.Reply] === Reply.Number) return number[0];
    const reply: ReplyMessage = receiveMessageOnPort(this.#port)?.message;
    if ("value" in reply) return reply.value;
    throw new SystemError(reply.code, reply.message, reply.refusal);
  }

  /**
   * For a program that computes for long to call often: the scheduler pre-empts here, and signal handlers run here.
   * When neither is due, it costs two reads of memory.
   */
  checkpoint(): void {
    this.flush();
    if (Atomics.load(this.#channel.words, Word.YieldRequested) !== 0) this.#exchange(["yield"]);
    this.#runSignalHandlers();
  }

  /** `handler` runs at the next call or checkpoint, and may throw. A call that is blocked fails with EINTR. */
  onSignal(signal: Signal, handler: (() => void) | "default" | "ignore"): void {
    if (typeof handler === "function") this.#handlers.set(signal, handler);
    else this.#handlers.delete(signal);
    this.call("sigaction", signal, typeof handler === "function" ? "catch" : handler);
  }

  #runSignalHandlers(): void {
    const { words } = this.#channel;
    if (Atomics.load(words, Word.PendingSignals) === 0) return;
    for (const signal of SIGNAL_NAMES) {
      const bit = 1 << SIGNALS[signal];
      if (Atomics.and(words, Word.PendingSignals, ~bit) & bit) this.#handlers.get(signal)?.();
    }
  }

  /** Returns the count of bytes read, which is 0 at the end. */
  read(descriptor: number, into: Uint8Array, position?: number): number {
    this.flush();
    try {
      const count = this.#exchange(["read", descriptor, Math.min(into.length, WINDOW_BYTES), position]) as number;
      into.set(this.#channel.window.subarray(0, count)); // Before a handler can use the window.
      return count;
    } finally {
      this.#runSignalHandlers();
    }
  }

  /** Writes everything, however many calls that takes. */
  write(descriptor: number, data: Uint8Array | string, position?: number): void {
    this.flush();
    const bytes = typeof data === "string" ? Buffer.from(data) : data;
    for (let done = 0; done < bytes.length; ) {
      const chunk = bytes.subarray(done, done + WINDOW_BYTES);
      this.#channel.window.set(chunk);
      try {
        done += this.#exchange([
          "write",
          descriptor,
          chunk.length,
          position === undefined ? undefined : position + done,
        ]) as number;
      } catch (error) {
        if (!isInterruption(error)) throw error;
      }
      this.#runSignalHandlers();
    }
  }

  /** Writes text soon, and in order with everything else that the process does. */
  print(text: string, descriptor: number = Descriptor.Output): void {
    if (descriptor !== this.#heldDescriptor) this.flush();
    this.#heldDescriptor = descriptor;
    this.#heldText += text;
    if (this.#heldText.length >= LONGEST_HELD_OUTPUT) this.flush();
  }

  /** Prints "program: message" as one line of standard error. */
  complain(message: string): void {
    this.print(`${this.startup.argv[0]}: ${escapeControlCharacters(message)}\n`, Descriptor.Error);
  }

  flush(): void {
    if (this.#heldText === "") return;
    const text = this.#heldText;
    this.#heldText = "";
    this.write(this.#heldDescriptor, text);
  }

  /** Yields each piece of a file as it arrives. A piece is valid until the next is asked for. */
  *chunks(descriptor: number): Generator<Uint8Array> {
    const buffer = Buffer.allocUnsafeSlow(WINDOW_BYTES);
    for (;;) {
      const count = this.restarting(() => this.read(descriptor, buffer));
      if (count === 0) return;
      yield buffer.subarray(0, count);
    }
  }

  /** Reads to the end, telling `onGrowth` before it takes more memory. Fails with EFBIG. */
  readAll(descriptor: number, onGrowth?: (bytes: number) => void): Uint8Array {
    const pieces: Uint8Array[] = [];
    let size = 0;
    for (const chunk of this.chunks(descriptor)) {
      size += chunk.length;
      if (size > LARGEST_WHOLE_READ) fail("EFBIG", `larger than ${LARGEST_WHOLE_READ / 2 ** 20} MB`);
      onGrowth?.(chunk.length);
      pieces.push(new Uint8Array(chunk));
    }
    return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
  }

  withFile<Result>(path: string, flags: number, use: (descriptor: number) => Result, mode?: number): Result {
    const descriptor = this.call("open", path, flags, mode);
    try {
      return use(descriptor);
    } finally {
      this.call("close", descriptor);
    }
  }

  readFile(path: string): Uint8Array {
    return this.withFile(path, OpenFlag.ReadOnly, descriptor => this.readAll(descriptor));
  }

  writeFile(path: string, data: Uint8Array | string): void {
    const flags = OpenFlag.WriteOnly | OpenFlag.Create | OpenFlag.Truncate;
    this.withFile(path, flags, descriptor => this.write(descriptor, data));
  }

  /** Makes a blocking call again each time a signal interrupts it. */
  restarting<Result>(call: () => Result): Result {
    for (;;) {
      try {
        return call();
      } catch (error) {
        if (!isInterruption(error)) throw error;
      }
    }
  }

  /** Fails with EINTR. */
  sleep(milliseconds: number): void {
    this.call("poll", [], milliseconds);
  }

  isTerminal(descriptor: number): boolean {
    return this.call("terminalSize", descriptor) !== undefined;
  }

  /** The thread may run another process next, so a callback that this one left behind must not act in its name. */
  end(): void {
    this.#hasEnded = true;
  }
}
