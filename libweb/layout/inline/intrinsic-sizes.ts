/** https://drafts.csswg.org/css-sizing-3/#intrinsic-sizes of inline content: its widest line, in no room and in any. */
import { PropertyID } from "../../css/generated/properties.ts";
import { inlineContributions } from "../layout-box.ts";
import { INDEFINITE, within } from "../model/space.ts";
import type { BoxSizes } from "../sizing/box-sizes.ts";
import type { MinMax } from "../style/length.ts";
import { Opportunity } from "../text/break-opportunities.ts";
import type { Box } from "../tree/box.ts";
import { edgeSize } from "./box-edges.ts";
import { type Item, ItemKind } from "./items.ts";
import { Line } from "./line.ts";
import { breakLine, type LineRoom, PARAGRAPH_START } from "./line-breaker.ts";
import { type Paragraph, paragraphOf } from "./paragraph.ts";
import { roomTakenBy } from "./ruby.ts";
import { indentAfter } from "./text-alignment.ts";

function* linesOf(paragraph: Paragraph, available: number, atomicSize: (box: Box) => number): Iterable<[Line, number]> {
  const sizeOf = (item: Item): number =>
    item.kind === ItemKind.Atomic
      ? roomTakenBy(paragraph, item, atomicSize(item.box))
      : edgeSize(item.box, item.kind === ItemKind.BoxStart ? "start" : "end", undefined);
  for (let start = PARAGRAPH_START; start.index < paragraph.items.length; ) {
    const indent = indentAfter(start, paragraph.container, 0);
    const room: LineRoom = { available: available - indent, origin: indent, sizeOf };
    const line = new Line(paragraph, start, breakLine(paragraph, start, room, Opportunity.Anywhere), room);
    yield [line, line.isPhantom ? 0 : indent];
    start = line.end;
  }
}

/** The floats on a line stand beside it and each other, until one clears those before it. */
function widestWithFloats(line: Line, size: number, floatSize: (box: Box) => number): number {
  const sides = { left: 0, right: 0 };
  let widest = 0;
  for (const { item } of line.runs) {
    if (item.kind !== ItemKind.Float) continue;
    const { style } = item.box;
    const sideOf = (name: string): string =>
      name.startsWith("inline") ? ((name === "inline-start") === style.flow.isRtl ? "right" : "left") : name;
    const clear = sideOf(style.keyword(PropertyID.Clear));
    if (clear !== "none") widest = Math.max(widest, size + sides.left + sides.right);
    if (clear === "left" || clear === "both") sides.left = 0;
    if (clear === "right" || clear === "both") sides.right = 0;
    sides[sideOf(style.keyword(PropertyID.Float)) === "left" ? "left" : "right"] += Math.max(0, floatSize(item.box));
  }
  return Math.max(widest, size + sides.left + sides.right);
}

export function inlineIntrinsicSizes(sizes: BoxSizes): MinMax {
  const paragraph = paragraphOf(sizes.box);
  const definite = sizes.definiteBlockSizeAlone;
  const block = within(definite === undefined ? undefined : definite - sizes.edgeSum("block"));
  const contributions = new Map<Box, MinMax>();
  let min = 0;
  let max = 0;
  for (const { kind, box } of paragraph.items) {
    if (kind !== ItemKind.Atomic && kind !== ItemKind.Float) continue;
    const contribution = inlineContributions(box, { flow: sizes.flow, inline: INDEFINITE, block });
    contributions.set(box, contribution);
    if (kind === ItemKind.Float) min = Math.max(min, contribution.min);
  }
  const least = (box: Box): number => contributions.get(box)?.min ?? 0;
  const most = (box: Box): number => contributions.get(box)?.max ?? 0;
  for (const [line, indent] of linesOf(paragraph, 0, least)) min = Math.max(min, indent + line.size - line.hanging);
  for (const [line, indent] of linesOf(paragraph, Infinity, most))
    max = Math.max(max, widestWithFloats(line, indent + line.size, most));
  return { min, max };
}
