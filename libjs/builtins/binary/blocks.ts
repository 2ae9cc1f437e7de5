/** The host's bulk operations cannot be interrupted, so a long one is done a block at a time, with fuel charged between. */
import { chargeFuel } from "../../runtime/machine.ts";
import type { HostArray } from "../../runtime/objects/element-types.ts";

/** The host gets through a block in about a millisecond. */
export const BLOCK_LENGTH = 1 << 19;
/** And through about this many elements in the time of one unit of fuel. */
export const ELEMENTS_PER_FUEL = 16;

/** Visits ranges that together make up 0…count. */
export function forEachBlock(count: number, isBackwards: boolean, visit: (start: number, end: number) => void): void {
  for (let done = 0; done < count; done += BLOCK_LENGTH) {
    const length = Math.min(BLOCK_LENGTH, count - done);
    const start = isBackwards ? count - done - length : done;
    chargeFuel(length / ELEMENTS_PER_FUEL);
    visit(start, start + length);
  }
}

/** Copies the first `count` elements of `source`. The two may overlap only if they are of one type. */
export function copyElements(target: HostArray, offset: number, source: HostArray, count: number): void {
  if (count <= 0) return;
  if (count === source.length && count <= BLOCK_LENGTH) {
    chargeFuel(count / ELEMENTS_PER_FUEL);
    target.set(source, offset);
    return;
  }
  const isBackwards = target.byteOffset + offset * target.BYTES_PER_ELEMENT > source.byteOffset;
  forEachBlock(count, isBackwards, (start, end) => target.set(source.subarray(start, end), offset + start));
}
