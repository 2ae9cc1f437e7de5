/** https://drafts.csswg.org/css-overflow-3/#scrollable */
import { PropertyID } from "../../css/generated/properties.ts";
import { spaceItems } from "../../css/values/value.ts";
import { type Axis, mapSides, NO_SIDES, type Rect, type Side } from "../model/flow.ts";
import type { Child, Fragment } from "../model/fragment.ts";
import {
  borderBoxOf,
  edgesOf,
  expandRect,
  intersectRects,
  moveRect,
  paddingBoxOf,
  rectFromEdges,
  uniteRects,
  visualBoxOf,
} from "../model/rect.ts";
import { exactLength, LARGEST_LENGTH } from "../style/length.ts";
import { projectRect, transformOf } from "./transforms.ts";

/** Where the side of a clip lies that clips nothing. */
const FAR = 4 * LARGEST_LENGTH;

/** What a fragment clips its contents to, from the corner of its border box. Undefined if it does not. */
export function overflowClipOf(fragment: Fragment): Rect | undefined {
  const { box } = fragment;
  const { style } = box;
  if (box.isScrollContainer) return paddingBoxOf(fragment);
  if (box.isInlineContent || box.isTableTrack) return undefined;
  const clips = (id: PropertyID): boolean =>
    style.containment.paint || (style.keyword(id) !== "visible" && !box.hasPropagatedOverflow);
  const [clipsX, clipsY] = [clips(PropertyID.OverflowX), clips(PropertyID.OverflowY)];
  if (!clipsX && !clipsY) return undefined;
  const padding = paddingBoxOf(fragment);
  if (!clipsX) return { ...padding, x: -FAR, width: 2 * FAR };
  if (!clipsY) return { ...padding, y: -FAR, height: 2 * FAR };
  const [name = "padding-box"] = style.keywords(PropertyID.OverflowClipMargin);
  const [first, length = first] = spaceItems(style.computed.get(PropertyID.OverflowClipMargin));
  const margin = exactLength(length, 0);
  return expandRect(
    visualBoxOf(fragment, name),
    mapSides(NO_SIDES, () => margin),
  );
}

/** https://drafts.csswg.org/css-overflow-3/#scroll-origin: the two sides beyond which nothing can be scrolled to. */
function originSides({ box }: Fragment): Side[] {
  const { style } = box;
  const direction = box.kind === "flex" && box.isScrollContainer ? style.keyword(PropertyID.FlexDirection) : "";
  const main = direction.startsWith("column") ? "block" : "inline";
  const isReversed = (axis: Axis): boolean =>
    axis === main
      ? direction.endsWith("reverse")
      : direction !== "" && style.keywords(PropertyID.FlexWrap).includes("wrap-reverse");
  return (["inline", "block"] as const).map(
    axis => (isReversed(axis) ? style.flow.endSide : style.flow.startSide)[axis],
  );
}

function hasArea({ width, height }: Rect): boolean {
  return width > 0 && height > 0;
}

/** The margin boxes of the in-flow children, with the padding around them. */
function paddedContentOf({ children, contentBounds, padding }: Fragment): Rect | undefined {
  let bounds = contentBounds;
  for (const child of children) {
    const { box } = child.fragment;
    if (box.isOutOfFlow || (contentBounds && box.parent?.kind === "grid")) continue;
    const unshifted = moveRect(borderBoxOf(child.fragment), { x: child.x - child.shift.x, y: child.y - child.shift.y });
    const marginBox = box.isInlineContent ? unshifted : expandRect(unshifted, child.margin);
    bounds = bounds ? uniteRects(bounds, marginBox) : marginBox;
  }
  return bounds && expandRect(bounds, padding);
}

/** Keeps what it has measured, so it is good only until a style changes: a new transform makes no new fragments. */
export class ScrollableOverflow {
  private readonly spills = new Map<Fragment, Rect>();
  private readonly areas = new Map<Fragment, Rect>();

  constructor(private readonly viewport: Fragment | undefined) {}

  /** From the corner of the border box. It holds the padding box. */
  of(fragment: Fragment): Rect {
    let area = this.areas.get(fragment);
    if (area) return area;
    const content =
      fragment === this.viewport || fragment.box.isScrollContainer ? paddedContentOf(fragment) : undefined;
    const spill = this.spillOf(fragment);
    const edges = { ...edgesOf(content ? uniteRects(spill, content) : spill) };
    const port = edgesOf(paddingBoxOf(fragment));
    for (const side of originSides(fragment)) edges[side] = port[side];
    area = rectFromEdges(edges.left, edges.top, edges.right, edges.bottom);
    this.areas.set(fragment, area);
    return area;
  }

  /** The padding box, and all that the children reach. */
  private spillOf(fragment: Fragment): Rect {
    let area = this.spills.get(fragment);
    if (area) return area;
    area = paddingBoxOf(fragment);
    for (const child of fragment.children) {
      if (fragment === this.viewport && child.fragment.box.style.position === "fixed") continue;
      const contribution = this.contributionOf(child);
      if (hasArea(contribution)) area = uniteRects(area, contribution);
    }
    this.spills.set(fragment, area);
    return area;
  }

  /** The child and what spills out of it, in its parent's coordinates. */
  private contributionOf(child: Child): Rect {
    const { fragment } = child;
    const { box } = fragment;
    let area = borderBoxOf(fragment);
    if (fragment.children.length > 0 && !box.isScrollContainer && !box.style.containment.layout) {
      const clip = overflowClipOf(fragment);
      const spill = clip ? intersectRects(this.spillOf(fragment), clip) : this.spillOf(fragment);
      if (spill) area = uniteRects(area, spill);
    }
    const transform = transformOf(fragment);
    return moveRect(transform ? projectRect(transform, area) : area, child);
  }
}
