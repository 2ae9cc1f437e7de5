/** Makes plain ext2 of revision 1, with the sizes that mke2fs would choose and no blocks kept for the superuser. */
import { fail } from "../../abi/errno.ts";
import type { Credentials } from "../../security/credentials.ts";
import { BlockCache } from "../../storage/block-cache.ts";
import type { BlockDevice } from "../../storage/block-device.ts";
import type { FormatOptions } from "../../storage/disk-format.ts";
import { Directory, initialiseDirectory } from "./directory.ts";
import { writeFeatures } from "./features.ts";
import { descriptorPosition, type Geometry, geometryOf, groupEnd, groupStart, headerBlocks } from "./geometry.ts";
import {
  DESCRIPTOR,
  INODE,
  MAGIC,
  nowInSeconds,
  ORIGINAL_FIRST_INODE,
  Rank,
  ROOT_INODE,
  State,
  Structure,
  SUPERBLOCK,
  SUPERBLOCK_BYTES,
  SUPERBLOCK_POSITION,
  UUID_OFFSET,
} from "./structures.ts";
import { Volume } from "./volume.ts";

const SMALLEST_DISK = 64 * 2 ** 10;
const LARGEST_DISK = 2 ** 40;
const SMALLEST_WITH_LARGE_BLOCKS = 512 * 2 ** 20;
const INODE_BYTES = 256;
const BLOCKS_PER_INODE = 4;
/** A last group with room for fewer is left out. */
const FEWEST_DATA_BLOCKS = 50;
/** So that e2fsck can put files there even when the disk is full. */
const LOST_AND_FOUND_BLOCKS = 4;

function overheadOf(geometry: Geometry, group: number): number {
  return headerBlocks(geometry, group) + 2 + geometry.inodeTableBlocks;
}

function chooseGeometry(blockSize: number, blockCount: number): Geometry {
  const fixed = {
    blockSize,
    blockCount,
    blocksPerGroup: 8 * blockSize,
    inodeSize: INODE_BYTES,
    firstInode: ORIGINAL_FIRST_INODE,
    reservedDescriptorBlocks: 0,
    isSparse: true,
  };
  const last = geometryOf({ ...fixed, inodesPerGroup: 0 }).groupCount - 1;
  // A multiple of 16 fills whole bytes of the bitmap and whole blocks of the table.
  const geometry = geometryOf({
    ...fixed,
    inodesPerGroup: 16 * Math.ceil(blockCount / BLOCKS_PER_INODE / (last + 1) / 16),
  });
  const start = groupStart(geometry, last);
  const isLastTooSmall = last > 0 && blockCount - start < overheadOf(geometry, last) + FEWEST_DATA_BLOCKS;
  return isLastTooSmall ? chooseGeometry(blockSize, start) : geometry;
}

function writeSuperblock(cache: BlockCache, geometry: Geometry): void {
  const superblock = new Structure(cache, SUPERBLOCK_POSITION);
  const logBlockSize = Math.log2(geometry.blockSize / 1024);
  const { inodeCount, blockCount, firstDataBlock, blocksPerGroup, inodesPerGroup, firstInode, inodeSize } = geometry;
  const values: Partial<Record<keyof typeof SUPERBLOCK, number>> = {
    ...{ inodeCount, blockCount, firstDataBlock, blocksPerGroup, inodesPerGroup, firstInode, inodeSize, logBlockSize },
    logClusterSize: logBlockSize,
    clustersPerGroup: blocksPerGroup,
    magic: MAGIC,
    revision: 1,
    state: State.Clean,
    errorBehaviour: 1, // Continue.
    mostMounts: 0xffff, // No check is ever due.
    checkTime: nowInSeconds(),
    creationTime: nowInSeconds(),
  };
  for (const [name, value] of Object.entries(values))
    superblock.set(SUPERBLOCK[name as keyof typeof SUPERBLOCK], value);
  writeFeatures(superblock, ["filetype", "sparse_super", "large_file"]);
  superblock.modifyBytes(UUID_OFFSET, 16).write(crypto.randomUUID().replaceAll("-", ""), "hex");
}

