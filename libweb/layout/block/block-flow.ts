/** Stacks the block-level children of one block container: https://drafts.csswg.org/css2/#block-formatting */
import { PropertyID } from "../../css/generated/properties.ts";
import { alignmentOffset } from "../alignment.ts";
import { layoutBox } from "../layout-box.ts";
import type { Sides } from "../model/flow.ts";
import type { Edge, Fragment } from "../model/fragment.ts";
import type { Frame } from "../model/frame.ts";
import { type AxisSpace, type Space, within } from "../model/space.ts";
import { wasInlineLevel } from "../positioned/containing-block.ts";
import { resolveSides } from "../style/edges.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import type { Box } from "../tree/box.ts";
import { autoInlineSize, continuesFlow, type InlinePlacement, placeInline } from "./block-level.ts";
import { type FloatSpace, InFlow, type Trim, UNDISTURBED } from "./float-space.ts";
import { CollapsedMargin, NO_OUTFLOW } from "./margins.ts";
import { isQuirkyMargin } from "./quirks.ts";

/** Whether the children's margins can collapse with the container's own, at each end. */
export interface OpenEnds {
  readonly start: boolean;
  readonly end: boolean;
}

/** Where a child's border box starts, and whether floats put it there. */
interface BlockPlacement {
  readonly block: number;
  readonly hasClearance: boolean;
}

interface PlacedBlock extends BlockPlacement, InlinePlacement {
  readonly fragment: Fragment;
}

/** A child that is about to be placed. */
interface Next {
  readonly box: Box;
  readonly margin: Sides;
  /** What its block-start margin adds to those that it adjoins. */
  readonly startMargin: number;
  readonly trim: Trim;
}

export class BlockFlow {
  /** The block-end border edge of the last child that margins do not collapse through. */
  cursor = 0;
  /** The margins since then. */
  pending = CollapsedMargin.NONE;
  /** The margins that adjoin the container's start margin. */
  startMargin = CollapsedMargin.NONE;
  /** Whether margins have collapsed through every child so far. */
  isAtStart = true;
  /** Margins that follow clearance stay inside the container. */
  isPendingAfterClearance = false;
  firstBaseline: number | undefined = undefined;
  lastBaseline: number | undefined = undefined;
  inlineBlockBaseline: number | undefined = undefined;
  private readonly trimsStart: boolean;
  /** The index from which the children's end margins are trimmed. */
  private readonly trimsEndFrom: number;

  constructor(
    private readonly frame: Frame,
    private readonly floats: FloatSpace,
    private readonly open: OpenEnds,
    outerTrim: Trim,
  ) {
    const own = frame.style.view(readMarginTrim);
    this.trimsStart = own.start || (outerTrim.start && open.start);
    this.trimsEndFrom =
      own.end || (outerTrim.end && open.end && frame.blockSize === undefined) ? this.lastSolidChild() : Infinity;
  }

  layOutChildren(): void {
    this.frame.box.children.forEach((child, index) => {
      if (child.level === "float") this.floats.place(child, this.nextEdge);
      else if (child.level === "out-of-flow") this.placeOutOfFlow(child);
      else if (child.level !== "marker") this.layOutBlock(child, index);
    });
  }

  /** Whether the pending margins are outside the container, and so take no room in it. */
  private get isPendingOutside(): boolean {
    return this.isAtStart && this.open.start;
  }

  private get nextEdge(): number {
    return this.isPendingOutside ? 0 : this.cursor + this.pending.size;
  }

  private layOutBlock(box: Box, index: number): void {
    const { frame } = this;
    const { flow } = frame;
    const margin = resolveSides(box.style.margin, frame.inlineSize);
    const trim = {
      start: (this.isAtStart && this.trimsStart) || index > this.trimsEndFrom,
      end: index >= this.trimsEndFrom,
    };
    const startMargin = this.isAtStart && isQuirkyMargin(box, frame.box, "start") ? 0 : flow.start(margin, "block");
    const next = { box, margin, startMargin, trim };
    const placed = continuesFlow(box, frame.box) ? this.placeInFlow(next) : this.placeBesideFloats(next);
    const { fragment, block, offset } = placed;
    const { collapsesThrough, endMargin, floats } = fragment.outflow ?? NO_OUTFLOW;
    const trimsEnd = trim.end || (trim.start && collapsesThrough);
    let used = placed.margin;
    if (trim.start) used = { ...used, [flow.startSide.block]: 0 };
    if (trimsEnd) used = { ...used, [flow.endSide.block]: 0 };
    frame.place(fragment, offset, block, { margin: used });
    this.floats.absorb(floats, offset, flow.size(fragment, "inline"), block);
    this.noteBaselines(fragment, block);

    const isAtEdge = collapsesThrough ? this.isAtStart : !this.open.end && index === frame.box.children.length - 1;
    const dropsEnd = trimsEnd || (isAtEdge && isQuirkyMargin(box, frame.box, "end"));
    this.advance(
      placed,
      marginsAtStart(next, fragment),
      dropsEnd ? CollapsedMargin.NONE : endMargin.with(flow.end(margin, "block")),
    );
  }

