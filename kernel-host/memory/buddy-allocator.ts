/** Of the smallest block that holds `count` pages. */
export function orderFor(count: number): number {
  return 32 - Math.clz32(count - 1);
}

/**
 * Hands out runs of pages from a range of 2^order. A free block of 2^n pages starts at a multiple of its size, and joins
 * its buddy, the other half of the next larger block, as soon as that is free too.
 */
export class BuddyAllocator {
  /** By order, the first page of each free block. */
  readonly #free: Set<number>[];

  constructor(order: number) {
    this.#free = Array.from({ length: order + 1 }, () => new Set());
    this.#free[order].add(0);
  }

  /** Returns the first page. The part of the smallest sufficient block that is not needed stays free. */
  allocate(count: number): number | undefined {
    for (let order = orderFor(count); order < this.#free.length; order++) {
      for (const first of this.#free[order]) {
        this.#free[order].delete(first);
        this.free(first + count, 2 ** order - count);
        return first;
      }
    }
    return undefined;
  }

  free(first: number, count: number): void {
    const end = first + count;
    for (let page = first; page < end; ) {
      const alignment = page === 0 ? 31 : 31 - Math.clz32(page & -page);
      const order = Math.min(alignment, 31 - Math.clz32(end - page));
      this.#freeBlock(page, order);
      page += 2 ** order;
    }
  }

  #freeBlock(first: number, order: number): void {
    const size = 2 ** order;
    if (this.#free[order].delete(first ^ size)) this.#freeBlock(first & ~size, order + 1);
    else this.#free[order].add(first);
  }
}
