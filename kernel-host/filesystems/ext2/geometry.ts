/** How a disk is divided into block groups. */
import { fail } from "../../abi/errno.ts";
import type { Features } from "./features.ts";
import {
  DESCRIPTOR_BYTES,
  ORIGINAL_FIRST_INODE,
  ORIGINAL_INODE_BYTES,
  type Structure,
  SUPERBLOCK,
  SUPERBLOCK_POSITION,
} from "./structures.ts";

export interface Dimensions {
  readonly blockSize: number;
  readonly blockCount: number;
  readonly blocksPerGroup: number;
  readonly inodesPerGroup: number;
  readonly inodeSize: number;
  /** Those below it are reserved. */
  readonly firstInode: number;
  /** Kept free after each copy of the descriptors, so that the disk can grow. */
  readonly reservedDescriptorBlocks: number;
  /** Whether only some groups have a copy of the superblock. */
  readonly isSparse: boolean;
}

export interface Geometry extends Dimensions {
  /** The one that holds the superblock. */
  readonly firstDataBlock: number;
  readonly groupCount: number;
  readonly inodeCount: number;
  readonly descriptorBlocks: number;
  readonly inodeTableBlocks: number;
}

export function geometryOf(dimensions: Dimensions): Geometry {
  const { blockSize, blockCount, blocksPerGroup, inodesPerGroup, inodeSize } = dimensions;
  const firstDataBlock = Math.floor(SUPERBLOCK_POSITION / blockSize);
  const groupCount = Math.ceil((blockCount - firstDataBlock) / blocksPerGroup);
  return {
    ...dimensions,
    firstDataBlock,
    groupCount,
    inodeCount: groupCount * inodesPerGroup,
    descriptorBlocks: Math.ceil((groupCount * DESCRIPTOR_BYTES) / blockSize),
    inodeTableBlocks: Math.ceil((inodesPerGroup * inodeSize) / blockSize),
  };
}

export function groupStart(geometry: Geometry, group: number): number {
  return geometry.firstDataBlock + group * geometry.blocksPerGroup;
}

export function groupEnd(geometry: Geometry, group: number): number {
  return Math.min(groupStart(geometry, group + 1), geometry.blockCount);
}

export function descriptorPosition(geometry: Geometry, group: number): number {
  return (geometry.firstDataBlock + 1) * geometry.blockSize + group * DESCRIPTOR_BYTES;
}

function isPowerOf(base: number, value: number): boolean {
  let power = 1;
  while (power < value) power *= base;
  return power === value;
}

/** How many blocks at the start of a group are copies of the superblock and the descriptors. */
export function headerBlocks(geometry: Geometry, group: number): number {
  const hasCopy = !geometry.isSparse || group === 0 || [3, 5, 7].some(base => isPowerOf(base, group));
  return hasCopy ? 1 + geometry.descriptorBlocks + geometry.reservedDescriptorBlocks : 0;
}

/** The least that mke2fs allows. */
const FEWEST_BLOCKS_PER_GROUP = 256;

/** Fails with EINVAL, and names the field at fault. */
export function readGeometry(superblock: Structure, features: Features, deviceSize: number): Geometry {
  function field(name: keyof typeof SUPERBLOCK, least: number, most: number = least): number {
    const value = superblock.get(SUPERBLOCK[name]);
    if (value >= least && value <= most) return value;
    fail("EINVAL", `the ext2 superblock is damaged: ${name.replace(/[A-Z]/g, " $&").toLowerCase()} is ${value}`);
  }

  const isOriginal = field("revision", 0, 1) === 0;
  const blockSize = 1024 << field("logBlockSize", 0, 6);
  if (blockSize > 4096) fail("EINVAL", `ext2 blocks of ${blockSize} bytes are not supported`);
  const inodeSize = isOriginal ? ORIGINAL_INODE_BYTES : field("inodeSize", ORIGINAL_INODE_BYTES, blockSize);
  if (!isPowerOf(2, inodeSize)) fail("EINVAL", `the ext2 superblock is damaged: inode size is ${inodeSize}`);
  const inodeCount = field("inodeCount", ORIGINAL_FIRST_INODE, 2 ** 32);
  const geometry = geometryOf({
    blockSize,
    blockCount: field("blockCount", 8, 2 ** 32),
    blocksPerGroup: field("blocksPerGroup", FEWEST_BLOCKS_PER_GROUP, 8 * blockSize),
    inodesPerGroup: field("inodesPerGroup", 1, 8 * blockSize),
    inodeSize,
    firstInode: isOriginal ? ORIGINAL_FIRST_INODE : field("firstInode", ORIGINAL_FIRST_INODE, inodeCount),
    reservedDescriptorBlocks: field("reservedDescriptorBlocks", 0, blockSize / 4),
    isSparse: features.all.has("sparse_super"),
  });
  field("firstDataBlock", geometry.firstDataBlock);
  field("inodeCount", geometry.inodeCount);
  const size = geometry.blockCount * blockSize;
  if (size > deviceSize)
    fail("EINVAL", `it is truncated: its ext2 file system has ${size} bytes, but ${deviceSize} are there`);
  return geometry;
}
