import { WINDOW_BYTES } from "../abi/channel.ts";
import { fail } from "../abi/errno.ts";
import { OpenFlag } from "../abi/files.ts";
import { type Attempt, NOT_READY, WaitQueue } from "../scheduler/blocker.ts";
import { OpenFile } from "../vfs/open-file.ts";
import { ByteQueue } from "./byte-queue.ts";

/** POSIX's PIPE_BUF: a write of up to this size is never mixed with another's. */
const ATOMIC_WRITE_BYTES = 4096;

class Pipe {
  readonly bytes = new ByteQueue(WINDOW_BYTES);
  readonly changed = new WaitQueue();
  hasReader = true;
  hasWriter = true;
}

class PipeEnd extends OpenFile {
  readonly label = "pipe";
  readonly #pipe: Pipe;

  constructor(pipe: Pipe, flags: number) {
    super(flags, pipe.changed);
    this.#pipe = pipe;
  }

  override hasInput(): boolean {
    return this.#pipe.bytes.length > 0 || !this.#pipe.hasWriter;
  }

  override read(into: Uint8Array): Attempt<number> {
    if (!this.hasInput()) return NOT_READY;
    const count = this.#pipe.bytes.shift(into);
    if (count > 0) this.changed.wake();
    return count;
  }

  override write(bytes: Uint8Array): Attempt<number> {
    if (!this.#pipe.hasReader) fail("EPIPE");
    if (this.#pipe.bytes.room < Math.min(bytes.length, ATOMIC_WRITE_BYTES)) return NOT_READY;
    const count = this.#pipe.bytes.push(bytes);
    this.changed.wake();
    return count;
  }

  protected override close(): void {
    if (this.isReadable) this.#pipe.hasReader = false;
    else this.#pipe.hasWriter = false;
    this.changed.wake();
  }
}

export function createPipe(): { reader: OpenFile; writer: OpenFile } {
  const pipe = new Pipe();
  return { reader: new PipeEnd(pipe, OpenFlag.ReadOnly), writer: new PipeEnd(pipe, OpenFlag.WriteOnly) };
}
