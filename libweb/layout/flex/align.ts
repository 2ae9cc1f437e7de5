/** https://drafts.csswg.org/css-flexbox-1/#alignment. Offsets are from the start of the container's content box. */
import { alignmentEdge, alignmentOffset, contentAlignment, distribute, selfAlignment } from "../alignment.ts";
import { type Logical, logical, mapSides, type Sides } from "../model/flow.ts";
import type { Fragment, StaticEdges } from "../model/fragment.ts";
import { snap, snapAll } from "../style/length.ts";
import { sum } from "../sum.ts";
import type { Box } from "../tree/box.ts";
import type { FlexContainer } from "./container.ts";
import { crossAlignmentOf } from "./flex-style.ts";
import type { FlexItem } from "./item.ts";
import { ascentOf, type FlexLine, type LineCrossSize, lineLength, totalCrossSize } from "./lines.ts";

export interface PlacedItem extends Logical {
  readonly fragment: Fragment;
  readonly margin: Sides;
}

export interface PlacedLine extends LineCrossSize {
  readonly offset: number;
}

/** https://drafts.csswg.org/css-flexbox-1/#algo-line-stretch and https://drafts.csswg.org/css-flexbox-1/#algo-line-align */
export function alignLines(container: FlexContainer, lines: readonly LineCrossSize[], crossSize: number): PlacedLine[] {
  const { style, flow, cross, crossGap, isCrossReversed } = container;
  if (!container.isMultiLine) return lines.map(({ baselines }) => ({ size: crossSize, baselines, offset: 0 }));
  const alignment = contentAlignment(style, "align");
  const free = crossSize - totalCrossSize(container, lines);
  const stretches = free > 0 && (alignment.keyword === "normal" || alignment.keyword === "stretch");
  const sizes = snapAll(lines.map(line => line.size + (stretches ? free / lines.length : 0)));
  const spread = distribute(alignment, stretches ? 0 : free, lines.length, cross, flow, isCrossReversed);
  const offsets = stack(sizes, spread.offset, spread.gap + crossGap, isCrossReversed);
  return lines.map(({ baselines }, index) => ({ size: sizes[index], baselines, offset: offsets[index] }));
}

/** Lays out a line's items for good, and aligns them in both axes. */
export function alignItems(
  container: FlexContainer,
  items: FlexLine,
  line: PlacedLine,
  mainSize: number,
): PlacedItem[] {
  const { flow, main, cross, mainGap, isMainReversed } = container;
  const free = mainSize - lineLength(container, items);
  const autoMargins = free > 0 ? sum(items, item => item.autoMarginCount(main)) : 0;
  const mainMargin = autoMargins > 0 ? snap(free / autoMargins) : 0;
  const justified = autoMargins > 0 ? 0 : free;
  const spread = distribute(container.justifyContent, justified, items.length, main, flow, isMainReversed);
  const sizes = items.map(item => item.outerMainSize + item.autoMarginCount(main) * mainMargin);
  const offsets = stack(sizes, spread.offset, spread.gap + mainGap, isMainReversed);

  return items.map((item, index) => {
    const fragment = item.layOut(line.size);
    const crossFree = line.size - flow.size(fragment, cross) - item.marginSum(cross);
    const crossMargins = item.autoMarginCount(cross);
    const crossMargin = crossMargins > 0 ? snap(Math.max(0, crossFree) / crossMargins) : 0;
    const margin = mapSides(item.margin, (amount, side) => {
      if (!item.isMarginAuto(side)) return amount;
      return side === flow.startSide[main] || side === flow.endSide[main] ? mainMargin : crossMargin;
    });
    const inLine = crossMargins > 0 ? 0 : offsetInLine(container, item, fragment, line, crossFree);
    const offset = logical(
      main,
      offsets[index] + flow.start(margin, main),
      line.offset + inLine + flow.start(margin, cross),
    );
    return { fragment, margin, inline: offset.inline, block: offset.block };
  });
}

/** https://drafts.csswg.org/css-flexbox-1/#algo-cross-align */
function offsetInLine(
  container: FlexContainer,
  item: FlexItem,
  fragment: Fragment,
  line: PlacedLine,
  free: number,
): number {
  if (!item.baseline) {
    const { keyword, overflow } = item.alignment;
    const edge = alignmentEdge(
      keyword,
      container.cross,
      container.flow,
      item.box.style.flow,
      container.isCrossReversed,
    );
    return alignmentOffset(edge, free, overflow === "safe");
  }
  const { edge } = item.baseline;
  const shift = (line.baselines[edge] ?? 0) - ascentOf(container, item, fragment);
  return edge === "start" ? shift : free - shift;
}

/** https://drafts.csswg.org/css-flexbox-1/#abspos-items */
export function staticPositionEdges(container: FlexContainer, child: Box): StaticEdges {
  const { style, flow, main, cross, justifyContent, isMainReversed, isCrossReversed } = container;
  const along = alignmentEdge(justifyContent.keyword, main, flow, flow, isMainReversed);
  const { keyword } = crossAlignmentOf(child.style, style);
  // With no baseline to share, the fallback alignment holds, whichever way the lines wrap.
  const fallback = keyword === "baseline" ? "start" : keyword === "last-baseline" ? "end" : keyword;
  const across = alignmentEdge(fallback, cross, flow, child.style.flow, isCrossReversed);
  const isSafe = logical(main, false, selfAlignment(child.style, "align").overflow === "safe");
  return { ...logical(main, along, across), isSafe };
}

/** The offsets of things that follow one another from `start`, the last of them first if `isReversed`. */
function stack(sizes: readonly number[], start: number, gap: number, isReversed: boolean): number[] {
  let offset = start;
  const offsets = (isReversed ? sizes.toReversed() : sizes).map(size => {
    const own = snap(offset);
    offset += size + gap;
    return own;
  });
  return isReversed ? offsets.reverse() : offsets;
}
