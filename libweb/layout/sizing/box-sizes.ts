/** https://drafts.csswg.org/css-sizing-3/ and https://drafts.csswg.org/css-sizing-4/ */
import { inheritsPercentBase } from "../block/quirks.ts";
import { contextOf } from "../formatting-contexts.ts";
import { layoutBox } from "../layout-box.ts";
import { LayoutCache } from "../layout-cache.ts";
import { type Axis, addSides, type Flow, type Logical, logical, otherAxis, type Sides } from "../model/flow.ts";
import { type AxisSpace, INDEFINITE, type Space, within } from "../model/space.ts";
import { resolveSides } from "../style/edges.ts";
import type { AxisSizes, LayoutStyle } from "../style/layout-style.ts";
import { clamp, type MinMax, resolveLength, snap } from "../style/length.ts";
import { basisOf, hasPercentage, isContentBased, type Size } from "../style/size.ts";
import type { Box } from "../tree/box.ts";
import { containedSize, isSizeContained } from "./containment.ts";
import { preferredRatio, type Ratio } from "./ratio.ts";
import { definiteLimits, replacedContentSize, replacedSize } from "./replaced.ts";

const UNSIZED: AxisSizes = { preferred: "auto", min: 0, max: "none" };

/** The block size of the border box that the contents give. `"unknown"` makes what depends on it indefinite. */
export type ContentBlockSize = number | "unknown" | "measure";

/**
 * The sizes of one box in one space. Every size here is of the border box, and every axis is the box's own: a container
 * converts with `own`. It is cheap to make, and works out only what it is asked.
 */
export class BoxSizes {
  readonly style: LayoutStyle;
  readonly flow: Flow;
  /** With `auto` as zero. */
  readonly margin: Sides;
  readonly border: Sides;
  readonly padding: Sides;
  /** The border and the padding together. */
  readonly edges: Sides;
  readonly ratio: Ratio | undefined;
  private usedInlineSize: number | undefined = undefined;
  private usedReplacedSize: Logical | undefined = undefined;

  constructor(
    readonly box: Box,
    readonly space: Space,
  ) {
    const { style } = box;
    const override = contextOf(box).edges?.(box);
    this.style = style;
    this.flow = style.flow;
    this.margin = space.margin ?? resolveSides(style.margin, space.inline.percentBase);
    this.border = space.border ?? override?.border ?? style.border;
    this.padding = space.padding ?? override?.padding ?? resolveSides(style.padding, space.inline.percentBase);
    this.edges = addSides(this.border, this.padding);
    this.ratio = preferredRatio(box);
  }

  /** The box's own name for an axis of its container. */
  own(containerAxis: Axis): Axis {
    return this.flow.axisFrom(this.space.flow, containerAxis);
  }

  spaceIn(axis: Axis): AxisSpace {
    return this.space[this.own(axis)];
  }

  /** The least that the border box can be. */
  edgeSum(axis: Axis): number {
    return this.flow.sum(this.edges, axis);
  }

  /** The style's sizes, unless the space says to ignore them. */
  styleSizes(axis: Axis): AxisSizes {
    return this.spaceIn(axis).auto === "content" ? UNSIZED : this.style.sizes(axis);
  }

  /** https://drafts.csswg.org/css-sizing-4/#stretch-fit-sizing */
  stretchSize(axis: Axis): number | undefined {
    const { available } = this.spaceIn(axis);
    return available === undefined
      ? undefined
      : Math.max(this.edgeSum(axis), available - this.flow.sum(this.margin, axis));
  }

  /** Any value of a sizing property or of `flex-basis`. Undefined for `auto` and `none`, and if it is indefinite. */
  resolve(axis: Axis, size: Size, content: ContentBlockSize = "measure"): number | undefined {
    if (typeof size === "string") {
      if (size === "auto" || size === "none") return undefined;
      if (size === "stretch") return this.stretchSize(axis);
      if (axis === "block") return this.contentBasedBlockSize(content);
      if (size === "fit-content") return this.fitContentSize();
      return this.intrinsicInlineSizes()[size === "min-content" ? "min" : "max"];
    }
    if (typeof size === "object" && size.kind === "calc-size") {
      const basis = this.resolve(axis, basisOf(size), content);
      return basis === undefined ? undefined : this.calculate(axis, size, basis);
    }
    const length = resolveLength(size, this.spaceIn(axis).percentBase);
    return length === undefined ? undefined : this.toBorderBox(axis, length);
  }

