import { fail } from "../abi/errno.ts";
import { OpenFlag } from "../abi/files.ts";
import { InodeFile } from "../vfs/inode-file.ts";
import type { OpenFile } from "../vfs/open-file.ts";
import { BlockDevice } from "./block-device.ts";
import { lockImage } from "./image-lock.ts";

/** What is behind a loop device: an open file of the kernel's own tree. It is writable if the file is. */
export class FileDevice extends BlockDevice {
  readonly file: InodeFile;
  readonly #unlock: (() => void) | undefined;

  /** Fails with EINVAL, or with EBUSY if it is an image of the host that has a writer already. */
  constructor(file: OpenFile) {
    if (!(file instanceof InodeFile) || file.custody.inode.type !== "file") fail("EINVAL", "not a regular file");
    if (!file.isReadable || file.flags & (OpenFlag.Append | OpenFlag.Direct)) {
      fail("EINVAL", "the file must be open for reading, and not for appending or with O_DIRECT");
    }
    super(file.stat().size, !file.isWritable);
    const { onHost } = file;
    const whole = { offset: 0, size: Number.POSITIVE_INFINITY };
    this.#unlock = onHost && file.isWritable ? lockImage(onHost.path, onHost.descriptor, whole) : undefined;
    this.file = file.retain();
  }

  protected readInside(into: Uint8Array, position: number): void {
    if (this.file.read(into, position) < into.length) fail("EIO", "the loop device's file was truncated while in use");
  }

  protected writeInside(bytes: Uint8Array, position: number): void {
    for (let done = 0; done < bytes.length; ) done += this.file.write(bytes.subarray(done), position + done);
  }

  override flush(): void {
    this.file.sync();
  }

  override close(): void {
    this.#unlock?.();
    this.file.release();
  }
}
