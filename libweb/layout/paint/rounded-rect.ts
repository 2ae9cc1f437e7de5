/** https://drafts.csswg.org/css-backgrounds-3/#corners */
import { PropertyID } from "../../css/generated/properties.ts";
import { spaceItems } from "../../css/values/value.ts";
import type { Point, Rect, Side } from "../model/flow.ts";
import type { Fragment } from "../model/fragment.ts";
import { borderBoxOf, edgesOf } from "../model/rect.ts";
import { exactLength } from "../style/length.ts";

export interface RoundedRect extends Rect {
  /** Clockwise from the top left. Left out if all the corners are square. */
  readonly radii?: readonly Point[];
}

const RADII = [
  PropertyID.BorderTopLeftRadius,
  PropertyID.BorderTopRightRadius,
  PropertyID.BorderBottomRightRadius,
  PropertyID.BorderBottomLeftRadius,
];
/** The sides that meet at each corner. */
const CORNERS = [
  ["left", "top"],
  ["right", "top"],
  ["right", "bottom"],
  ["left", "bottom"],
] as const;

/** Scales the radii down until no two overlap. */
function withRadii({ x, y, width, height }: Rect, given: readonly Point[]): RoundedRect {
  const radii = given.map(radius => (radius.x > 0 && radius.y > 0 ? radius : { x: 0, y: 0 }));
  if (radii.every(radius => radius.x === 0)) return { x, y, width, height };
  const [topLeft, topRight, bottomRight, bottomLeft] = radii;
  const across = Math.max(topLeft.x + topRight.x, bottomLeft.x + bottomRight.x);
  const down = Math.max(topLeft.y + bottomLeft.y, topRight.y + bottomRight.y);
  const scale = Math.min(1, width / across, height / down);
  return { x, y, width, height, radii: radii.map(radius => ({ x: radius.x * scale, y: radius.y * scale })) };
}

/** `rect` with the fragment's corners. Those on `cutSides` are square. */
export function borderShapeOf(
  fragment: Fragment,
  rect: Rect = borderBoxOf(fragment),
  cutSides: readonly Side[] = [],
): RoundedRect {
  const { box } = fragment;
  const { width, height } = rect;
  if (box.kind === "text" || box.isTableTrack || box.splitInline) return rect;
  const radii = RADII.map((id, corner) => {
    if (CORNERS[corner].some(side => cutSides.includes(side))) return { x: 0, y: 0 };
    const [horizontal, vertical = horizontal] = spaceItems(box.style.computed.get(id));
    return { x: exactLength(horizontal, width), y: exactLength(vertical, height) };
  });
  return withRadii(rect, radii);
}

/** `rect`, with corners that follow those of `shape` inwards or outwards. */
export function followCorners(shape: RoundedRect, rect: Rect): RoundedRect {
  if (!shape.radii) return rect;
  const [from, to] = [edgesOf(shape), edgesOf(rect)];
  const growth = {
    left: from.left - to.left,
    top: from.top - to.top,
    right: to.right - from.right,
    bottom: to.bottom - from.bottom,
  };
  const radii = shape.radii.map((radius, corner) => {
    const [upright, level] = CORNERS[corner];
    return radius.x === 0 ? radius : { x: radius.x + growth[upright], y: radius.y + growth[level] };
  });
  return withRadii(rect, radii);
}

/** The right and the bottom edge are outside. */
export function containsPoint(shape: RoundedRect, { x, y }: Point): boolean {
  const { left, top, right, bottom } = edgesOf(shape);
  if (!(x >= left && x < right && y >= top && y < bottom)) return false;
  const depth = { left: x - left, top: y - top, right: right - x, bottom: bottom - y };
  return (shape.radii ?? []).every((radius, corner) => {
    const [across, down] = CORNERS[corner].map(side => depth[side]);
    return across >= radius.x || down >= radius.y || Math.hypot(1 - across / radius.x, 1 - down / radius.y) <= 1;
  });
}
