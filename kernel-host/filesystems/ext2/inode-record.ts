/** An inode as the disk has it. */
import { fail } from "../../abi/errno.ts";
import type { Attributes, FileType } from "../../abi/files.ts";
import { SECTOR_BYTES } from "../../storage/block-device.ts";
import type { NewInode } from "../../vfs/inode.ts";
import { type Field, INODE, ORIGINAL_INODE_BYTES, POINTERS_BYTES, Rank, Structure } from "./structures.ts";
import type { Volume } from "./volume.ts";

export interface Kind {
  readonly type: FileType;
  /** The top four bits of the mode. */
  readonly format: number;
  /** What a directory entry calls it. */
  readonly entryCode: number;
}

const KINDS: readonly Kind[] = [
  { type: "file", format: 0x8, entryCode: 1 },
  { type: "directory", format: 0x4, entryCode: 2 },
  { type: "character-device", format: 0x2, entryCode: 3 },
  { type: "block-device", format: 0x6, entryCode: 4 },
  { type: "pipe", format: 0x1, entryCode: 5 },
  // The kernel has no sockets. One shows as a pipe, and like one does not open.
  { type: "pipe", format: 0xc, entryCode: 6 },
  { type: "symlink", format: 0xa, entryCode: 7 },
];

export function kindOfEntry(code: number): Kind | undefined {
  return KINDS.find(({ entryCode }) => entryCode === code);
}

/** Signed seconds. The extra field, in a large inode, has two more bits of them and then nanoseconds. */
interface Timestamp {
  readonly seconds: Field;
  readonly extra: Field;
}

export const TIMES = {
  access: { seconds: INODE.atime, extra: INODE.atimeExtra },
  change: { seconds: INODE.ctime, extra: INODE.ctimeExtra },
  modification: { seconds: INODE.mtime, extra: INODE.mtimeExtra },
  creation: { seconds: INODE.crtime, extra: INODE.crtimeExtra },
} as const satisfies Record<string, Timestamp>;

/** How much of a large inode we fill in, as mke2fs does. */
const EXTRA_BYTES = 32;
const PERMISSION_BITS = 0o7777;

export class InodeRecord extends Structure {
  readonly volume: Volume;
  readonly number: number;

  constructor(volume: Volume, number: number, position: number) {
    super(volume.cache, position, Rank.Inode);
    this.volume = volume;
    this.number = number;
  }

  damaged(what: string): never {
    this.volume.damaged(`inode ${this.number} ${what}`);
  }

  /** Makes a free inode an empty file that has one name. */
  initialise({ type, mode, uid, gid }: NewInode): void {
    const { inodeSize } = this.volume.geometry;
    const generation = this.get(INODE.generation);
    this.modifyBytes(0, inodeSize).fill(0);
    this.set(INODE.generation, (generation + 1) >>> 0);
    this.set(INODE.mode, (KINDS.find(kind => kind.type === type)?.format ?? 0) << 12);
    this.set(INODE.links, 1);
    if (inodeSize > ORIGINAL_INODE_BYTES) this.set(INODE.extraSize, EXTRA_BYTES);
    const now = Date.now();
    if (this.#has(INODE.crtimeExtra)) this.#setTime(TIMES.creation, now);
    this.setAttributes({ mode, uid, gid, atimeMs: now, mtimeMs: now });
  }

  get kind(): Kind {
    const mode = this.get(INODE.mode);
    return KINDS.find(({ format }) => format === mode >> 12) ?? this.damaged("is of no known type");
  }

  get size(): number {
    return this.get(INODE.size) + (this.kind.type === "file" ? this.get(INODE.sizeHigh) * 2 ** 32 : 0);
  }

  set size(size: number) {
    this.set(INODE.size, size % 2 ** 32);
    this.set(INODE.sizeHigh, Math.floor(size / 2 ** 32));
  }

  /** In other inodes, the place of the pointers holds a link's target or a device's number. */
  get hasBlockPointers(): boolean {
    const { type } = this.kind;
    return type === "file" || type === "directory" || (type === "symlink" && this.size >= POINTERS_BYTES);
  }

  countBlocks(change: number): void {
    this.add(INODE.sectors, (change * this.volume.geometry.blockSize) / SECTOR_BYTES);
  }

  get attributes(): Attributes {
    return {
      mode: this.get(INODE.mode) & PERMISSION_BITS,
      uid: this.get(INODE.uid) + this.get(INODE.uidHigh) * 2 ** 16,
      gid: this.get(INODE.gid) + this.get(INODE.gidHigh) * 2 ** 16,
      atimeMs: this.time(TIMES.access),
      mtimeMs: this.time(TIMES.modification),
    };
  }

  /** Also sets the time of change. */
  setAttributes({ mode, uid, gid, atimeMs, mtimeMs }: Partial<Attributes>): void {
    if (mode !== undefined) this.set(INODE.mode, (this.get(INODE.mode) & ~PERMISSION_BITS) | (mode & PERMISSION_BITS));
    if (uid !== undefined) this.#setId(INODE.uid, INODE.uidHigh, uid);
    if (gid !== undefined) this.#setId(INODE.gid, INODE.gidHigh, gid);
    if (atimeMs !== undefined) this.#setTime(TIMES.access, atimeMs);
    if (mtimeMs !== undefined) this.#setTime(TIMES.modification, mtimeMs);
    this.#setTime(TIMES.change, Date.now());
  }

  touch(): void {
    this.setAttributes({ mtimeMs: Date.now() });
  }

  time({ seconds, extra }: Timestamp): number {
    const more = this.#has(extra) ? this.get(extra) : 0;
    return ((this.get(seconds) | 0) + (more & 3) * 2 ** 32) * 1000 + (more >>> 2) / 1e6;
  }

  /** As on Linux, a time outside the format's range becomes the nearest inside it. */
  #setTime({ seconds, extra }: Timestamp, ms: number): void {
    const hasExtra = this.#has(extra);
    const fitted = Math.max(-(2 ** 31) * 1000, Math.min(ms, (2 ** 31 - 1 + (hasExtra ? 3 * 2 ** 32 : 0)) * 1000));
    const whole = Math.floor(fitted / 1000);
    this.set(seconds, whole >>> 0);
    if (hasExtra) this.set(extra, Math.floor((fitted - whole * 1000) * 1e6) * 4 + (whole - (whole | 0)) / 2 ** 32);
  }

  #setId(low: Field, high: Field, id: number): void {
    this.set(low, id & 0xffff);
    this.set(high, id >>> 16);
  }

  /** Whether this inode is large enough to have a field that the original ones lack. */
  #has({ offset, bytes }: Field): boolean {
    if (this.volume.geometry.inodeSize === ORIGINAL_INODE_BYTES) return false;
    return offset + bytes <= ORIGINAL_INODE_BYTES + this.get(INODE.extraSize);
  }
}

export function requireStorableOwner({ uid = 0, gid = 0 }: Partial<Attributes>): void {
  if (Math.max(uid, gid) >= 2 ** 32) fail("EINVAL", "ext2 stores user and group numbers in 32 bits");
}
