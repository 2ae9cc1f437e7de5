/** Puts a line's contents in visual order, and makes their fragments. It works from the line's left and over edges. */
import { mapSides, NO_SIDES, OPPOSITE, type Side, type Sides } from "../model/flow.ts";
import { Fragment } from "../model/fragment.ts";
import type { Frame } from "../model/frame.ts";
import { wasInlineLevel } from "../positioned/containing-block.ts";
import { reorderByLevel } from "../text/bidi.ts";
import { textStyleOf } from "../text/text-style.ts";
import type { Box } from "../tree/box.ts";
import { type BoxEdges, clonesEdges, edgesOf, sideOf } from "./box-edges.ts";
import { ItemKind } from "./items.ts";
import type { Line, Run } from "./line.ts";
import { baseSize } from "./ruby.ts";
import { TextPiece } from "./text-piece.ts";
import { type AlignedBox, type AlignedLine, textExtent } from "./vertical-alignment.ts";

/** Something on the line that holds no other: text, an atomic inline, or the place of an empty box. */
interface Leaf {
  readonly run: Run;
  readonly level: number;
  /** The inline box that it is in. */
  readonly parent: AlignedBox;
  /** The same, except that an atomic inline has its own. */
  readonly aligned: AlignedBox;
  /** Whether something that is in flow comes before it, in logical order. */
  readonly followsContent: boolean;
  left: number;
}

/** A stretch of an inline box. Reordering can split a box in several on one line. */
interface BoxPart {
  readonly aligned: AlignedBox;
  readonly edges: BoxEdges;
  /** Of its border box. */
  readonly left: number;
  right: number;
  readonly hasLeftEdge: boolean;
  hasRightEdge: boolean;
}

export interface LinePosition {
  /** From the content box's line-left edge to the first of the contents. */
  readonly left: number;
  readonly block: number;
}

class LinePlacer {
  private readonly parts = new Map<AlignedBox, BoxPart[]>();
  private readonly rightSide: Side;
  private readonly isPhantom: boolean;
  private readonly height: number;

  constructor(
    private readonly frame: Frame,
    private readonly line: Line,
    private readonly aligned: AlignedLine,
    private readonly position: LinePosition,
    private readonly layoutAtomic: (box: Box) => Fragment,
  ) {
    this.rightSide = OPPOSITE[frame.flow.lineLeft];
    this.isPhantom = line.isPhantom;
    this.height = this.isPhantom ? 0 : aligned.height;
  }

  place(): void {
    const leaves = this.collectLeaves();
    this.arrange(reorderByLevel(leaves));
    // Fragments go in tree order, in which a box comes before its contents.
    for (const leaf of leaves) {
      const unplaced: BoxPart[][] = [];
      for (let box: AlignedBox | undefined = leaf.parent; box && this.parts.has(box); box = box.parent) {
        unplaced.push(this.parts.get(box) ?? []);
        this.parts.delete(box);
      }
      for (const part of unplaced.reverse().flat()) this.placeBoxPart(part);
      this.placeLeaf(leaf);
    }
  }

  private collectLeaves(): Leaf[] {
    const { runs } = this.line;
    const leaves: Leaf[] = [];
    const isEmptyBefore = (index: number): boolean => index === 0 || runs[index - 1].item.kind === ItemKind.BoxStart;
    let followsContent = false;
    for (const [index, run] of runs.entries()) {
      const { kind, isolateLevel } = run.item;
      const aligned = this.aligned.boxes[index];
      const outer = aligned.parent ?? aligned;
      const add = (level: number, parent: AlignedBox): void =>
        void leaves.push({ run, level, parent, aligned, followsContent, left: 0 });
      if (kind === ItemKind.BoxStart && isolateLevel !== undefined) add(isolateLevel, outer);
      // An edge stands for its box if nothing else on the line does.
      if (kind === ItemKind.BoxStart ? index === runs.length - 1 : kind !== ItemKind.BoxEnd || isEmptyBefore(index))
        add(run.level, kind === ItemKind.Atomic ? outer : aligned);
      if (kind === ItemKind.BoxEnd && isolateLevel !== undefined) add(isolateLevel, outer);
      followsContent ||= run.end > run.start || kind === ItemKind.BoxEnd;
    }
    return leaves;
  }

  /** Gives each leaf and each part of a box its offset along the line. */
  private arrange(leaves: readonly Leaf[]): void {
    const { root } = this.aligned;
    const lastLeaves = new Map<AlignedBox, Leaf>();
    for (const leaf of leaves.toReversed())
      for (let box = leaf.parent; box.parent && !lastLeaves.has(box); box = box.parent) lastLeaves.set(box, leaf);
    let { left } = this.position;
    let previous: Leaf | undefined;
    const moveTo = (target: AlignedBox): void => {
      const entered: AlignedBox[] = [];
      for (let from = previous?.parent ?? root, to = target; from !== to; ) {
        if (from.depth >= to.depth) {
          left = this.endPart(from, left, lastLeaves.get(from) === previous);
          from = from.parent ?? root;
        } else {
          entered.push(to);
          to = to.parent ?? root;
        }
      }
      for (const box of entered.reverse()) left = this.startPart(box, left);
    };
    for (const leaf of leaves) {
      moveTo(leaf.parent);
      leaf.left = left;
      if (leaf.run.item.kind <= ItemKind.Atomic) left += leaf.run.size;
      previous = leaf;
    }
    moveTo(root);
  }

