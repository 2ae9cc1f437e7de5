import { fail } from "../abi/errno.ts";
import { type Metadata, OpenFlag } from "../abi/files.ts";
import type { Custody } from "./custody.ts";
import type { Contents } from "./inode.ts";
import { OpenFile } from "./open-file.ts";
import type { VirtualFileSystem } from "./vfs.ts";

/** An open regular file or directory. */
export class InodeFile extends OpenFile {
  readonly custody: Custody;
  readonly #vfs: VirtualFileSystem;
  /** A directory has none. */
  readonly #contents: Contents | undefined;
  #offset = 0;

  constructor(vfs: VirtualFileSystem, custody: Custody, flags: number, contents: Contents | undefined) {
    super(flags);
    this.#vfs = vfs;
    this.custody = vfs.mounts.hold(custody);
    this.#contents = contents;
  }

  get label(): string {
    return this.custody.path;
  }

  override stat(): Metadata {
    return (this.#contents ?? this.custody.inode).stat();
  }

  /** With a position, the offset is neither used nor moved. */
  override read(into: Uint8Array, position?: number): number {
    const count = (this.#contents ?? fail("EISDIR")).read(into, position ?? this.#offset);
    if (position === undefined) this.#offset += count;
    return count;
  }

  /** As on Linux, a file opened for appending is appended to even when a position is given. */
  override write(bytes: Uint8Array, position?: number): number {
    const contents = this.#contents ?? fail("EISDIR");
    if (bytes.length === 0) return 0;
    const start = this.flags & OpenFlag.Append ? contents.stat().size : (position ?? this.#offset);
    const count = contents.write(bytes, start);
    if (position === undefined) this.#offset = start + count;
    if (this.flags & OpenFlag.DataSync) contents.sync();
    this.#vfs.watchers.report("modified", this.custody);
    return count;
  }

  seek(distance: number, from: "start" | "current" | "end"): number {
    const offset = distance + (from === "start" ? 0 : from === "current" ? this.#offset : this.stat().size);
    if (offset < 0 || !Number.isSafeInteger(offset)) fail("EINVAL");
    this.#offset = offset;
    return offset;
  }

  truncate(size: number): void {
    if (this.#contents === undefined || !this.isWritable) fail("EINVAL");
    this.#contents.truncate(size);
    this.#vfs.watchers.report("modified", this.custody);
  }

  sync(): void {
    (this.#contents ?? this.custody.inode.fileSystem).sync();
  }

  protected override close(): void {
    this.#vfs.locks.unlock(this.custody.inode.key, this);
    this.#vfs.mounts.release(this.custody);
    this.#contents?.close();
  }
}
