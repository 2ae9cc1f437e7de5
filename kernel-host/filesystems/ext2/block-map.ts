/**
 * Finds the disk's block for each block of a file. The inode has twelve direct pointers, then the roots of three trees
 * of pointer tables, which are one, two and three levels deep.
 */
import { fail } from "../../abi/errno.ts";
import type { Run } from "./allocator.ts";
import type { InodeRecord } from "./inode-record.ts";
import { POINTERS_BYTES, POINTERS_OFFSET, Rank } from "./structures.ts";

const DIRECT_POINTERS = 12;
const POINTER_BYTES = 4;
const DEEPEST_TREE = 3;
/** A pointer to nothing. */
export const HOLE = 0;
/** Stands for the inode's own table, where a table's block is expected. */
const IN_INODE = -1;

export function addressableBlocks(blockSize: number): number {
  const fanOut = blockSize / POINTER_BYTES;
  return DIRECT_POINTERS + fanOut + fanOut ** 2 + fanOut ** 3;
}

export class BlockMap {
  readonly #inode: InodeRecord;
  readonly #fanOut: number;

  constructor(inode: InodeRecord) {
    this.#inode = inode;
    this.#fanOut = inode.volume.geometry.blockSize / POINTER_BYTES;
  }

  /** From one to `most` blocks of the file that are consecutive on the disk, or else are a hole. */
  runAt(index: number, most: number): Run {
    const path = this.#pathTo(index);
    const slot = path[path.length - 1];
    const limit = Math.min(most, (path.length === 1 ? DIRECT_POINTERS : this.#fanOut) - slot);
    const { table, depth } = this.#descend(path);
    if (depth < path.length - 1) return { start: HOLE, count: limit };
    const pointers = this.#read(table);
    const start = this.#pointer(pointers, slot);
    let count = 1;
    while (count < limit && this.#pointer(pointers, slot + count) === (start === HOLE ? HOLE : start + count)) count++;
    return { start, count };
  }

  /**
   * Gives blocks to the start of a hole that `runAt` found, and returns how many. `fill` writes them before anything
   * points to them. Fails with ENOSPC, and then has changed nothing.
   */
  allocate(index: number, most: number, fill: (run: Run) => void): number {
    const { blocks } = this.#inode.volume;
    const path = this.#pathTo(index);
    const table = this.#makeTables(path);
    const run = blocks.take(most);
    try {
      fill(run);
    } catch (error) {
      for (let block = run.start; block < run.start + run.count; block++) blocks.release(block);
      throw error;
    }
    this.#point(table, path[path.length - 1], run);
    return run.count;
  }

  /** Takes away every block from `index` on, and the tables that only they needed. Returns those blocks. */
  cut(index: number): number[] {
    const removed: number[] = [];
    const visited = new Set<number>();
    const { volume } = this.#inode;

    /** `kept` is how many of the file's blocks below the pointer stay. A table that goes is left as it is. */
    const visit = (table: number, slot: number, levels: number, kept: number, clears: boolean): void => {
      const span = this.#fanOut ** levels;
      const block = kept >= span ? HOLE : this.#read(table).readUInt32LE(slot * POINTER_BYTES);
      if (block === HOLE) return;
      if (kept <= 0 && clears) this.#modify(table).writeUInt32LE(HOLE, slot * POINTER_BYTES);
      if (!volume.isDataBlock(block) || visited.has(block) || removed.length >= volume.geometry.blockCount) {
        volume.hasErrors = true; // Not a failure, so that a damaged file can be removed.
        return;
      }
      if (kept <= 0) removed.push(block);
      if (levels === 0) return;
      visited.add(block);
      for (let child = 0; child < this.#fanOut; child++) {
        visit(block, child, levels - 1, kept - (child * span) / this.#fanOut, kept > 0);
      }
    };

    for (let slot = 0, first = 0; slot < DIRECT_POINTERS + DEEPEST_TREE; slot++) {
      const levels = Math.max(0, slot - DIRECT_POINTERS + 1);
      visit(IN_INODE, slot, levels, index - first, true);
      first += this.#fanOut ** levels;
    }
    this.#inode.countBlocks(-removed.length);
    return removed;
  }

  /** The slot to follow in each table, from the inode's down. */
  #pathTo(index: number): number[] {
    if (index < DIRECT_POINTERS) return [index];
    const fanOut = this.#fanOut;
    let rest = index - DIRECT_POINTERS;
    for (let levels = 1, span = fanOut; levels <= DEEPEST_TREE; levels++, span *= fanOut) {
      if (rest < span) {
        const path = [DIRECT_POINTERS + levels - 1];
        for (let step = span / fanOut; step >= 1; step /= fanOut) path.push(Math.floor(rest / step) % fanOut);
        return path;
      }
      rest -= span;
    }
    fail("EFBIG");
  }

  /** The deepest table on a path that exists. */
  #descend(path: readonly number[]): { table: number; depth: number } {
    let table = IN_INODE;
    let depth = 0;
    for (; depth < path.length - 1; depth++) {
      const next = this.#pointer(this.#read(table), path[depth]);
      if (next === HOLE) break;
      table = next;
    }
    return { table, depth };
  }

  /** Returns the last table on a path, after making those that are missing, if one block of data fits too. */
  #makeTables(path: readonly number[]): number {
    const { blocks, cache } = this.#inode.volume;
    let { table, depth } = this.#descend(path);
    if (blocks.free < path.length - depth) fail("ENOSPC");
    for (; depth < path.length - 1; depth++) {
      const run = blocks.take(1);
      cache.create(run.start, Rank.Allocation);
      this.#point(table, path[depth], run);
      table = run.start;
    }
    return table;
  }

  #point(table: number, slot: number, { start, count }: Run): void {
    const pointers = this.#modify(table);
    for (let step = 0; step < count; step++) pointers.writeUInt32LE(start + step, (slot + step) * POINTER_BYTES);
    this.#inode.countBlocks(count);
  }

  #pointer(pointers: Buffer, slot: number): number {
    const block = pointers.readUInt32LE(slot * POINTER_BYTES);
    if (block === HOLE || this.#inode.volume.isDataBlock(block)) return block;
    this.#inode.damaged(`points to block ${block}, which no file can have`);
  }

  #read(table: number): Buffer {
    const inode = this.#inode;
    return table === IN_INODE ? inode.readBytes(POINTERS_OFFSET, POINTERS_BYTES) : inode.volume.cache.read(table);
  }

  #modify(table: number): Buffer {
    const inode = this.#inode;
    if (table === IN_INODE) return inode.modifyBytes(POINTERS_OFFSET, POINTERS_BYTES);
    return inode.volume.cache.modify(table, Rank.Indirect);
  }
}
