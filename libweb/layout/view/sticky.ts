/** https://drafts.csswg.org/css-position-3/#stickypos-insets */
import { type Flow, OPPOSITE, type Point, type Rect, type Side, type Sides } from "../model/flow.ts";
import { edgesOf } from "../model/rect.ts";
import { type Length, resolveLength } from "../style/length.ts";

/** The rectangles are in the same coordinates, with the box where layout put it. */
export interface StickyConstraints {
  readonly borderBox: Rect;
  readonly insets: Sides<Length | "auto">;
  /** The containing block, less the box's margins. */
  readonly limits: Rect;
  /** What the scroll container shows. */
  readonly scrollport: Rect;
  /** Of the containing block. Where the box cannot keep to both insets, the one at the start wins. */
  readonly flow: Flow;
}

export function stickyShift({ borderBox, insets, limits, scrollport, flow }: StickyConstraints): Point {
  const [box, limit, port] = [borderBox, limits, scrollport].map(edgesOf);
  /** Moves the box, which is `shift` from its place, inwards from `side`. */
  const keepInside = (shift: number, side: Side): number => {
    const inset = insets[side];
    if (inset === "auto") return shift;
    const inwards = side === "left" || side === "top" ? 1 : -1;
    const distance = resolveLength(inset, side === "left" || side === "right" ? scrollport.width : scrollport.height);
    const wanted = distance + inwards * (port[side] - box[side] - shift);
    const room = inwards * (limit[OPPOSITE[side]] - box[OPPOSITE[side]] - shift);
    return shift + inwards * Math.max(0, Math.min(wanted, room));
  };
  const [inline, block] = (["inline", "block"] as const).map(axis =>
    keepInside(keepInside(0, flow.endSide[axis]), flow.startSide[axis]),
  );
  return flow.isVertical ? { x: block, y: inline } : { x: inline, y: block };
}
