/**
 * https://drafts.csswg.org/css-inline-3/#line-layout. Offsets here run from the line's over side to its under side,
 * and rounding is Chromium's.
 */
import type { SizedFace } from "../../css/fonts/sized-face.ts";
import { PropertyID } from "../../css/generated/properties.ts";
import { OPPOSITE } from "../model/flow.ts";
import type { Fragment } from "../model/fragment.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { resolveLength, snap } from "../style/length.ts";
import { textStyleOf } from "../text/text-style.ts";
import type { Box } from "../tree/box.ts";
import { hasEdge } from "./box-edges.ts";
import { ItemKind } from "./items.ts";
import type { Line, Run } from "./line.ts";

/** How far something reaches above and below its baseline. */
export interface Extent {
  readonly ascent: number;
  readonly descent: number;
}

/** The root inline box, an inline box or an atomic inline, on one line. */
export class AlignedBox implements Extent {
  /** Of it and its descendants, except those that align to the line. Infinitely negative while there is nothing. */
  ascent = -Infinity;
  descent = -Infinity;
  /** From its parent's baseline down to its own. Once the line is aligned, from the line's top. */
  baseline = 0;
  edge: "top" | "bottom" | undefined = undefined;
  hasStart = false;
  hasEnd = false;
  readonly depth: number;

  constructor(
    readonly box: Box,
    readonly parent: AlignedBox | undefined,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }

  get isEmpty(): boolean {
    return this.ascent === -Infinity;
  }

  include({ ascent, descent }: Extent, shift = 0): void {
    this.ascent = Math.max(this.ascent, ascent - shift);
    this.descent = Math.max(this.descent, descent + shift);
  }
}

export interface AlignedLine {
  readonly height: number;
  readonly root: AlignedBox;
  /** For each run, its own box if it has one, and otherwise the one that it is in. */
  readonly boxes: readonly AlignedBox[];
  /** The inline boxes that go on to the next line, outermost first. */
  readonly stillOpen: readonly Box[];
}

/** Whether lines align on the central baseline, and not on the alphabetic one. */
function isCentral(container: LayoutStyle): boolean {
  return (
    container.flow.writingMode.startsWith("vertical") &&
    !container.keyword(PropertyID.TextOrientation).startsWith("sideways")
  );
}

/** The content area of text in that font. */
export function textExtent(font: Extent, container: LayoutStyle): Extent {
  if (!container.flow.isVertical || !isCentral(container)) return font;
  const height = font.ascent + font.descent;
  return { ascent: Math.ceil(height / 2), descent: Math.floor(height / 2) };
}

function withLeading({ ascent, descent }: Extent, lineHeight: number): Extent {
  const above = ascent + Math.floor(snap((lineHeight - ascent - descent) / 2));
  return { ascent: above, descent: lineHeight - above };
}

function strutOf(style: LayoutStyle, container: LayoutStyle): Extent {
  const { font, lineHeight } = textStyleOf(style);
  return withLeading(textExtent(font, container), lineHeight);
}

/** Of an atomic inline's margin box. Without a baseline of its own, it stands on the line's. */
export function atomicExtent(fragment: Fragment, container: LayoutStyle): Extent {
  const { flow } = container;
  const { margin, box } = fragment;
  const size = flow.size(fragment, "block");
  const over = margin[flow.lineOver];
  const height = over + size + margin[OPPOSITE[flow.lineOver]];
  const source = box.style.keyword(PropertyID.BaselineSource);
  const own = box.style.flow;
  let offset = source === "auto" ? fragment.inlineBlockBaseline : fragment.baseline(source as "first" | "last", own);
  if (own.writingMode !== flow.writingMode) offset = undefined;
  if (offset === undefined) {
    const descent = isCentral(container) ? snap(height / 2) : 0;
    return { ascent: height - descent, descent };
  }
  const ascent = over + (flow.startSide.block === flow.lineOver ? offset : size - offset);
  return { ascent, descent: height - ascent };
}

/** https://drafts.csswg.org/css2/#propdef-vertical-align: how far down from its parent's baseline it goes. */
function baselineShift(aligned: AlignedBox, parent: LayoutStyle, container: LayoutStyle): number {
  const { style } = aligned.box;
  const { font } = textStyleOf(parent);
  const { ascent, descent } = aligned.isEmpty ? { ascent: 0, descent: 0 } : aligned;
  switch (style.keyword(PropertyID.VerticalAlign)) {
    case "baseline":
      return 0;
    case "sub":
      return snap(parent.computed.fontSize / 5) + 1;
    case "super":
      return -snap(parent.computed.fontSize / 3) - 1;
    case "text-top":
      return ascent - textExtent(font, container).ascent;
    case "text-bottom":
      return textExtent(font, container).descent - descent;
    case "middle":
      return snap((ascent - descent) / 2) - Math.round(font.xHeight * 32) / 64;
    case "-webkit-baseline-middle":
      return snap((ascent - descent) / 2);
    default:
      return -resolveLength(style.length(PropertyID.VerticalAlign) ?? 0, textStyleOf(style).lineHeight);
  }
}