  /** Moves past a child, given the margins at its two ends. */
  private advance(
    { fragment, block, hasClearance }: PlacedBlock,
    before: CollapsedMargin,
    after: CollapsedMargin,
  ): void {
    const collapsesThrough = fragment.outflow?.collapsesThrough ?? false;
    if (collapsesThrough && !hasClearance) {
      this.pending = this.pending.join(before).join(after);
      return;
    }
    if (this.isPendingOutside) this.startMargin = hasClearance ? this.pending : this.pending.join(before);
    this.isAtStart = false;
    this.isPendingAfterClearance = collapsesThrough;
    // The margins of an empty box with clearance collapse with each other, and start above its border edge.
    this.cursor = collapsesThrough ? block - before.size : block + this.frame.flow.size(fragment, "block");
    this.pending = collapsesThrough ? before.join(after) : after;
  }

  /** https://drafts.csswg.org/css2/#clearance */
  private blockPlacement(next: Next, fragment?: Fragment): BlockPlacement {
    const hypothetical = this.isPendingOutside
      ? 0
      : this.cursor + this.pending.join(marginsAtStart(next, fragment)).size;
    const clearance = this.floats.clearanceFor(next.box);
    // Margins that went on up would take the floats that start with them along, and so never pass them.
    const hasClearance = clearance > hypothetical || (this.isPendingOutside && clearance === 0 && this.floats.hasAdded);
    return { block: Math.max(hypothetical, clearance), hasClearance };
  }

  /**
   * Where a child starts depends on the margins inside it, and its lines depend on where it starts if floats reach it.
   * So it is first laid out with no floats, which is all that most blocks need and is the same wherever they stand.
   */
  private placeInFlow(next: Next): PlacedBlock {
    const { box: child, margin, trim } = next;
    const { frame, floats } = this;
    const space = this.spaceFor(child, margin, frame.inlineSize);
    let fragment = layoutBox(child, { ...space, handover: trim.start || trim.end ? new InFlow(trim) : UNDISTURBED });
    const inlineSize = frame.flow.size(fragment, "inline");
    const inline = placeInline(frame, child, margin, frame.inlineSize - inlineSize - frame.flow.sum(margin, "inline"));
    let placement = this.blockPlacement(next, fragment);
    // Clearance inside the child keeps margins from collapsing with its own, which moves it once more.
    for (let attempt = 0; attempt < 2 && floats.bottom > placement.block; attempt++) {
      fragment = layoutBox(child, {
        ...space,
        handover: floats.handoverAt(trim, inline.offset, inlineSize, placement.block),
      });
      const moved = this.blockPlacement(next, fragment);
      if (attempt > 0 || moved.block === placement.block) break;
      placement = moved;
    }
    return {
      fragment,
      offset: inline.offset,
      margin: inline.margin,
      block: placement.block,
      hasClearance: placement.hasClearance,
    };
  }

  /** The border box of a new formatting context must not overlap floats: https://drafts.csswg.org/css2/#bfc-next-to-float */
  private placeBesideFloats(next: Next): PlacedBlock {
    const { box: child, margin } = next;
    const { frame, floats } = this;
    const { flow } = frame;
    const [marginStart, marginEnd] = [flow.start(margin, "inline"), flow.end(margin, "inline")];
    const first = this.blockPlacement(next);
    let { block } = first;
    let band = floats.bandAt(block, 0);
    for (;;) {
      // A margin may lie under a float.
      const start = band.inlineStart > 0 ? Math.max(0, band.inlineStart - marginStart) : 0;
      const end =
        band.inlineEnd < frame.inlineSize ? Math.min(frame.inlineSize, band.inlineEnd + marginEnd) : frame.inlineSize;
      const fragment = layoutBox(child, this.spaceFor(child, margin, Math.max(0, end - start)));
      const freeSpace = end - start - flow.size(fragment, "inline") - marginStart - marginEnd;
      const whole = floats.bandAt(block, flow.size(fragment, "block"));
      if (whole.inlineStart > band.inlineStart || whole.inlineEnd < band.inlineEnd) band = whole;
      else if (
        band.next !== undefined &&
        freeSpace + (band.inlineEnd < frame.inlineSize ? 0 : Math.max(0, marginEnd)) < 0
      ) {
        block = band.next;
        band = floats.bandAt(block, 0);
      } else {
        const inline = placeInline(frame, child, margin, freeSpace);
        return {
          fragment,
          offset: start + inline.offset,
          margin: inline.margin,
          block,
          hasClearance: first.hasClearance || block > first.block,
        };
      }
    }
  }

