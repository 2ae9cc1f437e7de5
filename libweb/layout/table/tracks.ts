import { PropertyID } from "../../css/generated/properties.ts";
import { gapsBetween, sum } from "../sum.ts";
import type { Box } from "../tree/box.ts";
import type { Span } from "./grid.ts";

/** https://drafts.csswg.org/css-tables-3/#visibility-collapse-track-rendering */
export function isCollapsedTrack(box: Box | undefined): boolean {
  return box?.style.keyword(PropertyID.Visibility) === "collapse";
}

/** Where rows or columns stand. A collapsed one has no size, and no spacing after it. */
export class Tracks {
  /** How much shorter they are for those that are collapsed. */
  readonly collapsedSize: number;
  private readonly offsets: number[];

  constructor(
    sizes: readonly number[],
    start: number,
    private readonly spacing: number,
    private readonly isCollapsed: (index: number) => boolean = () => false,
  ) {
    this.offsets = [start];
    for (const [index, size] of sizes.entries())
      this.offsets.push(this.offsets[index] + (isCollapsed(index) ? 0 : size + spacing));
    this.collapsedSize = sum(sizes) + gapsBetween(sizes.length, spacing) - this.sizeOf(this.all);
  }

  offsetOf(index: number): number {
    return this.offsets[index];
  }

  /** Like `offsetOf`, but a collapsed track stands against the one before it. */
  placeOf(index: number): number {
    const offset = this.offsets[index];
    return this.isCollapsed(index) ? Math.max(this.offsets[0], offset - this.spacing) : offset;
  }

  /** With the spacing between the tracks. */
  sizeOf({ start, end }: Span): number {
    return Math.max(0, this.offsets[end] - this.offsets[start] - this.spacing);
  }

  get all(): Span {
    return { start: 0, end: this.offsets.length - 1 };
  }
}
