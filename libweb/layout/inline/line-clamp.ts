/** https://drafts.csswg.org/css-overflow-4/#webkit-line-clamp. The lines after the last are laid out, but add no height. */
import { PropertyID } from "../../css/generated/properties.ts";
import type { Fragment } from "../model/fragment.ts";
import type { LayoutStyle } from "../style/layout-style.ts";

/** The details of a block container that holds lines: where each ends, from the start of the content box. */
export class LineEnds {
  constructor(readonly offsets: readonly number[]) {}
}

function lineLimit(style: LayoutStyle): number | undefined {
  if (!/^-webkit-|^flow-root$|^inline-block$/.test(style.display)) return undefined;
  const isVertical = style.keyword(PropertyID.WebkitBoxOrient) === "vertical";
  return isVertical ? style.number(PropertyID.WebkitLineClamp) : undefined;
}

/** Where its border box would end if each of its lines in turn were the last, those of nested blocks included. */
function* possibleEnds(fragment: Fragment): Iterable<number> {
  const { border, padding, details, children, box } = fragment;
  const { flow } = box.style;
  if (details instanceof LineEnds)
    for (const offset of details.offsets) yield offset + flow.sum(border, "block") + flow.sum(padding, "block");
  for (const child of children) {
    const inner = child.fragment.box;
    if (inner.kind !== "block" || inner.level !== "block" || inner.isScrollContainer || inner.style.flow !== flow)
      continue;
    const start = flow.toLogical(child, child.fragment, fragment).block;
    for (const end of possibleEnds(child.fragment))
      yield start + end + flow.end(border, "block") + flow.end(padding, "block");
  }
}

/** The block size that the contents ask for once they are clamped. Undefined if no line is cut off. */
export function clampedContentSize(fragment: Fragment): number | undefined {
  const { border, padding, box } = fragment;
  const limit = box.style.view(lineLimit);
  if (limit === undefined) return undefined;
  const ends = [...possibleEnds(fragment)];
  const { flow } = box.style;
  return ends.length > limit ? ends[limit - 1] - flow.sum(border, "block") - flow.sum(padding, "block") : undefined;
}
