import type { Fragment } from "./model/fragment.ts";
import { type Handover, isSameHandover, isSameSpace, type Space } from "./model/space.ts";
import type { MinMax } from "./style/length.ts";

/** All that a box's intrinsic inline sizes depend on, besides the box. */
export interface IntrinsicKey {
  readonly blockSize: number | undefined;
  readonly limits: MinMax;
  readonly handover: Handover | undefined;
}

/** What has been worked out for one box. It is what keeps nested measuring from taking exponential time. */
export class LayoutCache {
  private readonly fragments: { readonly space: Space; readonly fragment: Fragment }[] = [];
  private readonly intrinsics: { readonly key: IntrinsicKey; readonly sizes: MinMax }[] = [];

  fragment(space: Space, layOut: () => Fragment): Fragment {
    const found = this.fragments.findLast(entry => isSameSpace(entry.space, space));
    if (found) return found.fragment;
    const fragment = layOut();
    this.fragments.push({ space, fragment });
    return fragment;
  }

  intrinsicSizes(key: IntrinsicKey, measure: () => MinMax): MinMax {
    const found = this.intrinsics.findLast(entry => isSameKey(entry.key, key));
    if (found) return found.sizes;
    const sizes = measure();
    this.intrinsics.push({ key, sizes });
    return sizes;
  }
}

function isSameKey(first: IntrinsicKey, second: IntrinsicKey): boolean {
  return (
    first.blockSize === second.blockSize &&
    first.limits.min === second.limits.min &&
    first.limits.max === second.limits.max &&
    isSameHandover(first.handover, second.handover)
  );
}
