/** How a block-level box takes its place along the inline axis of a block container. */
import { PropertyID } from "../../css/generated/properties.ts";
import { type Alignment, alignmentOffset, contentAlignment, loneAlignmentEdge, selfAlignment } from "../alignment.ts";
import type { Sides } from "../model/flow.ts";
import type { Edge } from "../model/fragment.ts";
import type { Frame } from "../model/frame.ts";
import type { AutoSize } from "../model/space.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { snap } from "../style/length.ts";
import type { Box } from "../tree/box.ts";

/** Their `auto` width fits their contents whatever their `display`. */
const WIDGETS = new Set(["button", "input", "select", "textarea"]);

function styleIsolatesFlow(style: LayoutStyle): boolean {
  const { layout, paint } = style.containment;
  return (
    layout ||
    paint ||
    style.display.includes("flow-root") ||
    style.display.endsWith("math") ||
    contentAlignment(style, "align").keyword !== "normal" ||
    style.keywords(PropertyID.ContainerType).some(type => type.endsWith("size")) ||
    style.keyword(PropertyID.ColumnCount) !== "auto" ||
    style.keyword(PropertyID.ColumnWidth) !== "auto" ||
    style.keyword(PropertyID.ColumnSpan) === "all"
  );
}

/** Whether an in-flow child of a block container shares its block formatting context. */
export function continuesFlow(child: Box, container: Box): boolean {
  if (child.kind !== "block" || container.isViewport || child.isScrollContainer) return false;
  if (child.style.flow.writingMode !== container.style.flow.writingMode) return false;
  const name = child.htmlName;
  return !child.style.view(styleIsolatesFlow) && !WIDGETS.has(name) && name !== "fieldset";
}

function justification(child: Box, container: Box): Alignment {
  return selfAlignment(child.style, "justify", child.isAnonymous ? undefined : container.style);
}

/** https://drafts.csswg.org/css-align-3/#justify-block */
export function autoInlineSize(child: Box, container: Box): AutoSize {
  const { keyword } = justification(child, container);
  if (keyword === "stretch") return "stretch";
  const isOrthogonal = child.style.flow.isOrthogonalTo(container.style.flow);
  return keyword !== "normal" || isOrthogonal || WIDGETS.has(child.htmlName) ? "fit" : "normal";
}

export interface InlinePlacement {
  /** Of the border box, from the start of the room. */
  readonly offset: number;
  readonly margin: Sides;
}

/** https://drafts.csswg.org/css2/#blockwidth. `freeSpace` is what the margin box leaves of its room. */
export function placeInline(frame: Frame, child: Box, margin: Sides, freeSpace: number): InlinePlacement {
  const { flow } = frame;
  const start = flow.start(margin, "inline");
  if (freeSpace === 0) return { offset: start, margin };
  const isStartAuto = flow.start(child.style.margin, "inline") === "auto";
  const isEndAuto = flow.end(child.style.margin, "inline") === "auto";
  if (isStartAuto || isEndAuto) {
    const free = Math.max(0, freeSpace);
    const before = !isStartAuto ? 0 : isEndAuto ? snap(free / 2) : free;
    const end = isEndAuto ? free - before : flow.end(margin, "inline");
    return {
      offset: start + before,
      margin: { ...margin, [flow.startSide.inline]: start + before, [flow.endSide.inline]: end },
    };
  }
  const { keyword, overflow } = justification(child, frame.box);
  if (keyword === "normal") return { offset: start + alignmentOffset(legacyAlignment(frame), freeSpace, true), margin };
  const edge = loneAlignmentEdge(keyword, "inline", flow, child.style.flow);
  return { offset: start + alignmentOffset(edge, freeSpace, overflow === "safe"), margin };
}

/** https://html.spec.whatwg.org/multipage/rendering.html#align-descendants */
function legacyAlignment({ style, flow }: Frame): Edge {
  const align = style.keyword(PropertyID.TextAlign);
  if (align === "-webkit-center") return "center";
  return align === (flow.isRtl ? "-webkit-left" : "-webkit-right") ? "end" : "start";
}
