/** The contents of one line, measured: https://drafts.csswg.org/css-text-4/#white-space-phase-2 */
import { snapUp } from "../style/length.ts";
import { Opportunity } from "../text/break-opportunities.ts";
import { hasEdge } from "./box-edges.ts";
import { type Item, ItemKind } from "./items.ts";
import { type Cursor, hangsSpaces, hyphenSize, type LineEnd, type LineRoom, tabSize } from "./line-breaker.ts";
import type { Paragraph } from "./paragraph.ts";

/** The part of an item that is on one line. */
export class Run {
  level: number;
  /** What justification adds at each of its opportunities, up to the offset `expandsUntil`. */
  expansion = 0;
  expandsUntil = 0;
  hasHyphen = false;

  constructor(
    readonly item: Item,
    readonly start: number,
    public end: number,
    public size: number,
  ) {
    this.level = item.level;
  }
}

export class Line {
  readonly runs: Run[] = [];
  /** With the spaces that hang. */
  size = 0;
  /** The size of the preserved spaces at the end, and the offset where they start. */
  hanging = 0;
  hangingStart: number;

  constructor(
    readonly paragraph: Paragraph,
    start: Cursor,
    readonly end: LineEnd,
    room: LineRoom,
  ) {
    this.hangingStart = end.offset;
    this.collectRuns(start, room);
    this.trimEnd();
    if (end.opportunity === Opportunity.Hyphen) this.addHyphen();
  }

  /** Whether it ends with a forced break, or is the paragraph's last. */
  get isLast(): boolean {
    return this.end.opportunity === undefined;
  }

  /** The level of the bidi paragraph that it is in. */
  get baseLevel(): number {
    return this.runs[0]?.item.baseLevel ?? Number(this.paragraph.container.style.flow.isRtl);
  }

  /** https://drafts.csswg.org/css-inline-3/#invisible-line-boxes */
  get isPhantom(): boolean {
    return !this.runs.some(run => makesLineReal(run.item, run.end - run.start));
  }

  private collectRuns(start: Cursor, room: LineRoom): void {
    const { paragraph, end } = this;
    const { items } = paragraph;
    let hasContent = false;
    for (let index = start.index; index <= end.index && index < items.length; index++) {
      const item = items[index];
      if (index === end.index && item.start >= end.offset) break;
      let from = Math.max(item.start, start.offset);
      const to = Math.min(item.end, end.offset);
      let size = 0;
      if (item.kind === ItemKind.Text) {
        if (!hasContent && paragraph.isCollapsibleSpace(item, from)) from++;
        size = snapUp(paragraph.advance(from, to));
      } else if (item.kind === ItemKind.Tab) size = tabSize(paragraph, item, room.origin + this.size);
      else if (item.kind >= ItemKind.Atomic && item.kind <= ItemKind.BoxEnd) size = room.sizeOf(item);
      hasContent ||= to > from;
      this.runs.push(new Run(item, from, to, size));
      this.size += size;
    }
  }

  private trimEnd(): void {
    const { paragraph, runs } = this;
    for (let index = runs.length - 1; index >= 0; index--) {
      const run = runs[index];
      const { item } = run;
      if (item.kind === ItemKind.Atomic) return;
      if (item.kind > ItemKind.Tab || item.box.kind === "word-break") continue;
      if (!hangsSpaces(item)) return;
      if (this.hanging === 0 && run.end > run.start && paragraph.isCollapsibleSpace(item, run.end - 1))
        this.resize(run, snapUp(paragraph.advance(run.start, --run.end)));
      this.hangingStart = paragraph.trailingSpacesStart(run.start, run.end);
      this.hanging += run.size - snapUp(paragraph.advance(run.start, this.hangingStart));
      if (this.hangingStart > run.start) return;
      run.level = run.end > run.start ? this.baseLevel : run.level;
    }
  }

  private addHyphen(): void {
    const run = this.runs.findLast(({ item }) => item.kind === ItemKind.Text);
    if (!run) return;
    run.hasHyphen = true;
    this.resize(run, run.size + hyphenSize(run.item));
  }

  resize(run: Run, size: number): void {
    this.size += size - run.size;
    run.size = size;
  }
}

/** `length` is how much of its text is left on the line. */
export function makesLineReal({ kind, box }: Item, length: number): boolean {
  if (kind === ItemKind.BoxStart || kind === ItemKind.BoxEnd)
    return hasEdge(box, kind === ItemKind.BoxStart ? "start" : "end");
  return length > 0;
}
