/** https://drafts.csswg.org/css-position-3/#abspos-layout */
import { layoutBox } from "../layout-box.ts";
import { type Axis, type Dimensions, type Flow, ORIGIN, type Point, type Rect, type Sides } from "../model/flow.ts";
import { type Child, moveOutOfFlow, type OutOfFlow } from "../model/fragment.ts";
import { shrinkRect } from "../model/rect.ts";
import type { AxisSpace } from "../model/space.ts";
import { preferredRatio } from "../sizing/ratio.ts";
import type { Box } from "../tree/box.ts";
import { containingBoxOf } from "./containing-block.ts";
import { alignInInsets, type InsetRange, insetRange } from "./insets.ts";

/** A box whose size and in-flow children are settled. */
export interface Container {
  readonly box: Box;
  readonly size: Dimensions;
  readonly border: Sides;
  readonly children: Child[];
}

/**
 * Adds the boxes that the container is the containing block of to its children, and returns the rest. It also stands in
 * for the inline boxes in it. `areaOf` may narrow a containing block, as a grid does.
 */
export function layoutOutOfFlow(
  container: Container,
  candidates: OutOfFlow[],
  areaOf: (box: Box) => Rect | undefined,
): OutOfFlow[] {
  if (candidates.length === 0) return candidates;
  const { box, size, border, children } = container;
  const paddingBox = shrinkRect({ ...ORIGIN, ...size }, border);
  let inlineFragments: InlineFragments | undefined;
  const remaining: OutOfFlow[] = [];
  const settle = (candidate: OutOfFlow): void => {
    const containing = containingBoxOf(candidate.box, box);
    const inline = containing?.kind === "inline" ? containing : containing?.splitInline;
    // The parts of a split inline box lie in several anonymous blocks.
    if (!containing || (inline && box.isAnonymous && box.parent?.kind === "block")) {
      remaining.push(candidate);
      return;
    }
    if (inline) inlineFragments ??= collectInlineFragments(children, ORIGIN, new Map());
    const rect = inline ? inlineContainingBlock(inline, inlineFragments) : areaOf(candidate.box);
    const child = layoutAbsolute(candidate, rect ?? paddingBox, (inline ?? box).style.flow);
    children.push(child);
    for (const inner of child.fragment.outOfFlow) settle(moveOutOfFlow(inner, child));
  };
  for (const candidate of candidates) settle(candidate);
  return remaining;
}

function layoutAbsolute(candidate: OutOfFlow, containingBlock: Rect, flow: Flow): Child {
  const { box } = candidate;
  const ranges = {
    inline: insetRange(candidate, containingBlock, flow, "inline"),
    block: insetRange(candidate, containingBlock, flow, "block"),
  };
  const spaceIn = (axis: Axis): AxisSpace => ({
    available: ranges[axis].size,
    percentBase: flow.size(containingBlock, axis),
    auto: stretchesDespiteRatio(box, flow, axis, ranges) ? "stretch" : ranges[axis].auto,
  });
  const fragment = layoutBox(box, { flow, inline: spaceIn("inline"), block: spaceIn("block") });
  const inline = alignInInsets(fragment, ranges.inline, flow, "inline");
  const block = alignInInsets(fragment, ranges.block, flow, "block");
  const { x, y } = flow.toPhysical(inline.offset, block.offset, fragment, containingBlock);
  const margin = flow.sides(inline.marginStart, inline.marginEnd, block.marginStart, block.marginEnd);
  return { fragment, x: containingBlock.x + x, y: containingBlock.y + y, margin, shift: ORIGIN, containingBlock };
}

/** The insets give the block size of a box with a ratio only if nothing gives its inline size. */
function stretchesDespiteRatio(box: Box, flow: Flow, axis: Axis, ranges: Record<Axis, InsetRange>): boolean {
  const ownInline = flow.axisFrom(box.style.flow, "inline");
  if (axis === ownInline || ranges[axis].auto !== "normal" || ranges[ownInline].auto !== "fit") return false;
  return (
    box.kind !== "replaced" &&
    box.kind !== "table" &&
    preferredRatio(box) !== undefined &&
    box.style.sizes("inline").preferred === "auto"
  );
}

/** The first and the last padding box of each positioned inline box, by its style's owner. */
type InlineFragments = Map<unknown, Map<string, { first: Rect; last: Rect }>>;

function collectInlineFragments(children: readonly Child[], origin: Point, found: InlineFragments): InlineFragments {
  for (const { fragment, x, y } of children) {
    const { box, border } = fragment;
    if (box.isAnonymous && box.kind === "block")
      collectInlineFragments(fragment.children, { x: origin.x + x, y: origin.y + y }, found);
    if (box.kind !== "inline") continue;
    const rect = shrinkRect(
      { x: origin.x + x, y: origin.y + y, width: fragment.width, height: fragment.height },
      border,
    );
    const ofNode = found.get(box.node) ?? new Map();
    ofNode.set(box.pseudoElement, { first: ofNode.get(box.pseudoElement)?.first ?? rect, last: rect });
    found.set(box.node, ofNode);
  }
  return found;
}

/** From the start corner of an inline box's first fragment to the end corner of its last. */
function inlineContainingBlock(inline: Box, fragments: InlineFragments | undefined): Rect | undefined {
  const ends = fragments?.get(inline.node)?.get(inline.pseudoElement);
  if (!ends) return undefined;
  const { flow } = inline.style;
  const span = (axis: Axis): { from: number; size: number } => {
    const low = (rect: Rect): number => (flow.isHorizontal(axis) ? rect.x : rect.y);
    const high = (rect: Rect): number => low(rect) + flow.size(rect, axis);
    if (!flow.isReversed(axis)) return { from: low(ends.first), size: Math.max(0, high(ends.last) - low(ends.first)) };
    const size = Math.max(0, high(ends.first) - low(ends.last));
    return { from: high(ends.first) - size, size };
  };
  const [across, down] = flow.isVertical ? [span("block"), span("inline")] : [span("inline"), span("block")];
  return { x: across.from, y: down.from, width: across.size, height: down.size };
}
