/** One axis of absolute positioning, in the containing block's flow and from its start edge. */
import { type Alignment, alignmentOffset, loneAlignmentEdge, oppositeEdge, selfAlignment } from "../alignment.ts";
import type { Axis, Flow, Rect } from "../model/flow.ts";
import type { Edge, Fragment, OutOfFlow } from "../model/fragment.ts";
import type { AutoSize } from "../model/space.ts";
import { type Length, resolveLength, snap } from "../style/length.ts";

/** https://drafts.csswg.org/css-position-3/#inset-modified-containing-block */
export interface InsetRange {
  readonly start: number;
  readonly size: number;
  readonly containingSize: number;
  /** Where in the range the margin box goes. */
  readonly edge: Edge;
  /** `limited` keeps it in the containing block if it can: https://drafts.csswg.org/css-align-3/#auto-safety-position */
  readonly overflow: "safe" | "unsafe" | "limited";
  /** Where a safe alignment falls back to. */
  readonly safeEdge: Edge;
  readonly hasAutoInset: boolean;
  readonly auto: AutoSize;
}

function dimensionOf(axis: Axis): "justify" | "align" {
  return axis === "inline" ? "justify" : "align";
}

/** https://drafts.csswg.org/css-position-3/#resolving-insets */
export function insetRange(candidate: OutOfFlow, containingBlock: Rect, flow: Flow, axis: Axis): InsetRange {
  const { style } = candidate.box;
  const containingSize = flow.size(containingBlock, axis);
  const resolve = (inset: Length | "auto"): number | undefined =>
    inset === "auto" ? undefined : resolveLength(inset, containingSize);
  const start = resolve(flow.start(style.inset, axis));
  const end = resolve(flow.end(style.inset, axis));
  if (start === undefined && end === undefined) return staticRange(candidate, containingBlock, flow, axis);
  const size = containingSize - (start ?? 0) - (end ?? 0);
  if (start === undefined || end === undefined) {
    const edge = start === undefined ? "end" : "start";
    return {
      start: start ?? 0,
      size,
      containingSize,
      edge,
      overflow: "unsafe",
      safeEdge: edge,
      hasAutoInset: true,
      auto: "fit",
    };
  }
  const { keyword, overflow } = selfAlignment(style, dimensionOf(axis));
  return {
    start,
    size: Math.max(0, size),
    containingSize,
    edge: loneAlignmentEdge(keyword, axis, flow, style.flow),
    overflow: overflow ?? (keyword === "normal" ? "unsafe" : "limited"),
    safeEdge: "start",
    hasAutoInset: false,
    auto: keyword === "normal" || keyword === "stretch" ? keyword : "fit",
  };
}

/** With both insets `auto`, the range runs from the static position to the containing block's edge. */
function staticRange(candidate: OutOfFlow, containingBlock: Rect, flow: Flow, axis: Axis): InsetRange {
  const { box, staticRect } = candidate;
  const staticAxis = candidate.flow.axisFrom(flow, axis);
  const alignment: Alignment = selfAlignment(box.style, dimensionOf(staticAxis), box.parent?.style);
  const toContaining = (edge: Edge): Edge =>
    candidate.flow.startSide[staticAxis] === flow.startSide[axis] ? edge : oppositeEdge(edge);
  const edge = toContaining(
    candidate.edges[staticAxis] ?? loneAlignmentEdge(alignment.keyword, staticAxis, candidate.flow, box.style.flow),
  );
  const corner = { x: staticRect.x - containingBlock.x, y: staticRect.y - containingBlock.y };
  const anchor =
    flow.toLogical(corner, staticRect, containingBlock)[axis] + alignmentOffset(edge, flow.size(staticRect, axis));
  const containingSize = flow.size(containingBlock, axis);
  const half = Math.min(anchor, containingSize - anchor);
  const [start, end] =
    edge === "start" ? [anchor, containingSize] : edge === "end" ? [0, anchor] : [anchor - half, anchor + half];
  const overflow = (candidate.edges.isSafe?.[staticAxis] ?? alignment.overflow === "safe") ? "safe" : "unsafe";
  return {
    start,
    size: end - start,
    containingSize,
    edge,
    overflow,
    safeEdge: toContaining("start"),
    hasAutoInset: true,
    auto: "fit",
  };
}

export interface AxisPlacement {
  /** Of the border box. */
  readonly offset: number;
  readonly marginStart: number;
  readonly marginEnd: number;
}

/** https://drafts.csswg.org/css-position-3/#abspos-margins, and then self-alignment. */
export function alignInInsets(fragment: Fragment, range: InsetRange, flow: Flow, axis: Axis): AxisPlacement {
  const { margin } = fragment.box.style;
  let marginStart = flow.start(fragment.margin, axis);
  let marginEnd = flow.end(fragment.margin, axis);
  const outerSize = flow.size(fragment, axis) + marginStart + marginEnd;
  const freeSpace = range.size - outerSize;
  const isStartAuto = flow.start(margin, axis) === "auto";
  const isEndAuto = flow.end(margin, axis) === "auto";
  if (!range.hasAutoInset && (isStartAuto || isEndAuto)) {
    const before = !isStartAuto
      ? 0
      : !isEndAuto
        ? freeSpace
        : axis === "inline" && freeSpace < 0
          ? 0
          : snap(freeSpace / 2);
    marginStart += before;
    marginEnd += freeSpace - before;
    return { offset: range.start + marginStart, marginStart, marginEnd };
  }
  let start =
    range.start + alignmentOffset(freeSpace < 0 && range.overflow === "safe" ? range.safeEdge : range.edge, freeSpace);
  if (freeSpace < 0 && range.overflow === "limited") {
    const limit = Math.max(range.containingSize, range.start + range.size);
    start = Math.max(Math.min(0, range.start), Math.min(start, limit - outerSize));
  }
  return { offset: start + marginStart, marginStart, marginEnd };
}
