/** Decides where each line ends: at the last opportunity that fits, or else at the first there is. */
import { snapUp } from "../style/length.ts";
import { Opportunity } from "../text/break-opportunities.ts";
import { isBreakableSpace } from "../text/characters.ts";
import { tabInterval, textStyleOf } from "../text/text-style.ts";
import { type Item, ItemKind } from "./items.ts";
import type { Paragraph } from "./paragraph.ts";

/** A place in a paragraph: in the item at `index`, before `offset` of the text. */
export interface Cursor {
  readonly index: number;
  readonly offset: number;
}

export interface LineEnd extends Cursor {
  /** Undefined after a forced break, and at the end of the paragraph. */
  readonly opportunity: Opportunity | undefined;
}

export const PARAGRAPH_START: LineEnd = { index: 0, offset: 0, opportunity: undefined };

/** What one line has to fit in. */
export interface LineRoom {
  /** Less any indent. A float that is placed beside the line changes it. */
  readonly available: number;
  /** From the container's content edge to where the line starts, which is what tab stops are measured from. */
  readonly origin: number;
  /** The inline size of an atomic inline's margin box, or of an inline box's edge. */
  sizeOf(item: Item): number;
  /** `used` is the size of what is before the float on the line, or undefined if nothing is. */
  meetFloat?(index: number, used: number | undefined): void;
}

/** Like Chromium, let a line be one unit too long. */
export const FIT_TOLERANCE = 1 / 64 + 1e-6;

/** https://drafts.csswg.org/css-text-4/#tab-stop */
export function tabSize({ container }: Paragraph, tab: Item, position: number): number {
  const interval = tabInterval(tab.box.style, container.style);
  if (interval <= 0) return 0;
  const distance = interval - (((position % interval) + interval) % interval);
  return snapUp(distance < textStyleOf(container.style).font.measure(" ") / 2 ? distance + interval : distance);
}

export function hyphenSize({ style }: Item): number {
  return snapUp(style.font.measure(style.hyphen ?? ""));
}

class LineBreaker {
  private position = 0;
  /** How much of `position` is white space that would hang, or be removed, if the line ended here. */
  private trailing = 0;
  private hasContent = false;
  private overflows = false;
  private best: LineEnd | undefined = undefined;
  /** Where `overflow-wrap` may break, if there is no `best`. */
  private lastResort: LineEnd | undefined = undefined;
  private lastText: Item | undefined = undefined;

  constructor(
    private readonly paragraph: Paragraph,
    private readonly room: LineRoom,
    private readonly weakest: Opportunity,
  ) {}

  breakFrom(start: Cursor): LineEnd {
    const { items, text } = this.paragraph;
    for (let index = start.index; index < items.length; index++) {
      const item = items[index];
      if (item.kind === ItemKind.ForcedBreak) return this.endAfterForcedBreak(index);
      // As in Chromium, what is out of flow and follows a last word that overflows gets a line of its own.
      if (
        item.kind === ItemKind.OutOfFlow &&
        this.overflows &&
        item.start === text.length &&
        this.lastText?.style.wraps
      )
        return { index, offset: item.start, opportunity: undefined };
      if (item.box.kind === "word-break") this.hasContent = true;
      else if (item.kind === ItemKind.Text) this.addText(index, Math.max(item.start, start.offset));
      else this.addItem(index);
      if (!this.result) this.offer(item.opportunityAfter, index + 1, item.end, this.position - this.trailing);
      if (this.result) return this.result;
    }
    return { index: items.length, offset: text.length, opportunity: undefined };
  }

  private get result(): LineEnd | undefined {
    return this.overflows ? (this.best ?? this.lastResort) : undefined;
  }

  private fits(size: number): boolean {
    return size <= this.room.available + FIT_TOLERANCE;
  }

  private offer(opportunity: Opportunity, index: number, offset: number, size: number): void {
    if (opportunity < this.weakest || !this.hasContent) return;
    const hyphen = opportunity === Opportunity.Hyphen && this.lastText ? hyphenSize(this.lastText) : 0;
    if (hyphen > 0 && this.best && !this.fits(size + hyphen)) return;
    if (opportunity >= Opportunity.Hyphen) this.best = { index, offset, opportunity };
    else if (!this.best) this.lastResort = { index, offset, opportunity };
  }

  private addText(index: number, start: number): void {
    const { paragraph, position } = this;
    const { text, opportunities } = paragraph;
    const item = paragraph.items[index];
    const spacesHang = hangsSpaces(item);
    const from = !this.hasContent && paragraph.isCollapsibleSpace(item, start) ? start + 1 : start;
    let inkEnd = from;
    this.lastText = item;
    for (let offset = from; offset < item.end; offset++) {
      if (offset > from && opportunities[offset] !== Opportunity.None && !this.result)
        this.offer(opportunities[offset], index, offset, position + paragraph.advance(from, offset));
      if (this.result) return;
      this.hasContent = true;
      if (spacesHang && isBreakableSpace(text.charCodeAt(offset))) continue;
      inkEnd = offset + 1;
      this.overflows ||= !this.fits(position + paragraph.advance(from, inkEnd));
    }
    const size = snapUp(paragraph.advance(from, item.end));
    this.trailing = (inkEnd === from ? this.trailing : 0) + size - snapUp(paragraph.advance(from, inkEnd));
    this.position += size;
  }

  private addItem(index: number): void {
    const { paragraph, room } = this;
    const item = paragraph.items[index];
    if (item.kind === ItemKind.OutOfFlow) return;
    if (item.kind === ItemKind.Float) {
      room.meetFloat?.(index, this.hasContent ? this.position - this.trailing : undefined);
      return;
    }
    const isTab = item.kind === ItemKind.Tab;
    const size = isTab ? tabSize(paragraph, item, room.origin + this.position) : room.sizeOf(item);
    this.position += size;
    if (isTab || item.kind === ItemKind.Atomic) {
      this.hasContent = true;
      this.trailing = isTab && hangsSpaces(item) ? this.trailing + size : 0;
    }
    // The start of a box stays with what follows it, which will tell whether they both fit. As in Chromium,
    // the end of a box may overflow if the box is empty or ends with a space.
    const mayOverflow =
      item.kind === ItemKind.BoxEnd && (this.trailing > 0 || item.box === paragraph.items[index - 1]?.box);
    if (item.kind !== ItemKind.BoxStart && !mayOverflow) this.overflows = !this.fits(this.position - this.trailing);
  }

  /** The boxes that end right after the break end on its line. */
  private endAfterForcedBreak(breakIndex: number): LineEnd {
    const { items } = this.paragraph;
    let index = breakIndex + 1;
    while (items[index]?.kind === ItemKind.BoxEnd) index++;
    return { index, offset: items[breakIndex].end, opportunity: undefined };
  }
}

/** Whether its spaces at the end of a line are removed or hang: https://drafts.csswg.org/css-text-4/#white-space-phase-2 */
export function hangsSpaces({ style }: Item): boolean {
  return style.collapsesSpaces || (style.wraps && !style.breaksSpaces);
}

/** Opportunities weaker than `weakest` are not taken. */
export function breakLine(
  paragraph: Paragraph,
  start: Cursor,
  room: LineRoom,
  weakest = Opportunity.Overflow,
): LineEnd {
  return new LineBreaker(paragraph, room, weakest).breakFrom(start);
}
