import { fail, SystemError } from "../../abi/errno.ts";
import { DATA_RANK } from "../../storage/block-cache.ts";
import type { Run } from "./allocator.ts";
import { addressableBlocks, BlockMap, HOLE } from "./block-map.ts";
import type { InodeRecord } from "./inode-record.ts";

/** An inode counts its 512-byte sectors in 32 bits. This leaves room in the count for the pointer tables. */
const LARGEST_FILE = 2 ** 41 - 2 ** 32;
const LARGEST_SMALL_FILE = 2 ** 31 - 1;

/** The bytes of a file, a directory or a long symbolic link. Those past the end of the last block are zeros. */
export class FileData {
  readonly map: BlockMap;
  readonly #inode: InodeRecord;
  readonly #blockSize: number;

  constructor(inode: InodeRecord) {
    this.map = new BlockMap(inode);
    this.#inode = inode;
    this.#blockSize = inode.volume.geometry.blockSize;
  }

  get #largestSize(): number {
    const mayBeLarge = this.#inode.kind.type === "file" && this.#inode.volume.features.all.has("large_file");
    return Math.min(
      mayBeLarge ? LARGEST_FILE : LARGEST_SMALL_FILE,
      addressableBlocks(this.#blockSize) * this.#blockSize,
    );
  }

  read(into: Uint8Array, position: number, isDirect = false): number {
    const { cache } = this.#inode.volume;
    const total = Math.max(0, Math.min(into.length, this.#inode.size - position));
    for (let done = 0; done < total; ) {
      const skipped = (position + done) % this.#blockSize;
      const { start, count } = this.#runAt(position + done, total - done);
      const piece = into.subarray(done, Math.min(total, done + count * this.#blockSize - skipped));
      if (start === HOLE) piece.fill(0);
      else cache.readData(piece, start * this.#blockSize + skipped, isDirect);
      done += piece.length;
    }
    return total;
  }

  /** Writes what fits. Fails with ENOSPC or EFBIG if that is nothing. */
  write(bytes: Uint8Array, position: number, isDirect = false): number {
    const total = Math.min(bytes.length, this.#largestSize - position);
    if (total <= 0) fail("EFBIG");
    let done = 0;
    try {
      while (done < total) done += this.#writeRun(bytes.subarray(done, total), position + done, isDirect);
    } catch (error) {
      if (done === 0 || !(error instanceof SystemError)) throw error;
    }
    if (position + done > this.#inode.size) this.#inode.size = position + done;
    return done;
  }

  truncate(size: number): void {
    const inode = this.#inode;
    const { cache, reclaimer } = inode.volume;
    const oldSize = inode.size;
    if (size > oldSize && size > this.#largestSize) fail("EFBIG");
    const tail = size % this.#blockSize;
    const lastBlock = size < oldSize && tail > 0 ? this.#runAt(size, 1).start : HOLE;
    inode.size = size;
    if (size >= oldSize) return;
    try {
      // Zeros and tables are written ahead of inodes, and must not show in a file that still has its old size.
      if (size > 0) cache.writeBack();
      if (lastBlock !== HOLE) cache.modify(lastBlock, DATA_RANK).fill(0, tail);
    } catch (error) {
      inode.size = oldSize;
      throw error;
    }
    reclaimer.dropBlocks(this.map.cut(Math.ceil(size / this.#blockSize)));
  }

  #runAt(position: number, length: number): Run {
    const skipped = position % this.#blockSize;
    return this.map.runAt(Math.floor(position / this.#blockSize), Math.ceil((skipped + length) / this.#blockSize));
  }

  /** Writes as many of the bytes as are consecutive on the disk, and returns how many. */
  #writeRun(bytes: Uint8Array, position: number, isDirect: boolean): number {
    const { cache } = this.#inode.volume;
    const blockSize = this.#blockSize;
    const skipped = position % blockSize;
    const lengthIn = (count: number): number => Math.min(bytes.length, count * blockSize - skipped);
    const writeTo = ({ start, count }: Run): void =>
      cache.writeData(bytes.subarray(0, lengthIn(count)), start * blockSize + skipped, isDirect);

    const found = this.#runAt(position, bytes.length);
    if (found.start !== HOLE) {
      writeTo(found);
      return lengthIn(found.count);
    }
    const count = this.map.allocate(Math.floor(position / blockSize), found.count, run => {
      // What the write leaves of a new block must not show what a deleted file had there.
      if (skipped > 0) cache.create(run.start, DATA_RANK);
      if ((skipped + lengthIn(run.count)) % blockSize > 0) cache.create(run.start + run.count - 1, DATA_RANK);
      writeTo(run);
    });
    return lengthIn(count);
  }
}
