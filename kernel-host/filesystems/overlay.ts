/**
 * An editable copy of another file system, which is never written to. It is a RAMFS that fills itself in lazily: a
 * directory when it is first looked into, and a file when it is first opened for writing.
 */
import { fail } from "../abi/errno.ts";
import { type Metadata, OpenFlag, opensForWriting } from "../abi/files.ts";
import { SUPERUSER } from "../security/credentials.ts";
import type { Contents, Inode, Viewer } from "../vfs/inode.ts";
import { RamFileSystem, RamInode } from "./ram.ts";

/** One way in which an overlay differs from the folder beneath it. */
export interface Change {
  readonly kind: "added" | "modified" | "deleted";
  /** Relative to the overlay's root. */
  readonly path: string;
}

const KERNEL: Viewer = { pid: 0, credentials: SUPERUSER, jail: 0 };
const CHUNK_BYTES = 64 * 1024;

function openToRead(inode: Inode): Contents {
  const opened = inode.open(OpenFlag.ReadOnly, KERNEL);
  return "sync" in opened ? opened : fail("ENXIO");
}

/** Stops early, and returns false, if `visit` does. */
function everyChunk(inode: Inode, visit: (chunk: Uint8Array, position: number) => boolean): boolean {
  const contents = openToRead(inode);
  try {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let position = 0; ; position += CHUNK_BYTES) {
      const count = contents.read(buffer, position);
      if (count === 0) return true;
      if (!visit(buffer.subarray(0, count), position)) return false;
    }
  } finally {
    contents.close();
  }
}

function haveSameBytes(first: Inode, second: Inode): boolean {
  if (first.stat().size !== second.stat().size) return false;
  const contents = openToRead(first);
  try {
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    return everyChunk(second, (chunk, position) => buffer.subarray(0, contents.read(buffer, position)).equals(chunk));
  } finally {
    contents.close();
  }
}

class MirrorInode extends RamInode {
  declare readonly fileSystem: OverlayFileSystem;
  readonly lower: Inode;
  readonly #lowerSize: number;
  #isCopied = false;

  constructor(fileSystem: OverlayFileSystem, lower: Inode) {
    const metadata = lower.stat();
    super(fileSystem, { ...metadata, target: lower.type === "symlink" ? lower.readLink(KERNEL) : undefined });
    this.lower = lower;
    this.#lowerSize = metadata.size;
  }

  /** Whether its bytes, or its entries, are certain to be those below. */
  get isPristine(): boolean {
    return !this.#isCopied && !this.hasLoadedEntries;
  }

  protected override *initialEntries(): Iterable<[string, RamInode]> {
    for (const [name, lower] of this.fileSystem.entriesBelow(this.lower)) {
      yield [name, new MirrorInode(this.fileSystem, lower)];
    }
  }

  override stat(): Metadata {
    const metadata = super.stat();
    return this.type === "file" && !this.#isCopied ? { ...metadata, size: this.#lowerSize } : metadata;
  }

  override open(flags: number): Contents {
    if (!this.#isCopied && opensForWriting(flags)) this.#copyUp((flags & OpenFlag.Truncate) !== 0);
    if (this.#isCopied) return super.open(flags);
    const lower = openToRead(this.lower);
    const upper = super.open(flags);
    return {
      ...upper,
      read: (into, position) => (this.#isCopied ? upper : lower).read(into, position),
      close() {
        upper.close();
        lower.close();
      },
    };
  }

  #copyUp(isAboutToBeEmptied: boolean): void {
    try {
      const copy = (chunk: Uint8Array, position: number): boolean => this.data.write(chunk, position) === chunk.length;
      if (!isAboutToBeEmptied && !everyChunk(this.lower, copy)) fail("ENOSPC");
    } catch (error) {
      this.data.truncate(0);
      throw error;
    }
    this.#isCopied = true;
  }
}

export class OverlayFileSystem extends RamFileSystem {
  override readonly type = "overlay";
  readonly #lowerRoot: Inode;
  /** Each directory below, as it was when first seen. What the host adds later is not taken for a deletion. */
  readonly #listings = new Map<Inode, Map<string, Inode>>();

  constructor(lowerRoot: Inode, quotaBytes?: number) {
    super(quotaBytes);
    this.#lowerRoot = lowerRoot;
    this.root = new MirrorInode(this, lowerRoot);
    this.root.linkCount = 1;
  }

  entriesBelow(directory: Inode): Map<string, Inode> {
    let entries = this.#listings.get(directory);
    if (entries === undefined) {
      entries = new Map();
      for (const { name } of directory.list(KERNEL)) {
        const inode = directory.lookup(name, KERNEL);
        if (inode !== undefined) entries.set(name, inode);
      }
      this.#listings.set(directory, entries);
    }
    return entries;
  }

  /** How the copy differs from what is below, sorted by path. A rename is a deletion and an addition. */
  changes(): Change[] {
    const changes: Change[] = [];
    // Not recursive, because a guest decides how deep the tree is.
    const pending: [path: string, upper: RamInode | undefined, lower: Inode | undefined][] = [
      [".", this.root, this.#lowerRoot],
    ];
    for (const [path, upper, lower] of pending) {
      if (upper === undefined) changes.push({ kind: "deleted", path });
      else if (lower === undefined) changes.push({ kind: "added", path });
      else if (differs(upper, lower)) changes.push({ kind: "modified", path });
      if (isPristineCopy(upper, lower)) continue;
      const above = upper?.type === "directory" ? upper.entries : undefined;
      const below = lower?.type === "directory" ? this.entriesBelow(lower) : undefined;
      for (const name of new Set([...(above?.keys() ?? []), ...(below?.keys() ?? [])])) {
        pending.push([path === "." ? name : `${path}/${name}`, above?.get(name), below?.get(name)]);
      }
    }
    return changes.sort((first, second) => (first.path < second.path ? -1 : 1));
  }
}

function isPristineCopy(upper: RamInode | undefined, lower: Inode | undefined): boolean {
  return upper instanceof MirrorInode && upper.lower === lower && upper.isPristine;
}

function differs(upper: RamInode, lower: Inode): boolean {
  if (upper.type !== lower.type) return true;
  if (upper.type === "symlink") return upper.readLink() !== lower.readLink(KERNEL);
  if (upper.stat().mode !== lower.stat().mode) return true;
  return upper.type === "file" && !isPristineCopy(upper, lower) && !haveSameBytes(upper, lower);
}
