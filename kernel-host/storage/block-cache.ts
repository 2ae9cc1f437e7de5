/**
 * A write-back cache that orders its writes. Each changed block has a rank, and no block is written while one of a
 * lower rank is waiting. So a file system gives what is pointed at a lower rank than the pointer, and calls `writeBack`
 * between two changes that ranks cannot order.
 */
import { fail, SystemError } from "../abi/errno.ts";
import type { BlockDevice } from "./block-device.ts";

/** The rank of file contents, which are written before anything else. */
export const DATA_RANK = 0;

const MOST_CLEAN_BYTES = 16 * 2 ** 20;
const MOST_DIRTY_BYTES = 4 * 2 ** 20;
/** A write this long gains nothing from waiting for its neighbours. */
const WRITE_THROUGH_BYTES = 32 * 2 ** 10;
const WRITE_BACK_DELAY_MS = 1000;

interface DirtyBlock {
  readonly bytes: Buffer;
  rank: number;
}

export class BlockCache {
  readonly device: BlockDevice;
  readonly blockSize: number;
  /** Two generations: when the newer is full the older is dropped, which comes close to least-recently-used. */
  #clean = new Map<number, Buffer>();
  #olderClean = new Map<number, Buffer>();
  readonly #dirty = new Map<number, DirtyBlock>();
  readonly #onIdle: () => void;
  #timer: NodeJS.Timeout | undefined;

  /** `onIdle` runs between operations, soon after a change, so that little is lost with the host. */
  constructor(device: BlockDevice, blockSize: number, onIdle: () => void = () => this.writeBack()) {
    this.#onIdle = onIdle;
    this.device = device;
    this.blockSize = blockSize;
  }

  /** The block's bytes, which the caller must not change. */
  read(block: number): Buffer {
    const recent = this.#dirty.get(block)?.bytes ?? this.#clean.get(block);
    if (recent !== undefined) return recent;
    const bytes = this.#olderClean.get(block) ?? this.device.readBytes(block * this.blockSize, this.blockSize);
    this.#keepClean(block, bytes);
    return bytes;
  }

  /**
   * The block's bytes, to be changed before the next `writeBack`, `balance` or `sync`, and within this task.
   * A block that is already waiting keeps the lower of its ranks.
   */
  modify(block: number, rank: number): Buffer {
    const dirty = this.#dirty.get(block);
    if (dirty === undefined) return this.#keepDirty(block, this.read(block), rank);
    dirty.rank = Math.min(dirty.rank, rank);
    return dirty.bytes;
  }

  /** As `modify`, for a block that was just allocated: it starts as zeros, and is not read. */
  create(block: number, rank: number): Buffer {
    return this.#keepDirty(block, Buffer.alloc(this.blockSize), rank);
  }

  /** Reads file contents from a byte position of the device. Whole blocks are not kept: the host caches those. */
  readData(into: Uint8Array, position: number, isDirect = false): void {
    const { blockSize } = this;
    if (!isDirect && (position % blockSize) + into.length <= blockSize) {
      const start = position % blockSize;
      into.set(this.read(Math.floor(position / blockSize)).subarray(start, start + into.length));
      return;
    }
    this.device.read(into, position);
    if (this.#dirty.size === 0) return;
    this.#forEachPiece(position, into.length, (block, start, done, length) => {
      this.#dirty.get(block)?.bytes.copy(into, done, start, start + length);
    });
  }

  /** Writes file contents at a byte position of the device. A direct write has reached the device when it returns. */
  writeData(bytes: Uint8Array, position: number, isDirect = false): void {
    const writesThrough = isDirect || bytes.length >= WRITE_THROUGH_BYTES;
    if (writesThrough) this.device.write(bytes, position);
    this.#forEachPiece(position, bytes.length, (block, start, done, length) => {
      let copy: Buffer | undefined;
      if (writesThrough) copy = this.#dirty.get(block)?.bytes ?? this.#clean.get(block) ?? this.#olderClean.get(block);
      else copy = length === this.blockSize ? this.create(block, DATA_RANK) : this.modify(block, DATA_RANK);
      copy?.set(bytes.subarray(done, done + length), start);
    });
  }

  /** Writes every changed block to the device, by rank. After a failure, those not yet written still wait. */
  writeBack(): void {
    const waiting = [...this.#dirty].sort(([a, first], [b, second]) => first.rank - second.rank || a - b);
    for (let start = 0, end = 1; start < waiting.length; start = end++) {
      const [block, { bytes }] = waiting[start];
      while (end < waiting.length && waiting[end][0] === block + end - start) end++;
      const run = waiting.slice(start, end);
      const joined = run.length === 1 ? bytes : Buffer.concat(run.map(([, dirty]) => dirty.bytes));
      this.device.write(joined, block * this.blockSize);
      for (const [written, dirty] of run) {
        this.#dirty.delete(written);
        this.#keepClean(written, dirty.bytes);
      }
    }
  }

  /** Keeps the cache's memory bounded. A file system calls it once in each operation that changes something. */
  balance(): void {
    if (this.#dirty.size * this.blockSize > MOST_DIRTY_BYTES) this.writeBack();
  }

  /** What fsync promises. */
  sync(): void {
    this.writeBack();
    this.device.flush();
  }

  /** Forgets everything without writing it. The device stays open. */
  close(): void {
    clearTimeout(this.#timer);
    for (const blocks of [this.#dirty, this.#clean, this.#olderClean]) blocks.clear();
  }

  #keepClean(block: number, bytes: Buffer): void {
    if (this.#clean.size * this.blockSize >= MOST_CLEAN_BYTES / 2) {
      this.#olderClean = this.#clean;
      this.#clean = new Map();
    }
    this.#clean.set(block, bytes);
  }

  /** A clean copy may stay behind: the dirty one hides it, and replaces it when written. */
  #keepDirty(block: number, bytes: Buffer, rank: number): Buffer {
    if (this.device.isReadOnly) fail("EROFS");
    if (!(block >= 0 && (block + 1) * this.blockSize <= this.device.size)) {
      fail("EIO", `block ${block} is past the end of the disk`);
    }
    this.#dirty.set(block, { bytes, rank });
    this.#timer ??= setTimeout(() => this.#writeBackWhenIdle(), WRITE_BACK_DELAY_MS).unref();
    return bytes;
  }

  #writeBackWhenIdle(): void {
    try {
      this.#onIdle();
    } catch (error) {
      // Nobody is there to tell. The blocks still wait, so the next `sync` meets the failure again.
      if (!(error instanceof SystemError)) throw error;
    } finally {
      this.#timer = undefined;
    }
  }

  /** Splits a range of bytes at the ends of blocks. `start` is within the block, and `done` within the range. */
  #forEachPiece(
    position: number,
    total: number,
    visit: (block: number, start: number, done: number, length: number) => void,
  ): void {
    const { blockSize } = this;
    for (let done = 0; done < total; ) {
      const start = (position + done) % blockSize;
      const length = Math.min(blockSize - start, total - done);
      visit(Math.floor((position + done) / blockSize), start, done, length);
      done += length;
    }
  }
}
