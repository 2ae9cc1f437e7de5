/** https://drafts.csswg.org/css2/#inline-replaced-width and https://drafts.csswg.org/css-images-3/#default-sizing */
import { type Axis, type Logical, otherAxis } from "../model/flow.ts";
import { clamp, type MinMax, snap } from "../style/length.ts";
import { isContentBased, type Size } from "../style/size.ts";
import type { BoxSizes } from "./box-sizes.ts";
import { containedSize, isSizeContained } from "./containment.ts";

const DEFAULT_OBJECT_SIZE = { width: 300, height: 150 };

export function replacedSize(sizes: BoxSizes): Logical {
  const limited = (axis: Axis, size: number): number =>
    clamp(sizes.calculate(axis, sizes.styleSizes(axis).preferred, size), limitsOf(sizes, axis, true));
  const givenInline = givenSize(sizes, "inline", true);
  const inline = givenInline ?? limited("inline", replacedContentSize(sizes, "inline"));
  const block = givenSize(sizes, "block", true);
  if (block !== undefined) return { inline, block };
  // Going back and forth through the ratio would lose a fraction of a pixel.
  const isNatural = !sizes.ratio || (givenInline === undefined && inline === naturalSize(sizes, "inline"));
  return {
    inline,
    block: limited("block", isNatural ? naturalSize(sizes, "block") : sizes.transfer("inline", inline)),
  };
}

/**
 * The size in `axis` if that were `auto` and had no limits. It is also the min-content and the max-content size. A limit
 * of the other axis that is itself content-based would lead back here, so at the second step it is left out.
 */
export function replacedContentSize(sizes: BoxSizes, axis: Axis, withContentLimits = true): number {
  if (!sizes.ratio) return naturalSize(sizes, axis);
  const from = otherAxis(axis);
  const other = givenSize(sizes, from, withContentLimits);
  if (other !== undefined) return sizes.transfer(from, other);
  const { min, max } = definiteLimits(sizes, from);
  return clamp(naturalSize(sizes, axis), { min: sizes.transfer(from, min), max: sizes.transfer(from, max) });
}

/** The limits that do not depend on the contents. */
export function definiteLimits(sizes: BoxSizes, axis: Axis): MinMax {
  return limitsOf(sizes, axis, false);
}

function limitsOf(sizes: BoxSizes, axis: Axis, withContentLimits: boolean): MinMax {
  const resolve = (size: Size): number | undefined => {
    if (!isContentBased(size)) return sizes.resolve(axis, size);
    return withContentLimits ? sizes.calculate(axis, size, replacedContentSize(sizes, axis, false)) : undefined;
  };
  const limits = sizes.styleSizes(axis);
  const min = resolve(limits.min) ?? sizes.indefiniteMinimum(axis, limits.min);
  return { min, max: Math.max(min, resolve(limits.max) ?? Infinity) };
}

/** The size that the space or the style gives. */
function givenSize(sizes: BoxSizes, axis: Axis, withContentLimits: boolean): number | undefined {
  const { fixed } = sizes.spaceIn(axis);
  if (fixed !== undefined) return Math.max(fixed, sizes.edgeSum(axis));
  const { preferred } = sizes.styleSizes(axis);
  if (isContentBased(preferred)) return undefined;
  const size = sizes.resolve(axis, preferred) ?? sizes.autoStretchSize(axis);
  return size === undefined ? undefined : clamp(size, limitsOf(sizes, axis, withContentLimits));
}

function naturalDimension({ box, flow }: BoxSizes, axis: Axis): number | undefined {
  if (isSizeContained(box, axis)) return containedSize(box, axis) ?? 0;
  const size = flow.isHorizontal(axis) ? box.natural?.width : box.natural?.height;
  return size === undefined ? undefined : snap(size);
}

/** The border box around the natural size, with what is missing of that filled in. */
function naturalSize(sizes: BoxSizes, axis: Axis): number {
  const { flow, ratio } = sizes;
  const own = naturalDimension(sizes, axis);
  if (!ratio) return (own ?? flow.size(DEFAULT_OBJECT_SIZE, axis)) + sizes.edgeSum(axis);
  const inline = naturalDimension(sizes, "inline");
  const block = naturalDimension(sizes, "block");
  if (inline === undefined && block !== undefined) {
    const size = block + sizes.edgeSum("block");
    return axis === "block" ? size : sizes.transfer("block", size);
  }
  // With a ratio alone it fills the available space, and asks for none.
  const size =
    inline === undefined ? (sizes.stretchSize("inline") ?? sizes.edgeSum("inline")) : inline + sizes.edgeSum("inline");
  return axis === "inline" ? size : sizes.transfer("inline", size);
}
