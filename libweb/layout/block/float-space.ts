import { layoutBox } from "../layout-box.ts";
import type { Fragment } from "../model/fragment.ts";
import type { Frame } from "../model/frame.ts";
import type { Handover } from "../model/space.ts";
import type { Box } from "../tree/box.ts";
import { clearedSides, type Exclusion, Exclusions, floatSide } from "./floats.ts";
import type { Band, FloatArea } from "./line-contract.ts";

/** Which of a block's ends lie at an end of a container with `margin-trim`. */
export interface Trim {
  readonly start: boolean;
  readonly end: boolean;
}

/** Tells a block that it is part of its parent's formatting context, and which floats reach into it. */
export class InFlow implements Handover {
  /** `left` and `top` are where its border box is, in the coordinates of the exclusions. */
  constructor(
    readonly trim: Trim,
    readonly exclusions?: Exclusions,
    readonly left = 0,
    readonly top = 0,
  ) {}

  equals(other: Handover): boolean {
    if (!(other instanceof InFlow) || this.trim.start !== other.trim.start || this.trim.end !== other.trim.end)
      return false;
    return this.exclusions === other.exclusions && this.left === other.left && this.top === other.top;
  }
}

export const UNDISTURBED = new InFlow({ start: false, end: false });

/** The floats of a block formatting context, seen from the content box of one block in it. */
export class FloatSpace implements FloatArea {
  private exclusions: Exclusions | undefined;
  private readonly left: number;
  private readonly top: number;

  constructor(
    private readonly frame: Frame,
    private readonly inherited: InFlow,
  ) {
    const { flow, sizes } = frame;
    this.exclusions = inherited.exclusions;
    this.left = inherited.left + sizes.edges[flow.lineLeft];
    this.top = inherited.top + flow.start(sizes.edges, "block");
  }

  /** Where the lowest float ends. */
  get bottom(): number {
    return (this.exclusions?.bottom ?? -Infinity) - this.top;
  }

  get hasAdded(): boolean {
    return this.exclusions !== this.inherited.exclusions;
  }

  /** The floats that this block and its descendants placed, from its border box. */
  get added(): Exclusion[] {
    const { exclusions, left, top } = this.inherited;
    return this.exclusions?.since(exclusions).map(each => move(each, -left, -top)) ?? [];
  }

  bandAt(block: number, blockSize: number): Band {
    const { inlineSize, flow } = this.frame;
    const top = this.top + block;
    let left = 0;
    let right = inlineSize;
    let next: number | undefined;
    for (let list = this.exclusions; list && list.bottom > top; list = list.earlier) {
      const float = list.newest;
      if (float.isEmpty || float.bottom - this.top <= block || (float.top > top && float.top >= top + blockSize))
        continue;
      const edge = float.edge - this.left;
      if (float.side === "left" ? edge <= 0 : edge >= inlineSize) continue;
      if (float.side === "left") left = Math.max(left, edge);
      else right = Math.min(right, edge);
      next = Math.min(next ?? Infinity, float.bottom - this.top);
    }
    return flow.isRtl
      ? { inlineStart: inlineSize - right, inlineEnd: inlineSize - left, next }
      : { inlineStart: left, inlineEnd: right, next };
  }

  inlineSizeOf(float: Box): number {
    const { flow } = this.frame;
    const fragment = this.layOut(float);
    return flow.size(fragment, "inline") + flow.sum(fragment.margin, "inline");
  }

  /** https://drafts.csswg.org/css2/#float-position */
  place(float: Box, block: number): void {
    const { flow, inlineSize } = this.frame;
    const fragment = this.layOut(float);
    const { margin } = fragment;
    const width = flow.size(fragment, "inline") + flow.sum(margin, "inline");
    const height = flow.size(fragment, "block") + flow.sum(margin, "block");
    let top = Math.max(block, this.clearanceFor(float), (this.exclusions?.newest.top ?? -Infinity) - this.top);
    let band = this.bandAt(top, height);
    while (band.next !== undefined && band.inlineEnd - band.inlineStart < width) {
      top = band.next;
      band = this.bandAt(top, height);
    }
    const side = floatSide(float, flow);
    const isAtStart = (side === "left") !== flow.isRtl;
    const start = isAtStart ? band.inlineStart : band.inlineEnd - width;
    this.frame.place(fragment, start + flow.start(margin, "inline"), top + flow.start(margin, "block"));
    const inner = isAtStart ? start + width : start;
    const edge = flow.isRtl ? inlineSize - inner : inner;
    this.add(
      move(
        { side, edge, top, bottom: top + Math.max(0, height), isEmpty: width <= 0 || height <= 0 },
        this.left,
        this.top,
      ),
    );
  }

  clearanceFor(box: Box): number {
    const { exclusions } = this;
    if (!exclusions) return -Infinity;
    return Math.max(...clearedSides(box, this.frame.flow).map(side => exclusions.bottoms[side])) - this.top;
  }

  /** For a child whose border box starts at these offsets. */
  handoverAt(trim: Trim, inline: number, inlineSize: number, block: number): InFlow {
    return new InFlow(trim, this.exclusions, this.lineLeftOf(inline, inlineSize), this.top + block);
  }

  /** Takes in the floats that a child placed. */
  absorb(added: readonly Exclusion[], inline: number, inlineSize: number, block: number): void {
    for (const each of added) this.add(move(each, this.lineLeftOf(inline, inlineSize), this.top + block));
  }

  private lineLeftOf(inline: number, inlineSize: number): number {
    return this.left + (this.frame.flow.isRtl ? this.frame.inlineSize - inline - inlineSize : inline);
  }

  private add(exclusion: Exclusion): void {
    this.exclusions = new Exclusions(exclusion, this.exclusions);
  }

  private layOut(float: Box): Fragment {
    return layoutBox(float, this.frame.childSpace());
  }
}

function move({ side, edge, top, bottom, isEmpty }: Exclusion, right: number, down: number): Exclusion {
  return { side, edge: edge + right, top: top + down, bottom: bottom + down, isEmpty };
}
