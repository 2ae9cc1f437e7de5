/** What the kernel and programs agree on about mapped memory. */

export const PAGE_BYTES = 4096;
export const LARGEST_MAPPING_BYTES = 2 ** 31;
export const OVER_LIMIT_MESSAGE = "the mapping would pass the process's memory limit";

export function roundUpToPages(bytes: number): number {
  return Math.ceil(bytes / PAGE_BYTES) * PAGE_BYTES;
}

/**
 * Where a mapping is. `zone` also holds other processes' pages, so a program that runs guest code must show the guest
 * only this part of it, and nothing from the moment that it calls `munmap` or `unpin`.
 */
export interface MappedRange {
  readonly id: number;
  readonly zone: ArrayBufferLike;
  readonly byteOffset: number;
  readonly byteLength: number;
}
