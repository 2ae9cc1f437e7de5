/** https://drafts.csswg.org/css2/#inline-replaced-width and https://drafts.csswg.org/css-images-3/#default-sizing */
import { type Axis, type Logical, otherAxis } from "../model/flow.ts";
import { clamp, snap } from "../style/length.ts";
import { isContentBased } from "../style/size.ts";
import type { BoxSizes } from "./box-sizes.ts";
import { containedSize, isSizeContained } from "./containment.ts";

const DEFAULT_OBJECT_SIZE = { width: 300, height: 150 };

export function replacedSize(sizes: BoxSizes): Logical {
  const inline = givenSize(sizes, "inline");
  const block = givenSize(sizes, "block");
  const limited = (axis: Axis): number => {
    const size = sizes.calculate(axis, sizes.styleSizes(axis).preferred, replacedContentSize(sizes, axis));
    return clamp(size, sizes.limits(axis, "measure"));
  };
  const usedInline = inline === undefined ? limited("inline") : withAllLimits(sizes, "inline", inline);
  if (block !== undefined) return { inline: usedInline, block: withAllLimits(sizes, "block", block) };
  if (!sizes.ratio || inline !== undefined) return { inline: usedInline, block: limited("block") };
  // Going back and forth through the ratio would lose a fraction of a pixel.
  const isNatural = usedInline === naturalSize(sizes, "inline");
  const size = isNatural ? naturalSize(sizes, "block") : sizes.transfer("inline", usedInline);
  return { inline: usedInline, block: clamp(size, sizes.limits("block", "measure")) };
}

/** The size in `axis` if that were `auto` and had no limits. It is also the min-content and the max-content size. */
export function replacedContentSize(sizes: BoxSizes, axis: Axis): number {
  if (!sizes.ratio) return naturalSize(sizes, axis);
  const from = otherAxis(axis);
  const other = givenSize(sizes, from);
  if (other !== undefined) return sizes.transfer(from, other);
  const { min, max } = definiteLimits(sizes, from);
  return clamp(naturalSize(sizes, axis), { min: sizes.transfer(from, min), max: sizes.transfer(from, max) });
}

function withAllLimits(sizes: BoxSizes, axis: Axis, size: number): number {
  return sizes.spaceIn(axis).fixed === undefined ? clamp(size, sizes.limits(axis, "measure")) : size;
}

/** The limits that do not depend on the contents. */
export function definiteLimits(sizes: BoxSizes, axis: Axis): { min: number; max: number } {
  const { min, max } = sizes.styleSizes(axis);
  const least = (isContentBased(min) ? undefined : sizes.resolve(axis, min)) ?? sizes.edgeSum(axis);
  return { min: least, max: Math.max(least, (isContentBased(max) ? undefined : sizes.resolve(axis, max)) ?? Infinity) };
}

/** The size that the space or the style gives. */
function givenSize(sizes: BoxSizes, axis: Axis): number | undefined {
  const { fixed } = sizes.spaceIn(axis);
  if (fixed !== undefined) return Math.max(fixed, sizes.edgeSum(axis));
  const { preferred } = sizes.styleSizes(axis);
  if (isContentBased(preferred)) return undefined;
  const size = sizes.resolve(axis, preferred) ?? sizes.autoStretchSize(axis);
  return size === undefined ? undefined : clamp(size, definiteLimits(sizes, axis));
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
