/** The results of layout. They are physical and immutable, and do not know where they stand, so they can be reused. */
import type { Outflow } from "../block/margins.ts";
import type { Box } from "../tree/box.ts";
import { type Dimensions, type Flow, type Logical, NO_SIDES, type Point, type Rect, type Sides } from "./flow.ts";

export type Edge = "start" | "center" | "end";

/** A fragment, and the offset of its border box from its parent's. */
export interface Child extends Point {
  readonly fragment: Fragment;
  /** Its used margins, where its container chose others than `fragment.margin`, as for `auto`. */
  readonly margin: Sides;
  /** How much of the offset is due to relative positioning. */
  readonly shift: Point;
  /** What its insets refer to, if it is absolutely positioned or a grid item, in the parent's coordinates. */
  readonly containingBlock?: Rect;
}

/** Where in its static position rectangle a box goes. What is left out follows the box's own self-alignment. */
export interface StaticEdges extends Partial<Logical<Edge>> {
  readonly isSafe?: Logical<boolean>;
}

/** An absolutely positioned box on its way up to its containing block. */
export interface OutOfFlow {
  readonly box: Box;
  /** https://drafts.csswg.org/css-position-3/#static-position-rectangle, from the fragment's border box. */
  readonly staticRect: Rect;
  /** The flow of the box that gave the rectangle. */
  readonly flow: Flow;
  readonly edges: StaticEdges;
}

export function moveOutOfFlow({ box, staticRect, flow, edges }: OutOfFlow, by: Point): OutOfFlow {
  const { x, y, width, height } = staticRect;
  return { box, staticRect: { x: x + by.x, y: y + by.y, width, height }, flow, edges };
}

/** Offsets from the block-start border edge, in the box's own flow. */
export interface Baselines {
  readonly firstBaseline?: number;
  readonly lastBaseline?: number;
}

export interface FragmentParts extends Baselines {
  readonly margin?: Sides;
  readonly border?: Sides;
  readonly padding?: Sides;
  readonly children?: readonly Child[];
  readonly outOfFlow?: readonly OutOfFlow[];
  readonly intrinsicBlockSize?: number;
  readonly inlineBlockBaseline?: number;
  readonly contentBounds?: Rect;
  readonly outflow?: Outflow;
  readonly details?: object;
}

const NONE: readonly never[] = [];

/** A box's border box. An inline box has one fragment on each line, and so has text. */
export class Fragment implements Dimensions {
  readonly width: number;
  readonly height: number;
  /** With `auto` as zero. */
  readonly margin: Sides;
  readonly border: Sides;
  readonly padding: Sides;
  /** In-flow ones in the order in which they were placed, then those that it is the containing block of. */
  readonly children: readonly Child[];
  readonly outOfFlow: readonly OutOfFlow[];
  /** The block size, in its own flow, that its border box would take from its contents alone. */
  readonly intrinsicBlockSize: number;
  readonly firstBaseline: number | undefined;
  readonly lastBaseline: number | undefined;
  /** What a line aligns it by, or an inline block around it: https://drafts.csswg.org/css-inline-3/#baseline-source */
  readonly inlineBlockBaseline: number | undefined;
  /** What scrolls besides the children, and has the padding after it: a grid's tracks, or the lines. */
  readonly contentBounds: Rect | undefined;
  /** Of a block that is part of its parent's formatting context. */
  readonly outflow: Outflow | undefined;
  /** A formatting context's own results, which those who know its class pick out with `instanceof`. */
  readonly details: object | undefined;

  constructor(
    readonly box: Box,
    { width, height }: Dimensions,
    parts: FragmentParts = {},
  ) {
    this.width = width;
    this.height = height;
    this.margin = parts.margin ?? NO_SIDES;
    this.border = parts.border ?? NO_SIDES;
    this.padding = parts.padding ?? NO_SIDES;
    this.children = parts.children?.length ? parts.children : NONE;
    this.outOfFlow = parts.outOfFlow?.length ? parts.outOfFlow : NONE;
    this.intrinsicBlockSize = parts.intrinsicBlockSize ?? 0;
    this.firstBaseline = parts.firstBaseline;
    this.lastBaseline = parts.lastBaseline;
    this.inlineBlockBaseline = parts.inlineBlockBaseline;
    this.contentBounds = parts.contentBounds;
    this.outflow = parts.outflow;
    this.details = parts.details;
  }

  /**
   * A baseline's offset from the border edge that is block-start in `flow`. Undefined if there is none, or if the flows
   * are orthogonal. A scroll container's baselines stay inside its border box.
   */
  baseline(which: "first" | "last", flow: Flow): number | undefined {
    const own = this.box.style.flow;
    let offset = which === "first" ? this.firstBaseline : this.lastBaseline;
    if (offset === undefined || own.isOrthogonalTo(flow)) return undefined;
    const size = own.size(this, "block");
    if (this.box.isScrollContainer) offset = Math.max(0, Math.min(offset, size));
    return own.startSide.block === flow.startSide.block ? offset : size - offset;
  }
}
