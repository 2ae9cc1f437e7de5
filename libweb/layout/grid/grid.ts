import { inOrder } from "../items.ts";
import { type Axis, type Flow, type Logical, logical, otherAxis } from "../model/flow.ts";
import type { BoxSizes } from "../sizing/box-sizes.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { resolveLength } from "../style/length.ts";
import { largest } from "../sum.ts";
import type { Box } from "../tree/box.ts";
import { type ExplicitTracks, type Extent, expandSubgridTemplate, expandTemplate } from "./explicit-grid.ts";
import { GridAxis } from "./grid-axis.ts";
import { GridItem } from "./grid-item.ts";
import { type GridStyle, gridStyleOf } from "./grid-style.ts";
import { placeAutomatically, type Request } from "./placement/auto-placement.ts";
import { resolvePlacement } from "./placement/line-placement.ts";
import { clampSpan, MAX_TRACKS, type Span, shiftSpan } from "./placement/span.ts";
import { edgeInset, inheritedAxis } from "./subgrid.ts";

/** One axis while the items are being placed. */
interface Draft {
  readonly extent: Extent;
  readonly explicit: ExplicitTracks;
  /** How many implicit tracks come before the explicit grid. */
  readonly explicitStart: number;
  readonly requests: readonly Request[];
  readonly isSubgridded: boolean;
}

/** A grid container with its items placed. Its tracks are there to be sized. */
export class Grid {
  readonly style: LayoutStyle;
  readonly flow: Flow;
  readonly axes: Logical<GridAxis>;
  /** In order-modified document order. */
  readonly items: readonly GridItem[];
  private readonly gridStyle: GridStyle;

  /** The two sizes are of the border box, where they are definite. */
  constructor(
    readonly sizes: BoxSizes,
    inlineSize: number | undefined,
    blockSize: number | undefined,
  ) {
    this.style = sizes.style;
    this.flow = sizes.flow;
    this.gridStyle = gridStyleOf(sizes.style);
    const boxes = inOrder(sizes.box.children).filter(box => !box.isOutOfFlow);
    const drafts = { inline: this.draft("inline", inlineSize, boxes), block: this.draft("block", blockSize, boxes) };
    const areas = this.placeItems(drafts);
    this.axes = {
      inline: this.finishAxis("inline", drafts.inline, areas),
      block: this.finishAxis("block", drafts.block, areas),
    };
    this.items = boxes.map((box, index) => new GridItem(box, areas[index], this));
  }

  private draft(axis: Axis, size: number | undefined, boxes: readonly Box[]): Draft {
    const { min, max } = this.sizes.definiteContentLimits(axis);
    const extent = { size: size === undefined ? size : size - this.sizes.edgeSum(axis), min, max };
    const inherited = inheritedAxis(this.sizes, axis);
    const style = this.gridStyle[axis];
    const explicit = inherited ? expandSubgridTemplate(style, inherited.lines) : expandTemplate(style, extent);
    const lastLine = inherited ? explicit.lines.trackCount : MAX_TRACKS;
    const requests = boxes.map(box => {
      const request = resolvePlacement(box.style, axis, explicit.lines);
      return typeof request === "number" ? Math.min(request, lastLine) : clampSpan(request, -MAX_TRACKS, lastLine);
    });
    const explicitStart = largest(requests, request => (typeof request === "number" ? 0 : -request.start));
    return {
      extent,
      explicit,
      explicitStart,
      requests: requests.map(request => (typeof request === "number" ? request : shiftSpan(request, explicitStart))),
      isSubgridded: inherited !== undefined,
    };
  }

  private placeItems(drafts: Logical<Draft>): Logical<Span>[] {
    const { flowAxis, isDense } = this.gridStyle;
    const along = drafts[flowAxis];
    const across = drafts[otherAxis(flowAxis)];
    const requests = along.requests.map((columns, index) => ({ columns, rows: across.requests[index] }));
    return placeAutomatically(requests, along.explicitStart + along.explicit.lines.trackCount, isDense).map(area =>
      logical(flowAxis, limitSpan(area.columns, along), limitSpan(area.rows, across)),
    );
  }

  private finishAxis(
    axis: Axis,
    { extent, explicit, explicitStart }: Draft,
    areas: readonly Logical<Span>[],
  ): GridAxis {
    const style = this.gridStyle[axis];
    const parent = inheritedAxis(this.sizes, axis)?.tracks;
    const inherited = parent?.inset(
      edgeInset(this.sizes, axis, "start"),
      edgeInset(this.sizes, axis, "end"),
      resolveLength(style.gap ?? parent.gap, extent.size ?? 0),
    );
    const spans = areas.map(area => area[axis]);
    return new GridAxis(style, extent, explicit, inherited ? 0 : explicitStart, spans, inherited);
  }
}

/**
 * A subgrid has no implicit tracks: https://drafts.csswg.org/css-grid-2/#subgrid-implicit
 * Any other grid has a limit, which leaves a track for each item.
 */
function limitSpan(span: Span, { explicit, explicitStart, requests, isSubgridded }: Draft): Span {
  if (isSubgridded) return clampSpan(shiftSpan(span, -explicitStart), 0, explicit.lines.trackCount);
  return clampSpan(span, 0, explicitStart + MAX_TRACKS + requests.length);
}
