/** The host's standard input, output and error, and its terminal. Nothing is read before a process asks. */
import { fstatSync } from "node:fs";
import type { ReadStream } from "node:tty";
import { onHost } from "../abi/errno.ts";
import { OpenFlag } from "../abi/files.ts";
import { type Attempt, NOT_READY, WaitQueue } from "../scheduler/blocker.ts";
import type { OpenFile, Terminal } from "../vfs/open-file.ts";
import { HostDescriptor } from "./host-descriptor.ts";

/** node:tty takes milliseconds to load, so it is asked only about character devices. */
function isatty(descriptor: number): boolean {
  return (
    onHost(() => fstatSync(descriptor)).isCharacterDevice() && process.getBuiltinModule("node:tty").isatty(descriptor)
  );
}

/** Reads through a Node stream, because a blocking read of a pipe or terminal would stall the kernel. */
class StandardInput {
  readonly arrived = new WaitQueue();
  #unread: Uint8Array = new Uint8Array(0);
  #stream: ReadStream | undefined;
  #hasEnded = false;

  get stream(): ReadStream {
    this.#stream ??= this.#listenTo(
      isatty(0) ? new (process.getBuiltinModule("node:tty").ReadStream)(0) : process.stdin,
    );
    return this.#stream;
  }

  /** Asks for more if there is none. */
  isReady(): boolean {
    if (this.#unread.length > 0 || this.#hasEnded) return true;
    this.stream.resume();
    return false;
  }

  read(into: Uint8Array): Attempt<number> {
    if (!this.isReady()) return NOT_READY;
    if (this.#unread.length === 0 && this.stream.isTTY) {
      // Ctrl-D ends one read of a terminal, and there is more to come. Node's stream stays ended, so we need another.
      this.#hasEnded = false;
      this.#stream = undefined;
    }
    const bytes = this.#unread.subarray(0, into.length);
    into.set(bytes);
    this.#unread = this.#unread.subarray(bytes.length);
    return bytes.length;
  }

  #listenTo(stream: ReadStream): ReadStream {
    const end = (): void => {
      this.#hasEnded = true;
      this.arrived.wake();
    };
    stream.pause().on("end", end).on("error", end);
    return stream.on("data", (chunk: Buffer) => {
      stream.pause();
      this.#unread = Buffer.concat([this.#unread, chunk]);
      this.arrived.wake();
    });
  }
}

class StandardStream extends HostDescriptor {
  override readonly terminal: Terminal | undefined;
  override readonly changed: WaitQueue;
  readonly #input: StandardInput;

  constructor(descriptor: number, flags: number, input: StandardInput, terminal: Terminal) {
    super(descriptor, isatty(descriptor) ? "terminal" : ["stdin", "stdout", "stderr"][descriptor], flags);
    this.terminal = isatty(descriptor) ? terminal : undefined;
    this.changed = input.arrived;
    this.#input = input;
  }

  override write(bytes: Uint8Array): Attempt<number> {
    // Setting up Node's own stream makes a pipe non-blocking, so that a reader that stalls does not stall the kernel.
    if (this.label === "stdout" || this.label === "stderr") void process[this.label];
    return super.write(bytes);
  }

  override hasInput(): boolean {
    return this.#input.isReady();
  }

  override read(into: Uint8Array): Attempt<number> {
    return this.#input.read(into);
  }
}

export interface StandardStreams {
  readonly files: readonly OpenFile[];
  readonly terminal: Terminal | undefined;
}

export function openStandardStreams(): StandardStreams {
  const input = new StandardInput();
  const terminal: Terminal = {
    get size() {
      const { columns, rows } = process.stdout.isTTY ? process.stdout : process.stderr;
      return { columns: columns || 80, rows: rows || 24 };
    },
    foregroundGroup: 0,
    setRaw: isRaw => void input.stream.setRawMode?.(isRaw),
    open: flags => new StandardStream([1, 2].find(isatty) ?? 0, flags, input, terminal),
  };
  const inputStats = onHost(() => fstatSync(0));
  const files = [
    inputStats.isFile() || inputStats.isDirectory()
      ? new HostDescriptor(0, "stdin", OpenFlag.ReadOnly)
      : new StandardStream(0, OpenFlag.ReadOnly, input, terminal),
    new StandardStream(1, OpenFlag.WriteOnly, input, terminal),
    new StandardStream(2, OpenFlag.WriteOnly, input, terminal),
  ];
  return { files, terminal: isatty(0) ? terminal : undefined };
}