  private spaceFor(child: Box, margin: Sides, available: number): Space {
    const { frame, open } = this;
    const { flow, inlineSize } = frame;
    let block = child.style.flow.isOrthogonalTo(flow) ? orthogonalSpace(frame) : frame.childBlockSpace;
    // https://drafts.csswg.org/css-sizing-4/#stretch-fit-sizing: a margin that could collapse away counts as zero.
    if (block.available !== undefined && flow.sum(margin, "block") !== 0 && !child.isAnonymous) {
      const ignored = (open.start ? flow.start(margin, "block") : 0) + (open.end ? flow.end(margin, "block") : 0);
      block = { ...block, available: block.available + ignored };
    }
    return { flow, inline: { available, percentBase: inlineSize, auto: autoInlineSize(child, frame.box) }, block };
  }

  private noteBaselines(fragment: Fragment, block: number): void {
    const { flow } = this.frame;
    const { box } = fragment;
    if (box.style.flow.writingMode !== flow.writingMode) return;
    const [first, last] = [fragment.baseline("first", flow), fragment.baseline("last", flow)];
    if (first !== undefined) this.firstBaseline ??= block + first;
    if (last !== undefined) this.lastBaseline = block + last;
    if (box.kind === "table") return;
    const isClipped = box.kind === "block" && box.isScrollContainer;
    const own = isClipped
      ? flow.size(fragment, "block") + flow.end(fragment.margin, "block")
      : fragment.inlineBlockBaseline;
    if (own !== undefined) this.inlineBlockBaseline = block + own;
  }

  /** A box that would have been inline starts where a line would: beside the floats, and as `text-align` says. */
  private placeOutOfFlow(child: Box): void {
    const { frame } = this;
    const block = this.nextEdge;
    if (!wasInlineLevel(child)) {
      frame.placeOutOfFlow(child, { inline: 0, block, inlineSize: frame.inlineSize, blockSize: 0 });
      return;
    }
    const { inlineStart, inlineEnd } = this.floats.bandAt(block, 0);
    const inline = inlineStart + alignmentOffset(textAlignment(frame), inlineEnd - inlineStart, true);
    frame.placeOutOfFlow(child, { inline, block, inlineSize: 0, blockSize: 0 }, { inline: "start", block: "start" });
  }

  /** The index of the last in-flow child that margins do not collapse through. */
  private lastSolidChild(): number {
    const { box, inlineSize } = this.frame;
    return box.children.findLastIndex(child => {
      if (child.level !== "block") return false;
      if (!continuesFlow(child, box)) return true;
      const space = this.spaceFor(child, resolveSides(child.style.margin, inlineSize), inlineSize);
      return !layoutBox(child, { ...space, handover: UNDISTURBED }).outflow?.collapsesThrough;
    });
  }
}

/** A child's start margin, with those inside it that adjoin that. */
function marginsAtStart({ startMargin, trim }: Next, fragment: Fragment | undefined): CollapsedMargin {
  return trim.start ? CollapsedMargin.NONE : (fragment?.outflow ?? NO_OUTFLOW).startMargin.with(startMargin);
}

/** https://drafts.csswg.org/css-writing-modes-4/#orthogonal-auto: what an orthogonal child's lines have to fit in. */
function orthogonalSpace({ childBlockSpace, sizes, style }: Frame): AxisSpace {
  if (childBlockSpace.available !== undefined) return childBlockSpace;
  return within(Math.min(style.viewportSize("block"), sizes.limits("block").max - sizes.edgeSum("block")));
}

/** https://drafts.csswg.org/css-box-4/#margin-trim-block */
function readMarginTrim(style: LayoutStyle): Trim {
  const sides = style.keywords(PropertyID.MarginTrim);
  const trims = (side: string): boolean => sides.includes("block") || sides.includes(side);
  return { start: trims("block-start"), end: trims("block-end") };
}

function textAlignment({ style, flow }: Frame): Edge {
  const align = style.keyword(PropertyID.TextAlign);
  if (align.endsWith("center")) return "center";
  return align === "end" || align.endsWith(flow.isRtl ? "left" : "right") ? "end" : "start";
}
