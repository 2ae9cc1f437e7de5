/** All that can be known of a block container's inline content before its width is: its text, shaped and segmented. */
import { PropertyID } from "../../css/generated/properties.ts";
import { Opportunity, OpportunityFinder } from "../text/break-opportunities.ts";
import { Character, isBreakableSpace, isWordSeparator, startsCluster } from "../text/characters.ts";
import { type TextStyle, textStyleOf } from "../text/text-style.ts";
import type { Box } from "../tree/box.ts";
import { hasEdge } from "./box-edges.ts";
import { assignLevels } from "./item-levels.ts";
import { collectInlineContent, type Item, ItemKind } from "./items.ts";

const paragraphs = new WeakMap<Box, Paragraph>();

export function paragraphOf(container: Box): Paragraph {
  const paragraph = paragraphs.get(container) ?? new Paragraph(container);
  paragraphs.set(container, paragraph);
  return paragraph;
}

export class Paragraph {
  readonly text: string;
  readonly sourceOffsets: readonly number[];
  readonly items: readonly Item[];
  readonly markers: readonly Box[];
  /** The `Opportunity` before each offset inside a text item. Those between items are the items' own. */
  readonly opportunities: Uint8Array;
  /** The sum of the advances before each offset. */
  private readonly positions: Float64Array;

  constructor(readonly container: Box) {
    const content = collectInlineContent(container);
    this.text = content.text;
    this.sourceOffsets = content.sourceOffsets;
    this.markers = content.markers;
    this.items = assignLevels(content, container);
    this.positions = new Float64Array(this.text.length + 1);
    this.opportunities = new Uint8Array(this.text.length + 1);
    this.shape();
    this.findOpportunities(content.collapsedAt);
  }

  /** The width of the text between two offsets. */
  advance(start: number, end: number): number {
    return this.positions[end] - this.positions[start];
  }

  /** Kerning and ligatures cross the boundaries of inline boxes: https://drafts.csswg.org/css-text-4/#boundary-shaping */
  private shape(): void {
    const { positions } = this;
    let group: Item[] = [];
    for (const item of this.items) {
      if (group.length > 0 && !continuesShaping(group[0], item)) {
        this.shapeTogether(group);
        group = [];
      }
      if (item.kind === ItemKind.Text) group.push(item);
    }
    if (group.length > 0) this.shapeTogether(group);
    // So far each offset has its own advance.
    for (let offset = 0, sum = 0; offset < positions.length; offset++) {
      const advance = positions[offset];
      positions[offset] = sum;
      sum += advance;
    }
  }

  private shapeTogether(group: readonly Item[]): void {
    const { text, positions: advances } = this;
    const { start, style } = group[0];
    const { end } = group[group.length - 1];
    const { font, letterSpacing, wordSpacing, isUpright } = style;
    const faces = font.shape(text, start, end, advances, letterSpacing === 0);
    if (faces.length > 1 || faces[0].face !== font.primary) for (const item of group) item.faces = faces;
    if (letterSpacing === 0 && wordSpacing === 0 && !isUpright) return;
    for (let offset = start; offset < end; offset++) {
      if (!startsCluster(text, offset)) continue;
      if (isUpright) advances[offset] = font.ascent + font.descent;
      advances[offset] += letterSpacing + (isWordSeparator(text.charCodeAt(offset)) ? wordSpacing : 0);
    }
  }

  private findOpportunities(collapsedAt: ReadonlySet<number>): void {
    const { text, items, opportunities } = this;
    const finder = new OpportunityFinder(text);
    const ancestors = [textStyleOf(this.container.style)];
    let previous: Item | undefined;
    /** The item after which a break between `previous` and the next would fall, and the box that holds them both. */
    let boundary: Item | undefined;
    let commonDepth = 0;
    for (const [index, item] of items.entries()) {
      if (item.kind === ItemKind.BoxStart) ancestors.push(item.style);
      else if (item.kind === ItemKind.BoxEnd) ancestors.pop();
      if (item.start === item.end) {
        const isAfterBoundary = item.kind !== ItemKind.BoxStart && boundary === items[index - 1];
        if (isAfterBoundary || (item.kind === ItemKind.BoxEnd && ancestors.length - 1 <= commonDepth)) boundary = item;
        commonDepth = Math.min(commonDepth, ancestors.length - 1);
        continue;
      }
      if (item.baseStart !== undefined) this.keepWithBase(index);
      else if (previous && boundary) {
        const isAfterSpace = isBreakableSpace(text.charCodeAt(item.start - 1));
        const wraps = isAfterSpace ? previous.style.wraps || collapsedAt.has(item.start) : ancestors[commonDepth].wraps;
        if (wraps || previous.box.kind === "word-break")
          boundary.opportunityAfter = finder.at(item.start, styleBetween(previous, item, ancestors[commonDepth]));
      }
      const { style } = item;
      for (let offset = item.start + 1; style.wraps && offset < item.end; offset++)
        opportunities[offset] = finder.at(offset, style);
      previous = boundary = item;
      commonDepth = ancestors.length - 1;
    }
  }

  private keepWithBase(annotationIndex: number): void {
    const { items } = this;
    const { start, baseStart = start } = items[annotationIndex];
    this.opportunities.fill(Opportunity.None, baseStart + 1, start);
    for (let index = annotationIndex - 1; items[index]?.end > baseStart; index--)
      items[index].opportunityAfter = Opportunity.None;
  }

  /** Where the spaces at the end of that stretch start. */
  trailingSpacesStart(start: number, end: number): number {
    let offset = end;
    while (offset > start && isBreakableSpace(this.text.charCodeAt(offset - 1))) offset--;
    return offset;
  }

  isCollapsibleSpace(item: Item, offset: number): boolean {
    return this.text.charCodeAt(offset) === Character.Space && item.style.collapsesSpaces;
  }
}

function styleBetween(previous: Item, next: Item, common: TextStyle): TextStyle {
  return next.kind === ItemKind.Text ? next.style : previous.kind === ItemKind.Text ? previous.style : common;
}

function continuesShaping(first: Item, item: Item): boolean {
  if (item.kind === ItemKind.BoxStart || item.kind === ItemKind.BoxEnd) {
    const side = item.kind === ItemKind.BoxStart ? "start" : "end";
    return !hasEdge(item.box, side) && item.box.style.keyword(PropertyID.VerticalAlign) === "baseline";
  }
  if (item.kind !== ItemKind.Text || item.level !== first.level) return false;
  const [left, right] = [first.style, item.style];
  return (
    left.font === right.font &&
    left.letterSpacing === right.letterSpacing &&
    left.wordSpacing === right.wordSpacing &&
    left.isUpright === right.isUpright
  );
}