  /** Applies any `calc-size()` in `size` to what its basis came to. */
  calculate(axis: Axis, size: Size, basis: number): number {
    if (typeof size !== "object" || size.kind !== "calc-size") return basis;
    const inner = this.calculate(axis, size.basis, basis) - (this.style.isBorderBox ? 0 : this.edgeSum(axis));
    return this.toBorderBox(
      axis,
      Math.max(0, resolveLength(size.calculation, this.spaceIn(axis).percentBase ?? 0, inner)),
    );
  }

  /** The minimum and maximum sizes, with `auto` as zero. The maximum is never below the minimum. */
  limits(axis: Axis, content: ContentBlockSize = "unknown"): MinMax {
    const sizes = this.styleSizes(axis);
    const min = this.resolve(axis, sizes.min, content) ?? this.indefiniteMinimum(axis, sizes.min);
    return { min, max: Math.max(min, this.resolve(axis, sizes.max, content) ?? Infinity) };
  }

  /** The content box's limits, leaving out those that depend on the contents. */
  definiteContentLimits(axis: Axis): MinMax {
    const { min, max } = definiteLimits(this, axis);
    return { min: min - this.edgeSum(axis), max: max - this.edgeSum(axis) };
  }

  /** The size in the other axis that the aspect ratio gives for a size in `from`. There must be a ratio. */
  transfer(from: Axis, size: number): number {
    const to = otherAxis(from);
    const { inlinePerBlock = 1, isOfBorderBox = false } = this.ratio ?? {};
    const scale = (length: number): number =>
      snap(from === "block" ? length * inlinePerBlock : length / inlinePerBlock);
    if (size === Infinity) return size;
    return isOfBorderBox
      ? Math.max(this.edgeSum(to), scale(size))
      : scale(size - this.edgeSum(from)) + this.edgeSum(to);
  }

  /** https://drafts.csswg.org/css-sizing-4/#aspect-ratio-size-transfers: the other axis's limits, as they bear on this. */
  transferredLimits(axis: Axis): MinMax {
    if (!this.ratio) return { min: 0, max: Infinity };
    const from = otherAxis(axis);
    const { min, max } = this.limits(from);
    return { min: this.transfer(from, min), max: this.transfer(from, max) };
  }

  /** The min-content and max-content inline sizes that the contents give, whatever the box's own sizes and ratio. */
  contentInlineSizes(): MinMax {
    const { box } = this;
    const edges = this.edgeSum("inline");
    const contained = isSizeContained(box, "inline") ? containedSize(box, "inline") : undefined;
    if (contained !== undefined) return { min: contained + edges, max: contained + edges };
    const blockEdges = this.edgeSum("block");
    const { min, max } = this.limits("block");
    const key = {
      blockSize: this.childBlockSpace(this.definiteBlockSizeAlone).percentBase,
      limits: { min: min - blockEdges, max: max - blockEdges },
      inlineLimits: box.kind === "grid" ? this.definiteContentLimits("inline") : undefined,
      handover: this.space.handover,
    };
    box.cache ??= new LayoutCache();
    const measured = isSizeContained(box, "inline") ? new BoxSizes(box.withoutContents(), this.space) : this;
    const sizes =
      box.cache.intrinsicSizesFor(key) ??
      box.cache.keepIntrinsicSizes(key, contextOf(box).intrinsicInlineSizes(measured));
    return { min: sizes.min + edges, max: Math.max(sizes.min, sizes.max) + edges };
  }

  /** What `min-content` and `max-content` mean in the inline axis. An aspect ratio has a say in them. */
  intrinsicInlineSizes(): MinMax {
    if (this.box.kind === "replaced") {
      const size = replacedContentSize(this, "inline");
      return { min: size, max: size };
    }
    if (!this.ratio) return this.contentInlineSizes();
    const blockSize = this.definiteBlockSizeAlone ?? this.normalStretchBlockSize();
    if (blockSize !== undefined) {
      const size = this.transfer("block", blockSize);
      return { min: size, max: size };
    }
    const { min, max } = this.contentInlineSizes();
    const limits = this.transferredLimits("inline");
    return { min: clamp(min, limits), max: clamp(max, limits) };
  }

