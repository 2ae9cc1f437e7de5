/** Lays out an inline formatting context, a line at a time: https://drafts.csswg.org/css-inline-3/#model */
import { PropertyID } from "../../css/generated/properties.ts";
import type { Band, FloatArea, Lines } from "../block/line-contract.ts";
import { layoutBox } from "../layout-box.ts";
import type { Fragment } from "../model/fragment.ts";
import type { Frame } from "../model/frame.ts";
import { textStyleOf } from "../text/text-style.ts";
import type { Box } from "../tree/box.ts";
import { clonesEdges, edgeSize } from "./box-edges.ts";
import { type Item, ItemKind } from "./items.ts";
import { Line, makesLineReal } from "./line.ts";
import { breakLine, FIT_TOLERANCE, type LineEnd, type LineRoom, PARAGRAPH_START } from "./line-breaker.ts";
import { LineEnds } from "./line-clamp.ts";
import { placeLine } from "./line-placement.ts";
import { type Paragraph, paragraphOf } from "./paragraph.ts";
import { baseSize, roomTakenBy } from "./ruby.ts";
import { alignLine, indentAfter } from "./text-alignment.ts";
import { trimmedExtent } from "./text-box-trim.ts";
import { type AlignedLine, alignVertically, atomicExtent } from "./vertical-alignment.ts";

/** Chromium balances no more lines than this. */
const MOST_BALANCED_LINES = 6;

/** False if it has only phantom lines, so that margins collapse through it. */
export function hasLineBoxes(container: Box): boolean {
  const { items, markers } = paragraphOf(container);
  return markers.length > 0 || items.some(item => makesLineReal(item, item.end - item.start));
}

class LineLayout implements LineRoom {
  private readonly paragraph: Paragraph;
  private readonly atomics = new Map<Box, Fragment>();
  /** The block offset of the current line. */
  private block = 0;
  private band: Band;
  /** What the current line is taken to be as tall as, in finding its band. */
  private bandHeight = 0;
  /** Where a line that does not fit may move down to. A float in the middle of the line never makes it move. */
  private nextBand: number | undefined = undefined;
  private indent = 0;
  /** What lines leave unused at their end: for `box-decoration-break: clone`, and to balance them. */
  private reserved = 0;
  private openBoxes: readonly Box[] = [];
  /** The index of the first item that may be a float which has not been met. */
  private nextFloat = 0;
  /** Those that did not fit beside the current line, and go below it. */
  private deferredFloats: Box[] = [];
  /** Of the lines so far, phantom ones aside. */
  private readonly baselines: number[] = [];
  private readonly ends: number[] = [];

  constructor(
    private readonly frame: Frame,
    private readonly floats: FloatArea,
  ) {
    this.paragraph = paragraphOf(frame.box);
    this.band = floats.bandAt(0, 0);
  }

  get available(): number {
    return this.band.inlineEnd - this.band.inlineStart - this.indent - this.reserved;
  }

  get origin(): number {
    return this.band.inlineStart + this.indent;
  }

  sizeOf(item: Item): number {
    const { kind, box } = item;
    const { flow, inlineSize } = this.frame;
    if (kind !== ItemKind.Atomic) return edgeSize(box, kind === ItemKind.BoxStart ? "start" : "end", inlineSize);
    const fragment = this.layoutAtomic(box, baseSize(this.paragraph, item));
    return roomTakenBy(this.paragraph, item, flow.size(fragment, "inline") + flow.sum(fragment.margin, "inline"));
  }

  meetFloat(index: number, used: number | undefined): void {
    if (index < this.nextFloat) return;
    this.nextFloat = index + 1;
    const { floats } = this;
    const { box } = this.paragraph.items[index];
    const staysOnLine = (before: number): boolean =>
      before + floats.inlineSizeOf(box) <= this.available + FIT_TOLERANCE && floats.clearanceFor(box) <= this.block;
    if (this.deferredFloats.length > 0 || (used !== undefined && !staysOnLine(used))) {
      this.deferredFloats.push(box);
      return;
    }
    floats.place(box, this.block);
    this.band = floats.bandAt(this.block, this.bandHeight);
    if (used === undefined) this.nextBand = this.band.next;
  }

