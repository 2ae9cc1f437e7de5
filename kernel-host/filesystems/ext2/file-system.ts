import { fail } from "../../abi/errno.ts";
import type { FileSystemUsage } from "../../abi/files.ts";
import type { BlockDevice } from "../../storage/block-device.ts";
import type { DiskFormat, DiskMountOptions } from "../../storage/disk-format.ts";
import { FileSystem } from "../../vfs/inode.ts";
import { DirectoryCache } from "./directory.ts";
import { formatExt2 } from "./format.ts";
import { Ext2Inode } from "./inode.ts";
import {
  MAGIC,
  nowInSeconds,
  ROOT_INODE,
  State,
  SUPERBLOCK,
  SUPERBLOCK_BYTES,
  SUPERBLOCK_POSITION,
} from "./structures.ts";
import { peekSuperblock, Volume } from "./volume.ts";

export class Ext2FileSystem extends FileSystem {
  readonly type: string = "ext2";
  readonly root: Ext2Inode;
  override readonly isReadOnly: boolean;
  readonly directories = new DirectoryCache();
  readonly #volume: Volume;
  /** It is put back at the end, so a disk that needs e2fsck says so until it has had it. */
  readonly #stateAtMount: number;
  #isDetached = false;

  constructor(device: BlockDevice, { readOnly, warn }: DiskMountOptions) {
    super();
    const volume = new Volume(device);
    this.#volume = volume;
    this.root = new Ext2Inode(this, volume.inode(ROOT_INODE));
    if (this.root.type !== "directory") volume.damaged("its root is not a directory");

    const { unwritable } = volume.features;
    const wantsWriting = !readOnly && !device.isReadOnly;
    this.isReadOnly = !wantsWriting || unwritable.length > 0;
    if (wantsWriting && this.isReadOnly) {
      warn(`mounted read-only, because writing is not supported with ${unwritable.join(", ")}`);
    }
    const state = volume.superblock.get(SUPERBLOCK.state);
    this.#stateAtMount = state;
    if ((state & State.Clean) === 0) warn("it was not cleanly unmounted; check it with e2fsck");
    else if (state & State.HasErrors) warn("it is marked as damaged; check it with e2fsck");
    if (!this.isReadOnly) this.#markInUse();
  }

  #markInUse(): void {
    const { superblock, blocks, inodes, cache } = this.#volume;
    try {
      if (this.#stateAtMount !== State.Clean) for (const allocator of [blocks, inodes]) allocator.recount();
      superblock.set(SUPERBLOCK.state, this.#stateAtMount & ~State.Clean);
      superblock.set(SUPERBLOCK.mountTime, nowInSeconds());
      superblock.add(SUPERBLOCK.mountCount, 1);
      cache.sync();
    } catch (error) {
      cache.close();
      throw error;
    }
  }

  /** See `Volume.beginChange`. */
  beginChange(bytesWritten?: number): void {
    if (this.isReadOnly || this.#isDetached) fail("EROFS");
    this.#volume.beginChange(bytesWritten);
  }

  override usage(): FileSystemUsage {
    const { geometry, blocks, reclaimer } = this.#volume;
    reclaimer.settle();
    const { blockCount, blockSize } = geometry;
    return { totalBytes: blockCount * blockSize, usedBytes: (blockCount - blocks.free) * blockSize };
  }

  override sync(): void {
    if (!this.isReadOnly) this.#volume.sync();
  }

  override detach(): void {
    if (this.#isDetached) return;
    this.#isDetached = true;
    const volume = this.#volume;
    try {
      volume.reclaimer.closeAll();
      if (this.isReadOnly) return;
      volume.sync();
      volume.superblock.set(SUPERBLOCK.state, this.#stateAtMount | (volume.hasErrors ? State.HasErrors : 0));
      volume.superblock.set(SUPERBLOCK.writeTime, nowInSeconds());
      volume.cache.sync();
    } finally {
      volume.cache.close();
      volume.cache.device.close();
    }
  }
}

export const EXT2: DiskFormat = {
  name: "ext2",
  probe: device =>
    device.size >= SUPERBLOCK_POSITION + SUPERBLOCK_BYTES && peekSuperblock(device).get(SUPERBLOCK.magic) === MAGIC,
  mount: (device, options) => new Ext2FileSystem(device, options),
  format: formatExt2,
};
