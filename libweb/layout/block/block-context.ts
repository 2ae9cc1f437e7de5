/** Block containers: https://drafts.csswg.org/css2/#normal-flow */
import { alignmentEdge, alignmentOffset, contentAlignment } from "../alignment.ts";
import type { FormattingContext } from "../formatting-contexts.ts";
import { inlineIntrinsicSizes } from "../inline/intrinsic-sizes.ts";
import { clampedContentSize } from "../inline/line-clamp.ts";
import { hasLineBoxes, layoutLines } from "../inline/lines.ts";
import { layoutBox } from "../layout-box.ts";
import type { Fragment } from "../model/fragment.ts";
import type { Contents, Frame } from "../model/frame.ts";
import { BlockFlow, type OpenEnds } from "./block-flow.ts";
import { FloatSpace, InFlow, type Trim, UNDISTURBED } from "./float-space.ts";
import { blockIntrinsicSizes } from "./intrinsic-sizes.ts";
import { CollapsedMargin } from "./margins.ts";
import { quirkyMinimumBlockSize } from "./quirks.ts";

/** The children, stacked. */
interface Stack extends Contents {
  readonly isEmpty: boolean;
  readonly startMargin: CollapsedMargin;
  readonly endMargin: CollapsedMargin;
}

export const blockContext: FormattingContext = {
  layout: layoutBlockContainer,
  intrinsicInlineSizes: sizes =>
    sizes.box.hasInlineContent ? inlineIntrinsicSizes(sizes) : blockIntrinsicSizes(sizes),
};

function layoutBlockContainer(frame: Frame): Fragment {
  const { box, flow, sizes } = frame;
  const inFlow = sizes.space.handover instanceof InFlow ? sizes.space.handover : undefined;
  const floats = new FloatSpace(frame, inFlow ?? UNDISTURBED);
  const open = {
    start: inFlow !== undefined && flow.start(sizes.edges, "block") === 0,
    end: inFlow !== undefined && flow.end(sizes.edges, "block") === 0,
  };
  const stack = box.hasInlineContent
    ? stackLines(frame, floats)
    : stackBlocks(frame, floats, open, (inFlow ?? UNDISTURBED).trim);
  const stacked = Math.max(0, stack.contentBlockSize, inFlow ? 0 : floats.bottom);
  const contentBlockSize = Math.max(stacked, quirkyMinimumBlockSize(frame));
  const blockSize = frame.usedBlockSize(contentBlockSize);
  const outflow = inFlow && {
    startMargin: stack.startMargin,
    // A size that does not come from the contents parts the last child's margin from the container's.
    endMargin: frame.blockSize === undefined && blockSize === contentBlockSize ? stack.endMargin : CollapsedMargin.NONE,
    collapsesThrough: stack.isEmpty && blockSize + sizes.edgeSum("block") === 0,
    floats: floats.added,
  };
  const contents = {
    contentBlockSize,
    firstBaseline: stack.firstBaseline,
    lastBaseline: stack.lastBaseline,
    inlineBlockBaseline: inlineBlockBaseline(frame, stack),
    contentBounds: { inline: 0, block: 0, inlineSize: frame.inlineSize, blockSize: stacked },
    details: stack.details,
    outflow,
  };
  const shift = sizes.space.contentShift ?? alignContent(frame, blockSize - stacked);
  const fragment = frame.finish(contents, shift);
  const clamped = clampedContentSize(fragment);
  return clamped === undefined ? fragment : frame.finish({ ...contents, contentBlockSize: clamped }, shift);
}

function stackLines(frame: Frame, floats: FloatSpace): Stack {
  const { blockSize, firstBaseline, lastBaseline, details } = layoutLines(frame, floats);
  return {
    contentBlockSize: blockSize,
    firstBaseline,
    lastBaseline,
    inlineBlockBaseline: lastBaseline,
    details,
    isEmpty: blockSize === 0 && !hasLineBoxes(frame.box),
    startMargin: CollapsedMargin.NONE,
    endMargin: CollapsedMargin.NONE,
  };
}

function stackBlocks(frame: Frame, floats: FloatSpace, open: OpenEnds, trim: Trim): Stack {
  const flow = new BlockFlow(frame, floats, open, trim);
  flow.layOutChildren();
  const { cursor, pending, isAtStart } = flow;
  const isPendingAtStart = isAtStart && open.start;
  const isPendingAtEnd = !isPendingAtStart && open.end && !flow.isPendingAfterClearance;
  const marker = placeMarker(frame, flow.firstBaseline);
  return {
    contentBlockSize: Math.max(
      isPendingAtStart || isPendingAtEnd ? cursor : cursor + pending.size,
      marker?.blockSize ?? 0,
    ),
    firstBaseline: flow.firstBaseline ?? marker?.baseline,
    lastBaseline: flow.lastBaseline ?? marker?.baseline,
    inlineBlockBaseline: flow.inlineBlockBaseline ?? marker?.baseline,
    isEmpty: isAtStart,
    startMargin: isPendingAtStart ? pending : flow.startMargin,
    endMargin: isPendingAtEnd ? pending : CollapsedMargin.NONE,
  };
}

/** Hangs the marker of a list item that holds blocks beside its first line. With no line, it takes room of its own. */
function placeMarker(
  frame: Frame,
  firstBaseline: number | undefined,
): { blockSize: number; baseline: number } | undefined {
  const { flow, box } = frame;
  if (box.children[0]?.level !== "marker") return undefined;
  const marker = layoutBox(box.children[0], frame.childSpace());
  const baseline = marker.baseline("first", flow) ?? flow.size(marker, "block");
  frame.place(marker, -flow.size(marker, "inline"), (firstBaseline ?? baseline) - baseline);
  return firstBaseline === undefined ? { blockSize: flow.size(marker, "block"), baseline } : undefined;
}

/** https://drafts.csswg.org/css2/#propdef-vertical-align. A button always has one. */
function inlineBlockBaseline(frame: Frame, stack: Stack): number | null {
  const { box } = frame;
  if (!isButton(frame)) return box.isScrollContainer ? null : (stack.inlineBlockBaseline ?? null);
  // With no line it is the end of the content box, wherever the contents are moved to.
  const blockSize = frame.usedBlockSize(stack.contentBlockSize);
  return stack.inlineBlockBaseline ?? blockSize - alignContent(frame, blockSize - stack.contentBlockSize);
}

function isButton({ box }: Frame): boolean {
  return box.htmlName === "button" || box.htmlName === "input";
}

/** https://drafts.csswg.org/css-align-3/#distribution-block */
function alignContent(frame: Frame, freeSpace: number): number {
  const { keyword, overflow } = contentAlignment(frame.style, "align");
  if (keyword === "normal") return isButton(frame) ? alignmentOffset("center", freeSpace, true) : 0;
  return alignmentOffset(alignmentEdge(keyword, "block", frame.flow), freeSpace, overflow !== "unsafe");
}