/** Marks the first `used` as taken, and so too those from `size` on, which do not exist. */
function writeBitmap(cache: BlockCache, block: number, used: number, size: number): void {
  const bitmap = cache.create(block, Rank.Allocation).fill(0xff);
  bitmap.fill(0, used >> 3, Math.ceil(size / 8));
  if (used % 8 > 0) bitmap[used >> 3] |= (1 << (used % 8)) - 1;
  if (size % 8 > 0) bitmap[size >> 3] |= 0xff << (size % 8);
}

function writeGroup(cache: BlockCache, geometry: Geometry, group: number): void {
  const start = groupStart(geometry, group);
  const size = groupEnd(geometry, group) - start;
  const first = start + headerBlocks(geometry, group);
  const usedBlocks = overheadOf(geometry, group);
  const usedInodes = group === 0 ? geometry.firstInode - 1 : 0;
  const descriptor = new Structure(cache, descriptorPosition(geometry, group));
  descriptor.set(DESCRIPTOR.blockBitmap, first);
  descriptor.set(DESCRIPTOR.inodeBitmap, first + 1);
  descriptor.set(DESCRIPTOR.inodeTable, first + 2);
  descriptor.set(DESCRIPTOR.freeBlocks, size - usedBlocks);
  descriptor.set(DESCRIPTOR.freeInodes, geometry.inodesPerGroup - usedInodes);
  writeBitmap(cache, first, usedBlocks, size);
  writeBitmap(cache, first + 1, usedInodes, geometry.inodesPerGroup);
  cache.balance();
}

function writeDirectories(volume: Volume, owner: Credentials): void {
  const root = volume.inode(ROOT_INODE);
  const lostAndFound = volume.inode(volume.inodes.take(1).start);
  for (const inode of [root, lostAndFound]) {
    inode.initialise({ type: "directory", mode: inode === root ? 0o755 : 0o700, ...owner });
    initialiseDirectory(inode, root);
    volume.countDirectory(inode.number, 1);
  }
  root.add(INODE.links, -1); // The root has no name.
  new Directory(root).put("lost+found", lostAndFound);
  const entries = new Directory(lostAndFound);
  for (let count = 1; count < LOST_AND_FOUND_BLOCKS; count++) entries.grow();
}

function writeBackups({ geometry, cache }: Volume): void {
  const { blockSize, descriptorBlocks, groupCount } = geometry;
  const superblock = cache.device.readBytes(SUPERBLOCK_POSITION, SUPERBLOCK_BYTES);
  const descriptors = cache.device.readBytes(descriptorPosition(geometry, 0), descriptorBlocks * blockSize);
  for (let group = 1; group < groupCount; group++) {
    if (headerBlocks(geometry, group) === 0) continue;
    const position = groupStart(geometry, group) * blockSize;
    cache.writeData(superblock, position);
    cache.writeData(descriptors, position + blockSize);
    const backup = new Structure(cache, position);
    backup.set(SUPERBLOCK.group, group);
    backup.set(SUPERBLOCK.state, 0); // Its counts will be out of date by the time that it is needed.
  }
}

export function formatExt2(device: BlockDevice, { owner }: FormatOptions): void {
  if (device.size < SMALLEST_DISK || device.size > LARGEST_DISK) fail("EINVAL", "an ext2 disk has from 64K to 1T");
  const blockSize = device.size < SMALLEST_WITH_LARGE_BLOCKS ? 1024 : 4096;
  const geometry = chooseGeometry(blockSize, Math.floor(device.size / blockSize));
  const cache = new BlockCache(device, blockSize);
  try {
    writeSuperblock(cache, geometry);
    for (let group = 0; group < geometry.groupCount; group++) writeGroup(cache, geometry, group);
    cache.writeBack();
  } finally {
    cache.close();
  }
  const volume = new Volume(device);
  try {
    writeDirectories(volume, owner);
    volume.writeBack();
    writeBackups(volume);
    volume.sync();
  } finally {
    volume.cache.close();
  }
}
