import type { Font } from "../../css/fonts/font.ts";
import type { Dimensions, Flow, Rect } from "../model/flow.ts";
import { snap, snapUp } from "../style/length.ts";
import { ItemKind } from "./items.ts";
import type { Run } from "./line.ts";
import type { Paragraph } from "./paragraph.ts";
import { expandsAfter } from "./text-alignment.ts";

/** The details of a text box's fragment: a stretch of its text that is on one line and runs one way. */
export class TextPiece {
  /** `baseline` is from the fragment's line-over edge. */
  constructor(
    private readonly paragraph: Paragraph,
    private readonly run: Run,
    private readonly size: Dimensions,
    readonly baseline: number,
  ) {}

  /** As it is drawn: collapsed, transformed, in logical order, and with a hyphen if the line breaks at a soft one. */
  get text(): string {
    const { start, end, hasHyphen, item } = this.run;
    return this.paragraph.text.slice(start, end) + (hasHyphen ? item.style.hyphen : "");
  }

  get font(): Font {
    return this.run.item.style.font;
  }

  get isRtl(): boolean {
    return this.run.level % 2 === 1;
  }

  /** Its offsets in the box's text. */
  get start(): number {
    return this.paragraph.sourceOffsets[this.run.start];
  }

  get end(): number {
    return this.run.end > this.run.start ? this.paragraph.sourceOffsets[this.run.end - 1] + 1 : this.start;
  }

  /** The part of the fragment that shows the box's text between two offsets. Undefined if none of that is here. */
  spanOf(start: number, end: number): Rect | undefined {
    const isElsewhere = start === end ? end < this.start || start > this.end : end <= this.start || start >= this.end;
    if (isElsewhere) return undefined;
    const flow: Flow = this.paragraph.container.style.flow;
    const from = snap(this.distanceTo(start));
    const length = start === end ? 0 : snapUp(this.distanceTo(end)) - from;
    const isBackwards = this.isRtl !== (flow.lineLeft === "bottom");
    const offset = isBackwards ? this.run.size - from - length : from;
    const { width, height } = this.size;
    return flow.isVertical ? { x: 0, y: offset, width, height: length } : { x: offset, y: 0, width: length, height };
  }

  /** From the piece's start edge to an offset in the box's text. */
  private distanceTo(sourceOffset: number): number {
    const { paragraph, run } = this;
    if (sourceOffset >= this.end) return run.size;
    if (run.item.kind !== ItemKind.Text) return 0;
    let expanded = 0;
    let offset = run.start;
    for (; paragraph.sourceOffsets[offset] < sourceOffset; offset++)
      if (offset < run.expandsUntil && expandsAfter(paragraph.text, offset, run.item.box.style))
        expanded += run.expansion;
    return paragraph.advance(run.start, offset) + expanded;
  }
}
