/**
 * A directory is read once into an index in memory, so that no operation scans it. The hash tree of dir_index hides in
 * records that look unused, so such a directory reads as a plain one, and becomes one when a name is added.
 */
import { fail } from "../../abi/errno.ts";
import type { DirectoryEntry } from "../../abi/files.ts";
import { BlockMap, HOLE } from "./block-map.ts";
import {
  emptyBlock,
  insertRecord,
  nameAt,
  parentOffset,
  recordBytes,
  removeRecord,
  type Survey,
  setTarget,
  survey,
  type Target,
  targetAt,
} from "./directory-block.ts";
import { FileData } from "./file-data.ts";
import { type InodeRecord, kindOfEntry } from "./inode-record.ts";
import { INODE, InodeFlag, Rank } from "./structures.ts";

function targetFor({ number, kind, volume }: InodeRecord): Target {
  return { inode: number, typeCode: volume.features.all.has("filetype") ? kind.entryCode : 0 };
}

/** The block goes straight to the device, so that the names later put in it can wait for their inodes. */
function appendBlock(directory: InodeRecord, block: Buffer): void {
  new FileData(directory).write(block, directory.size, true);
}

/** Gives a new inode its "." and "..", and counts both. Fails with ENOSPC. */
export function initialiseDirectory(directory: InodeRecord, parent: InodeRecord): void {
  const block = emptyBlock(directory.volume.geometry.blockSize);
  insertRecord(block, ".", targetFor(directory));
  insertRecord(block, "..", targetFor(parent));
  appendBlock(directory, block);
  directory.add(INODE.links, 1);
  parent.add(INODE.links, 1);
}

function locateParent(directory: InodeRecord): { block: number; offset: number } {
  const block = new BlockMap(directory).runAt(0, 1).start;
  const offset = block === HOLE ? undefined : parentOffset(directory.volume.cache.read(block));
  return { block, offset: offset ?? directory.damaged('is a directory without ".."') };
}

export function parentOf(directory: InodeRecord): number {
  const { block, offset } = locateParent(directory);
  return targetAt(directory.volume.cache.read(block), offset).inode;
}

export function setParent(directory: InodeRecord, parent: InodeRecord): void {
  const { block, offset } = locateParent(directory);
  setTarget(directory.volume.cache.modify(block, Rank.Directory), offset, targetFor(parent));
}

export class Directory {
  readonly #inode: InodeRecord;
  readonly #blockSize: number;
  /** The position in the directory of each name's record. */
  readonly #positions = new Map<string, number>();
  /** Records hidden by an earlier one that reads the same: names that are not UTF-8 can, and a crash can leave two. */
  readonly #hidden = new Map<string, number[]>();
  readonly #subdirectoryNames = new Map<number, string>();
  /** Of each block: where it is on the disk, and the largest record that it has room for. */
  readonly #blocks: number[] = [];
  readonly #rooms: number[] = [];
  /** By the size of a record: no block before this one has room for it. */
  readonly #firstWithRoom = new Map<number, number>();

