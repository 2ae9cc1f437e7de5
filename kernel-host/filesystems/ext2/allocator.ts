import { fail } from "../../abi/errno.ts";
import { type Field, Rank } from "./structures.ts";
import type { Volume } from "./volume.ts";

/** What a set of bitmaps counts: blocks or inodes. */
export interface Pool {
  readonly noun: string;
  /** The number that the first bit stands for. */
  readonly first: number;
  readonly count: number;
  readonly perGroup: number;
  /** Fields of a group's descriptor. */
  readonly bitmap: Field;
  readonly freeCount: Field;
  /** False for what a sound bitmap never shows as free. */
  mayBeFree(number: number): boolean;
}

export interface Run {
  readonly start: number;
  readonly count: number;
}

function isSet(bitmap: Uint8Array, bit: number): boolean {
  return (bitmap[bit >> 3] & (1 << (bit & 7))) !== 0;
}

/** Hands out the lowest free numbers, which keeps a sparse image file small. */
export class Allocator {
  free = 0;
  readonly #volume: Volume;
  readonly #pool: Pool;
  /** Every bit below it is set. */
  #lowestFree = 0;

  constructor(volume: Volume, pool: Pool) {
    this.#volume = volume;
    this.#pool = pool;
    for (const [group, descriptor] of volume.descriptors.entries()) {
      this.free += Math.min(descriptor.get(pool.freeCount), this.#sizeOf(group));
    }
  }

  /** After a crash the bitmaps are safe to use, but the counts may not match them. */
  recount(): void {
    this.free = 0;
    for (const [group, descriptor] of this.#volume.descriptors.entries()) {
      const bitmap = this.#volume.cache.read(descriptor.get(this.#pool.bitmap));
      let count = 0;
      for (let bit = this.#sizeOf(group) - 1; bit >= 0; bit--) if (!isSet(bitmap, bit)) count++;
      descriptor.set(this.#pool.freeCount, count);
      this.free += count;
    }
  }

  /** Takes from one to `most` consecutive numbers. Fails with ENOSPC. */
  take(most: number): Run {
    const { noun, first, perGroup, bitmap: bitmapField, freeCount } = this.#pool;
    const { cache, descriptors } = this.#volume;
    if (this.free === 0) fail("ENOSPC");
    for (let group = Math.floor(this.#lowestFree / perGroup); group < descriptors.length; group++) {
      const descriptor = descriptors[group];
      if (descriptor.get(freeCount) === 0) continue;
      const bitmap = cache.modify(descriptor.get(bitmapField), Rank.Allocation);
      const base = group * perGroup;
      const size = this.#sizeOf(group);
      let bit = Math.max(0, this.#lowestFree - base);
      while (bit < size && isSet(bitmap, bit)) bit += bitmap[bit >> 3] === 0xff ? 8 - (bit & 7) : 1;
      if (bit >= size) continue;

      const start = first + base + bit;
      const limit = Math.min(most, size - bit, this.free);
      let count = 0;
      for (; count < limit && !isSet(bitmap, bit); count++, bit++) {
        // The bit is set even if it is wrong, so that the next attempt goes past it.
        bitmap[bit >> 3] |= 1 << (bit & 7);
        if (!this.#pool.mayBeFree(start + count))
          this.#volume.damaged(`${noun} ${start + count} is in use but marked free`);
      }
      descriptor.add(freeCount, -count);
      this.free -= count;
      this.#lowestFree = base + bit;
      return { start, count };
    }
    this.#volume.damaged(`the count of free ${noun}s is wrong`);
  }

  /** Nothing on the device may refer to it any more. */
  release(number: number): void {
    const { first, perGroup, bitmap: bitmapField, freeCount } = this.#pool;
    const index = number - first;
    const bit = index % perGroup;
    const descriptor = this.#volume.descriptors[Math.floor(index / perGroup)];
    const bitmap = this.#volume.cache.modify(descriptor.get(bitmapField), Rank.Allocation);
    if (isSet(bitmap, bit)) {
      bitmap[bit >> 3] &= ~(1 << (bit & 7));
      descriptor.add(freeCount, 1);
      this.free++;
      this.#lowestFree = Math.min(this.#lowestFree, index);
    } else {
      this.#volume.hasErrors = true;
    }
  }

  #sizeOf(group: number): number {
    return Math.min(this.#pool.perGroup, this.#pool.count - group * this.#pool.perGroup);
  }
}
