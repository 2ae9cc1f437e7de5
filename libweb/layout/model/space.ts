/** What a container tells a child before it is laid out. Equal spaces give the same fragment, which is cached. */
import { type Flow, isSameSides, type Sides } from "./flow.ts";

/**
 * What an `auto` size means.
 * - `fit`: shrink to fit.
 * - `normal`: fill the available space, except for a replaced box, a table, or a size that an aspect ratio gives.
 * - `stretch`: fill the available space.
 * - `content`: like `fit`, and the box's own preferred, minimum and maximum sizes in this axis are ignored.
 */
export type AutoSize = "fit" | "normal" | "stretch" | "content";

/** A size that is left out is indefinite. */
export interface AxisSpace {
  /** For the margin box. */
  readonly available?: number;
  readonly percentBase?: number;
  /** A size for the border box, which overrides all that its style says. */
  readonly fixed?: number;
  /** The box's contents must not resolve percentages against its fixed or stretched size. */
  readonly isIndefinite?: boolean;
  /** By default `fit`. */
  readonly auto?: AutoSize;
}

/** What one formatting context hands down to another, such as a grid's tracks to a subgrid. */
export interface Handover {
  equals(other: Handover): boolean;
}

export interface Space {
  /** The container's flow. The two axes are in its terms, whatever the child's writing mode. */
  readonly flow: Flow;
  readonly inline: AxisSpace;
  readonly block: AxisSpace;
  /** Moves a block container's contents towards its block end, as aligning a table cell's baseline does. */
  readonly contentShift?: number;
  /** Used values that override the style's, as collapsed borders and trimmed margins do. */
  readonly margin?: Sides;
  readonly border?: Sides;
  readonly padding?: Sides;
  readonly handover?: Handover;
}

export const INDEFINITE: AxisSpace = {};

/** The usual case: the containing block's size is both what is available and what percentages refer to. */
export function within(size: number | undefined, auto: AutoSize = "fit"): AxisSpace {
  return { available: size, percentBase: size, auto };
}

export function isSameSpace(first: Space, second: Space): boolean {
  return (
    first.flow === second.flow &&
    isSameAxisSpace(first.inline, second.inline) &&
    isSameAxisSpace(first.block, second.block) &&
    (first.contentShift ?? 0) === (second.contentShift ?? 0) &&
    isSameSides(first.margin, second.margin) &&
    isSameSides(first.border, second.border) &&
    isSameSides(first.padding, second.padding) &&
    isSameHandover(first.handover, second.handover)
  );
}

export function isSameHandover(first: Handover | undefined, second: Handover | undefined): boolean {
  return first === second || (first !== undefined && second !== undefined && first.equals(second));
}

function isSameAxisSpace(first: AxisSpace, second: AxisSpace): boolean {
  return (
    first.available === second.available &&
    first.percentBase === second.percentBase &&
    first.fixed === second.fixed &&
    !first.isIndefinite === !second.isIndefinite &&
    (first.auto ?? "fit") === (second.auto ?? "fit")
  );
}
