/** Flex lines and their sizes. */
import { PropertyID } from "../../css/generated/properties.ts";
import { baselineOffset } from "../baselines.ts";
import type { Side } from "../model/flow.ts";
import type { Fragment } from "../model/fragment.ts";
import { gapsBetween, largest, sum } from "../sum.ts";
import type { FlexContainer } from "./container.ts";
import { resolveFlexibleLengths } from "./flexible-lengths.ts";
import type { FlexItem } from "./item.ts";
import { balanceLines, breakLines, sliceAt } from "./line-breaks.ts";

/** https://drafts.csswg.org/css-flexbox-1/#flex-line. Its items run from main-start. */
export type FlexLine = readonly FlexItem[];

export interface LineCrossSize {
  size: number;
  /** For the baseline-sharing group at each edge of the line, how far its baseline is from that edge. */
  readonly baselines: Partial<Record<"start" | "end", number>>;
}

/** https://drafts.csswg.org/css-flexbox-1/#algo-line-break. The lines run from cross-start. */
export function collectLines(container: FlexContainer, items: readonly FlexItem[], space: number): FlexLine[] {
  if (items.length === 0) return [];
  const { isMultiLine, balancedLines, mainGap } = container;
  const sizes = items.map(item => item.outerMainSize);
  let ends = [items.length];
  if (balancedLines !== undefined) ends = balanceLines(sizes, space, mainGap, balancedLines);
  else if (isMultiLine) ends = breakLines(sizes, space, mainGap);
  const lines = sliceAt(items, ends);
  trimMargins(container, lines);
  return lines;
}

/** https://drafts.csswg.org/css-box-4/#margin-trim */
function trimMargins({ style, flow, main, isMainReversed, isCrossReversed }: FlexContainer, lines: FlexLine[]): void {
  const trim = style.keywords(PropertyID.MarginTrim);
  const trimAt = (side: Side, isAtStart: boolean): void => {
    const index = isAtStart === (main === "block" ? isMainReversed : isCrossReversed) ? -1 : 0;
    const items = main === "block" ? lines.flatMap(line => line.at(index) ?? []) : (lines.at(index) ?? []);
    for (const item of items) item.margin = { ...item.margin, [side]: 0 };
  };
  if (trim.includes("block") || trim.includes("block-start")) trimAt(flow.startSide.block, true);
  if (trim.includes("block") || trim.includes("block-end")) trimAt(flow.endSide.block, false);
}

/** The items' outer main sizes as they stand, and the gaps. */
export function lineLength(container: FlexContainer, line: FlexLine): number {
  return sum(line, item => item.outerMainSize) + gapsBetween(line.length, container.mainGap);
}

/** Gives each item its used main size. */
export function flexLine(container: FlexContainer, line: FlexLine, mainSize: number): void {
  const taken = sum(line, item => item.marginSum(container.main)) + gapsBetween(line.length, container.mainGap);
  const lengths = line.map(item => item.main);
  for (const [index, size] of resolveFlexibleLengths(lengths, mainSize - taken).entries()) line[index].mainSize = size;
}

/** https://drafts.csswg.org/css-flexbox-1/#algo-cross-line */
export function measureLine(container: FlexContainer, line: FlexLine): LineCrossSize {
  const baselines: LineCrossSize["baselines"] = {};
  const descents: LineCrossSize["baselines"] = {};
  let size = largest(line, item => item.hypotheticalCrossSize());
  for (const item of line) {
    if (!item.baseline) continue;
    const { edge } = item.baseline;
    const ascent = ascentOf(container, item, item.layOut());
    baselines[edge] = Math.max(baselines[edge] ?? -Infinity, ascent);
    descents[edge] = Math.max(descents[edge] ?? -Infinity, item.hypotheticalCrossSize() - ascent);
    size = Math.max(size, baselines[edge] + descents[edge]);
  }
  return { size, baselines };
}

/** From the margin edge on the side of the item's baseline-sharing group to its baseline. */
export function ascentOf({ style, flow, cross }: FlexContainer, item: FlexItem, fragment: Fragment): number {
  if (!item.baseline) return 0;
  return flow[item.baseline.edge](item.margin, cross) + baselineOffset(fragment, item.baseline, style, cross);
}

/** The lines' cross sizes and the gaps. */
export function totalCrossSize(container: FlexContainer, lines: readonly LineCrossSize[]): number {
  return sum(lines, line => line.size) + gapsBetween(lines.length, container.crossGap);
}
