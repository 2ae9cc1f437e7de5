import { fail } from "../abi/errno.ts";
import type { Attributes, DirectoryEntry, FileSystemUsage, FileType, Metadata } from "../abi/files.ts";
import { type Credentials, SUPERUSER } from "../security/credentials.ts";
import { type Contents, FileSystem, Inode, type NewInode } from "../vfs/inode.ts";
import { Quota, SparseBytes } from "./sparse-bytes.ts";

export const DEFAULT_QUOTA_BYTES = 256 * 2 ** 20;
/** About what an inode and its name take, so that empty files cannot fill the host's memory either. */
const ENTRY_BYTES = 1024;

export class RamFileSystem extends FileSystem {
  readonly type: string = "ram";
  readonly quota: Quota;
  root: RamInode;
  #lastInodeNumber = 0;

  constructor(quotaBytes: number = DEFAULT_QUOTA_BYTES, owner: Credentials = SUPERUSER, mode = 0o755) {
    super();
    this.quota = new Quota(quotaBytes);
    this.root = new RamInode(this, { type: "directory", mode, ...owner });
    this.root.linkCount = 1;
  }

  takeInodeNumber(): number {
    return ++this.#lastInodeNumber;
  }

  override usage(): FileSystemUsage {
    return { totalBytes: this.quota.totalBytes, usedBytes: this.quota.usedBytes };
  }
}

export class RamInode extends Inode {
  readonly fileSystem: RamFileSystem;
  readonly type: FileType;
  readonly number: number;
  /** How many directory entries name it. */
  linkCount = 0;
  protected readonly data: SparseBytes;
  readonly #attributes: Attributes;
  readonly #target: string;
  #entries: Map<string, RamInode> | undefined;
  /** What each entry was charged to the quota. Those that an overlay found below were not. */
  #charges: Map<string, number> | undefined;
  #subdirectoryCount = 0;
  #ctimeMs: number;
  #openCount = 0;

  constructor(fileSystem: RamFileSystem, origin: NewInode | (Metadata & { target?: string })) {
    super();
    const now = { atimeMs: Date.now(), mtimeMs: Date.now(), ctimeMs: Date.now() };
    const { type, mode, uid, gid, atimeMs, mtimeMs, ctimeMs, target = "" } = { ...now, ...origin };
    this.fileSystem = fileSystem;
    this.type = type;
    this.number = fileSystem.takeInodeNumber();
    this.data = new SparseBytes(fileSystem.quota);
    this.#attributes = { mode, uid, gid, atimeMs, mtimeMs };
    this.#ctimeMs = ctimeMs;
    this.#target = target;
  }

  /** What a directory holds before anything is done to it. */
  protected initialEntries(): Iterable<[string, RamInode]> {
    return [];
  }

  get hasLoadedEntries(): boolean {
    return this.#entries !== undefined;
  }

  get entries(): Map<string, RamInode> {
    if (this.#entries === undefined) {
      this.#entries = new Map(this.initialEntries());
      for (const inode of this.#entries.values()) this.#countLink(inode, 1);
    }
    return this.#entries;
  }

  stat(): Metadata {
    const { type, linkCount } = this;
    // Every step of a path comes here, and V8 is slow to add properties to a spread object.
    const { mode, uid, gid, atimeMs, mtimeMs } = this.#attributes;
    return {
      mode,
      uid,
      gid,
      atimeMs,
      mtimeMs,
      type,
      dev: this.fileSystem.deviceNumber,
      ino: this.number,
      nlink: type === "directory" && linkCount > 0 ? 2 + this.#subdirectoryCount : linkCount,
      size: type === "symlink" ? Buffer.byteLength(this.#target) : this.data.size,
      blocks: this.data.storedBytes / 512,
      ctimeMs: this.#ctimeMs,
    };
  }

  override setAttributes(changes: Partial<Attributes>): void {
    Object.assign(this.#attributes, changes);
    this.#ctimeMs = Date.now();
  }

  #touch(): void {
    this.setAttributes({ mtimeMs: Date.now() });
  }

  override open(_flags: number): Contents {
    this.#openCount++;
    return {
      stat: () => this.stat(),
      read: (into, position) => this.data.read(into, position),
      write: (bytes, position) => {
        this.#touch();
        return this.data.write(bytes, position);
      },
      truncate: size => {
        this.#touch();
        this.data.truncate(size);
      },
      sync() {},
      close: () => {
        this.#openCount--;
        this.#freeIfUnused();
      },
    };
  }

  #freeIfUnused(): void {
    if (this.linkCount === 0 && this.#openCount === 0) this.data.truncate(0);
  }

  override readLink(): string {
    return this.#target;
  }

  override lookup(name: string): RamInode | undefined {
    return this.entries.get(name);
  }

  override list(): DirectoryEntry[] {
    return [...this.entries].map(([name, { type }]) => ({ name, type }));
  }

  override create(name: string, wanted: NewInode): RamInode {
    const inode = new RamInode(this.fileSystem, wanted);
    this.link(name, inode);
    return inode;
  }

  override link(name: string, inode: RamInode): void {
    if (this.linkCount === 0) fail("ENOENT");
    const charge = ENTRY_BYTES + inode.#target.length;
    this.fileSystem.quota.charge(charge);
    this.#attach(name, inode, charge);
  }

  override remove(name: string): void {
    const inode = this.entries.get(name) ?? fail("ENOENT");
    if (inode.type === "directory" && inode.entries.size > 0) fail("ENOTEMPTY");
    this.fileSystem.quota.refund(this.#detach(name, inode));
    inode.#freeIfUnused();
  }

  override rename(name: string, newDirectory: RamInode, newName: string): void {
    const inode = this.entries.get(name) ?? fail("ENOENT");
    if (newDirectory.linkCount === 0) fail("ENOENT");
    if (newDirectory.entries.has(newName)) newDirectory.remove(newName);
    newDirectory.#attach(newName, inode, this.#detach(name, inode));
  }

  #attach(name: string, inode: RamInode, charge: number): void {
    this.entries.set(name, inode);
    this.#charges = (this.#charges ?? new Map()).set(name, charge);
    this.#countLink(inode, 1);
    inode.setAttributes({});
    this.#touch();
  }

  /** Returns what the entry was charged. */
  #detach(name: string, inode: RamInode): number {
    const charge = this.#charges?.get(name) ?? 0;
    this.entries.delete(name);
    this.#charges?.delete(name);
    this.#countLink(inode, -1);
    inode.setAttributes({});
    this.#touch();
    return charge;
  }

  #countLink(inode: RamInode, change: 1 | -1): void {
    inode.linkCount += change;
    if (inode.type === "directory") this.#subdirectoryCount += change;
  }
}
