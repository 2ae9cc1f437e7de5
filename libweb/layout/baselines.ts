/** https://drafts.csswg.org/css-align-3/#baseline-rules */
import { PropertyID } from "../css/generated/properties.ts";
import { type Axis, Flow, OPPOSITE } from "./model/flow.ts";
import type { Fragment } from "./model/fragment.ts";
import type { LayoutStyle } from "./style/layout-style.ts";
import { snap } from "./style/length.ts";

export type BaselineSet = "first" | "last";

/** How an item takes part in baseline alignment along one axis of its container. */
export interface BaselineAlignment {
  readonly set: BaselineSet;
  /** The flow in which its baseline is found or synthesized. Its block axis is the axis of alignment. */
  readonly flow: Flow;
  /** The end of the container's axis that its sharing group stands at. */
  readonly edge: "start" | "end";
}

/** `isFlipped` puts each group at the other edge, as `flex-wrap: wrap-reverse` does. */
export function baselineAlignmentOf(
  set: BaselineSet,
  item: Flow,
  container: Flow,
  axis: Axis,
  isFlipped = false,
): BaselineAlignment {
  const flow = item.axisFrom(container, axis) === "block" ? item : synthesisFlow(container, axis);
  const isAtStart = (flow.startSide.block === container.startSide[axis]) === (set === "first");
  return { set, flow, edge: isAtStart === isFlipped ? "end" : "start" };
}

/** https://drafts.csswg.org/css-align-3/#generate-baselines, for an item whose lines run along the axis. */
function synthesisFlow(container: Flow, axis: Axis): Flow {
  if (axis === "block") return container;
  if (container.isVertical) return Flow.of("horizontal-tb", false);
  return Flow.of(container.isRtl ? "vertical-rl" : "vertical-lr", false);
}

/** A baseline's offset from the border edge that is block-start in `flow`. If there is none, it is synthesized. */
export function baselineOrSynthesized(
  fragment: Fragment,
  set: BaselineSet,
  flow: Flow,
  container: LayoutStyle,
): number {
  const own = fragment.baseline(set, flow);
  if (own !== undefined) return own;
  const size = flow.size(fragment, "block");
  const isCentral =
    container.flow.writingMode.startsWith("vertical") && container.keyword(PropertyID.TextOrientation) !== "sideways";
  if (isCentral) return snap(size / 2);
  return flow.startSide.block === OPPOSITE[flow.lineOver] ? 0 : size;
}

/** The distance to an item's baseline from its border edge on the side of its sharing group. */
export function baselineOffset(
  fragment: Fragment,
  { set, flow, edge }: BaselineAlignment,
  container: LayoutStyle,
  axis: Axis,
): number {
  const offset = baselineOrSynthesized(fragment, set, flow, container);
  const side = (edge === "start" ? container.flow.startSide : container.flow.endSide)[axis];
  return side === flow.startSide.block ? offset : flow.size(fragment, "block") - offset;
}
