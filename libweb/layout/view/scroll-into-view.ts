/** https://drafts.csswg.org/cssom-view/#scroll-a-target-into-view */
import { PropertyID } from "../../css/generated/properties.ts";
import { type Axis, mapSides, type Rect, type Sides } from "../model/flow.ts";
import type { Placed } from "../model/placed.ts";
import { expandRect, intersectRects, moveRect, paddingBoxOf, shrinkRect, uniteRects } from "../model/rect.ts";
import { resolveLength } from "../style/length.ts";
import { type Scene, scrollerOf } from "./scene.ts";

export type ScrollAlignment = "start" | "center" | "end" | "nearest";

export interface ScrollIntoViewOptions extends Partial<Readonly<Record<Axis, ScrollAlignment>>> {
  readonly container?: "all" | "nearest";
  /** Accepted, but every scroll is instant. */
  readonly behavior?: "auto" | "instant" | "smooth";
}

/** Focus scrolls `if-needed`: to the centre what is out of sight, and otherwise as little as it can. */
export type ScrollRequest = ScrollIntoViewOptions | typeof FOR_FOCUS;
export const FOR_FOCUS = { block: "if-needed", inline: "if-needed", container: "all" } as const;

const SCROLL_MARGINS: Sides<PropertyID> = {
  top: PropertyID.ScrollMarginTop,
  right: PropertyID.ScrollMarginRight,
  bottom: PropertyID.ScrollMarginBottom,
  left: PropertyID.ScrollMarginLeft,
};
const SCROLL_PADDINGS: Sides<PropertyID> = {
  top: PropertyID.ScrollPaddingTop,
  right: PropertyID.ScrollPaddingRight,
  bottom: PropertyID.ScrollPaddingBottom,
  left: PropertyID.ScrollPaddingLeft,
};

/** https://drafts.csswg.org/css-scroll-snap-1/#optimal-viewing-region. The viewport takes the root's padding. */
function viewingRegionOf(scene: Scene, scroller: Placed): Rect {
  const root = scene.layout.host.document.firstElementChild;
  const { style } = ((!scroller.parent && root && scene.placedOf(root)) || scroller).box;
  const port = paddingBoxOf(scroller.fragment);
  const padding = mapSides(SCROLL_PADDINGS, (id, side) =>
    resolveLength(style.length(id) ?? 0, side === "left" || side === "right" ? port.width : port.height),
  );
  return shrinkRect(port, padding);
}

/** How far to scroll, given how far would line up the target's low edges with the region's, and how far its high edges. */
function distanceFor(
  alignment: ScrollAlignment | "if-needed",
  low: number,
  high: number,
  isReversed: boolean,
  room: number,
): number {
  const isOutOfSight = low >= room || high <= -room;
  if (alignment === "center" || (alignment === "if-needed" && isOutOfSight)) return (low + high) / 2;
  if (alignment === "start" || alignment === "end") return (alignment === "start") === isReversed ? high : low;
  if (low * high <= 0) return 0;
  return Math.abs(low) < Math.abs(high) ? low : high;
}

/**
 * Scrolls each scroll container around `rect`, which is in the coordinates of `placed`. Returns where that then lies in
 * the viewport, if the document around this one should scroll too.
 */
export function scrollRectIntoView(scene: Scene, placed: Placed, rect: Rect, options: ScrollRequest): Rect | undefined {
  const { flow } = placed.box.style;
  const alignments = { block: options.block ?? "start", inline: options.inline ?? "nearest" };
  const along = (axis: Axis, low: number, size: number, room: number): number =>
    distanceFor(alignments[axis], low, low + size - room, flow.isReversed(axis), room);
  let [owner, target] = [placed, rect];
  for (let scroller = scrollerOf(owner); scroller; scroller = scrollerOf(owner)) {
    const region = viewingRegionOf(scene, scroller);
    const seen = scene.toAncestor(owner, target, scroller);
    const from = scene.scrollPositionOf(scroller);
    const to = scene.scrollTo(scroller, {
      x: from.x + along(flow.isVertical ? "block" : "inline", seen.x - region.x, seen.width, region.width),
      y: from.y + along(flow.isVertical ? "inline" : "block", seen.y - region.y, seen.height, region.height),
    });
    if (options.container === "nearest") return undefined;
    const moved = moveRect(seen, { x: from.x - to.x, y: from.y - to.y });
    [owner, target] = [scroller, intersectRects(moved, paddingBoxOf(scroller.fragment)) ?? moved];
  }
  return scene.toViewport(owner, target);
}

/** https://drafts.csswg.org/css-scroll-snap-1/#scroll-snap-area, in the coordinates of the first of the fragments. */
export function scrollAreaOf(fragments: readonly Placed[]): Rect {
  const [{ x, y, box }] = fragments;
  const bounds = moveRect((fragments as readonly Rect[]).reduce(uniteRects), { x: -x, y: -y });
  return expandRect(
    bounds,
    mapSides(SCROLL_MARGINS, id => box.style.number(id) ?? 0),
  );
}