  private hasEdgeAt({ box, hasStart, hasEnd }: AlignedBox, side: Side): boolean {
    return clonesEdges(box) || (hasStart && sideOf(box, "start") === side) || (hasEnd && sideOf(box, "end") === side);
  }

  /** Returns where its contents start. */
  private startPart(aligned: AlignedBox, left: number): number {
    const side = this.frame.flow.lineLeft;
    const parts = this.parts.get(aligned) ?? [];
    const edges = edgesOf(aligned.box, this.frame.inlineSize);
    const hasLeftEdge = parts.length === 0 && this.hasEdgeAt(aligned, side);
    const borderLeft = left + (hasLeftEdge ? edges.margin[side] : 0);
    parts.push({ aligned, edges, left: borderLeft, right: borderLeft, hasLeftEdge, hasRightEdge: false });
    this.parts.set(aligned, parts);
    return borderLeft + (hasLeftEdge ? edges.border[side] + edges.padding[side] : 0);
  }

  /** Returns where what follows it starts. */
  private endPart(aligned: AlignedBox, right: number, isLastPart: boolean): number {
    const side = this.rightSide;
    const part = this.parts.get(aligned)?.at(-1) as BoxPart;
    const { margin, border, padding } = part.edges;
    part.hasRightEdge = isLastPart && this.hasEdgeAt(aligned, side);
    part.right = right + (part.hasRightEdge ? border[side] + padding[side] : 0);
    return part.right + (part.hasRightEdge ? margin[side] : 0);
  }

  private placeBoxPart({ aligned, edges, left, right, hasLeftEdge, hasRightEdge }: BoxPart): void {
    const { flow, style } = this.frame;
    const isCut = (side: Side): boolean =>
      side === flow.lineLeft ? !hasLeftEdge : side === this.rightSide ? !hasRightEdge : this.isPhantom;
    const slice = (sides: Sides): Sides =>
      sides === NO_SIDES ? sides : mapSides(sides, (amount, side) => (isCut(side) ? 0 : amount));
    const [border, padding] = [slice(edges.border), slice(edges.padding)];
    const { ascent, descent } = textExtent(textStyleOf(aligned.box.style).font, style);
    const height = this.isPhantom ? 0 : ascent + descent + flow.sum(border, "block") + flow.sum(padding, "block");
    const top = this.isPhantom ? 0 : aligned.baseline - ascent - border[flow.lineOver] - padding[flow.lineOver];
    const size = flow.dimensions(Math.max(0, right - left), height);
    this.put(new Fragment(aligned.box, size, { margin: slice(edges.margin), border, padding }), left, top);
  }

  private placeLeaf(leaf: Leaf): void {
    const { run, aligned, left } = leaf;
    const { kind, box } = run.item;
    const { flow, style } = this.frame;
    if (kind === ItemKind.Atomic) {
      const fragment = this.layoutAtomic(box);
      const { margin } = fragment;
      const base = run.level % 2 === 0 ? baseSize(this.line.paragraph, run.item) : 0;
      this.put(
        fragment,
        left - base + margin[flow.lineLeft],
        aligned.baseline - aligned.ascent + margin[flow.lineOver],
      );
    } else if (kind === ItemKind.OutOfFlow) this.placeOutOfFlow(leaf);
    else if (kind < ItemKind.Atomic && run.end > run.start) {
      const { ascent, descent } = textExtent(run.item.style.font, style);
      const size = flow.dimensions(Math.max(0, run.size), ascent + descent);
      const details = box.kind === "text" ? new TextPiece(this.line.paragraph, run, size, ascent) : undefined;
      this.put(new Fragment(box, size, { details, firstBaseline: ascent }), left, aligned.baseline - ascent);
    }
  }

  /** https://drafts.csswg.org/css-position-3/#staticpos-rect */
  private placeOutOfFlow({ run, left, followsContent }: Leaf): void {
    const { frame, height } = this;
    const { box } = run.item;
    const { block } = this.position;
    if (wasInlineLevel(box)) {
      const inline = frame.flow.isRtl ? frame.inlineSize - left : left;
      const edge = (run.level % 2 === 1) === frame.flow.isRtl ? "start" : "end";
      frame.placeOutOfFlow(box, { inline, block, inlineSize: 0, blockSize: height }, { inline: edge });
    } else {
      const area = {
        inline: 0,
        block: block + (followsContent ? height : 0),
        inlineSize: frame.inlineSize,
        blockSize: 0,
      };
      frame.placeOutOfFlow(box, area);
    }
  }

  private put(fragment: Fragment, left: number, top: number): void {
    const { flow, inlineSize } = this.frame;
    const inline = flow.isRtl ? inlineSize - left - flow.size(fragment, "inline") : left;
    const across = flow.startSide.block === flow.lineOver ? top : this.height - top - flow.size(fragment, "block");
    this.frame.place(fragment, inline, this.position.block + across);
  }
}

export function placeLine(
  frame: Frame,
  line: Line,
  aligned: AlignedLine,
  position: LinePosition,
  layoutAtomic: (box: Box) => Fragment,
): void {
  new LinePlacer(frame, line, aligned, position, layoutAtomic).place();
}
