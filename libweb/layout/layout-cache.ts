import type { Fragment } from "./model/fragment.ts";
import { type Handover, isSameHandover, isSameSpace, type Space } from "./model/space.ts";
import type { MinMax } from "./style/length.ts";

/** All that a box's intrinsic inline sizes depend on, besides the box. */
export interface IntrinsicKey {
  readonly blockSize: number | undefined;
  readonly limits: MinMax;
  /** Only a grid has these: they decide how many columns repeat, and how far they stretch. */
  readonly inlineLimits: MinMax | undefined;
  readonly handover: Handover | undefined;
}

/** How many results from earlier passes a box keeps, at least. */
const KEPT_ENTRIES = 8;

let currentPass = 0;

/** Lets the caches drop what earlier passes left. Within a pass they keep everything, so no work is ever repeated. */
export function startLayoutPass(): void {
  currentPass++;
}

interface Entry<Key, Result> {
  readonly key: Key;
  readonly result: Result;
  usedInPass: number;
}

function find<Key, Result>(
  entries: readonly Entry<Key, Result>[],
  key: Key,
  isSame: (first: Key, second: Key) => boolean,
): Result | undefined {
  const found = entries.findLast(entry => isSame(entry.key, key));
  if (found) found.usedInPass = currentPass;
  return found?.result;
}

function withEntry<Key, Result>(
  entries: readonly Entry<Key, Result>[],
  key: Key,
  result: Result,
): Entry<Key, Result>[] {
  const kept = entries.length < KEPT_ENTRIES ? entries : entries.filter(entry => entry.usedInPass === currentPass);
  return kept.concat({ key, result, usedInPass: currentPass });
}

const NO_ENTRIES: readonly never[] = [];

/** What has been worked out for one box. It is what keeps nested measuring from taking exponential time. */
export class LayoutCache {
  private fragments: readonly Entry<Space, Fragment>[] = NO_ENTRIES;
  private intrinsics: readonly Entry<IntrinsicKey, MinMax>[] = NO_ENTRIES;

  fragmentIn(space: Space): Fragment | undefined {
    return find(this.fragments, space, isSameSpace);
  }

  keepFragment(space: Space, fragment: Fragment): Fragment {
    this.fragments = withEntry(this.fragments, space, fragment);
    return fragment;
  }

  intrinsicSizesFor(key: IntrinsicKey): MinMax | undefined {
    return find(this.intrinsics, key, isSameKey);
  }

  keepIntrinsicSizes(key: IntrinsicKey, sizes: MinMax): MinMax {
    this.intrinsics = withEntry(this.intrinsics, key, sizes);
    return sizes;
  }
}

function isSameKey(first: IntrinsicKey, second: IntrinsicKey): boolean {
  return (
    first.blockSize === second.blockSize &&
    first.limits.min === second.limits.min &&
    first.limits.max === second.limits.max &&
    first.inlineLimits?.min === second.inlineLimits?.min &&
    first.inlineLimits?.max === second.inlineLimits?.max &&
    isSameHandover(first.handover, second.handover)
  );
}
