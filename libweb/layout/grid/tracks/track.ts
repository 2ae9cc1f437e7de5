/** https://drafts.csswg.org/css-grid-2/#algo-terms */
import { sum } from "../../sum.ts";
import type { Span } from "../placement/span.ts";

/** A sizing function with its percentages resolved. A number is a fixed one. */
export type MinFunction = number | "auto" | "min-content" | "max-content";
export type MaxFunction = MinFunction | "fit-content" | "flex";

/** A track while it is being sized. */
export class Track {
  baseSize: number;
  growthLimit: number;
  isInfinitelyGrowable = false;
  /** Undefined unless an item in the group being accommodated affects this track. */
  plannedIncrease: number | undefined = undefined;
  itemIncurredIncrease = 0;

  /** https://drafts.csswg.org/css-grid-2/#algo-init */
  constructor(
    readonly min: MinFunction,
    readonly max: MaxFunction,
    readonly flexFactor = 0,
    readonly fitContentLimit = Infinity,
  ) {
    this.baseSize = typeof min === "number" ? min : 0;
    this.growthLimit = typeof max === "number" ? Math.max(max, this.baseSize) : Infinity;
  }

  get hasIntrinsicMin(): boolean {
    return typeof this.min !== "number";
  }

  get hasIntrinsicMax(): boolean {
    return this.max === "min-content" || this.hasMaxContentMax;
  }

  get hasMaxContentMax(): boolean {
    return this.max === "max-content" || this.max === "auto" || this.max === "fit-content";
  }

  get isFlexible(): boolean {
    return this.max === "flex";
  }

  get finiteGrowthLimit(): number {
    return this.growthLimit === Infinity ? this.baseSize : this.growthLimit;
  }

  growBaseSize(amount: number): void {
    this.baseSize += amount;
    this.growthLimit = Math.max(this.growthLimit, this.baseSize);
  }
}

export type Contribution = "minimum" | "min-content" | "max-content";

/** All that track sizing knows of an item. */
export interface Contributor {
  readonly span: Span;
  /** An outer size. Asked for only when a track needs it. */
  contribution(kind: Contribution): number;
}

/** The base sizes of adjacent tracks, and the gutters between them. */
export function totalBaseSize(tracks: readonly Track[], gap: number): number {
  return sum(tracks, track => track.baseSize) + gap * Math.max(tracks.length - 1, 0);
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => number): Map<number, Item[]> {
  const groups = new Map<number, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}
