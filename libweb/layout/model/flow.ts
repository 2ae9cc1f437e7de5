/** Flow-relative geometry: https://drafts.csswg.org/css-writing-modes-4/#abstract-box */

export type Axis = "inline" | "block";
export type Side = "top" | "right" | "bottom" | "left";
export type WritingMode = "horizontal-tb" | "vertical-rl" | "vertical-lr" | "sideways-rl" | "sideways-lr";

/** A size, an offset or anything else that there is one of for each axis. */
export type Logical<T = number> = Readonly<Record<Axis, T>>;
export type Sides<T = number> = Readonly<Record<Side, T>>;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Dimensions {
  readonly width: number;
  readonly height: number;
}

export interface Rect extends Point, Dimensions {}

export const NO_SIDES: Sides = { top: 0, right: 0, bottom: 0, left: 0 };
export const ORIGIN: Point = { x: 0, y: 0 };
export const OPPOSITE: Sides<Side> = { top: "bottom", right: "left", bottom: "top", left: "right" };

export function otherAxis(axis: Axis): Axis {
  return axis === "inline" ? "block" : "inline";
}

/** `along` in `axis`, and `across` in the other. */
export function logical<T>(axis: Axis, along: T, across: T): Logical<T> {
  return axis === "inline" ? { inline: along, block: across } : { inline: across, block: along };
}

export function mapSides<From, To>(sides: Sides<From>, map: (value: From, side: Side) => To): Sides<To> {
  const { top, right, bottom, left } = sides;
  return { top: map(top, "top"), right: map(right, "right"), bottom: map(bottom, "bottom"), left: map(left, "left") };
}

export function isSameSides(first: Sides | undefined, second: Sides | undefined): boolean {
  if (first === second || !first || !second) return first === second;
  return (
    first.top === second.top &&
    first.right === second.right &&
    first.bottom === second.bottom &&
    first.left === second.left
  );
}

export function addSides(first: Sides, second: Sides): Sides {
  if (first === NO_SIDES || second === NO_SIDES) return first === NO_SIDES ? second : first;
  return mapSides(first, (amount, side) => amount + second[side]);
}

/**
 * A writing mode with a direction. There is one object for each, so they compare with `===`. Margins, borders and the
 * like are stored by physical side, and read through the flow of whoever asks: `flow.start(margin, "block")`.
 */
export class Flow {
  private static readonly all = new Map<string, Flow>();

  /** Whether lines run down or up the page. */
  readonly isVertical: boolean;
  readonly startSide: Logical<Side>;
  readonly endSide: Logical<Side>;
  /** https://drafts.csswg.org/css-writing-modes-4/#line-directions */
  readonly lineLeft: Side;
  readonly lineOver: Side;

  private constructor(
    readonly writingMode: WritingMode,
    readonly isRtl: boolean,
  ) {
    this.isVertical = writingMode !== "horizontal-tb";
    this.lineLeft = writingMode === "sideways-lr" ? "bottom" : this.isVertical ? "top" : "left";
    this.lineOver = writingMode === "sideways-lr" ? "left" : this.isVertical ? "right" : "top";
    const block = !this.isVertical ? "top" : writingMode.endsWith("rl") ? "right" : "left";
    this.startSide = { inline: isRtl ? OPPOSITE[this.lineLeft] : this.lineLeft, block };
    this.endSide = { inline: OPPOSITE[this.startSide.inline], block: OPPOSITE[block] };
  }

  static of(writingMode: WritingMode, isRtl: boolean): Flow {
    const key = isRtl ? `${writingMode} rtl` : writingMode;
    const flow = Flow.all.get(key) ?? new Flow(writingMode, isRtl);
    Flow.all.set(key, flow);
    return flow;
  }

  start<T>(sides: Sides<T>, axis: Axis): T {
    return sides[this.startSide[axis]];
  }

  end<T>(sides: Sides<T>, axis: Axis): T {
    return sides[this.endSide[axis]];
  }

  sum(sides: Sides, axis: Axis): number {
    return this.isHorizontal(axis) ? sides.left + sides.right : sides.top + sides.bottom;
  }

  size<T>(dimensions: { readonly width: T; readonly height: T }, axis: Axis): T {
    return this.isHorizontal(axis) ? dimensions.width : dimensions.height;
  }

  isHorizontal(axis: Axis): boolean {
    return (axis === "inline") !== this.isVertical;
  }

  /** Whether `axis` runs leftwards or upwards. */
  isReversed(axis: Axis): boolean {
    const side = this.startSide[axis];
    return side === "right" || side === "bottom";
  }

  isOrthogonalTo(other: Flow): boolean {
    return this.isVertical !== other.isVertical;
  }

  /** The name that this flow has for what `other` calls `axis`. */
  axisFrom(other: Flow, axis: Axis): Axis {
    return this.isVertical === other.isVertical ? axis : otherAxis(axis);
  }

  dimensions(inline: number, block: number): Dimensions {
    return this.isVertical ? { width: block, height: inline } : { width: inline, height: block };
  }

  sides<T>(inlineStart: T, inlineEnd: T, blockStart: T, blockEnd: T): Sides<T> {
    const sides = { top: blockStart, right: blockStart, bottom: blockStart, left: blockStart };
    sides[this.endSide.block] = blockEnd;
    sides[this.startSide.inline] = inlineStart;
    sides[this.endSide.inline] = inlineEnd;
    return sides;
  }

  /** The top left corner of `inner`, whose start corner is at an offset from that of `outer`. */
  toPhysical(inline: number, block: number, inner: Dimensions, outer: Dimensions): Point {
    const along = this.flip("inline", inline, inner, outer);
    const across = this.flip("block", block, inner, outer);
    return this.isVertical ? { x: across, y: along } : { x: along, y: across };
  }

  /** The inverse of `toPhysical`. */
  toLogical({ x, y }: Point, inner: Dimensions, outer: Dimensions): Logical {
    return {
      inline: this.flip("inline", this.isVertical ? y : x, inner, outer),
      block: this.flip("block", this.isVertical ? x : y, inner, outer),
    };
  }

  private flip(axis: Axis, offset: number, inner: Dimensions, outer: Dimensions): number {
    return this.isReversed(axis) ? this.size(outer, axis) - this.size(inner, axis) - offset : offset;
  }
}
