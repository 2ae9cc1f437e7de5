/**
 * A set of code points as an inversion list: ascending boundaries, where each pair is the start of a range and the
 * first code point past it.
 */
export type CodePointSet = readonly number[];

export const CODE_POINT_LIMIT = 0x110000;
const ALL_CODE_POINTS: CodePointSet = [0, CODE_POINT_LIMIT];

export function hasCodePoint(set: CodePointSet, codePoint: number): boolean {
  return (countBoundariesUpTo(set, codePoint) & 1) === 1;
}

export function countBoundariesUpTo(set: CodePointSet, codePoint: number): number {
  let low = 0;
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (set[middle] <= codePoint) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** `ranges` holds pairs as a set does, but they may overlap and come in any order. */
export function setFromRanges(ranges: readonly number[]): CodePointSet {
  // A range fits one number, so the host's numeric sort orders the ranges by their starts.
  const sorted = new Float64Array(ranges.length / 2);
  const scale = CODE_POINT_LIMIT + 1;
  for (let index = 0; index < sorted.length; index++) sorted[index] = ranges[2 * index] * scale + ranges[2 * index + 1];
  const set: number[] = [];
  for (const range of sorted.sort()) {
    const start = (range / scale) | 0;
    const end = (range % scale) | 0;
    if (set.length === 0 || start > set[set.length - 1]) set.push(start, end);
    else if (end > set[set.length - 1]) set[set.length - 1] = end;
  }
  return set;
}

export function setFromCodePoints(codePoints: readonly number[]): CodePointSet {
  return setFromRanges(codePoints.flatMap(codePoint => [codePoint, codePoint + 1]));
}

function combine(left: CodePointSet, right: CodePointSet, keep: (inLeft: number, inRight: number) => number): number[] {
  const set: number[] = [];
  let leftIndex = 0;
  let rightIndex = 0;
  while (leftIndex < left.length || rightIndex < right.length) {
    const nextLeft = leftIndex < left.length ? left[leftIndex] : CODE_POINT_LIMIT + 1;
    const nextRight = rightIndex < right.length ? right[rightIndex] : CODE_POINT_LIMIT + 1;
    const boundary = Math.min(nextLeft, nextRight);
    if (nextLeft === boundary) leftIndex++;
    if (nextRight === boundary) rightIndex++;
    // In each of the three lists, an odd count of boundaries so far means "inside".
    if (((keep(leftIndex, rightIndex) ^ set.length) & 1) === 1) set.push(boundary);
  }
  return set;
}

export function union(left: CodePointSet, right: CodePointSet): CodePointSet {
  return combine(left, right, (inLeft, inRight) => inLeft | inRight);
}

export function intersection(left: CodePointSet, right: CodePointSet): CodePointSet {
  return combine(left, right, (inLeft, inRight) => inLeft & inRight);
}

export function difference(left: CodePointSet, right: CodePointSet): CodePointSet {
  return combine(left, right, (inLeft, inRight) => inLeft & ~inRight);
}

export function complement(set: CodePointSet): CodePointSet {
  return difference(ALL_CODE_POINTS, set);
}
