/** https://drafts.csswg.org/css2/#floats */
import { PropertyID } from "../../css/generated/properties.ts";
import type { Flow } from "../model/flow.ts";
import type { Box } from "../tree/box.ts";

export type FloatSide = "left" | "right";

/** A float's margin box. `left` and `right` are line-relative, so the direction does not matter to them. */
export interface Exclusion {
  readonly side: FloatSide;
  /** The edge that faces the contents. */
  readonly edge: number;
  readonly top: number;
  readonly bottom: number;
  /** With no area it narrows nothing, but it can still be cleared. */
  readonly isEmpty: boolean;
}

/** The floats so far, newest first. Adding one makes a new list, so a list can be part of a cache's key. */
export class Exclusions {
  /** How far down the floats of each side reach. */
  readonly bottoms: Readonly<Record<FloatSide, number>>;
  readonly bottom: number;

  constructor(
    readonly newest: Exclusion,
    readonly earlier: Exclusions | undefined,
  ) {
    const bottoms = { left: -Infinity, right: -Infinity, ...earlier?.bottoms };
    bottoms[newest.side] = Math.max(bottoms[newest.side], newest.bottom);
    this.bottoms = bottoms;
    this.bottom = Math.max(bottoms.left, bottoms.right);
  }

  /** Those that were added to `base`, oldest first. */
  since(base: Exclusions | undefined): Exclusion[] {
    const added: Exclusion[] = [];
    for (let list: Exclusions | undefined = this; list && list !== base; list = list.earlier) added.push(list.newest);
    return added.reverse();
  }
}

function toSide(keyword: string, flow: Flow): FloatSide {
  if (keyword === "left" || keyword === "right") return keyword;
  return (keyword === "inline-start") === flow.isRtl ? "right" : "left";
}

/** `flow` is the containing block's. */
export function floatSide({ style }: Box, flow: Flow): FloatSide {
  return toSide(style.keyword(PropertyID.Float), flow);
}

export function clearedSides({ style }: Box, flow: Flow): readonly FloatSide[] {
  const clear = style.keyword(PropertyID.Clear);
  return clear === "none" ? [] : clear === "both" ? ["left", "right"] : [toSide(clear, flow)];
}
