import { layoutBox } from "../../layout-box.ts";
import type { Axis } from "../../model/flow.ts";
import type { Space } from "../../model/space.ts";
import { BoxSizes } from "../../sizing/box-sizes.ts";
import type { MinMax } from "../../style/length.ts";
import { basisOf } from "../../style/size.ts";
import { type Span, spanCount, spansAny } from "../placement/span.ts";
import type { Contribution, Contributor, Track } from "../tracks/track.ts";
import type { Participant } from "./participants.ts";

/** An item's size contributions to one axis, each measured when it is first asked for. */
export class ItemContributions implements Contributor {
  private measuredSizes: BoxSizes | undefined = undefined;
  private measuredContent: MinMax | undefined = undefined;
  /** The item's own name for the axis. */
  private readonly axis: Axis;

  /**
   * `span` is into `tracks`. `largestArea` is the size of those tracks if all have fixed maximums, and `shim` is what
   * baseline alignment adds to the item's margin.
   */
  constructor(
    private readonly participant: Participant,
    readonly span: Span,
    private readonly tracks: readonly Track[],
    private readonly largestArea: number | undefined,
    private readonly shim: number,
  ) {
    this.axis = participant.item.own(participant.axis);
  }

  contribution(kind: Contribution): number {
    if (kind === "minimum") return this.minimum() + this.margins;
    return this.content[kind === "min-content" ? "min" : "max"] + this.margins;
  }

  private get sizes(): BoxSizes {
    const { item, axis } = this.participant;
    this.measuredSizes ??= new BoxSizes(item.box, item.measuringSpace(axis));
    return this.measuredSizes;
  }

  private get margins(): number {
    const { start, end } = this.participant.extraMargin;
    return this.sizes.flow.sum(this.sizes.margin, this.axis) + start + end + this.shim;
  }

  /** The min-content and max-content contributions of the border box. */
  private get content(): MinMax {
    if (this.measuredContent) return this.measuredContent;
    const { sizes } = this;
    if (this.axis === "inline") this.measuredContent = sizes.contributions();
    else {
      const size = sizes.flow.size(layoutBox(sizes.box, withInlineSize(sizes)), "block");
      this.measuredContent = { min: size, max: size };
    }
    return this.measuredContent;
  }

  /** https://drafts.csswg.org/css-grid-2/#minimum-contribution */
  private minimum(): number {
    const { sizes, axis } = this;
    const { preferred, min } = sizes.styleSizes(axis);
    const basis = basisOf(preferred);
    if (typeof basis === "number" || basis === "min-content" || basis === "max-content") return this.content.min;
    if (basisOf(min) !== "auto" || !this.hasContentBasedMinimum()) return sizes.limits(axis).min;
    const stretchFit = Math.max((this.largestArea ?? Infinity) - this.margins, sizes.edgeSum(axis));
    return Math.min(this.content.min, stretchFit);
  }

  /** https://drafts.csswg.org/css-grid-2/#min-size-auto */
  private hasContentBasedMinimum(): boolean {
    const { tracks, span } = this;
    return (
      !this.sizes.box.isScrollContainer &&
      spansAny(tracks, span, track => track.min === "auto") &&
      (spanCount(span) === 1 || !spansAny(tracks, span, track => track.isFlexible))
    );
  }
}

/** Where the tracks along an item's inline axis are not sized yet, it has all the room that it asks for. */
function withInlineSize(sizes: BoxSizes): Space {
  const inline = sizes.spaceIn("inline");
  if (inline.available !== undefined) return sizes.space;
  return { ...sizes.space, [sizes.own("inline")]: { ...inline, fixed: sizes.contributions().max } };
}
