/** https://drafts.csswg.org/css-align-3/ */
import { PropertyID } from "../css/generated/properties.ts";
import type { Axis, Flow } from "./model/flow.ts";
import type { Edge } from "./model/fragment.ts";
import type { LayoutStyle } from "./style/layout-style.ts";
import { snap } from "./style/length.ts";

export type AlignmentKeyword =
  | "auto"
  | "normal"
  | "stretch"
  | "baseline"
  | "last-baseline"
  | "start"
  | "center"
  | "end"
  | "self-start"
  | "self-end"
  | "flex-start"
  | "flex-end"
  | "left"
  | "right"
  | "anchor-center"
  | "space-between"
  | "space-around"
  | "space-evenly";

export interface Alignment {
  readonly keyword: AlignmentKeyword;
  readonly overflow: "safe" | "unsafe" | undefined;
}

/** Which family of properties: `justify-self` or `align-self`, and so on. */
export type Dimension = "justify" | "align";

type Alignments = Readonly<Record<Dimension, Alignment>>;

function readAlignment(style: LayoutStyle, id: PropertyID): Alignment {
  const words = style.keywords(id).filter(word => word !== "legacy");
  const keyword = words[0] === "last" ? "last-baseline" : (words.at(-1) ?? "normal");
  return {
    keyword: keyword as AlignmentKeyword,
    overflow: words[0] === "safe" || words[0] === "unsafe" ? words[0] : undefined,
  };
}

function reader(justify: PropertyID, align: PropertyID): (style: LayoutStyle) => Alignments {
  return style => ({ justify: readAlignment(style, justify), align: readAlignment(style, align) });
}

const readSelf = reader(PropertyID.JustifySelf, PropertyID.AlignSelf);
const readItems = reader(PropertyID.JustifyItems, PropertyID.AlignItems);
const readContent = reader(PropertyID.JustifyContent, PropertyID.AlignContent);
const NORMAL: Alignment = { keyword: "normal", overflow: undefined };

/** `justify-self` or `align-self`, where `auto` is the container's `*-items`, or `normal` without a container. */
export function selfAlignment(style: LayoutStyle, dimension: Dimension, container?: LayoutStyle): Alignment {
  const own = style.view(readSelf)[dimension];
  return own.keyword === "auto" ? (container?.view(readItems)[dimension] ?? NORMAL) : own;
}

export function contentAlignment(style: LayoutStyle, dimension: Dimension): Alignment {
  return style.view(readContent)[dimension];
}

export function oppositeEdge(edge: Edge): Edge {
  return edge === "center" ? edge : edge === "start" ? "end" : "start";
}

/**
 * Where a keyword puts its subject along an axis of the container's `flow`. Baselines, `stretch` and the distributions
 * give their fallbacks. `isFlexReversed` says that flex-start is at the axis's end.
 */
export function alignmentEdge(
  keyword: AlignmentKeyword,
  axis: Axis,
  flow: Flow,
  subject = flow,
  isFlexReversed = false,
): Edge {
  switch (keyword) {
    case "start":
    case "end":
      return keyword;
    case "center":
    case "anchor-center":
    case "space-around":
    case "space-evenly":
      return "center";
    case "self-start":
    case "baseline":
      return subject.startSide[subject.axisFrom(flow, axis)] === flow.startSide[axis] ? "start" : "end";
    case "self-end":
    case "last-baseline":
      return oppositeEdge(alignmentEdge("self-start", axis, flow, subject));
    case "left":
    case "right": {
      if (axis === "block" && !flow.isVertical) return "start";
      const isLeftAtStart = flow.startSide[axis] === (axis === "inline" ? flow.lineLeft : "left");
      return isLeftAtStart === (keyword === "left") ? "start" : "end";
    }
    case "flex-end":
      return isFlexReversed ? "start" : "end";
    default:
      return isFlexReversed ? "end" : "start";
  }
}

/** For a box that has no others to share a baseline with: a block-level or an absolutely positioned one. */
export function loneAlignmentEdge(keyword: AlignmentKeyword, axis: Axis, flow: Flow, subject: Flow): Edge {
  return alignmentEdge(keyword, axis, flow, keyword.endsWith("baseline") ? flow : subject);
}

/** The offset from the start. A safe alignment never overflows the start. */
export function alignmentOffset(edge: Edge, freeSpace: number, isSafe = false): number {
  if (edge === "start" || (isSafe && freeSpace < 0)) return 0;
  return edge === "end" ? freeSpace : snap(freeSpace / 2);
}

export interface Distribution {
  /** Before the subject that is nearest to the axis's start. */
  readonly offset: number;
  /** Added between each two. */
  readonly gap: number;
}

/** https://drafts.csswg.org/css-align-3/#distribution-values. The caller does any stretching first. */
export function distribute(
  { keyword, overflow }: Alignment,
  freeSpace: number,
  count: number,
  axis: Axis,
  flow: Flow,
  isFlexReversed = false,
): Distribution {
  if (freeSpace > 0 && count > 0) {
    if (keyword === "space-between" && count > 1) return { offset: 0, gap: freeSpace / (count - 1) };
    if (keyword === "space-around") return { offset: snap(freeSpace / count / 2), gap: freeSpace / count };
    if (keyword === "space-evenly") return { offset: snap(freeSpace / (count + 1)), gap: freeSpace / (count + 1) };
  }
  const isSafe = overflow === "safe" || keyword === "space-around" || keyword === "space-evenly";
  return {
    offset: alignmentOffset(alignmentEdge(keyword, axis, flow, flow, isFlexReversed), freeSpace, isSafe),
    gap: 0,
  };
}
