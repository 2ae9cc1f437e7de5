/** What cuts off a fragment: the overflow clips of its containing blocks, `clip`, and `clip-path`. */
import { PropertyID } from "../../css/generated/properties.ts";
import { keywordName, spaceItems, type Value } from "../../css/values/value.ts";
import type { Rect } from "../model/flow.ts";
import type { Fragment } from "../model/fragment.ts";
import type { Placed } from "../model/placed.ts";
import { borderBoxOf, rectFromEdges, shrinkRect } from "../model/rect.ts";
import { exactLength } from "../style/length.ts";
import { overflowClipOf } from "../view/scrollable-overflow.ts";
import { borderShapeOf, followCorners, type RoundedRect } from "./rounded-rect.ts";

/** One link of a chain. Fragments that are clipped alike share their links. */
export interface Clip {
  /** In the coordinates of `owner`. */
  readonly shape: RoundedRect;
  readonly owner: Placed;
  readonly outer: Clip | undefined;
}

/** https://drafts.fxtf.org/css-masking-1/#clip-property */
function legacyClipOf({ box, width, height }: Fragment): Rect | undefined {
  const value = box.isOutOfFlow ? box.style.computed.get(PropertyID.Clip) : undefined;
  if (value?.kind !== "function") return undefined;
  const [top, right, bottom, left] = [0, width, height, 0].map((edge, index) =>
    keywordName(value.args[index]) === "auto" ? edge : exactLength(value.args[index], 0),
  );
  return rectFromEdges(left, top, right, bottom);
}

/** Only `inset()` is followed, which `rect()` and `xywh()` compute to, and without its rounding. */
function clipPathOf(fragment: Fragment): Rect | undefined {
  const [shape] = fragment.box.isInlineContent ? [] : spaceItems(fragment.box.style.computed.get(PropertyID.ClipPath));
  if (shape?.kind !== "function" || shape.name !== "inset") return undefined;
  const parts = spaceItems(shape.args[0]);
  const round = parts.findIndex(part => part.kind === "keyword");
  const [top, right = top, bottom = top, left = right] = round < 0 ? parts : parts.slice(0, round);
  const across = (inset: Value): number => exactLength(inset, fragment.width);
  const down = (inset: Value): number => exactLength(inset, fragment.height);
  return shrinkRect(borderBoxOf(fragment), {
    top: down(top),
    right: across(right),
    bottom: down(bottom),
    left: across(left),
  });
}

/** What a fragment clips its contents to, with its corners. */
function contentClipOf(fragment: Fragment): RoundedRect | undefined {
  const rect = overflowClipOf(fragment);
  return rect && followCorners(borderShapeOf(fragment), rect);
}

/** The viewport is in no chain. */
export class ClipChains {
  private readonly chains = new Map<Placed, { readonly own: Clip | undefined; readonly inner: Clip | undefined }>();

  /** The innermost clip of the fragment itself. */
  of(placed: Placed): Clip | undefined {
    const path: Placed[] = [];
    for (let each = placed; each.parent && !this.chains.has(each); each = each.parent) path.push(each);
    for (const owner of path.reverse()) {
      const link = (outer: Clip | undefined, shape: RoundedRect | undefined): Clip | undefined =>
        shape ? { shape, owner, outer } : outer;
      const { fragment, parent } = owner;
      const own = [legacyClipOf(fragment), clipPathOf(fragment)].reduce(link, parent && this.chains.get(parent)?.inner);
      this.chains.set(owner, { own, inner: link(own, contentClipOf(fragment)) });
    }
    return this.chains.get(placed)?.own;
  }
}
