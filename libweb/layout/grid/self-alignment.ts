/** https://drafts.csswg.org/css-grid-2/#alignment */
import { alignmentEdge, alignmentOffset } from "../alignment.ts";
import type { Axis } from "../model/flow.ts";
import type { Fragment } from "../model/fragment.ts";
import { baselineSetOf, itemBaseline, trackAt } from "./baselines.ts";
import type { GridItem } from "./grid-item.ts";

/** The offset of an item's border box from the start of its grid area. */
export function alignInArea(item: GridItem, fragment: Fragment, axis: Axis, areaSize: number): number {
  const { flow } = item.grid;
  const freeSpace = areaSize - flow.size(fragment, axis) - flow.sum(fragment.margin, axis);
  return flow.start(fragment.margin, axis) + spaceBefore(item, fragment, axis, freeSpace);
}

function spaceBefore(item: GridItem, fragment: Fragment, axis: Axis, freeSpace: number): number {
  const { flow, axes } = item.grid;
  const { style } = item.box;
  if (item.hasAutoMargin(axis)) {
    if (flow.start(style.margin, axis) !== "auto") return 0;
    return alignmentOffset(flow.end(style.margin, axis) === "auto" ? "center" : "end", freeSpace, true);
  }
  const set = baselineSetOf(item, axis);
  if (set) {
    const { edge, offset } = itemBaseline(item, axis, set, fragment);
    const shared = trackAt(axes[axis].tracks, item.area[axis], edge).baselines[edge];
    const shim = offset === undefined || shared === undefined ? 0 : shared - offset;
    return edge === "start" ? shim : freeSpace - shim;
  }
  const { keyword, overflow } = item.alignment(axis);
  return alignmentOffset(alignmentEdge(keyword, axis, flow, style.flow), freeSpace, overflow === "safe");
}
