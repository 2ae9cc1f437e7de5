import { readSync, writeSync } from "node:fs";
import { onHost, SystemError } from "../abi/errno.ts";
import { type Attempt, NOT_READY } from "../scheduler/blocker.ts";
import { OpenFile } from "../vfs/open-file.ts";

const LONGEST_RETRY_MS = 32;

/** A descriptor of the host that is used in sequence: a pipe, a terminal, or a redirected standard stream. */
export class HostDescriptor extends OpenFile {
  readonly label: string;
  readonly #descriptor: number;
  readonly #onClose: (() => void) | undefined;
  #retryMs = 1;

  constructor(descriptor: number, label: string, flags: number, onClose?: () => void) {
    super(flags);
    this.label = label;
    this.#descriptor = descriptor;
    this.#onClose = onClose;
  }

  override read(into: Uint8Array): Attempt<number> {
    return this.#attempt(() => readSync(this.#descriptor, into, 0, into.length, null));
  }

  override write(bytes: Uint8Array): Attempt<number> {
    return this.#attempt(() => writeSync(this.#descriptor, bytes));
  }

  /** Node has no way to wait until a bare descriptor is ready, so one that is not is tried again after a while. */
  #attempt(transfer: () => number): Attempt<number> {
    try {
      const count = onHost(transfer);
      this.#retryMs = 1;
      return count;
    } catch (error) {
      if (!(error instanceof SystemError) || error.code !== "EAGAIN") throw error;
      setTimeout(() => this.changed.wake(), this.#retryMs);
      this.#retryMs = Math.min(2 * this.#retryMs, LONGEST_RETRY_MS);
      return NOT_READY;
    }
  }

  protected override close(): void {
    this.#onClose?.();
  }
}