  /** The inline size under a min-content and under a max-content constraint, without the margins. */
  contributions(): MinMax {
    const max = this.inlineSizeFitting(Infinity);
    const { preferred, max: limit } = this.styleSizes("inline");
    if (!isCompressible(this.box) || this.spaceIn("inline").percentBase !== undefined)
      return { min: this.inlineSizeFitting(0), max };
    // https://drafts.csswg.org/css-sizing-3/#replaced-percentage-min-contribution
    const isCyclic = hasPercentage(preferred) || (hasPercentage(limit) && this.box.kind === "replaced");
    return { min: isCyclic ? this.limits("inline").min : this.inlineSizeFitting(0), max };
  }

  /** The used inline size. */
  get inlineSize(): number {
    this.usedInlineSize ??= this.inlineSizeFitting(undefined);
    return this.usedInlineSize;
  }

  /** The block size, if it is definite without regard to the inline size. */
  get definiteBlockSizeAlone(): number | undefined {
    const space = this.spaceIn("block");
    if (space.fixed !== undefined) return space.isIndefinite ? undefined : Math.max(space.fixed, this.edgeSum("block"));
    const size =
      this.resolve("block", this.styleSizes("block").preferred, "unknown") ??
      (space.isIndefinite ? undefined : this.autoStretchSize("block"));
    return size === undefined ? undefined : clamp(size, this.limits("block"));
  }

  /** The block size, if it is known before the contents are laid out, so that their percentages can refer to it. */
  get definiteBlockSize(): number | undefined {
    const size = this.definiteBlockSizeAlone;
    if (size !== undefined || !this.ratio || this.spaceIn("block").fixed !== undefined) return size;
    return clamp(this.transfer("inline", this.inlineSize), this.limits("block"));
  }

  /**
   * What the children have in the block axis, given the definite block size if there is one. An anonymous block is no
   * containing block for percentages, and in quirks mode nor is a block with an `auto` size.
   */
  childBlockSpace(blockSize: number | undefined): AxisSpace {
    const { box } = this;
    const edges = this.edgeSum("block");
    if (blockSize !== undefined) return within(blockSize - edges);
    const { available, percentBase } = this.spaceIn("block");
    if (percentBase === undefined || !inheritsPercentBase(box)) return INDEFINITE;
    if (box.isAnonymous) return { available, percentBase };
    const fillsViewport = box.htmlName === "html" || box.htmlName === "body";
    return {
      percentBase: Math.max(0, percentBase - (fillsViewport ? edges + this.flow.sum(this.margin, "block") : 0)),
    };
  }

  /** The used block size, given that of the border box around the contents. */
  blockSizeFor(content: number): number {
    const { fixed } = this.spaceIn("block");
    if (fixed !== undefined) return this.fixedSize("block", fixed);
    if (this.box.kind === "replaced") return this.replacedSize.block;
    const { preferred, min } = this.styleSizes("block");
    const limits = this.limits("block", content);
    const given = isContentBased(preferred)
      ? undefined
      : (this.resolve("block", preferred, content) ?? this.autoStretchSize("block"));
    if (given !== undefined) return clamp(given, limits);
    if (!this.ratio) return clamp(this.calculate("block", preferred, content), limits);
    const size = this.calculate("block", preferred, this.transfer("inline", this.inlineSize));
    const holdsContents = min === "auto" && !hasPercentage(preferred) && !this.box.isScrollContainer;
    return clamp(holdsContents ? Math.max(size, content) : size, limits);
  }

  /** What an `auto` size fills, if the space has it stretch. */
  autoStretchSize(axis: Axis): number | undefined {
    const { auto } = this.spaceIn(axis);
    if (auto !== "stretch" && auto !== "normal") return undefined;
    const { preferred } = this.styleSizes(axis);
    if (isContentBased(preferred)) return undefined;
    if (auto === "normal") {
      if (this.box.kind === "replaced" || this.box.kind === "table") return undefined;
      if (this.ratio && axis === "inline" && this.definiteBlockSizeAlone !== undefined) return undefined;
      if (this.ratio && axis === "block") return undefined;
    }
    const size = this.stretchSize(axis);
    return size === undefined ? undefined : this.calculate(axis, preferred, size);
  }

  /** The block size that `normal` alignment would give if there were no ratio. It stands in while the inline size is sought. */
  private normalStretchBlockSize(): number | undefined {
    const { auto, fixed, isIndefinite } = this.spaceIn("block");
    if (auto !== "normal" || fixed !== undefined || isIndefinite || isContentBased(this.styleSizes("block").preferred))
      return undefined;
    const size = this.stretchSize("block");
    return size === undefined ? undefined : clamp(size, this.limits("block"));
  }

