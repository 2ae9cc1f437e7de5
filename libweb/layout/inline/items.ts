/**
 * Flattens a block container's inline content into one string and a list of items that refer to it, collapsing white
 * space on the way: https://drafts.csswg.org/css-text-4/#white-space-phase-1
 */
import type { FaceRun } from "../../css/fonts/font.ts";
import { Opportunity } from "../text/break-opportunities.ts";
import { Character } from "../text/characters.ts";
import { type TextStyle, textStyleOf } from "../text/text-style.ts";
import { transformText } from "../text/text-transform.ts";
import type { Box } from "../tree/box.ts";
import { lengthTakenBy } from "../tree/first-letter.ts";
import { isAnnotation } from "./ruby.ts";

export const enum ItemKind {
  /** Also a `<wbr>`, as a zero-width space. */
  Text,
  Tab,
  /** A `<br>`, or a line feed that is kept. */
  ForcedBreak,
  Atomic,
  /** This and those below take up none of the string. */
  BoxStart,
  BoxEnd,
  Float,
  OutOfFlow,
}

export class Item {
  /** The embedding level, which is the same all through the item. */
  level = 0;
  /** That of its bidi paragraph. */
  baseLevel = 0;
  /** At an edge of a bidi isolate: the level that the isolate as a whole has among its neighbours. */
  isolateLevel: number | undefined = undefined;
  /** For a ruby annotation, the offset where its base starts. */
  baseStart: number | undefined = undefined;
  opportunityAfter = Opportunity.None;
  /** For text, unless it is all in the first available font. */
  faces: readonly FaceRun[] | undefined = undefined;

  constructor(
    readonly kind: ItemKind,
    readonly box: Box,
    readonly start: number,
    readonly end: number,
  ) {}

  get style(): TextStyle {
    return textStyleOf(this.box.style);
  }
}

export interface InlineContent {
  readonly text: string;
  /** For each UTF-16 unit of a text box, its offset in that box's text. */
  readonly sourceOffsets: readonly number[];
  readonly items: readonly Item[];
  /** Where a space that may wrap has collapsed into one that perhaps may not. */
  readonly collapsedAt: ReadonlySet<number>;
  readonly markers: readonly Box[];
}

class Collector implements InlineContent {
  text = "";
  readonly sourceOffsets: number[] = [];
  readonly items: Item[] = [];
  readonly collapsedAt = new Set<number>();
  readonly markers: Box[] = [];
  /** Whether a collapsible space here would be removed. */
  private followsSpace = true;
  /** Enough of the text's end to tell whether a word goes on. */
  private tail = "";
  /** Where the ruby container started, or its last annotation ended. */
  private baseStart = 0;

  /** Without recursion, since inline boxes may nest deeply. */
  collect(container: Box): this {
    const path = [{ box: container, next: 0 }];
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const child: Box | undefined = top.box.children[top.next++];
      if (child?.kind === "inline" && child.level === "inline") {
        this.add(ItemKind.BoxStart, child, "");
        path.push({ box: child, next: 0 });
        if (child.style.display === "ruby") this.baseStart = this.text.length;
      } else if (child?.kind === "text") this.addText(child, lengthTakenBy(top.box.children[top.next - 2]));
      else if (child) this.addLeaf(child);
      else if (path.pop() && path.length > 0) this.add(ItemKind.BoxEnd, top.box, "");
    }
    return this;
  }

  private addLeaf(box: Box): void {
    if (box.level === "marker") this.markers.push(box);
    else if (box.isFloat) this.add(ItemKind.Float, box, "");
    else if (box.isOutOfFlow) this.add(ItemKind.OutOfFlow, box, "");
    else if (box.kind === "word-break") this.add(ItemKind.Text, box, "\u200b");
    else {
      this.followsSpace = box.kind === "line-break";
      if (box.kind === "line-break") this.add(ItemKind.ForcedBreak, box, "\n");
      else this.add(ItemKind.Atomic, box, "\ufffc");
      if (!isAnnotation(box)) return;
      const annotation = this.items[this.items.length - 1];
      annotation.baseStart = box.parent?.style.display === "ruby" ? this.baseStart : annotation.start;
      this.baseStart = annotation.end;
    }
  }

  private add(kind: ItemKind, box: Box, text: string): void {
    const start = this.text.length;
    this.items.push(new Item(kind, box, start, start + text.length));
    if (text === "") return;
    this.text += text;
    this.tail = text.slice(-2);
    // Only text has pushed its own.
    while (this.sourceOffsets.length < this.text.length) this.sourceOffsets.push(0);
  }

  /** Leaves out what comes before the offset `skipped`. */
  private addText(box: Box, skipped: number): void {
    const style = textStyleOf(box.style);
    const { text, offsets } = transformText(box.text, style.transform, this.tail);
    let kept = "";
    let from = offsets ? offsets.findLastIndex(offset => offset < skipped) + 1 : skipped;
    /** Takes the character at `index` out of the run that is being copied. */
    const replace = (index: number, replacement: string): void => {
      kept += text.slice(from, index) + replacement;
      from = index + 1;
    };
    const flush = (index: number): void => {
      replace(index, "");
      if (kept !== "") this.add(ItemKind.Text, box, kept);
      kept = "";
    };
    for (let index = from; index < text.length; index++) {
      const code = text.charCodeAt(index);
      const source = offsets ? offsets[index] : index;
      const isLineFeed = code === Character.LineFeed;
      if ((isLineFeed && style.preservesBreaks) || (code === Character.Tab && !style.collapsesSpaces)) {
        flush(index);
        this.sourceOffsets.push(source);
        this.add(isLineFeed ? ItemKind.ForcedBreak : ItemKind.Tab, box, text[index]);
        this.followsSpace = isLineFeed;
        continue;
      }
      const isCollapsible = style.collapsesSpaces && isWhiteSpace(code);
      if ((isCollapsible && this.followsSpace) || (code === Character.CarriageReturn && !isCollapsible)) {
        if (style.wraps && index === 0) this.collapsedAt.add(this.text.length);
        replace(index, "");
        continue;
      }
      if (isCollapsible && code !== Character.Space) replace(index, " ");
      this.sourceOffsets.push(source);
      this.followsSpace = isCollapsible;
    }
    flush(text.length);
  }
}

function isWhiteSpace(code: number): boolean {
  return (
    code === Character.Space ||
    code === Character.LineFeed ||
    code === Character.Tab ||
    code === Character.CarriageReturn
  );
}

export function collectInlineContent(container: Box): InlineContent {
  return new Collector().collect(container);
}
