import { fail } from "../abi/errno.ts";

export const PAGE_BYTES = 4096;
const LARGEST_FILE_BYTES = 2 ** 44;

/** How much memory a file system may hold. */
export class Quota {
  readonly totalBytes: number;
  usedBytes = 0;

  constructor(totalBytes: number) {
    this.totalBytes = totalBytes;
  }

  hasRoomFor(bytes: number): boolean {
    return this.usedBytes + bytes <= this.totalBytes;
  }

  /** Fails with ENOSPC. */
  charge(bytes: number): void {
    if (!this.hasRoomFor(bytes)) fail("ENOSPC");
    this.usedBytes += bytes;
  }

  refund(bytes: number): void {
    this.usedBytes -= bytes;
  }
}

/** The data of a file in memory. A page that was never written is a hole: it reads as zeros and costs nothing. */
export class SparseBytes {
  readonly #quota: Quota;
  readonly #pages = new Map<number, Uint8Array>();
  size = 0;

  constructor(quota: Quota) {
    this.#quota = quota;
  }

  get storedBytes(): number {
    return this.#pages.size * PAGE_BYTES;
  }

  read(into: Uint8Array, position: number): number {
    const count = Math.max(Math.min(into.length, this.size - position), 0);
    for (let done = 0; done < count; ) {
      const offset = (position + done) % PAGE_BYTES;
      const length = Math.min(count - done, PAGE_BYTES - offset);
      const page = this.#pages.get(Math.floor((position + done) / PAGE_BYTES));
      if (page === undefined) into.fill(0, done, done + length);
      else into.set(page.subarray(offset, offset + length), done);
      done += length;
    }
    return count;
  }

  write(bytes: Uint8Array, position: number): number {
    if (position + bytes.length > LARGEST_FILE_BYTES) fail("EFBIG");
    let done = 0;
    while (done < bytes.length) {
      const index = Math.floor((position + done) / PAGE_BYTES);
      let page = this.#pages.get(index);
      if (page === undefined) {
        if (done > 0 && !this.#quota.hasRoomFor(PAGE_BYTES)) break;
        this.#quota.charge(PAGE_BYTES);
        page = new Uint8Array(PAGE_BYTES);
        this.#pages.set(index, page);
      }
      const offset = (position + done) % PAGE_BYTES;
      const piece = bytes.subarray(done, done + PAGE_BYTES - offset);
      page.set(piece, offset);
      done += piece.length;
    }
    this.size = Math.max(this.size, position + done);
    return done;
  }

  truncate(size: number): void {
    if (size > LARGEST_FILE_BYTES) fail("EFBIG");
    if (size < this.size) {
      for (const index of this.#pages.keys()) {
        if (index * PAGE_BYTES >= size && this.#pages.delete(index)) this.#quota.refund(PAGE_BYTES);
      }
      this.#pages.get(Math.floor(size / PAGE_BYTES))?.fill(0, size % PAGE_BYTES);
    }
    this.size = size;
  }
}
