/** FAT has no inodes: a file is its directory entry. One object stands for each file that has been looked up. */
import { concerning, fail } from "../../abi/errno.ts";
import { type Attributes, type DirectoryEntry, type Metadata, OpenFlag } from "../../abi/files.ts";
import { requireSectorAligned } from "../../storage/block-device.ts";
import { type Contents, Inode, type NewInode } from "../../vfs/inode.ts";
import { Chain } from "./chain.ts";
import { Directory, type Entry, LARGEST_DIRECTORY_BYTES } from "./directory.ts";
import type { FatFileSystem } from "./file-system.ts";
import { requireValidName } from "./names.ts";
import { Attribute, ShortSlot } from "./slots.ts";
import type { Volume } from "./volume.ts";

const LARGEST_FILE_BYTES = 2 ** 32 - 1;
const OWNER_WRITE = 0o200;

/** Where an entry is. */
interface Home {
  readonly directory: Directory;
  readonly entry: Entry;
}

abstract class FatInode extends Inode {
  readonly fileSystem: FatFileSystem;
  readonly number: number;
  readonly slot: ShortSlot;
  /** The root has none, nor has a file that was removed. */
  home: Home | undefined;
  isRemoved = false;
  protected readonly volume: Volume;
  #chain: Chain | undefined;

  constructor(fileSystem: FatFileSystem, slot: ShortSlot, home: Home | undefined, chain?: Chain) {
    super();
    this.fileSystem = fileSystem;
    this.volume = fileSystem.volume;
    this.number = fileSystem.takeInodeNumber();
    this.slot = slot;
    this.home = home;
    this.#chain = chain;
  }

  /** Fails with EIO. */
  protected abstract readClusters(first: number): number[];

  /** Fails with EIO if it is damaged. */
  get chain(): Chain {
    this.#chain ??= concerning(
      `${JSON.stringify(this.home?.entry.name ?? "/")} is damaged`,
      () => new Chain(this.volume, this.readClusters(this.slot.firstCluster(this.volume.geometry.bits))),
    );
    return this.#chain;
  }

  stat(): Metadata {
    const { type, slot, fileSystem } = this;
    const { clusterBytes } = this.volume.geometry;
    const size = type === "file" ? slot.size : 0;
    const isReadOnly = type === "file" && (slot.attributes & Attribute.ReadOnly) !== 0;
    const { atimeMs, mtimeMs } = slot;
    return {
      type,
      mode: isReadOnly ? 0o555 : 0o755,
      uid: fileSystem.owner.uid,
      gid: fileSystem.owner.gid,
      dev: fileSystem.deviceNumber,
      ino: this.number,
      nlink: this.isRemoved ? 0 : 1,
      size,
      blocks: (Math.ceil(size / clusterBytes) * clusterBytes) / 512,
      atimeMs,
      mtimeMs,
      ctimeMs: mtimeMs,
    };
  }

  /** Of a mode, only whether the owner may write to a file is kept. */
  override setAttributes({ mode, uid, gid, atimeMs, mtimeMs }: Partial<Attributes>): void {
    const { slot, fileSystem } = this;
    const { owner } = fileSystem;
    if ((uid ?? owner.uid) !== owner.uid || (gid ?? owner.gid) !== owner.gid) fail("EPERM", "FAT stores no owners");
    this.volume.change(() => {
      if (mode !== undefined && this.type === "file") {
        slot.attributes = (slot.attributes & ~Attribute.ReadOnly) | (mode & OWNER_WRITE ? 0 : Attribute.ReadOnly);
      }
      if (atimeMs !== undefined) slot.atimeMs = atimeMs;
      if (mtimeMs !== undefined) slot.mtimeMs = mtimeMs;
      this.save();
    });
  }

  save(): void {
    this.home?.directory.write(this.home.entry.index, this.slot);
  }

  protected touch(): void {
    this.slot.mtimeMs = Date.now();
    this.save();
  }

  /** Its entry has been removed, or given to another file. */
  discard(): void {
    this.home = undefined;
    this.isRemoved = true;
    this.freeIfUnused();
  }

  protected freeIfUnused(): void {
    this.chain.shrinkTo(0);
  }
}

