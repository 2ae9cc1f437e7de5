import { type Alignment, type Dimension, selfAlignment } from "../alignment.ts";
import { type Axis, type Logical, logical, otherAxis } from "../model/flow.ts";
import { type AxisSpace, type Space, within } from "../model/space.ts";
import { BoxSizes } from "../sizing/box-sizes.ts";
import { resolveSides } from "../style/edges.ts";
import type { MinMax } from "../style/length.ts";
import type { Box } from "../tree/box.ts";
import type { Grid } from "./grid.ts";
import { type Span, shiftSpan } from "./placement/span.ts";
import { Inheritance, type InheritedAxis, isSubgridIn } from "./subgrid.ts";

export const DIMENSIONS: Logical<Dimension> = { inline: "justify", block: "align" };

const STRETCH: Alignment = { keyword: "stretch", overflow: undefined };

/** https://drafts.csswg.org/css-grid-2/#grid-items. Every axis here is the container's. */
export class GridItem {
  constructor(
    readonly box: Box,
    readonly area: Logical<Span>,
    readonly grid: Grid,
  ) {}

  /** The item's own name for an axis. */
  own(axis: Axis): Axis {
    return this.box.style.flow.axisFrom(this.grid.flow, axis);
  }

  isSubgridIn(axis: Axis): boolean {
    return isSubgridIn(this.box, this.own(axis));
  }

  /** Whether the item's own axis runs against the container's. */
  isReversedIn(axis: Axis): boolean {
    return this.box.style.flow.startSide[this.own(axis)] !== this.grid.flow.startSide[axis];
  }

  alignment(axis: Axis): Alignment {
    return this.isSubgridIn(axis) ? STRETCH : selfAlignment(this.box.style, DIMENSIONS[axis], this.grid.style);
  }

  hasAutoMargin(axis: Axis): boolean {
    const { flow } = this.grid;
    const { margin } = this.box.style;
    return flow.start(margin, axis) === "auto" || flow.end(margin, axis) === "auto";
  }

  /** Undefined while any of its tracks is indefinite. */
  areaSize(axis: Axis): number | undefined {
    return this.grid.axes[axis].tracks.sizeOf(this.area[axis]);
  }

  /** The grid area as it now stands. */
  space(): Space {
    return this.spaceOf({ inline: this.areaSize("inline"), block: this.areaSize("block") });
  }

  /** The space in which its contributions to `axis` are measured. */
  measuringSpace(axis: Axis): Space {
    return this.spaceOf(logical(axis, undefined, this.areaSize(otherAxis(axis))));
  }

  private spaceOf(size: Logical<number | undefined>): Space {
    return {
      flow: this.grid.flow,
      inline: this.axisSpace("inline", size),
      block: this.axisSpace("block", size),
      handover: this.isSubgridIn("inline") || this.isSubgridIn("block") ? this.inheritance() : undefined,
    };
  }

  /** https://drafts.csswg.org/css-grid-2/#grid-item-sizing */
  private axisSpace(axis: Axis, size: Logical<number | undefined>): AxisSpace {
    const available = size[axis];
    if (this.isSubgridIn(axis) && available !== undefined) {
      const margins = this.grid.flow.sum(resolveSides(this.box.style.margin, size.inline), axis);
      return { available, percentBase: available, fixed: available - margins };
    }
    const { keyword } = this.alignment(axis);
    if ((keyword !== "normal" && keyword !== "stretch") || this.hasAutoMargin(axis)) return within(available);
    return within(available, this.box.kind === "table" ? "stretch" : keyword);
  }

  private inheritance(): Inheritance {
    return new Inheritance(logical(this.own("inline"), this.inheritedAxis("inline"), this.inheritedAxis("block")));
  }

  private inheritedAxis(axis: Axis): InheritedAxis | undefined {
    if (!this.isSubgridIn(axis)) return undefined;
    const { explicit, explicitStart, tracks } = this.grid.axes[axis];
    const isReversed = this.isReversedIn(axis);
    return {
      lines: explicit.lines.slice(shiftSpan(this.area[axis], -explicitStart), isReversed),
      tracks: tracks.slice(this.area[axis], isReversed),
    };
  }
}

/** Until the tracks along an item's inline axis are sized, it is laid out at its min-content or max-content size. */
export function withInlineSize(box: Box, space: Space, contribution: keyof MinMax): Space {
  const axis = space.flow.axisFrom(box.style.flow, "inline");
  if (space[axis].available !== undefined) return space;
  const fixed = new BoxSizes(box, space).contributions()[contribution];
  return { ...space, [axis]: { ...space[axis], fixed } };
}
