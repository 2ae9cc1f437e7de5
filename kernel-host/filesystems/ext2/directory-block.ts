/**
 * The records in one block of a directory. Each has an inode number (0 if it is unused), its own length, the length of
 * its name, a type, and the name. Together they fill the block, so a record may have room to spare after its name.
 */

const LENGTH_OFFSET = 4;
const NAME_LENGTH_OFFSET = 6;
const TYPE_OFFSET = 7;
const HEADER_BYTES = 8;

export interface Target {
  readonly inode: number;
  /** 0 on a disk without the filetype feature, where this byte is the top of the name's length. */
  readonly typeCode: number;
}

export function recordBytes(nameBytes: number): number {
  return (HEADER_BYTES + nameBytes + 3) & ~3;
}

export function targetAt(block: Buffer, offset: number): Target {
  return { inode: block.readUInt32LE(offset), typeCode: block[offset + TYPE_OFFSET] };
}

export function setTarget(block: Buffer, offset: number, { inode, typeCode }: Target): void {
  block.writeUInt32LE(inode, offset);
  block[offset + TYPE_OFFSET] = typeCode;
}

export function nameAt(block: Buffer, offset: number): string {
  return block.toString("utf8", offset + HEADER_BYTES, offset + HEADER_BYTES + block[offset + NAME_LENGTH_OFFSET]);
}

function lengthAt(block: Buffer, offset: number): number {
  return block[offset + LENGTH_OFFSET] | (block[offset + LENGTH_OFFSET + 1] << 8);
}

function usedAt(block: Buffer, offset: number): number {
  const isUsed = (block[offset] | block[offset + 1] | block[offset + 2] | block[offset + 3]) !== 0;
  return isUsed ? recordBytes(block[offset + NAME_LENGTH_OFFSET]) : 0;
}

export interface Survey {
  /** The offsets of the records in use. */
  readonly used: number[];
  /** The largest record that would fit. */
  readonly room: number;
}

/** Undefined if the records do not tile the block. The functions that change a block need one that passes. */
export function survey(block: Buffer): Survey | undefined {
  const used: number[] = [];
  let room = 0;
  for (let offset = 0; offset < block.length; ) {
    const length = lengthAt(block, offset);
    const taken = usedAt(block, offset);
    if (length % 4 !== 0 || length < Math.max(HEADER_BYTES, taken) || offset + length > block.length) return undefined;
    if (taken > 0) used.push(offset);
    room = Math.max(room, length - taken);
    offset += length;
  }
  return { used, room };
}

export function emptyBlock(blockSize: number): Buffer {
  const block = Buffer.alloc(blockSize);
  block.writeUInt16LE(blockSize, LENGTH_OFFSET);
  return block;
}

/** The block must have room. Returns the new record's offset. */
export function insertRecord(block: Buffer, name: string, target: Target): number {
  const nameBytes = Buffer.byteLength(name);
  const needed = recordBytes(nameBytes);
  let donor = 0;
  while (lengthAt(block, donor) - usedAt(block, donor) < needed) donor += lengthAt(block, donor);
  const kept = usedAt(block, donor);
  const length = lengthAt(block, donor) - kept;
  const offset = donor + kept;
  block.writeUInt16LE(kept, donor + LENGTH_OFFSET);
  block.fill(0, offset, offset + needed);
  block.writeUInt16LE(length, offset + LENGTH_OFFSET);
  block[offset + NAME_LENGTH_OFFSET] = nameBytes;
  block.write(name, offset + HEADER_BYTES);
  setTarget(block, offset, target);
  return offset;
}

/** The record before it takes its room. */
export function removeRecord(block: Buffer, offset: number): void {
  block.writeUInt32LE(0, offset);
  let previous = 0;
  while (previous + lengthAt(block, previous) < offset) previous += lengthAt(block, previous);
  if (offset > 0) block.writeUInt16LE(lengthAt(block, previous) + lengthAt(block, offset), previous + LENGTH_OFFSET);
}

/** Where ".." is in a directory's first block: after ".". */
export function parentOffset(block: Buffer): number | undefined {
  const offset = lengthAt(block, 0);
  return offset + recordBytes(2) <= block.length && nameAt(block, offset) === ".." ? offset : undefined;
}
