import { fail } from "../abi/errno.ts";
import { PAGE_BYTES } from "../abi/memory.ts";
import type { InodeFile } from "../vfs/inode-file.ts";
import type { FileMirror } from "../vfs/mirrors.ts";
import type { Region } from "./region.ts";

/** How much of a file is compared with memory at once. */
const PIECE_BYTES = 64 * PAGE_BYTES;

/** Fills `pages` from `position` on, as far as the file goes. */
export function readPages(file: InodeFile, pages: Uint8Array, position: number): void {
  for (let done = 0, count = 1; count > 0 && done < pages.length; done += count) {
    count = file.read(pages.subarray(done), position + done);
  }
}

/** The pages that all shared mappings of one part of a file have in common. While they exist, they are the truth. */
export class SharedRange implements FileMirror {
  readonly region: Region;
  readonly position: number;
  readonly #file: InodeFile;
  #users = 0;

  /** Takes over a reference to `region`, which holds the file's bytes from `position` on. */
  constructor(file: InodeFile, position: number, region: Region) {
    this.region = region;
    this.position = position;
    this.#file = file.retain();
    file.addMirror(this);
  }

  get pages(): Uint8Array {
    return this.region.pages;
  }

  join(): void {
    this.#users++;
  }

  /** Writes back, and lets go of the file if this was the last user, even if that fails. */
  leave(): void {
    try {
      this.writeBack();
    } finally {
      if (--this.#users === 0) {
        this.#file.removeMirror(this);
        this.region.release();
        this.#file.release();
      }
    }
  }

  sync(): void {
    this.#file.sync(); // Which writes every mapping of the file back first.
  }

  /** There are no dirty bits, so the pages that differ from the file are written. Holes that still hold zeros stay. */
  writeBack(): void {
    const size = Math.min(this.pages.length, this.#file.stat().size - this.position);
    const stored = Buffer.allocUnsafe(Math.max(Math.min(PIECE_BYTES, size), 0));
    for (let start = 0; start < size; start += PIECE_BYTES) {
      const count = this.#file.readStored(stored.subarray(0, size - start), this.position + start);
      for (let page = 0; page < count; page += PAGE_BYTES) {
        const end = Math.min(page + PAGE_BYTES, count);
        const mapped = this.pages.subarray(start + page, start + end);
        if (stored.compare(mapped, 0, mapped.length, page, end) === 0) continue;
        // A copy, since a guest may be storing to the page now.
        if (this.#file.writeStored(mapped.slice(), this.position + start + page) < mapped.length) fail("ENOSPC");
      }
    }
  }
}