/** The faces that draw a run's text, if some are fallbacks. */
function fallbackFaces({ item: { faces = [] }, start, end }: Run): SizedFace[] {
  let first = 0;
  for (let last = faces.length; first < last; ) {
    const middle = (first + last) >> 1;
    if (faces[middle].end <= start) first = middle + 1;
    else last = middle;
  }
  const used: SizedFace[] = [];
  for (let index = first; index < faces.length && (faces[index - 1]?.end ?? 0) < end; index++)
    used.push(faces[index].face);
  return used;
}

class LineAligner {
  /** Parents come before their children. */
  private readonly all: AlignedBox[] = [];
  private readonly container: LayoutStyle;
  /** https://quirks.spec.whatwg.org/#the-line-height-calculation-quirk */
  private readonly ignoresEmptyBoxes: boolean;
  private readonly root: AlignedBox;
  private current: AlignedBox;

  constructor(
    private readonly line: Line,
    private readonly layoutAtomic: (box: Box) => Fragment,
  ) {
    const { container, markers } = line.paragraph;
    this.container = container.style;
    this.ignoresEmptyBoxes = container.style.computed.generation.rules.hasLineHeightQuirk;
    this.root = this.current = new AlignedBox(container, undefined);
    const isListItem = markers.length > 0 || container.style.display.includes("list-item");
    if (!this.ignoresEmptyBoxes || isListItem) this.addStrut(container.style);
  }

  align(alreadyOpen: readonly Box[]): AlignedLine {
    for (const box of alreadyOpen) this.open(box);
    const boxes = this.line.runs.map(run => this.add(run));
    const stillOpen: Box[] = [];
    while (this.current !== this.root) stillOpen.push(this.close().box);
    const { root } = this;
    if (root.isEmpty) root.include({ ascent: 0, descent: 0 });
    this.makeRoomForEdgeAligned();
    const height = root.ascent + root.descent;
    root.baseline = root.ascent;
    for (const each of this.all) {
      if (each.edge) each.baseline = each.edge === "top" ? each.ascent : height - each.descent;
      else each.baseline += each.parent?.baseline ?? 0;
    }
    return { height, root, boxes, stillOpen: stillOpen.reverse() };
  }

  private add(run: Run): AlignedBox {
    const { kind, box } = run.item;
    if (kind === ItemKind.BoxStart) {
      this.open(box).hasStart = true;
      if (hasEdge(box, "start")) this.addStrut(box.style);
    } else if (kind === ItemKind.BoxEnd) {
      this.current.hasEnd = true;
      if (hasEdge(box, "end")) this.addStrut(box.style);
      return this.close();
    } else if (kind === ItemKind.Atomic) {
      const extent = atomicExtent(this.layoutAtomic(box), this.container);
      const base = textExtent(textStyleOf(this.current.box.style).font, this.container);
      // A ruby annotation rests on its base's text.
      this.open(box).include(extent, run.item.baseStart === undefined ? 0 : -base.ascent - extent.descent);
      return this.close();
    } else if (kind === ItemKind.ForcedBreak) {
      if (this.current.isEmpty) this.addStrut(this.current.box.style);
    } else if (run.end > run.start && box.kind === "text") this.addText(run);
    return this.current;
  }

  private addText(run: Run): void {
    this.addStrut(run.item.box.style);
    if (!run.item.faces || !run.item.style.hasNormalLineHeight) return;
    for (const face of fallbackFaces(run))
      this.current.include(withLeading(textExtent(face, this.container), face.ascent + face.descent + face.lineGap));
  }

  private addStrut(style: LayoutStyle): void {
    this.current.include(strutOf(style, this.container));
  }

  private open(box: Box): AlignedBox {
    this.current = new AlignedBox(box, this.current);
    this.all.push(this.current);
    if (box.kind === "inline" && !this.ignoresEmptyBoxes) this.addStrut(box.style);
    return this.current;
  }

  private close(): AlignedBox {
    const closed = this.current;
    const parent = closed.parent ?? this.root;
    const alignment = closed.box.style.keyword(PropertyID.VerticalAlign);
    if (alignment === "top" || alignment === "bottom") {
      closed.edge = alignment;
      if (closed.isEmpty) closed.include({ ascent: 0, descent: 0 });
    } else {
      closed.baseline = baselineShift(closed, parent.box.style, this.container);
      parent.include(closed, closed.baseline);
    }
    this.current = parent;
    return closed;
  }

  /** A box that is aligned to one edge of the line, and is taller than it, pushes out the other edge. */
  private makeRoomForEdgeAligned(): void {
    const { root } = this;
    const { ascent, descent } = root;
    for (const each of this.all) {
      const height = each.ascent + each.descent;
      if (!each.edge || height <= root.ascent + root.descent) continue;
      root.ascent = each.edge === "top" ? ascent : height - descent;
      root.descent = height - root.ascent;
    }
  }
}

/** `alreadyOpen` holds the inline boxes that started on earlier lines. */
export function alignVertically(
  line: Line,
  alreadyOpen: readonly Box[],
  layoutAtomic: (box: Box) => Fragment,
): AlignedLine {
  return new LineAligner(line, layoutAtomic).align(alreadyOpen);
}
