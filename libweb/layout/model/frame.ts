import type { Outflow } from "../block/margins.ts";
import { layoutBox } from "../layout-box.ts";
import { layoutOutOfFlow } from "../positioned/absolute.ts";
import { relativeShift } from "../positioned/relative.ts";
import type { BoxSizes } from "../sizing/box-sizes.ts";
import { containedSize, isSizeContained } from "../sizing/containment.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { takesHeightFromRow } from "../table/cell.ts";
import type { Box } from "../tree/box.ts";
import type { Dimensions, Flow, Logical, Rect, Sides } from "./flow.ts";
import { type Baselines, type Child, Fragment, moveOutOfFlow, type OutOfFlow, type StaticEdges } from "./fragment.ts";
import { type AutoSize, type AxisSpace, type Space, within } from "./space.ts";

/** A rectangle in a frame's flow, from the start corner of its content box. */
export interface Area {
  readonly inline: number;
  readonly block: number;
  readonly inlineSize: number;
  readonly blockSize: number;
}

export interface PlacementOptions {
  /** The used margins, if they are not the fragment's, as with `auto` ones. */
  readonly margin?: Sides;
  /** The containing block, if it is not the content box. */
  readonly area?: Area;
}

/** Baselines are offsets from the block start of the content box, like everything that is given to a frame. */
export interface Contents extends Baselines {
  /** The block size that the contents ask for. */
  readonly contentBlockSize: number;
  /** The border box's sizes, for a context that has its own rules for them. */
  readonly inlineSize?: number;
  readonly blockSize?: number;
  /** By default the first baseline. Null is none. */
  readonly inlineBlockBaseline?: number | null;
  /** See `Fragment.contentBounds`. */
  readonly contentBounds?: Area;
  readonly outflow?: Outflow;
  readonly details?: object;
  /** The containing block of an absolutely positioned descendant that this box contains. By default the padding box. */
  readonly containingBlockOf?: (box: Box) => Area | undefined;
}

interface Placement extends Logical, PlacementOptions {
  readonly fragment: Fragment;
}

interface StaticPosition {
  readonly box: Box;
  readonly area: Area;
  readonly edges: StaticEdges;
  /** How many children had been placed before it. */
  readonly index: number;
}

/**
 * A box while it is laid out. Its formatting context works in the box's own flow, measuring from the start corner of
 * the content box. The frame turns that into a physical fragment, and sees to relative and absolute positioning.
 */
export class Frame {
  readonly box: Box;
  readonly style: LayoutStyle;
  readonly flow: Flow;
  /** Of the content box. */
  readonly inlineSize: number;
  /** Of the content box, if it is definite. */
  readonly blockSize: number | undefined;
  /** What a child whose containing block is the content box has in the block axis. */
  readonly childBlockSpace: AxisSpace;
  private readonly placements: Placement[] = [];
  private readonly staticPositions: StaticPosition[] = [];

  constructor(readonly sizes: BoxSizes) {
    this.box = sizes.box;
    this.style = sizes.style;
    this.flow = sizes.flow;
    this.inlineSize = Math.max(0, sizes.inlineSize - sizes.edgeSum("inline"));
    const { definiteBlockSize } = sizes;
    this.blockSize = definiteBlockSize === undefined ? undefined : definiteBlockSize - sizes.edgeSum("block");
    this.childBlockSpace = sizes.childBlockSpace(definiteBlockSize);
  }

  /** The space of a child whose containing block is the content box. */
  childSpace(inline: AutoSize = "fit"): Space {
    return { flow: this.flow, inline: within(this.inlineSize, inline), block: this.childBlockSpace };
  }

  /** The content box's used block size, given what the contents ask for. */
  usedBlockSize(contentBlockSize: number): number {
    return this.sizes.blockSizeFor(this.intrinsicBlockSize(contentBlockSize)) - this.sizes.edgeSum("block");
  }

  /**
   * Puts a child's border box at an offset. Relative positioning is added to that: the child's own, and that of the
   * inline boxes around it.
   */
  place(fragment: Fragment, inline: number, block: number, options?: PlacementOptions): void {
    this.placements.push({ fragment, inline, block, margin: options?.margin, area: options?.area });
  }

  /** Gives an absolutely positioned child its static position: see `OutOfFlow`. */
  placeOutOfFlow(box: Box, area: Area, edges: StaticEdges = {}): void {
    this.staticPositions.push({ box, area, edges, index: this.placements.length });
  }

