/** https://drafts.csswg.org/css-flexbox-1/#resolve-flexible-lengths */
import { snapAll } from "../style/length.ts";
import { sum } from "../sum.ts";

/** An item along the main axis. Sizes are of the border box. */
export interface FlexibleLength {
  readonly grow: number;
  readonly shrink: number;
  readonly baseSize: number;
  /** At least `borderAndPadding`. */
  readonly minSize: number;
  /** At least `minSize`. */
  readonly maxSize: number;
  readonly borderAndPadding: number;
}

export function hypotheticalSize(length: FlexibleLength): number {
  return clampLength(length, length.baseSize);
}

function clampLength({ minSize, maxSize }: FlexibleLength, size: number): number {
  return Math.max(minSize, Math.min(size, maxSize));
}

/** The used main size of each item of a line. `space` is what the line has for them, less gaps and margins. */
export function resolveFlexibleLengths(lengths: readonly FlexibleLength[], space: number): number[] {
  const sizes = lengths.map(hypotheticalSize);
  const isGrowing = sum(sizes) < space;
  const factorOf = (index: number): number => (isGrowing ? lengths[index].grow : lengths[index].shrink);
  const weightOf = (index: number): number =>
    factorOf(index) * (isGrowing ? 1 : lengths[index].baseSize - lengths[index].borderAndPadding);

  let unfrozen: number[] = [];
  let unfrozenSpace = space;
  for (const [index, { baseSize }] of lengths.entries()) {
    const isHeld = isGrowing ? baseSize > sizes[index] : baseSize < sizes[index];
    if (isHeld || factorOf(index) === 0) unfrozenSpace -= sizes[index];
    else unfrozen.push(index);
  }
  const freeSpace = (): number => unfrozenSpace - sum(unfrozen, index => lengths[index].baseSize);
  const initialFreeSpace = freeSpace();

  while (unfrozen.length > 0) {
    const factors = sum(unfrozen, factorOf);
    const weights = sum(unfrozen, weightOf);
    let free = freeSpace();
    if (factors < 1 && Math.abs(initialFreeSpace * factors) < Math.abs(free)) free = initialFreeSpace * factors;
    const isDistributed = weights > 0 && free > 0 === isGrowing;
    const violations = unfrozen.map(index => {
      const target = lengths[index].baseSize + (isDistributed ? free * (weightOf(index) / weights) : 0);
      sizes[index] = clampLength(lengths[index], target);
      return sizes[index] - target;
    });
    const direction = Math.sign(sum(violations));
    if (!direction) break;
    unfrozen = unfrozen.filter((index, position) => {
      const freezes = Math.sign(violations[position]) === direction;
      if (freezes) unfrozenSpace -= sizes[index];
      return !freezes;
    });
  }
  return snapAll(sizes);
}