  private get replacedSize(): Logical {
    this.usedReplacedSize ??= replacedSize(this);
    return this.usedReplacedSize;
  }

  /** `room` stands in for the available space when shrinking to fit. */
  private inlineSizeFitting(room: number | undefined): number {
    const { fixed } = this.spaceIn("inline");
    if (fixed !== undefined) return this.fixedSize("inline", fixed);
    if (this.box.kind === "replaced") return this.replacedSize.inline;
    const sizes = this.styleSizes("inline");
    const resolve = (size: Size): number | undefined =>
      basisOf(size) === "fit-content"
        ? this.calculate("inline", size, this.fitContentSize(room))
        : this.resolve("inline", size);
    let size = resolve(sizes.preferred);
    let min = resolve(sizes.min) ?? this.indefiniteMinimum("inline", sizes.min);
    const max = resolve(sizes.max) ?? Infinity;
    const isFromRatio = this.ratio !== undefined && (size === undefined || isContentBased(sizes.preferred));
    if (size === undefined) {
      size = this.autoStretchSize("inline");
      if (size === undefined) size = this.calculate("inline", sizes.preferred, this.fitContentSize(room));
      else if (this.spaceIn("inline").auto === "stretch") return this.atLeastTableMinimum(clamp(size, { min, max }));
      else size = clamp(size, this.transferredLimits("inline"));
    }
    // https://drafts.csswg.org/css-sizing-4/#aspect-ratio-minimum
    if (isFromRatio && sizes.min === "auto" && !this.box.isScrollContainer && this.definiteBlockSizeAlone !== undefined)
      min = Math.min(this.contentInlineSizes().min, max);
    return this.atLeastTableMinimum(clamp(size, { min, max }));
  }

  /** A cell has the size of its tracks, even if its padding is more. */
  private fixedSize(axis: Axis, fixed: number): number {
    return this.box.kind === "table-cell" ? fixed : Math.max(fixed, this.edgeSum(axis));
  }

  private atLeastTableMinimum(size: number): number {
    return this.box.kind === "table" ? Math.max(size, this.contentInlineSizes().min) : size;
  }

  /** https://drafts.csswg.org/css-sizing-3/#fit-content-size */
  private fitContentSize(room?: number): number {
    if (room !== undefined) return clamp(room, this.intrinsicInlineSizes());
    const available = this.stretchSize("inline") ?? this.fallbackRoom();
    const own = this.ratio ? undefined : contextOf(this.box).shrinkToFitSizes?.(this);
    const edges = this.edgeSum("inline");
    return own ? clamp(available - edges, own) + edges : clamp(available, this.intrinsicInlineSizes());
  }

  /** https://drafts.csswg.org/css-writing-modes-4/#orthogonal-auto */
  private fallbackRoom(): number {
    if (!this.flow.isOrthogonalTo(this.space.flow)) return Infinity;
    return this.style.viewportSize("inline") - this.flow.sum(this.margin, "inline");
  }

  private contentBasedBlockSize(content: ContentBlockSize): number | undefined {
    if (this.box.kind === "replaced") return content === "unknown" ? undefined : replacedContentSize(this, "block");
    if (content === "unknown") return undefined;
    if (this.ratio) return this.transfer("inline", this.inlineSize);
    if (content !== "measure") return content;
    const axes = logical<AxisSpace>(
      this.own("block"),
      { ...this.spaceIn("block"), fixed: undefined, auto: "content" },
      { ...this.spaceIn("inline"), fixed: this.inlineSize },
    );
    return layoutBox(this.box, { ...this.space, ...axes }).intrinsicBlockSize;
  }

  /** A percentage of an indefinite size counts as zero in a minimum, which leaves the rest of a `calc()`. */
  indefiniteMinimum(axis: Axis, min: Size): number {
    return this.toBorderBox(axis, typeof min === "object" && min.kind === "math" ? resolveLength(min, 0) : 0);
  }

  private toBorderBox(axis: Axis, length: number): number {
    return this.style.isBorderBox ? Math.max(length, this.edgeSum(axis)) : length + this.edgeSum(axis);
  }
}

/** https://drafts.csswg.org/css-sizing-3/#min-content-zero */
function isCompressible({ kind }: Box): boolean {
  return kind === "replaced" || kind === "control";
}
