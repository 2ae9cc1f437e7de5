import { inOrder } from "../items.ts";
import { type Axis, type Flow, type Logical, logical, otherAxis } from "../model/flow.ts";
import type { BoxSizes } from "../sizing/box-sizes.ts";
import { definiteLimits } from "../sizing/replaced.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { resolveLength } from "../style/length.ts";
import { largest } from "../sum.ts";
import type { Box } from "../tree/box.ts";
import {
  countNamedLines,
  type ExplicitTracks,
  type Extent,
  expandSubgridTemplate,
  expandTemplate,
} from "./explicit-grid.ts";
import { GridAxis } from "./grid-axis.ts";
import { GridItem } from "./grid-item.ts";
import { type GridStyle, gridStyleOf } from "./grid-style.ts";
import { placeAutomatically, type Request } from "./placement/auto-placement.ts";
import { resolvePlacement } from "./placement/line-placement.ts";
import { clampSpan, MAX_TRACKS, type Span, shiftSpan } from "./placement/span.ts";
import { edgeInset, inheritedAxis, isSubgridIn } from "./subgrid.ts";

/** One axis while the items are being placed. */
interface Draft {
  readonly extent: Extent;
  readonly explicit: ExplicitTracks;
  readonly explicitStart: number;
  readonly requests: readonly Request[];
  /** The last line that an item may reach. */
  readonly lastLine: number;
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
    const edges = this.sizes.edgeSum(axis);
    const { min, max } = definiteLimits(this.sizes, axis);
    const extent = { size: size === undefined ? size : size - edges, min: min - edges, max: max - edges };
    const inherited = inheritedAxis(this.sizes, axis);
    const style = this.gridStyle[axis];
    const explicit = inherited ? expandSubgridTemplate(style, inherited.lines) : expandTemplate(style, extent);
    const limit = inherited ? explicit.lines.trackCount : MAX_TRACKS;
    const requests = boxes.map(box => {
      const request = resolvePlacement(box.style, axis, explicit.lines, this.autoSpanOf(box, axis));
      return typeof request === "number" ? Math.min(request, limit) : clampSpan(request, inherited ? 0 : -limit, limit);
    });
    const explicitStart = largest(requests, request => (typeof request === "number" ? 0 : -request.start));
    return {
      extent,
      explicit,
      explicitStart,
      requests: requests.map(request => (typeof request === "number" ? request : shiftSpan(request, explicitStart))),
      lastLine: inherited ? limit : explicitStart + limit + boxes.length,
    };
  }

  /** https://drafts.csswg.org/css-grid-2/#subgrid-span */
  private autoSpanOf(box: Box, axis: Axis): number {
    const own = box.style.flow.axisFrom(this.flow, axis);
    return isSubgridIn(box, own) ? Math.max(countNamedLines(gridStyleOf(box.style)[own]) - 1, 1) : 1;
  }

  private placeItems(drafts: Logical<Draft>): Logical<Span>[] {
    const { flowAxis, isDense } = this.gridStyle;
    const along = drafts[flowAxis];
    const across = drafts[otherAxis(flowAxis)];
    const requests = along.requests.map((columns, index) => ({ columns, rows: across.requests[index] }));
    return placeAutomatically(requests, along.explicitStart + along.explicit.lines.trackCount, isDense).map(area =>
      logical(flowAxis, clampSpan(area.columns, 0, along.lastLine), clampSpan(area.rows, 0, across.lastLine)),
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
    return new GridAxis(style, extent, explicit, explicitStart, spans, inherited);
  }
}
