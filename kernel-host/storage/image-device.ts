import * as fs from "node:fs";
import { fail, onHost } from "../abi/errno.ts";
import { BlockDevice } from "./block-device.ts";
import { type ByteRange, lockImage } from "./image-lock.ts";

/** A file of the host. It never changes the file's size. */
export class ImageDevice extends BlockDevice {
  readonly #path: string;
  #descriptor: number | undefined;
  #unlock: (() => void) | undefined;
  #isFlushed = true;

  /** Fails as the host's `open` does, or with EINVAL if it is not a regular file. */
  constructor(path: string, isReadOnly: boolean) {
    const { O_RDONLY, O_RDWR, O_NONBLOCK } = fs.constants; // Opening a pipe must not wait.
    const descriptor = onHost(() => fs.openSync(path, (isReadOnly ? O_RDONLY : O_RDWR) | O_NONBLOCK));
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile()) {
      fs.closeSync(descriptor);
      fail("EINVAL", "an image is a regular file");
    }
    super(stats.size, isReadOnly);
    this.#path = path;
    this.#descriptor = descriptor;
  }

  /** Keeps other writers away until it is closed. Fails with EBUSY. */
  lock(range: ByteRange = { offset: 0, size: Number.POSITIVE_INFINITY }): void {
    this.#unlock = lockImage(this.#path, this.#open, range);
  }

  get #open(): number {
    return this.#descriptor ?? fail("EIO", "the image has been closed");
  }

  protected readInside(into: Uint8Array, position: number): void {
    for (let done = 0; done < into.length; ) {
      const count = onHost(() => fs.readSync(this.#open, into, done, into.length - done, position + done));
      if (count === 0) fail("EIO", "the image was truncated while in use");
      done += count;
    }
  }

  protected writeInside(bytes: Uint8Array, position: number): void {
    this.#isFlushed = false;
    for (let done = 0; done < bytes.length; ) {
      done += onHost(() => fs.writeSync(this.#open, bytes, done, bytes.length - done, position + done));
    }
  }

  override flush(): void {
    if (!this.#isFlushed) onHost(() => fs.fsyncSync(this.#open));
    this.#isFlushed = true;
  }

  override close(): void {
    const descriptor = this.#descriptor;
    if (descriptor === undefined) return;
    this.#descriptor = undefined;
    this.#unlock?.();
    onHost(() => fs.closeSync(descriptor));
  }
}
