/** What a formatting context may ask of a child. All of it is cached. */
import { contextOf } from "./formatting-contexts.ts";
import { LayoutCache } from "./layout-cache.ts";
import type { Fragment } from "./model/fragment.ts";
import { Frame } from "./model/frame.ts";
import type { Space } from "./model/space.ts";
import { BoxSizes } from "./sizing/box-sizes.ts";
import type { MinMax } from "./style/length.ts";
import type { Box } from "./tree/box.ts";

/** Lays out a box as the root of an independent formatting context. */
export function layoutBox(box: Box, space: Space): Fragment {
  box.cache ??= new LayoutCache();
  return (
    box.cache.fragmentIn(space) ??
    box.cache.keepFragment(space, contextOf(box).layout(new Frame(new BoxSizes(box, space))))
  );
}

/**
 * https://drafts.csswg.org/css-sizing-3/#intrinsic-contribution: the margin box's sizes along the inline axis of
 * `space.flow`. `space.inline` is usually `INDEFINITE`. An orthogonal box is laid out to find them.
 */
export function inlineContributions(box: Box, space: Space): MinMax {
  const sizes = new BoxSizes(box, space);
  const margins = space.flow.sum(sizes.margin, "inline");
  if (!sizes.flow.isOrthogonalTo(space.flow)) {
    const { min, max } = sizes.contributions();
    return { min: min + margins, max: max + margins };
  }
  const size = space.flow.size(layoutBox(box, space), "inline") + margins;
  return { min: size, max: size };
}
