import { layoutBox } from "../../layout-box.ts";
import type { Axis } from "../../model/flow.ts";
import { BoxSizes } from "../../sizing/box-sizes.ts";
import type { MinMax } from "../../style/length.ts";
import { basisOf } from "../../style/size.ts";
import { baselineShim } from "../baselines.ts";
import { withInlineSize } from "../grid-item.ts";
import { type Span, spanCount, spansAny } from "../placement/span.ts";
import type { Contribution, Contributor, Track } from "../tracks/track.ts";
import type { UsedTracks } from "../tracks/used-tracks.ts";
import type { Participant } from "./participants.ts";

/** An item's size contributions to one axis, each measured when it is first asked for. */
export class ItemContributions implements Contributor {
  private measuredSizes: BoxSizes | undefined = undefined;
  private measuredContent: MinMax | undefined = undefined;
  /** The item's own name for the axis. */
  private readonly axis: Axis;

  /** `span` is into `tracks`, which has no collapsed ones. `estimate` is the whole axis, as it stands before sizing. */
  constructor(
    private readonly participant: Participant,
    readonly span: Span,
    private readonly tracks: readonly Track[],
    private readonly estimate: UsedTracks,
  ) {
    this.axis = participant.item.own(participant.axis);
  }

  contribution(kind: Contribution): number {
    if (kind === "max-content") return this.content.max + this.margins("max");
    return (kind === "minimum" ? this.minimum() : this.content.min) + this.margins("min");
  }

  private get sizes(): BoxSizes {
    const { item, axis } = this.participant;
    this.measuredSizes ??= new BoxSizes(item.box, item.measuringSpace(axis));
    return this.measuredSizes;
  }

  private margins(contribution: keyof MinMax): number {
    const { participant, sizes } = this;
    const { start, end } = participant.extraMargin;
    return (
      sizes.flow.sum(sizes.margin, this.axis) + start + end + baselineShim(participant, this.estimate, contribution)
    );
  }

  /** The min-content and max-content contributions of the border box. */
  private get content(): MinMax {
    if (this.measuredContent) return this.measuredContent;
    const { sizes } = this;
    if (this.axis === "inline") this.measuredContent = sizes.contributions();
    else {
      const size = sizes.flow.size(layoutBox(sizes.box, withInlineSize(sizes.box, sizes.space, "max")), "block");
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
    if (min === "fit-content" && axis === "inline") return sizes.intrinsicInlineSizes().min;
    if (basisOf(min) !== "auto" || !this.hasContentBasedMinimum()) return sizes.limits(axis).min;
    const largestArea = this.estimate.sizeOf(this.participant.span) ?? Infinity;
    const stretchFit = Math.max(largestArea - this.margins("min"), sizes.edgeSum(axis));
    return Math.min(this.content.min, stretchFit);
  }

  /** https://drafts.csswg.org/css-grid-2/#min-size-auto */
  private hasContentBasedMinimum(): boolean {
    const { tracks, span } = this;
    const overflow = this.sizes.style.overflow(this.axis);
    return (
      (overflow === "visible" || overflow === "clip") &&
      spansAny(tracks, span, track => track.min === "auto") &&
      (spanCount(span) === 1 || !spansAny(tracks, span, track => track.isFlexible))
    );
  }
}
