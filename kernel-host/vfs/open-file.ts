import { fail } from "../abi/errno.ts";
import { type Metadata, OpenFlag, opensForReading, opensForWriting } from "../abi/files.ts";
import { type Attempt, WaitQueue } from "../scheduler/blocker.ts";
import { syntheticMetadata } from "./inode.ts";

/** The host's terminal or a pseudo-terminal. */
export interface Terminal {
  readonly size: { readonly columns: number; readonly rows: number };
  /** The process group that Ctrl-C interrupts. */
  foregroundGroup: number;
  /** In raw mode keys arrive as they are typed, with no echo, and Ctrl-C is a byte like any other. */
  setRaw(isRaw: boolean): void;
  open(flags: number): OpenFile;
}

/** An open file description. Descriptors made by `dup` or by inheritance share one. */
export abstract class OpenFile {
  /** What /proc shows, and what a process blocked on this file is said to wait for. */
  abstract readonly label: string;
  readonly flags: number;
  /** Woken when a read or write that was not ready may have become so. */
  readonly changed: WaitQueue;
  readonly terminal: Terminal | undefined = undefined;
  #references = 1;

  constructor(flags: number, changed: WaitQueue = new WaitQueue()) {
    this.flags = flags;
    this.changed = changed;
  }

  get isReadable(): boolean {
    return opensForReading(this.flags);
  }

  get isWritable(): boolean {
    return opensForWriting(this.flags);
  }

  get isBlocking(): boolean {
    return (this.flags & OpenFlag.NonBlocking) === 0;
  }

  /** Whether a read would finish now. */
  hasInput(): boolean {
    return true;
  }

  /** Returns the count of bytes read, which is 0 at the end. */
  read(_into: Uint8Array): Attempt<number> {
    fail("EINVAL");
  }

  /** Returns the count of bytes written. It keeps no reference to them. Fails with EPIPE when no reader is left. */
  write(_bytes: Uint8Array): Attempt<number> {
    fail("EINVAL");
  }

  stat(): Metadata {
    return syntheticMetadata(this.terminal === undefined ? "pipe" : "character-device", 0o600);
  }

  retain(): this {
    this.#references++;
    return this;
  }

  release(): void {
    if (--this.#references === 0) this.close();
  }

  protected close(): void {}
}