class FatFile extends FatInode {
  readonly type = "file";
  #openCount = 0;

  /** A cut can leave a chain that is longer than its file, which does no harm. */
  protected readClusters(first: number): number[] {
    const { table, geometry } = this.volume;
    const clusters = first === 0 ? [] : table.readChain(first, geometry.clusterCount);
    const isWhole = clusters.length * geometry.clusterBytes >= this.slot.size;
    if (!isWhole || this.fileSystem.mayHaveTwins) table.disclaim(clusters);
    return isWhole ? clusters : fail("EIO", `its chain is too short for its ${this.slot.size} bytes`);
  }

  override open(flags: number): Contents {
    const { chain, volume } = this;
    const isDirect = (flags & OpenFlag.Direct) !== 0;
    this.#openCount++;
    return {
      stat: () => this.stat(),
      read: (into, position) => {
        if (isDirect) requireSectorAligned(position, into.length);
        const count = Math.max(Math.min(into.length, this.slot.size - position), 0);
        chain.read(into.subarray(0, count), position, isDirect);
        return count;
      },
      write: (bytes, position) => {
        if (isDirect) requireSectorAligned(position, bytes.length);
        return volume.change(() => this.#write(bytes, position, isDirect));
      },
      truncate: size => volume.change(() => this.#truncate(size)),
      sync: () => volume.sync(),
      close: () => {
        this.#openCount--;
        if (this.isRemoved && !volume.isClosed) volume.change(() => this.freeIfUnused());
      },
    };
  }

  #write(bytes: Uint8Array, position: number, isDirect: boolean): number {
    const { chain, slot } = this;
    if (position >= LARGEST_FILE_BYTES) fail("EFBIG");
    const room = chain.capacity + this.volume.table.availableCount * this.volume.geometry.clusterBytes;
    const end = Math.min(position + bytes.length, room, LARGEST_FILE_BYTES);
    if (end <= position) fail("ENOSPC");
    chain.growTo(end, () => {
      chain.writeZeros(slot.size, position); // FAT has no holes.
      chain.write(bytes.subarray(0, end - position), position, isDirect);
    });
    this.#setSize(Math.max(slot.size, end));
    return end - position;
  }

  #truncate(size: number): void {
    const { chain, slot } = this;
    if (size > LARGEST_FILE_BYTES) fail("EFBIG");
    chain.growTo(size, () => chain.writeZeros(slot.size, size));
    this.#setSize(size);
    chain.shrinkTo(size);
  }

  #setSize(size: number): void {
    const { slot } = this;
    slot.size = size;
    slot.setFirstCluster(size === 0 ? 0 : this.chain.first);
    slot.attributes |= Attribute.Archive;
    this.touch();
  }

  protected override freeIfUnused(): void {
    if (this.#openCount === 0) super.freeIfUnused();
  }
}

export class FatDirectory extends FatInode {
  readonly type = "directory";
  readonly #children = new Map<Entry, FatInode>();
  #loaded: Directory | undefined;

  static createRoot(fileSystem: FatFileSystem): FatDirectory {
    const { root } = fileSystem.volume.geometry;
    const slot = ShortSlot.create(Attribute.Directory);
    if ("cluster" in root) slot.setFirstCluster(root.cluster);
    return new FatDirectory(fileSystem, slot, undefined);
  }