  constructor(inode: InodeRecord) {
    this.#inode = inode;
    this.#blockSize = inode.volume.geometry.blockSize;
    const { size } = inode;
    if (size === 0 || size % this.#blockSize !== 0) inode.damaged(`is a directory of ${size} bytes`);
    const map = new BlockMap(inode);
    const seen = new Set([HOLE]);
    for (let index = 0; index < size / this.#blockSize; index++) {
      const { start } = map.runAt(index, 1);
      if (seen.has(start)) inode.damaged("is a directory with a missing or repeated block");
      seen.add(start);
      this.#load(start);
    }
  }

  #load(block: number): void {
    const index = this.#blocks.push(block) - 1;
    const bytes = this.#read(index);
    const { used, room } = this.#survey(index);
    this.#rooms.push(room);
    for (const offset of index === 0 ? used.slice(2) : used) {
      const name = nameAt(bytes, offset);
      if (/^\.{0,2}$|[/\0]/.test(name)) this.#inode.damaged("is a directory with a name that no file can have");
      const position = index * this.#blockSize + offset;
      if (!this.#positions.has(name)) this.#positions.set(name, position);
      else if (this.#hidden.get(name)?.push(position) === undefined) this.#hidden.set(name, [position]);
    }
  }

  get count(): number {
    return this.#positions.size;
  }

  /** The inode's number. */
  find(name: string): number | undefined {
    const position = this.#positions.get(name);
    return position === undefined ? undefined : this.#targetAt(position).inode;
  }

  /** False if a subdirectory has been entered by another name that it still has. */
  claimName(name: string, subdirectory: number): boolean {
    const known = this.#subdirectoryNames.get(subdirectory) ?? name;
    if (known !== name && this.find(known) === subdirectory) return false;
    this.#subdirectoryNames.set(subdirectory, name);
    return true;
  }

  list(): DirectoryEntry[] {
    return Array.from(this.#positions, ([name, position]) => {
      const { inode, typeCode } = this.#targetAt(position);
      return { name, type: (kindOfEntry(typeCode) ?? this.#inode.volume.inode(inode).kind).type };
    });
  }

  /** The disk's block that holds a name. */
  blockOf(name: string): number {
    return this.#blocks[this.#locate(name).index];
  }

  /** After it, `put` needs no space. Returns the index of a block with room. Fails with ENOSPC. */
  makeRoom(name: string): number {
    const needed = recordBytes(Buffer.byteLength(name));
    let index = this.#firstWithRoom.get(needed) ?? 0;
    while (index < this.#rooms.length && this.#rooms[index] < needed) index++;
    this.#firstWithRoom.set(needed, index);
    if (index === this.#rooms.length) this.grow();
    return index;
  }

  grow(): void {
    this.#forgetHashTree();
    appendBlock(this.#inode, emptyBlock(this.#blockSize));
    this.#load(new BlockMap(this.#inode).runAt(this.#blocks.length, 1).start);
  }

  /** Adds a name, or points the one that is there at another inode. */
  put(name: string, inode: InodeRecord): void {
    if (this.#positions.has(name)) {
      const { index, offset } = this.#locate(name);
      this.#change(index, block => setTarget(block, offset, targetFor(inode)));
      return;
    }
    const index = this.makeRoom(name);
    this.#forgetHashTree();
    if (this.#survey(index).room !== this.#rooms[index]) this.#inode.damaged("shares a block with another");
    this.#change(index, block => {
      this.#positions.set(name, index * this.#blockSize + insertRecord(block, name, targetFor(inode)));
    });
  }

  remove(name: string): void {
    const { index, offset } = this.#locate(name);
    if (!this.#survey(index).used.includes(offset)) this.#inode.damaged("shares a block with another");
    this.#change(index, block => removeRecord(block, offset));
    const next = this.#hidden.get(name)?.pop();
    if (next === undefined) this.#positions.delete(name);
    else this.#positions.set(name, next);
    for (const [size, first] of this.#firstWithRoom) if (first > index) this.#firstWithRoom.set(size, index);
  }

  #change(index: number, change: (block: Buffer) => void): void {
    change(this.#inode.volume.cache.modify(this.#blocks[index], Rank.Directory));
    this.#rooms[index] = this.#survey(index).room;
    this.#inode.touch();
  }

  #forgetHashTree(): void {
    const flags = this.#inode.get(INODE.flags);
    if (flags & InodeFlag.Indexed) this.#inode.set(INODE.flags, flags - InodeFlag.Indexed);
  }

  #locate(name: string): { index: number; offset: number } {
    const position = this.#positions.get(name) ?? fail("ENOENT");
    return { index: Math.floor(position / this.#blockSize), offset: position % this.#blockSize };
  }

  #targetAt(position: number): Target {
    return targetAt(this.#read(Math.floor(position / this.#blockSize)), position % this.#blockSize);
  }

  #read(index: number): Buffer {
    return this.#inode.volume.cache.read(this.#blocks[index]);
  }

  #survey(index: number): Survey {
    return survey(this.#read(index)) ?? this.#inode.damaged(`is a directory whose block ${index} is not valid`);
  }
}

/** Counting each directory as a few names more than it has. */
const MOST_INDEXED_NAMES = 500_000;
const NAMES_PER_INDEX = 20;

/** The directories whose indexes are in memory. */
export class DirectoryCache {
  #recent = new Map<number, Directory>();
  #older = new Map<number, Directory>();
  #weight = 0;

  of(inode: InodeRecord): Directory {
    const recent = this.#recent.get(inode.number);
    if (recent !== undefined) return recent;
    const older = this.#older.get(inode.number);
    const directory = older ?? new Directory(inode);
    if (this.#weight > MOST_INDEXED_NAMES) [this.#older, this.#recent, this.#weight] = [this.#recent, new Map(), 0];
    this.#recent.set(inode.number, directory);
    this.#weight += NAMES_PER_INDEX + (older === undefined ? directory.count : 0);
    return directory;
  }

  forget({ number }: InodeRecord): void {
    this.#recent.delete(number);
    this.#older.delete(number);
  }
}
