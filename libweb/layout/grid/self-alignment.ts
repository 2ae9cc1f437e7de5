/** https://drafts.csswg.org/css-grid-2/#alignment */
import { alignmentEdge, alignmentOffset } from "../alignment.ts";
import type { Axis } from "../model/flow.ts";
import type { Fragment } from "../model/fragment.ts";
import { isBaselineAligned, itemBaseline, shimIn } from "./baselines.ts";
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
  if (isBaselineAligned(item, axis)) {
    const baseline = itemBaseline(item, axis, fragment);
    const shim = shimIn(axes[axis].tracks, item.area[axis], baseline);
    return baseline.edge === "start" ? shim : alignmentOffset("end", freeSpace - shim, baseline.offset === undefined);
  }
  const { keyword, overflow } = item.alignment(axis);
  return alignmentOffset(alignmentEdge(keyword, axis, flow, style.flow), freeSpace, overflow === "safe");
}