  layOut(): Lines {
    const { paragraph, baselines } = this;
    const balancing = this.slackToBalance();
    for (let start = PARAGRAPH_START; start.index < paragraph.items.length; ) start = this.layOutLine(start, balancing);
    if (baselines.length === 0) for (const marker of paragraph.markers) this.placeLoneMarker(marker);
    const lastBaseline = baselines[baselines.length - 1];
    const trimmed = lastBaseline === undefined ? undefined : trimmedExtent(this.frame.style, "end");
    const blockSize = trimmed === undefined ? this.block : lastBaseline + trimmed;
    return { blockSize, firstBaseline: baselines[0], lastBaseline, details: new LineEnds(this.ends) };
  }

  /** A ruby annotation is stretched to the size of its base, which is given the first time. */
  private readonly layoutAtomic = (box: Box, base = 0): Fragment => {
    let fragment = this.atomics.get(box);
    if (fragment) return fragment;
    const space = this.frame.childSpace();
    fragment = layoutBox(box, space);
    if (space.flow.size(fragment, "inline") < base)
      fragment = layoutBox(box, { ...space, inline: { ...space.inline, fixed: base } });
    this.atomics.set(box, fragment);
    return fragment;
  };

  private layOutLine(start: LineEnd, balancing: number): LineEnd {
    const { frame, floats } = this;
    const { flow } = frame;
    const top = this.block;
    const clonedStart = this.clonedEdges(this.openBoxes, "start");
    this.indent = indentAfter(start, frame.box, frame.inlineSize);
    this.reserved = balancing + clonedStart;
    const { line, aligned } = this.fitLine(start);
    const { isPhantom } = line;
    if (!isPhantom && this.baselines.length === 0) {
      this.block += (trimmedExtent(frame.style, "start") ?? this.baselineOf(aligned)) - this.baselineOf(aligned);
      this.placeMarkers(aligned);
    }
    line.size += clonedStart + this.clonedEdges(aligned.stillOpen, "end");
    this.reserved = 0;
    const lineLeft = flow.isRtl ? frame.inlineSize - this.band.inlineEnd : this.origin;
    const left = lineLeft + alignLine(line, this.available);
    placeLine(frame, line, aligned, { left, block: this.block }, this.layoutAtomic);
    if (!isPhantom) this.baselines.push(this.block + this.baselineOf(aligned));
    this.block = isPhantom ? top : this.block + aligned.height;
    if (!isPhantom) this.ends.push(this.block);
    for (const float of this.deferredFloats) floats.place(float, this.block);
    this.deferredFloats = [];
    for (const { item } of line.runs)
      if (item.box.kind === "line-break") this.block = Math.max(this.block, floats.clearanceFor(item.box));
    this.openBoxes = aligned.stillOpen;
    return line.end;
  }

  /** Finds the highest place where the line fits beside the floats: https://drafts.csswg.org/css2/#floats */
  private fitLine(start: LineEnd): { line: Line; aligned: AlignedLine } {
    const { paragraph, floats } = this;
    const { wraps } = textStyleOf(this.frame.style);
    const { nextFloat } = this;
    this.bandHeight = 0;
    for (;;) {
      this.band = floats.bandAt(this.block, this.bandHeight);
      this.nextBand = this.band.next;
      // A float that was put off may belong to a later line this time.
      this.nextFloat = Math.max(nextFloat, this.firstUnplacedFloat());
      this.deferredFloats = [];
      const line = new Line(paragraph, start, breakLine(paragraph, start, this), this);
      const aligned = alignVertically(line, this.openBoxes, this.layoutAtomic);
      const { inlineStart, inlineEnd } = this.band;
      const next = this.nextBand;
      if (line.isPhantom) return { line, aligned };
      if (
        next !== undefined &&
        next > this.block &&
        wraps &&
        line.size - line.hanging > Math.max(0, this.available) + FIT_TOLERANCE
      ) {
        this.block = next;
        this.bandHeight = 0;
        continue;
      }
      if (aligned.height <= this.bandHeight) return { line, aligned };
      this.bandHeight = aligned.height;
      const band = floats.bandAt(this.block, this.bandHeight);
      if (band.inlineStart === inlineStart && band.inlineEnd === inlineEnd) return { line, aligned };
    }
  }

