/** Where ext2 keeps what. See https://docs.kernel.org/filesystems/ext4/ and https://www.nongnu.org/ext2-doc/ext2.html */
import { type BlockCache, DATA_RANK } from "../../storage/block-cache.ts";

/**
 * The order of writes. A block is marked as used and filled before anything points to it, and an inode counts a name
 * before a directory has it. Taking things away needs the opposite order, which reclaimer.ts provides.
 */
export const Rank = { Allocation: DATA_RANK, Indirect: 1, Inode: 2, Directory: 3 } as const;

/** An unsigned little-endian integer. */
export interface Field {
  readonly offset: number;
  readonly bytes: number;
}

const u16 = (offset: number): Field => ({ offset, bytes: 2 });
const u32 = (offset: number): Field => ({ offset, bytes: 4 });

export const SUPERBLOCK_POSITION = 1024;
export const SUPERBLOCK_BYTES = 1024;
export const MAGIC = 0xef53;
export const UUID_OFFSET = 0x68;
export const State = { Clean: 1, HasErrors: 2 } as const;

export const SUPERBLOCK = {
  inodeCount: u32(0x0),
  blockCount: u32(0x4),
  freeBlocks: u32(0xc),
  freeInodes: u32(0x10),
  firstDataBlock: u32(0x14),
  logBlockSize: u32(0x18),
  logClusterSize: u32(0x1c),
  blocksPerGroup: u32(0x20),
  clustersPerGroup: u32(0x24),
  inodesPerGroup: u32(0x28),
  mountTime: u32(0x2c),
  writeTime: u32(0x30),
  mountCount: u16(0x34),
  mostMounts: u16(0x36),
  magic: u16(0x38),
  state: u16(0x3a),
  errorBehaviour: u16(0x3c),
  checkTime: u32(0x40),
  revision: u32(0x4c),
  firstInode: u32(0x54),
  inodeSize: u16(0x58),
  group: u16(0x5a),
  compatibleFeatures: u32(0x5c),
  incompatibleFeatures: u32(0x60),
  readOnlyFeatures: u32(0x64),
  reservedDescriptorBlocks: u16(0xce),
  creationTime: u32(0x108),
} as const;

export const DESCRIPTOR_BYTES = 32;
export const DESCRIPTOR = {
  blockBitmap: u32(0x0),
  inodeBitmap: u32(0x4),
  inodeTable: u32(0x8),
  freeBlocks: u16(0xc),
  freeInodes: u16(0xe),
  directories: u16(0x10),
} as const;

export const ROOT_INODE = 2;
export const ORIGINAL_FIRST_INODE = 11;
export const ORIGINAL_INODE_BYTES = 128;
/** The block pointers, or the target of a short symbolic link. */
export const POINTERS_OFFSET = 0x28;
export const POINTERS_BYTES = 60;
export const InodeFlag = { Indexed: 0x1000, Extents: 0x80000, InlineData: 0x10000000 } as const;

export const INODE = {
  mode: u16(0x0),
  uid: u16(0x2),
  size: u32(0x4),
  atime: u32(0x8),
  ctime: u32(0xc),
  mtime: u32(0x10),
  deletionTime: u32(0x14),
  gid: u16(0x18),
  links: u16(0x1a),
  sectors: u32(0x1c),
  flags: u32(0x20),
  generation: u32(0x64),
  attributeBlock: u32(0x68),
  sizeHigh: u32(0x6c),
  uidHigh: u16(0x78),
  gidHigh: u16(0x7a),
  extraSize: u16(0x80),
  ctimeExtra: u32(0x84),
  mtimeExtra: u32(0x88),
  atimeExtra: u32(0x8c),
  crtime: u32(0x90),
  crtimeExtra: u32(0x94),
} as const;

export const ATTRIBUTE_MAGIC = 0xea020000;
export const ATTRIBUTE_HEADER = { magic: u32(0x0), references: u32(0x4) } as const;

/** A structure within one block. Every access goes through the cache, so two objects for one structure agree. */
export class Structure {
  readonly #cache: BlockCache;
  readonly #block: number;
  readonly #start: number;
  readonly #rank: number;

  constructor(cache: BlockCache, position: number, rank: number = Rank.Allocation) {
    this.#cache = cache;
    this.#block = Math.floor(position / cache.blockSize);
    this.#start = position % cache.blockSize;
    this.#rank = rank;
  }

  get({ offset, bytes }: Field): number {
    return this.#cache.read(this.#block).readUIntLE(this.#start + offset, bytes);
  }

  /** A value that does not fit, which only a damaged count leads to, becomes the nearest that does. */
  set({ offset, bytes }: Field, value: number): void {
    const fitted = Math.max(0, Math.min(value, bytes === 2 ? 0xffff : 0xffffffff));
    this.#cache.modify(this.#block, this.#rank).writeUIntLE(fitted, this.#start + offset, bytes);
  }

  add(field: Field, change: number): void {
    this.set(field, this.get(field) + change);
  }

  readBytes(offset: number, length: number): Buffer {
    return this.#cache.read(this.#block).subarray(this.#start + offset, this.#start + offset + length);
  }

  modifyBytes(offset: number, length: number): Buffer {
    return this.#cache.modify(this.#block, this.#rank).subarray(this.#start + offset, this.#start + offset + length);
  }
}

export function nowInSeconds(): number {
  return Math.floor(Date.now() / 1000);
}
