/** The pages behind every mapping. They come from zones of shared memory, which are made only when they are needed. */
import { PAGE_BYTES } from "../abi/memory.ts";
import { BuddyAllocator, orderFor } from "./buddy-allocator.ts";

/** 16 MB. A run that is larger gets a zone of the next power of two. */
const ZONE_ORDER = 12;
/** How far the zones may add up to more than the capacity, to make up for gaps between runs. */
const SLACK_FACTOR = 2;
const CLEARED_AT_ONCE = 16 * PAGE_BYTES;

/** Zones are never given back. A guest that kept a dead view of each could otherwise hold any amount of memory. */
export class PagePool {
  readonly capacityBytes: number;
  readonly #zones = new Map<ArrayBufferLike, BuddyAllocator>();
  #zeros: Buffer | undefined;
  /** The size of all the zones. The host gives a page real memory only when it is first written. */
  reservedBytes = 0;
  usedBytes = 0;

  constructor(capacityBytes: number) {
    this.capacityBytes = capacityBytes;
  }

  get zoneCount(): number {
    return this.#zones.size;
  }

  /** `size` is a multiple of the page size. The pages hold zeros. Returns undefined if there is no room. */
  allocate(size: number): Uint8Array | undefined {
    if (this.usedBytes + size > this.capacityBytes) return undefined;
    const count = size / PAGE_BYTES;
    return this.#take(count) ?? (this.#addZone(Math.max(ZONE_ORDER, orderFor(count))) ? this.#take(count) : undefined);
  }

  #take(count: number): Uint8Array | undefined {
    for (const [zone, allocator] of this.#zones) {
      const first = allocator.allocate(count);
      if (first === undefined) continue;
      this.usedBytes += count * PAGE_BYTES;
      return new Uint8Array(zone, first * PAGE_BYTES, count * PAGE_BYTES);
    }
    return undefined;
  }

  #addZone(order: number): boolean {
    const size = PAGE_BYTES * 2 ** order;
    if (this.reservedBytes > 0 && this.reservedBytes + size > SLACK_FACTOR * this.capacityBytes) return false;
    try {
      this.#zones.set(new SharedArrayBuffer(size), new BuddyAllocator(order));
    } catch {
      return false; // The host itself has no room.
    }
    this.reservedBytes += size;
    return true;
  }

  /** No thread may touch the pages again. They are cleared now, so that no free page holds anyone's data. */
  free(pages: Uint8Array): void {
    this.#zeros ??= Buffer.alloc(CLEARED_AT_ONCE);
    for (let start = 0; start < pages.length; start += CLEARED_AT_ONCE) {
      const piece = pages.subarray(start, start + CLEARED_AT_ONCE);
      // Looking first leaves pages that were never written without real memory.
      if (this.#zeros.compare(piece, 0, piece.length, 0, piece.length) !== 0) piece.fill(0);
    }
    this.#zones.get(pages.buffer)?.free(pages.byteOffset / PAGE_BYTES, pages.length / PAGE_BYTES);
    this.usedBytes -= pages.length;
  }
}