  get #isRoot(): boolean {
    return this === this.fileSystem.root;
  }

  /** What ".." holds in its subdirectories. */
  get #clusterAsParent(): number {
    return this.#isRoot ? 0 : this.chain.first;
  }

  get #directory(): Directory {
    if (this.#loaded === undefined) {
      const { root } = this.volume.geometry;
      const place = this.#isRoot && "position" in root ? root : this.chain;
      this.#loaded = new Directory(this.volume, place);
    }
    return this.#loaded;
  }

  protected readClusters(first: number): number[] {
    return this.volume.table.readChain(first, LARGEST_DIRECTORY_BYTES / this.volume.geometry.clusterBytes);
  }

  #childAt(entry: Entry): FatInode {
    const directory = this.#directory;
    return this.#children.get(entry) ?? this.#adopt(directory.read(entry.index), { directory, entry });
  }

  #adopt(slot: ShortSlot, home: Home, chain?: Chain): FatInode {
    const child = new (slot.isDirectory ? FatDirectory : FatFile)(this.fileSystem, slot, home, chain);
    this.#children.set(home.entry, child);
    return child;
  }

  /** Reads every chain below it. Fails with EIO at the first damage. */
  checkTree(): void {
    const pending: FatDirectory[] = [this];
    for (const parent of pending) {
      for (const entry of parent.#directory.entries) {
        const child = parent.#childAt(entry);
        if (child instanceof FatDirectory) pending.push(child);
        else void child.chain;
      }
    }
  }

  override spell(name: string): string {
    return this.#directory.find(name)?.name ?? name;
  }

  override lookup(name: string): Inode | undefined {
    const entry = this.#directory.find(name);
    return entry && this.#childAt(entry);
  }

  override list(): DirectoryEntry[] {
    return [...this.#directory.entries].map(({ name, isDirectory }) => ({
      name,
      type: isDirectory ? "directory" : "file",
    }));
  }

  override create(name: string, { type, mode }: NewInode): Inode {
    if (type === "symlink") fail("EPERM", "FAT has no symbolic links");
    if (this.isRemoved) fail("ENOENT");
    requireValidName(name);
    return this.volume.change(() => {
      const directory = this.#directory;
      const fileAttributes = Attribute.Archive | (mode & OWNER_WRITE ? 0 : Attribute.ReadOnly);
      const slot = ShortSlot.create(type === "file" ? fileAttributes : Attribute.Directory);
      const chain =
        type === "file" ? new Chain(this.volume, []) : Directory.createChain(this.volume, slot, this.#clusterAsParent);
      slot.setFirstCluster(chain.first);
      let entry: Entry;
      try {
        entry = directory.add(name, slot);
      } catch (error) {
        chain.shrinkTo(0);
        throw error;
      }
      this.touch();
      return this.#adopt(slot, { directory, entry }, chain);
    });
  }

  override link(): void {
    fail("EPERM", "FAT has no hard links");
  }

  /** Fails with ENOTEMPTY, or with EIO if freeing its clusters could harm another file. */
  #removable(entry: Entry): FatInode {
    const child = this.#childAt(entry);
    void child.chain;
    if (child instanceof FatDirectory && child.#directory.entries.size > 0) fail("ENOTEMPTY");
    return child;
  }

  override remove(name: string): void {
    const entry = this.#directory.find(name) ?? fail("ENOENT");
    const child = this.#removable(entry);
    this.volume.change(() => {
      this.#directory.remove(entry);
      this.#children.delete(entry);
      this.touch();
      this.volume.cache.writeBack(); // Or the name could be on the disk twice, once it is used again.
      child.discard();
    });
  }

  /** The new entry is written before the old one is removed, so a cut leaves the file under at least one name. */
  override rename(name: string, target: FatDirectory, newName: string): void {
    if (target.isRemoved) fail("ENOENT");
    const [from, to] = [this.#directory, target.#directory];
    const oldEntry = from.find(name) ?? fail("ENOENT");
    const child = this.#childAt(oldEntry);
    const found = to.find(newName);
    const taken = found === oldEntry ? undefined : found;
    const replaced = taken && target.#removable(taken);
    const moved = child instanceof FatDirectory && from !== to ? child.#directory : undefined;
    if (taken === undefined) requireValidName(newName);
    const { cache } = this.volume;
    this.volume.change(() => {
      const entry = taken ?? to.add(newName, child.slot, from === to ? oldEntry : undefined);
      child.home = { directory: to, entry };
      if (replaced !== undefined) {
        child.slot.name = replaced.slot.name;
        child.save();
      }
      if (from.entries.has(oldEntry)) {
        if (from.sectorOf(oldEntry.index) !== to.sectorOf(entry.index)) cache.writeBack();
        from.remove(oldEntry);
      }
      moved?.setParentCluster(target.#clusterAsParent);
      this.#children.delete(oldEntry);
      target.#children.set(entry, child);
      this.touch();
      target.touch();
      cache.writeBack();
      replaced?.discard();
    });
  }
}
