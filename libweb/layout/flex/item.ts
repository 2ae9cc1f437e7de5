import { PropertyID } from "../../css/generated/properties.ts";
import type { Alignment } from "../alignment.ts";
import { type BaselineAlignment, baselineAlignmentOf } from "../baselines.ts";
import { inOrder } from "../items.ts";
import { layoutBox } from "../layout-box.ts";
import { type Axis, logical, type Side, type Sides } from "../model/flow.ts";
import type { Fragment } from "../model/fragment.ts";
import { type AxisSpace, type Space, within } from "../model/space.ts";
import { BoxSizes } from "../sizing/box-sizes.ts";
import { basisOf } from "../style/size.ts";
import type { Box } from "../tree/box.ts";
import type { FlexContainer } from "./container.ts";
import { crossAlignmentOf, readItemStyle, readWebkitItemStyle } from "./flex-style.ts";
import { hypotheticalSize } from "./flexible-lengths.ts";
import { type MainSizes, mainSizesOf } from "./main-sizes.ts";

/** https://drafts.csswg.org/css-flexbox-1/#flex-items */
export function collectItems(container: FlexContainer, crossSizeOf?: (box: Box) => number): FlexItem[] {
  const boxes = container.box.children.filter(child => !child.isOutOfFlow);
  const order = container.isWebkitBox ? PropertyID.WebkitBoxOrdinalGroup : PropertyID.Order;
  return inOrder(boxes, order).map(box => new FlexItem(box, container, crossSizeOf?.(box)));
}

/** Every axis here is the container's. */
export class FlexItem {
  readonly alignment: Alignment;
  readonly baseline: BaselineAlignment | undefined;
  readonly stretches: boolean;
  readonly main: MainSizes;
  /** With `auto` as zero. */
  margin: Sides;
  /** Of the border box: the hypothetical main size, until the flexible lengths are resolved. */
  mainSize: number;
  private readonly sizes: BoxSizes;

  /** `fixedCrossSize` overrides the size of the border box. */
  constructor(
    readonly box: Box,
    private readonly container: FlexContainer,
    private readonly fixedCrossSize?: number,
  ) {
    const { style } = box;
    const { flow, main, cross } = container;
    this.alignment = crossAlignmentOf(style, container.style);
    const keyword = this.autoMarginCount(cross) > 0 ? undefined : this.alignment.keyword;
    const set = keyword === "baseline" ? "first" : keyword === "last-baseline" ? "last" : undefined;
    this.baseline = set && baselineAlignmentOf(set, style.flow, flow, cross, container.isCrossReversed);
    this.stretches =
      (keyword === "normal" || keyword === "stretch") && basisOf(style.sizes(cross, flow).preferred) === "auto";
    this.sizes = new BoxSizes(box, this.space(within(container.size[main])));
    this.margin = this.sizes.margin;
    const flex = style.view(container.isWebkitBox ? readWebkitItemStyle : readItemStyle);
    this.main = mainSizesOf(this.sizes, flex, container);
    this.mainSize = hypotheticalSize(this.main);
  }

  get outerMainSize(): number {
    return this.mainSize + this.marginSum(this.container.main);
  }

  /** The space in which it is measured, before it has a main size. */
  get measuringSpace(): Space {
    return this.sizes.space;
  }

  marginSum(axis: Axis): number {
    return this.container.flow.sum(this.margin, axis);
  }

  isMarginAuto(side: Side): boolean {
    return this.box.style.margin[side] === "auto";
  }

  autoMarginCount(axis: Axis): number {
    const { startSide, endSide } = this.container.flow;
    return Number(this.isMarginAuto(startSide[axis])) + Number(this.isMarginAuto(endSide[axis]));
  }

  /** https://drafts.csswg.org/css-flexbox-1/#algo-cross-item, with the margins. */
  hypotheticalCrossSize(): number {
    const { flow, cross } = this.container;
    const sizes = new BoxSizes(this.box, this.flexedSpace());
    const size = sizes.own(cross) === "inline" ? sizes.inlineSize : flow.size(this.layOut(), cross);
    return size + this.marginSum(cross);
  }

  /** At its main size. It stretches to `lineSize` if that is given. */
  layOut(lineSize?: number): Fragment {
    return layoutBox(this.box, this.flexedSpace(lineSize));
  }

  /** https://drafts.csswg.org/css-flexbox-1/#definite-sizes */
  private flexedSpace(lineSize?: number): Space {
    const size = this.container.size[this.container.main];
    const isIndefinite = this.container.main === "block" && size === undefined && !this.main.isDefinite;
    return this.space({ percentBase: size, fixed: this.mainSize, isIndefinite }, lineSize);
  }

  private space(along: AxisSpace, lineSize?: number): Space {
    const { flow, main, cross, size, isMultiLine } = this.container;
    const available = (this.dependsOnLineSize ? lineSize : undefined) ?? size[cross];
    const isLineDefinite = lineSize !== undefined || (!isMultiLine && available !== undefined);
    const across: AxisSpace = {
      available,
      percentBase: size[cross],
      fixed: this.fixedCrossSize,
      auto: this.stretches && isLineDefinite ? "stretch" : "fit",
    };
    const axes = logical(main, along, across);
    // https://drafts.csswg.org/css-writing-modes-4/#orthogonal-auto
    const needsFallback = size.block === undefined && this.box.style.flow.isOrthogonalTo(flow);
    const fallback = this.container.style.viewportSize("block");
    const block = needsFallback
      ? { ...axes.block, available: axes.block.available ?? fallback, percentBase: fallback }
      : axes.block;
    return { flow, inline: axes.inline, block, margin: this.margin };
  }

  /** Any other item keeps the space that it was measured in, and so is not laid out again. */
  private get dependsOnLineSize(): boolean {
    const { flow, cross } = this.container;
    const { style } = this.box;
    if (this.stretches || style.flow.axisFrom(flow, cross) === "inline") return true;
    return Object.values(style.sizes(cross, flow)).some(size => basisOf(size) === "stretch");
  }
}
