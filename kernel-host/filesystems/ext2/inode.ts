/** The VFS's operations on ext2. */
import { fail } from "../../abi/errno.ts";
import { type Attributes, type DirectoryEntry, type FileType, type Metadata, OpenFlag } from "../../abi/files.ts";
import { requireSectorAligned } from "../../storage/block-device.ts";
import { type Contents, Inode, type NewInode, syntheticMetadata } from "../../vfs/inode.ts";
import { addressableBlocks } from "./block-map.ts";
import { type Directory, initialiseDirectory, parentOf, setParent } from "./directory.ts";
import { FileData } from "./file-data.ts";
import type { Ext2FileSystem } from "./file-system.ts";
import { type InodeRecord, requireStorableOwner, TIMES } from "./inode-record.ts";
import { INODE, InodeFlag, POINTERS_BYTES, POINTERS_OFFSET, ROOT_INODE } from "./structures.ts";

/** The most that e2fsck accepts. */
const MOST_LINKS = 65000;

/** It holds no state of the file, so any number of them can stand for one. */
export class Ext2Inode extends Inode {
  readonly fileSystem: Ext2FileSystem;
  readonly type: FileType;
  readonly number: number;
  readonly #record: InodeRecord;
  /** Tells this file from a later one with its number. A working directory can outlive its inode. */
  readonly #generation: number;

  /** Fails with EIO unless the record is that of a sound file with a name. */
  constructor(fileSystem: Ext2FileSystem, record: InodeRecord) {
    super();
    this.fileSystem = fileSystem;
    this.number = record.number;
    this.#record = record;
    this.#generation = record.get(INODE.generation);
    if (this.#linkCount === 0) record.damaged("has a name but is not in use");
    this.type = record.kind.type;
    const { blockSize } = record.volume.geometry;
    const largest = this.type === "symlink" ? blockSize - 1 : addressableBlocks(blockSize) * blockSize;
    if (record.size > largest) record.damaged(`has a size of ${record.size} bytes`);
    if (record.get(INODE.flags) & (InodeFlag.Extents | InodeFlag.InlineData)) record.damaged("has flags of ext4");
  }

  override get key(): string {
    return `${super.key}:${this.#generation}`;
  }

  get #isReplaced(): boolean {
    return this.#record.get(INODE.generation) !== this.#generation;
  }