  private firstUnplacedFloat(): number {
    let index = this.nextFloat;
    for (let left = this.deferredFloats.length; left > 0; ) left -= Number(this.paragraph.items[--index].box.isFloat);
    return index;
  }

  private clonedEdges(boxes: readonly Box[], end: "start" | "end"): number {
    return boxes.reduce((sum, box) => sum + (clonesEdges(box) ? edgeSize(box, end, this.frame.inlineSize) : 0), 0);
  }

  /** From the line's block-start edge. */
  private baselineOf({ root, height }: AlignedLine): number {
    const { flow } = this.frame;
    return flow.startSide.block === flow.lineOver ? root.baseline : height - root.baseline;
  }

  /** https://drafts.csswg.org/css-lists-3/#list-style-position-outside. A taller marker pushes the line down. */
  private placeMarkers(aligned: AlignedLine): void {
    const { flow, style } = this.frame;
    const markers = this.paragraph.markers.map(marker => {
      const fragment = this.layoutAtomic(marker);
      const { ascent, descent } = atomicExtent(fragment, style);
      return { fragment, rise: (flow.startSide.block === flow.lineOver ? ascent : descent) - this.baselineOf(aligned) };
    });
    this.block += markers.reduce((most, { rise }) => Math.max(most, rise), 0);
    for (const { fragment, rise } of markers) this.placeMarker(fragment, this.block - rise);
  }

  private placeLoneMarker(marker: Box): void {
    const { flow } = this.frame;
    const fragment = this.layoutAtomic(marker);
    this.placeMarker(fragment, 0);
    this.block = Math.max(this.block, flow.size(fragment, "block"));
    this.baselines[0] ??= fragment.baseline("first", flow) ?? this.block;
  }

  private placeMarker(fragment: Fragment, block: number): void {
    const { flow } = this.frame;
    const inline = this.band.inlineStart - flow.size(fragment, "inline") - flow.end(fragment.margin, "inline");
    this.frame.place(fragment, inline, block);
  }

  /** https://drafts.csswg.org/css-text-4/#valdef-text-wrap-style-balance: the most that lines can lose, and stay as few. */
  private slackToBalance(): number {
    const { paragraph, frame } = this;
    if (frame.style.keyword(PropertyID.TextWrapStyle) !== "balance" || this.band.next !== undefined) return 0;
    if (paragraph.items.some(({ kind }) => kind === ItemKind.Float)) return 0;
    const countLines = (slack: number): number => {
      let count = 0;
      this.reserved = slack;
      for (let start = PARAGRAPH_START; start.index < paragraph.items.length && count <= MOST_BALANCED_LINES; count++) {
        this.indent = indentAfter(start, frame.box, frame.inlineSize);
        start = breakLine(paragraph, start, this);
      }
      return count;
    };
    const count = countLines(0);
    if (count < 2 || count > MOST_BALANCED_LINES) return 0;
    let enough = 0;
    for (let tooMuch = Math.floor(frame.inlineSize); tooMuch - enough > 1; ) {
      const slack = Math.floor((enough + tooMuch) / 2);
      if (countLines(slack) > count) tooMuch = slack;
      else enough = slack;
    }
    return enough;
  }
}

export function layoutLines(frame: Frame, floats: FloatArea): Lines {
  return new LineLayout(frame, floats).layOut();
}
