/** Arithmetic on physical rectangles. */
import { addSides, type Point, type Rect, type Sides } from "./flow.ts";
import type { Fragment } from "./fragment.ts";

export const EMPTY_RECT: Rect = { x: 0, y: 0, width: 0, height: 0 };

export function rectFromEdges(left: number, top: number, right: number, bottom: number): Rect {
  return { x: left, y: top, width: Math.max(0, right - left), height: Math.max(0, bottom - top) };
}

export function edgesOf({ x, y, width, height }: Rect): Sides {
  return { top: y, right: x + width, bottom: y + height, left: x };
}

export function moveRect({ x, y, width, height }: Rect, by: Point): Rect {
  return { x: x + by.x, y: y + by.y, width, height };
}

export function expandRect({ x, y, width, height }: Rect, { top, right, bottom, left }: Sides): Rect {
  return rectFromEdges(x - left, y - top, x + width + right, y + height + bottom);
}

export function shrinkRect({ x, y, width, height }: Rect, { top, right, bottom, left }: Sides): Rect {
  return rectFromEdges(x + left, y + top, x + width - right, y + height - bottom);
}

/** The least rectangle around both. An empty one counts too. */
export function uniteRects(first: Rect, second: Rect): Rect {
  return rectFromEdges(
    Math.min(first.x, second.x),
    Math.min(first.y, second.y),
    Math.max(first.x + first.width, second.x + second.width),
    Math.max(first.y + first.height, second.y + second.height),
  );
}

/** Undefined if they do not even touch. */
export function intersectRects(first: Rect, second: Rect): Rect | undefined {
  const left = Math.max(first.x, second.x);
  const top = Math.max(first.y, second.y);
  const right = Math.min(first.x + first.width, second.x + second.width);
  const bottom = Math.min(first.y + first.height, second.y + second.height);
  return left <= right && top <= bottom ? rectFromEdges(left, top, right, bottom) : undefined;
}

export function borderBoxOf({ width, height }: Fragment): Rect {
  return { x: 0, y: 0, width, height };
}

/** From the corner of the border box. */
export function paddingBoxOf(fragment: Fragment): Rect {
  return shrinkRect(borderBoxOf(fragment), fragment.border);
}

/** From the corner of the border box. */
export function contentBoxOf(fragment: Fragment): Rect {
  return shrinkRect(borderBoxOf(fragment), addSides(fragment.border, fragment.padding));
}

/** https://drafts.csswg.org/css-box-4/#typedef-visual-box. Any other name is the border box. */
export function visualBoxOf(fragment: Fragment, name: string | undefined): Rect {
  if (name === "content-box") return contentBoxOf(fragment);
  return name === "padding-box" ? paddingBoxOf(fragment) : borderBoxOf(fragment);
}