  get #linkCount(): number {
    return this.#isReplaced ? 0 : this.#record.volume.reclaimer.linkCount(this.#record);
  }

  #requireNamed(): void {
    if (this.#linkCount === 0) fail("ENOENT");
  }

  get #entries(): Directory {
    this.#requireNamed();
    return this.fileSystem.directories.of(this.#record);
  }

  stat(): Metadata {
    const record = this.#record;
    const identity = { dev: this.fileSystem.deviceNumber, ino: this.number, nlink: this.#linkCount };
    if (this.#isReplaced) return { ...syntheticMetadata(this.type, 0o755), ...identity };
    return Object.assign(record.attributes, identity, {
      type: this.type,
      size: record.size,
      blocks: record.get(INODE.sectors),
      ctimeMs: record.time(TIMES.change),
    });
  }

  override setAttributes(changes: Partial<Attributes>): void {
    requireStorableOwner(changes);
    this.#requireNamed();
    this.fileSystem.beginChange();
    this.#record.setAttributes(changes);
  }

  /** A device or pipe on a disk does not open, as under Linux's `nodev`. */
  override open(flags: number): Contents {
    if (this.type !== "file") fail("ENXIO");
    this.#requireNamed();
    const { fileSystem } = this;
    const record = this.#record;
    const data = new FileData(record);
    const isDirect = (flags & OpenFlag.Direct) !== 0;
    record.volume.reclaimer.open(record);
    return {
      stat: () => this.stat(),
      read(into, position) {
        if (isDirect) requireSectorAligned(position, into.length);
        return data.read(into, position, isDirect);
      },
      write(bytes, position) {
        if (isDirect) requireSectorAligned(position, bytes.length);
        fileSystem.beginChange(bytes.length);
        const count = data.write(bytes, position, isDirect);
        record.touch();
        return count;
      },
      truncate(size) {
        fileSystem.beginChange();
        data.truncate(size);
        record.touch();
      },
      sync: () => fileSystem.sync(),
      close: () => record.volume.reclaimer.close(record),
    };
  }

  override readLink(): string {
    const record = this.#record;
    const bytes = Buffer.alloc(record.size);
    if (record.hasBlockPointers) new FileData(record).read(bytes, 0);
    else bytes.set(record.readBytes(POINTERS_OFFSET, bytes.length));
    if (bytes.length === 0 || bytes.includes(0)) record.damaged("is a symbolic link without a valid target");
    return bytes.toString();
  }

  override lookup(name: string): Ext2Inode | undefined {
    const number = this.#linkCount === 0 ? undefined : this.#entries.find(name);
    if (number === undefined) return undefined;
    const inode = new Ext2Inode(this.fileSystem, this.#record.volume.inode(number));
    if (inode.type !== "directory") return inode;
    // A directory is entered by one name in one parent, so a walk of a damaged disk meets none twice.
    if (number === ROOT_INODE || parentOf(inode.#record) !== this.number || !this.#entries.claimName(name, number)) {
      inode.#record.damaged("is a directory with more than one name");
    }
    return inode;
  }

  override list(): DirectoryEntry[] {
    return this.#linkCount === 0 ? [] : this.#entries.list();
  }

  override create(name: string, wanted: NewInode): Ext2Inode {
    const { volume } = this.#record;
    const target = Buffer.from(wanted.target ?? "");
    const isDirectory = wanted.type === "directory";
    requireStorableOwner(wanted);
    if (target.length >= volume.geometry.blockSize) fail("ENAMETOOLONG");
    if (isDirectory) this.#requireRoomForLink();
    this.fileSystem.beginChange();
    const entries = this.#entries;
    entries.makeRoom(name);

    const record = volume.inode(volume.inodes.take(1).start);
    record.initialise(wanted);
    try {
      if (isDirectory) {
        volume.countDirectory(record.number, 1);
        initialiseDirectory(record, this.#record);
      } else if (target.length >= POINTERS_BYTES) {
        new FileData(record).write(target, 0);
      } else if (target.length > 0) {
        record.modifyBytes(POINTERS_OFFSET, target.length).set(target);
        record.size = target.length;
      }
    } catch (error) {
      volume.reclaimer.dropLinks(record, 1);
      throw error;
    }
    entries.put(name, record);
    return new Ext2Inode(this.fileSystem, record);
  }

  override link(name: string, inode: Ext2Inode): void {
    inode.#requireNamed();
    inode.#requireRoomForLink();
    this.fileSystem.beginChange();
    this.#entries.put(name, inode.#record);
    inode.#record.add(INODE.links, 1);
    inode.#record.setAttributes({});
  }

  override remove(name: string): void {
    this.fileSystem.beginChange();
    const inode = this.lookup(name) ?? fail("ENOENT");
    inode.#prepareToLoseName();
    this.#entries.remove(name);
    inode.#loseName(this);
  }

  /** The new name reaches the device before the old one leaves it, so a crash leaves the file at least one. */
  override rename(name: string, newDirectory: Ext2Inode, newName: string): void {
    const { cache, reclaimer } = this.#record.volume;
    this.fileSystem.beginChange();
    const inode = this.lookup(name) ?? fail("ENOENT");
    const record = inode.#record;
    const replaced = newDirectory.lookup(newName);
    const changesParent = inode.type === "directory" && newDirectory.number !== this.number;
    if (changesParent && replaced === undefined) newDirectory.#requireRoomForLink();
    if (replaced !== undefined) replaced.#prepareToLoseName();
    // The device must have finished any earlier move, or the two halves could make a cycle of directories.
    if (changesParent) cache.writeBack();

    const [from, to] = [this.#entries, newDirectory.#entries];
    to.put(newName, record);
    // One more link is counted for as long as the device may have both the old record and the new.
    const [gaining, losing] = changesParent ? [newDirectory.#record, this.#record] : [record, record];
    gaining.add(INODE.links, 1);
    try {
      if (from.blockOf(name) !== to.blockOf(newName)) cache.writeBack();
      if (changesParent) {
        setParent(record, newDirectory.#record);
        cache.writeBack();
      }
    } catch (error) {
      if (changesParent) setParent(record, this.#record);
      if (replaced === undefined) to.remove(newName);
      else to.put(newName, replaced.#record);
      reclaimer.dropLinks(gaining, 1);
      throw error;
    }
    from.remove(name);
    reclaimer.dropLinks(losing, 1);
    record.setAttributes({});
    if (replaced !== undefined) replaced.#loseName(newDirectory);
  }

  #requireRoomForLink(): void {
    if (this.#linkCount >= MOST_LINKS) fail("EMLINK");
  }

  #prepareToLoseName(): void {
    if (this.type === "directory") {
      if (this.#entries.count > 0) fail("ENOTEMPTY");
    } else if (this.#linkCount > 1) {
      this.#record.volume.cache.writeBack(); // Its other names may be newer than this one.
    }
  }

  #loseName(parent: Ext2Inode): void {
    const record = this.#record;
    const { reclaimer } = record.volume;
    record.setAttributes({});
    if (this.type !== "directory") {
      reclaimer.dropLinks(record, 1);
      return;
    }
    reclaimer.dropLinks(record, this.#linkCount);
    // With a damaged count, this could otherwise free a parent that still has entries.
    if (parent.#linkCount > 2) reclaimer.dropLinks(parent.#record, 1);
    this.fileSystem.directories.forget(record);
  }
}
