/** https://drafts.csswg.org/css-flexbox-1/#algo-main-item */

import { layoutBox } from "../layout-box.ts";
import { type Axis, logical } from "../model/flow.ts";
import type { AxisSpace } from "../model/space.ts";
import { BoxSizes } from "../sizing/box-sizes.ts";
import type { MinMax } from "../style/length.ts";
import { basisOf, hasPercentage, isContentBased, type Size } from "../style/size.ts";
import { TableDetails } from "../table/table-details.ts";
import type { FlexContainer } from "./container.ts";
import type { ItemStyle } from "./flex-style.ts";
import type { FlexibleLength } from "./flexible-lengths.ts";

export interface MainSizes extends FlexibleLength {
  /** Whether the flex basis is a definite length, not one that the contents give. */
  readonly isBasisDefinite: boolean;
  /** Whether the flexed size is definite even if the container's is not. */
  readonly isDefinite: boolean;
}

export function mainSizesOf(sizes: BoxSizes, flex: ItemStyle, container: FlexContainer): MainSizes {
  const axis = sizes.own(container.main);
  const content = new ContentSizes(sizes, axis);
  const { preferred, min } = sizes.style.sizes(axis);
  const basis = basisOf(flex.basis) === "auto" ? preferred : flex.basis;
  const isBasisDefinite = !isContentBased(basis) && sizes.resolve(axis, basis) !== undefined;
  const contentSize = (): number => content.resolve(container.isWebkitBox ? "fit-content" : "max-content") ?? 0;
  let baseSize = content.resolve(basis) ?? sizes.calculate(axis, basis, contentSize());
  if (basis !== flex.basis) baseSize = sizes.calculate(axis, flex.basis, baseSize);

  if (isBasisDefinite) baseSize += content.captionsSize();

  const limits = content.limits();
  let minSize = limits.min;
  if (basisOf(min) === "auto") {
    // The value of `overflow` decides, even on an image, which cannot scroll.
    const hasAutomaticMinimum = !container.isWebkitBox && ["visible", "clip"].includes(sizes.style.overflow(axis));
    const automatic = hasAutomaticMinimum ? Math.min(contentBasedMinimum(sizes, axis, content), limits.max) : minSize;
    minSize = sizes.calculate(axis, min, automatic);
  }
  if (sizes.box.kind === "table") minSize = Math.max(minSize, content.withoutRatio("min"));
  return {
    grow: flex.grow,
    shrink: flex.shrink,
    baseSize,
    minSize,
    maxSize: Math.max(minSize, limits.max),
    borderAndPadding: sizes.edgeSum(axis),
    isBasisDefinite,
    isDefinite: isBasisDefinite || axis === "inline" || sizes.ratio !== undefined,
  };
}

/** https://drafts.csswg.org/css-flexbox-1/#content-based-minimum-size */
function contentBasedMinimum(sizes: BoxSizes, axis: Axis, content: ContentSizes): number {
  const { box, space } = sizes;
  const { preferred } = sizes.style.sizes(axis);
  // https://drafts.csswg.org/css-sizing-3/#replaced-percentage-min-contribution
  const specified =
    box.kind === "control" && hasPercentage(preferred)
      ? new BoxSizes(box, { ...space, [sizes.own(axis)]: { percentBase: 0 } }).resolve(axis, preferred)
      : content.resolve(preferred);
  const ofContents = sizes.ratio && box.kind !== "replaced" ? content.withoutRatio("min") : 0;
  return Math.min(specified ?? Infinity, Math.max(content.size("min"), ofContents));
}

/** What an item's contents make of its size along one of its own axes, whatever its own sizes in that axis. */
class ContentSizes {
  constructor(
    private readonly sizes: BoxSizes,
    private readonly axis: Axis,
  ) {}

  /** The min-content or max-content size, or the size that an aspect ratio gives. */
  size(which: keyof MinMax): number {
    if (this.axis === "inline") return this.sizes.intrinsicInlineSizes()[which];
    const isMeasured = !this.sizes.ratio && this.sizes.box.kind !== "replaced";
    return isMeasured ? this.withoutRatio(which) : (this.unsized().resolve("block", "max-content") ?? 0);
  }

  withoutRatio(which: keyof MinMax): number {
    if (this.axis === "inline") return this.sizes.contentInlineSizes()[which];
    return layoutBox(this.sizes.box, this.unsized().space).intrinsicBlockSize;
  }

  /** A table's `height` leaves out its captions, which its main size holds. */
  captionsSize(): number {
    const { box, flow } = this.sizes;
    if (box.kind !== "table" || this.axis === "inline") return 0;
    const { details } = layoutBox(box, this.unsized().space);
    return details instanceof TableDetails ? flow.sum(details.captionInsets, "block") : 0;
  }

  resolve(size: Size): number | undefined {
    if (basisOf(size) === "content") return undefined;
    if (this.axis === "block" && isContentBased(size)) return this.sizes.calculate("block", size, this.size("max"));
    return this.sizes.resolve(this.axis, size);
  }

  limits(): MinMax {
    const { sizes, axis } = this;
    const { min, max } = sizes.style.sizes(axis);
    return sizes.limits(axis, axis === "block" && [min, max].some(isContentBased) ? this.size("max") : "unknown");
  }

  /** In a row, an orthogonal item is measured with its own block size, which its contents' percentages refer to. */
  private unsized(): BoxSizes {
    const { sizes } = this;
    if (sizes.own("block") === "inline" && !sizes.ratio && sizes.box.kind !== "replaced") return sizes;
    const axes = logical<AxisSpace>(sizes.own("block"), { auto: "content" }, sizes.spaceIn("inline"));
    return new BoxSizes(sizes.box, { ...sizes.space, ...axes });
  }
}