  /** `shift` moves all the contents towards the block end, as `align-content` does to a block's. */
  finish(contents: Contents, shift = 0): Fragment {
    const { sizes, flow, box } = this;
    const intrinsicBlockSize = this.intrinsicBlockSize(contents.contentBlockSize);
    const size = flow.dimensions(
      contents.inlineSize ?? sizes.inlineSize,
      contents.blockSize ?? sizes.blockSizeFor(intrinsicBlockSize),
    );
    const children = this.placements.map(placement => this.toChild(placement, size, shift));
    const { border, padding, margin } = sizes;
    const outOfFlow = layoutOutOfFlow(
      { box, size, border, children },
      this.collectOutOfFlow(children, size, shift),
      descendant => {
        const area = contents.containingBlockOf?.(descendant);
        return area && this.toRect(area, size, 0);
      },
    );
    const hasBaselines = !box.style.containment.layout;
    const baseline = (offset: number | null | undefined): number | undefined =>
      typeof offset === "number" && hasBaselines ? offset + shift + flow.start(sizes.edges, "block") : undefined;
    return new Fragment(box, size, {
      margin,
      border,
      padding,
      children,
      outOfFlow,
      intrinsicBlockSize,
      firstBaseline: baseline(contents.firstBaseline),
      lastBaseline: baseline(contents.lastBaseline),
      inlineBlockBaseline: baseline(
        contents.inlineBlockBaseline === undefined ? contents.firstBaseline : contents.inlineBlockBaseline,
      ),
      contentBounds: contents.contentBounds && this.toRect(contents.contentBounds, size, shift),
      outflow: contents.outflow,
      details: contents.details,
    });
  }

  private intrinsicBlockSize(contentBlockSize: number): number {
    const { box, sizes } = this;
    if (takesHeightFromRow(box)) return sizes.edgeSum("block");
    if (!isSizeContained(box, "block")) return contentBlockSize + sizes.edgeSum("block");
    const contained = containedSize(box, "block");
    if (contained !== undefined) return contained + sizes.edgeSum("block");
    // An empty control still has its size, and an empty grid its tracks.
    if (box.kind !== "control" && box.kind !== "grid") return sizes.edgeSum("block");
    if (box.children.length === 0) return contentBlockSize + sizes.edgeSum("block");
    return layoutBox(box.withoutContents(), sizes.space).intrinsicBlockSize;
  }

  private toRect(area: Area, outer: Dimensions, shift: number): Rect {
    const { flow } = this;
    const { edges } = this.sizes;
    const size = flow.dimensions(area.inlineSize, area.blockSize);
    const { x, y } = flow.toPhysical(
      area.inline + flow.start(edges, "inline"),
      area.block + shift + flow.start(edges, "block"),
      size,
      outer,
    );
    return { x, y, width: size.width, height: size.height };
  }

  private toChild({ fragment, inline, block, margin, area }: Placement, outer: Dimensions, blockShift: number): Child {
    const { flow } = this;
    const { edges } = this.sizes;
    const { x, y } = flow.toPhysical(
      inline + flow.start(edges, "inline"),
      block + blockShift + flow.start(edges, "block"),
      fragment,
      outer,
    );
    const shift = relativeShift(
      fragment.box,
      flow,
      area?.inlineSize ?? this.inlineSize,
      area?.blockSize ?? this.childBlockSpace.percentBase,
    );
    const containingBlock = area && this.toRect(area, outer, blockShift);
    return { fragment, x: x + shift.x, y: y + shift.y, margin: margin ?? fragment.margin, shift, containingBlock };
  }

  /** Those among the children and those that the children pass up, in the order in which they were placed. */
  private collectOutOfFlow(children: readonly Child[], outer: Dimensions, blockShift: number): OutOfFlow[] {
    const { flow, staticPositions } = this;
    const all: OutOfFlow[] = [];
    let next = 0;
    for (let index = 0; index <= children.length; index++) {
      for (; next < staticPositions.length && staticPositions[next].index === index; next++) {
        const { box, area, edges } = staticPositions[next];
        const rect = this.toRect(area, outer, blockShift);
        all.push(
          moveOutOfFlow(
            { box, staticRect: rect, flow, edges },
            relativeShift(box, flow, this.inlineSize, this.blockSize),
          ),
        );
      }
      if (index < children.length)
        for (const each of children[index].fragment.outOfFlow) all.push(moveOutOfFlow(each, children[index]));
    }
    return all;
  }
}
