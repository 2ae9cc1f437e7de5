/** https://drafts.csswg.org/css2/#collapsing-margins */
import type { Exclusion } from "./floats.ts";

/** Adjoining margins. */
export class CollapsedMargin {
  static readonly NONE = new CollapsedMargin(0, 0);

  private constructor(
    private readonly positive: number,
    private readonly negative: number,
  ) {}

  get size(): number {
    return this.positive + this.negative;
  }

  with(margin: number): CollapsedMargin {
    if (margin <= this.positive && margin >= this.negative) return this;
    return new CollapsedMargin(Math.max(this.positive, margin), Math.min(this.negative, margin));
  }

  join(other: CollapsedMargin): CollapsedMargin {
    return this.with(other.positive).with(other.negative);
  }
}

/** What a block passes out to the formatting context that it is part of. */
export interface Outflow {
  /** The margins of its descendants that adjoin its own. */
  readonly startMargin: CollapsedMargin;
  readonly endMargin: CollapsedMargin;
  /** Whether its own margins adjoin each other. */
  readonly collapsesThrough: boolean;
  /** The floats inside it, from its border box. */
  readonly floats: readonly Exclusion[];
}

export const NO_OUTFLOW: Outflow = {
  startMargin: CollapsedMargin.NONE,
  endMargin: CollapsedMargin.NONE,
  collapsesThrough: false,
  floats: [],
};
