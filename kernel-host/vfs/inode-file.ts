import { fail } from "../abi/errno.ts";
import { type Metadata, OpenFlag } from "../abi/files.ts";
import type { Custody } from "./custody.ts";
import type { Contents } from "./inode.ts";
import type { FileMirror } from "./mirrors.ts";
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

  get onHost(): Contents["onHost"] {
    return this.#contents?.onHost;
  }

  override stat(): Metadata {
    return (this.#contents ?? this.custody.inode).stat();
  }

  /** With a position, the offset is neither used nor moved. */
  override read(into: Uint8Array, position?: number): number {
    const start = position ?? this.#offset;
    const count = this.readStored(into, start);
    this.#forEachMapped(start, start + count, (part, distance) => into.set(part, distance));
    if (position === undefined) this.#offset += count;
    return count;
  }

  /** As on Linux, a file opened for appending is appended to even when a position is given. */
  override write(bytes: Uint8Array, position?: number): number {
    const contents = this.#contents ?? fail("EISDIR");
    if (bytes.length === 0) return 0;
    const start = this.flags & OpenFlag.Append ? contents.stat().size : (position ?? this.#offset);
    const count = this.writeStored(bytes, start);
    this.#forEachMapped(start, start + count, (part, at) => part.set(bytes.subarray(at, at + part.length)));
    if (position === undefined) this.#offset = start + count;
    if (this.flags & OpenFlag.DataSync) contents.sync();
    return count;
  }

  /** Reads what the file system holds, whatever a shared mapping has stored since. */
  readStored(into: Uint8Array, position: number): number {
    return (this.#contents ?? fail("EISDIR")).read(into, position);
  }

  /** Writes to the file system, and leaves shared mappings as they are. */
  writeStored(bytes: Uint8Array, position: number): number {
    const count = (this.#contents ?? fail("EISDIR")).write(bytes, position);
    this.#vfs.watchers.report("modified", this.custody);
    return count;
  }

  addMirror(mirror: FileMirror): void {
    this.#vfs.mirrors.add(this.custody.inode.key, mirror);
  }

  removeMirror(mirror: FileMirror): void {
    this.#vfs.mirrors.remove(this.custody.inode.key, mirror);
  }

  mirrorsOver(start: number, end: number): FileMirror[] {
    return this.#vfs.mirrors.overlapping(this.custody.inode, start, end);
  }

  #forEachMapped(start: number, end: number, visit: (part: Uint8Array, distance: number) => void): void {
    this.#vfs.mirrors.forEachPart(this.custody.inode, start, end, visit);
  }

  seek(distance: number, from: "start" | "current" | "end"): number {
    const offset = distance + (from === "start" ? 0 : from === "current" ? this.#offset : this.stat().size);
    if (offset < 0 || !Number.isSafeInteger(offset)) fail("EINVAL");
    this.#offset = offset;
    return offset;
  }

  truncate(size: number): void {
    if (this.#contents === undefined || !this.isWritable) fail("EINVAL");
    const kept = Math.min(size, this.#contents.stat().size);
    this.#contents.truncate(size);
    this.#forEachMapped(kept, Number.POSITIVE_INFINITY, part => part.fill(0));
    this.#vfs.watchers.report("modified", this.custody);
  }

  sync(): void {
    for (const mirror of this.mirrorsOver(0, Number.POSITIVE_INFINITY)) mirror.writeBack();
    (this.#contents ?? this.custody.inode.fileSystem).sync();
  }

  protected override close(): void {
    this.#vfs.locks.unlock(this.custody.inode.key, this);
    this.#vfs.mounts.release(this.custody);
    this.#contents?.close();
  }
}
