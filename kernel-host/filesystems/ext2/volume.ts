/** An ext2 disk below the level of files: its superblock, its groups, and what is free in them. */
import { fail } from "../../abi/errno.ts";
import { BlockCache } from "../../storage/block-cache.ts";
import type { BlockDevice } from "../../storage/block-device.ts";
import { Allocator } from "./allocator.ts";
import { type Features, readFeatures } from "./features.ts";
import { descriptorPosition, type Geometry, groupEnd, groupStart, headerBlocks, readGeometry } from "./geometry.ts";
import { InodeRecord } from "./inode-record.ts";
import { Reclaimer } from "./reclaimer.ts";
import {
  DESCRIPTOR,
  INODE,
  nowInSeconds,
  ROOT_INODE,
  Structure,
  SUPERBLOCK,
  SUPERBLOCK_BYTES,
  SUPERBLOCK_POSITION,
} from "./structures.ts";

/** The blocks of a group that hold no file's data. */
interface GroupLayout {
  readonly headerEnd: number;
  readonly blockBitmap: number;
  readonly inodeBitmap: number;
  readonly inodeTable: number;
}

/** For reading the superblock before the block size is known. */
export function peekSuperblock(device: BlockDevice): Structure {
  return new Structure(new BlockCache(device, SUPERBLOCK_BYTES), SUPERBLOCK_POSITION);
}

export class Volume {
  readonly features: Features;
  readonly geometry: Geometry;
  readonly cache: BlockCache;
  readonly superblock: Structure;
  readonly descriptors: Structure[] = [];
  readonly blocks: Allocator;
  readonly inodes: Allocator;
  readonly reclaimer: Reclaimer = new Reclaimer(this);
  /** Whether damage has been met since it was opened. */
  hasErrors = false;
  readonly #layouts: GroupLayout[] = [];

  /** Writes nothing. Fails with EINVAL. */
  constructor(device: BlockDevice) {
    const superblock = peekSuperblock(device);
    this.features = readFeatures(superblock);
    const { unreadable } = this.features;
    if (unreadable.length > 0)
      fail("EINVAL", `it has ext3 or ext4 features that are not supported: ${unreadable.join(", ")}`);
    const geometry = readGeometry(superblock, this.features, device.size);
    this.geometry = geometry;
    this.cache = new BlockCache(device, geometry.blockSize, () => this.writeBack());
    this.superblock = new Structure(this.cache, SUPERBLOCK_POSITION);
    for (let group = 0; group < geometry.groupCount; group++) this.#readGroup(group);
    this.blocks = new Allocator(this, {
      noun: "block",
      first: geometry.firstDataBlock,
      count: geometry.blockCount - geometry.firstDataBlock,
      perGroup: geometry.blocksPerGroup,
      bitmap: DESCRIPTOR.blockBitmap,
      freeCount: DESCRIPTOR.freeBlocks,
      mayBeFree: block => this.isDataBlock(block),
    });
    this.inodes = new Allocator(this, {
      noun: "inode",
      first: 1,
      count: geometry.inodeCount,
      perGroup: geometry.inodesPerGroup,
      bitmap: DESCRIPTOR.inodeBitmap,
      freeCount: DESCRIPTOR.freeInodes,
      mayBeFree: number => number >= geometry.firstInode && this.inode(number).get(INODE.links) === 0,
    });
  }

  #readGroup(group: number): void {
    const { geometry } = this;
    const descriptor = new Structure(this.cache, descriptorPosition(geometry, group));
    const { all } = this.features;
    // sparse_super2 puts the copies elsewhere. It is only read, so not knowing where they are does no harm.
    const header = group > 0 && all.has("sparse_super2") ? 0 : headerBlocks(geometry, group);
    const layout = {
      headerEnd: groupStart(geometry, group) + header,
      blockBitmap: descriptor.get(DESCRIPTOR.blockBitmap),
      inodeBitmap: descriptor.get(DESCRIPTOR.inodeBitmap),
      inodeTable: descriptor.get(DESCRIPTOR.inodeTable),
    };
    const parts = [
      [layout.blockBitmap, 1],
      [layout.inodeBitmap, 1],
      [layout.inodeTable, geometry.inodeTableBlocks],
    ].sort(([first], [second]) => first - second);
    let free = layout.headerEnd;
    for (const [start, count] of parts) {
      if (start < free || start + count > groupEnd(geometry, group)) {
        fail("EINVAL", `the descriptor of ext2 block group ${group} is damaged`);
      }
      free = start + count;
    }
    this.descriptors.push(descriptor);
    this.#layouts.push(layout);
  }

  /** Fails with EIO, and has the disk marked as needing repair. */
  damaged(what: string): never {
    this.hasErrors = true;
    fail("EIO", `i/o error: the ext2 file system is damaged: ${what}`);
  }

  /** Whether a file may point to it. A pointer is checked before it is followed, so none can harm the disk's layout. */
  isDataBlock(block: number): boolean {
    const { firstDataBlock, blockCount, blocksPerGroup, inodeTableBlocks } = this.geometry;
    if (block < firstDataBlock || block >= blockCount) return false;
    const { headerEnd, blockBitmap, inodeBitmap, inodeTable } =
      this.#layouts[Math.floor((block - firstDataBlock) / blocksPerGroup)];
    const isInTable = block >= inodeTable && block < inodeTable + inodeTableBlocks;
    return block >= headerEnd && block !== blockBitmap && block !== inodeBitmap && !isInTable;
  }

  inode(number: number): InodeRecord {
    const { firstInode, inodeCount, inodesPerGroup, inodeSize, blockSize } = this.geometry;
    if (number !== ROOT_INODE && (number < firstInode || number > inodeCount)) {
      this.damaged(`a directory names inode ${number}, which no file can have`);
    }
    const { inodeTable } = this.#layouts[this.#groupOfInode(number)];
    return new InodeRecord(this, number, inodeTable * blockSize + ((number - 1) % inodesPerGroup) * inodeSize);
  }

  countDirectory(number: number, change: 1 | -1): void {
    this.descriptors[this.#groupOfInode(number)].add(DESCRIPTOR.directories, change);
  }

  #groupOfInode(number: number): number {
    return Math.floor((number - 1) / this.geometry.inodesPerGroup);
  }

  /**
   * Begins each change. It does what needs the disk to be between changes: bounding what waits in memory, and freeing
   * what was removed if the change may need it.
   */
  beginChange(bytesWritten = 0): void {
    // Twice the data, and a few more, covers the indirect blocks and a directory's growth.
    const isShort = this.inodes.free === 0 || this.blocks.free < (2 * bytesWritten) / this.geometry.blockSize + 16;
    if (isShort || this.reclaimer.isFull) this.reclaimer.settle();
    this.cache.balance();
  }

  /** After it, the device holds a consistent file system, but for open files that have no name. */
  writeBack(): void {
    this.reclaimer.settle();
    const { superblock, blocks, inodes } = this;
    if (
      superblock.get(SUPERBLOCK.freeBlocks) !== blocks.free ||
      superblock.get(SUPERBLOCK.freeInodes) !== inodes.free
    ) {
      superblock.set(SUPERBLOCK.freeBlocks, blocks.free);
      superblock.set(SUPERBLOCK.freeInodes, inodes.free);
      superblock.set(SUPERBLOCK.writeTime, nowInSeconds());
    }
    this.cache.writeBack();
  }

  sync(): void {
    this.writeBack();
    this.cache.sync();
  }
}
