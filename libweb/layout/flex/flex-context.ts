/** https://drafts.csswg.org/css-flexbox-1/#layout-algorithm */
import { type BaselineSet, baselineOrSynthesized } from "../baselines.ts";
import type { FormattingContext } from "../formatting-contexts.ts";
import type { Fragment } from "../model/fragment.ts";
import type { Frame } from "../model/frame.ts";
import { LARGEST_LENGTH } from "../style/length.ts";
import { largest } from "../sum.ts";
import { alignItems, alignLines, type PlacedItem, type PlacedLine, staticPositionEdges } from "./align.ts";
import { type FlexContainer, flexContainer } from "./container.ts";
import { intrinsicInlineSizes } from "./intrinsic-sizes.ts";
import { collectItems } from "./item.ts";
import { collectLines, flexLine, lineLength, measureLine, totalCrossSize } from "./lines.ts";

export const flexContext: FormattingContext = { layout: layoutFlex, intrinsicInlineSizes };

function layoutFlex(frame: Frame): Fragment {
  const container = flexContainer(frame.box, { inline: frame.inlineSize, block: frame.blockSize });
  const isRow = container.main === "inline";
  const lineSpace = container.size[container.main] ?? frame.usedBlockSize(LARGEST_LENGTH);
  const lines = collectLines(container, collectItems(container), lineSpace);

  const longestLine = largest(lines, line => lineLength(container, line));
  const mainSize = isRow ? frame.inlineSize : frame.usedBlockSize(longestLine);
  for (const line of lines) flexLine(container, line, mainSize);

  const crossSizes = lines.map(line => measureLine(container, line));
  const contentBlockSize = isRow ? totalCrossSize(container, crossSizes) : longestLine;
  const blockSize = frame.usedBlockSize(contentBlockSize);
  const placedLines = alignLines(container, crossSizes, isRow ? blockSize : frame.inlineSize);
  const items = lines.map((line, index) => alignItems(container, line, placedLines[index], mainSize));

  for (const item of items.flat()) frame.place(item.fragment, item.inline, item.block, { margin: item.margin });
  const contentBox = { inline: 0, block: 0, inlineSize: frame.inlineSize, blockSize };
  for (const child of frame.box.children) {
    if (child.isOutOfFlow) frame.placeOutOfFlow(child, contentBox, staticPositionEdges(container, child));
  }
  return frame.finish({
    contentBlockSize,
    firstBaseline: containerBaseline(container, "first", placedLines, items),
    lastBaseline: containerBaseline(container, "last", placedLines, items),
  });
}

/** https://drafts.csswg.org/css-flexbox-1/#flex-baselines. First and last are as they stand, after any reversal. */
function containerBaseline(
  { style, flow, main, isMainReversed, isCrossReversed }: FlexContainer,
  set: BaselineSet,
  lines: readonly PlacedLine[],
  items: readonly (readonly PlacedItem[])[],
): number | undefined {
  if (lines.length === 0) return undefined;
  const outermost = (count: number, isReversed: boolean): number => ((set === "first") === isReversed ? count - 1 : 0);
  const index = outermost(lines.length, isCrossReversed);
  const { offset, size, baselines } = lines[index];
  const atStart = baselines.start === undefined ? undefined : offset + baselines.start;
  const atEnd = baselines.end === undefined ? undefined : offset + size - baselines.end;
  const shared = set === "first" ? (atStart ?? atEnd) : (atEnd ?? atStart);
  if (main === "inline" && shared !== undefined) return shared;
  const item = items[index][outermost(items[index].length, isMainReversed)];
  return item.block + baselineOrSynthesized(item.fragment, set, flow, style);
}
