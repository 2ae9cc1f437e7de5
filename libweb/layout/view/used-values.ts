/** The resolved values that are used values: https://drafts.csswg.org/cssom/#resolved-values */
import type { ComputedStyle } from "../../css/cascade/computed/computed-style.ts";
import { hasBox } from "../../css/cascade/resolved/resolved-value.ts";
import { PropertyID } from "../../css/generated/properties.ts";
import { serializeValue } from "../../css/values/serialize.ts";
import { numeric, spaceList, type Value } from "../../css/values/value.ts";
import { OPPOSITE, type Rect, type Side } from "../model/flow.ts";
import type { Placed } from "../model/placed.ts";
import { contentBoxOf, edgesOf, paddingBoxOf } from "../model/rect.ts";
import { resolveLength } from "../style/length.ts";
import { scrollerOf } from "./scene.ts";
import { originOf, referenceBoxOf, usedTransformList } from "./transforms.ts";

interface UsedValueRule {
  /** Whether the computed value is the answer, which saves a layout. */
  isSettled?(computed: Value, style: ComputedStyle): boolean;
  /** Undefined leaves the computed value. */
  read(placed: Placed): Value | undefined;
}

/** What the `details` of a grid container's fragment offers. */
export interface TrackListings {
  /** https://drafts.csswg.org/css-grid-2/#resolved-track-list */
  resolvedTrackList(id: PropertyID.GridTemplateColumns | PropertyID.GridTemplateRows): Value;
}

function pixels(amount: number): Value {
  return numeric(amount + 0, "px");
}

function isLength(value: Value): boolean {
  return value.kind === "numeric" && value.unit === "px";
}

function size(axis: "width" | "height"): UsedValueRule {
  return {
    read: ({ box, fragment }) =>
      box.isInlineContent ? undefined : pixels((box.style.isBorderBox ? fragment : contentBoxOf(fragment))[axis]),
  };
}

function edge(part: "margin" | "padding", side: Side): UsedValueRule {
  return {
    isSettled: isLength,
    read: placed =>
      placed.box.isInlineContent
        ? undefined
        : pixels((part === "margin" ? placed.margin : placed.fragment.padding)[side]),
  };
}

/** What the box's insets refer to, in its parent's coordinates. Only the size holds for a sticky box. */
function insetArea(placed: Placed, parent: Placed): Rect {
  const { box, child } = placed;
  if (box.style.position === "sticky") return contentBoxOf((scrollerOf(placed) ?? parent).fragment);
  return child.containingBlock ?? (box.isOutOfFlow ? paddingBoxOf : contentBoxOf)(parent.fragment);
}

function usedInset(placed: Placed, side: Side): number | undefined {
  const { box, parent, child } = placed;
  if (!parent) return undefined;
  const area = insetArea(placed, parent);
  const resolve = (name: Side): number | undefined => {
    const inset = box.style.inset[name];
    return inset === "auto"
      ? undefined
      : resolveLength(inset, name === "left" || name === "right" ? area.width : area.height);
  };
  const given = resolve(side);
  if (given !== undefined || box.style.position === "sticky") return given;
  if (!box.isOutOfFlow) return -(resolve(OPPOSITE[side]) ?? 0);
  const { margin } = placed;
  const distance =
    edgesOf({ x: child.x, y: child.y, width: placed.width, height: placed.height })[side] - edgesOf(area)[side];
  return (side === "left" || side === "top" ? distance : -distance) - margin[side];
}

function inset(side: Side): UsedValueRule {
  return {
    isSettled: (value, style) => isLength(value) || style.keyword(PropertyID.Position) === "static",
    read: placed => {
      const amount = usedInset(placed, side);
      return amount === undefined ? undefined : pixels(amount);
    },
  };
}

function origin(id: PropertyID): UsedValueRule {
  return {
    read: ({ box, fragment }) => {
      const reference = id === PropertyID.TransformOrigin ? referenceBoxOf(fragment) : fragment;
      const { x, y, z } = originOf(box.style, id, box.isInlineContent ? { width: 0, height: 0 } : reference);
      const position: Value = { kind: "position", x: pixels(x), y: pixels(y) };
      return z === 0 ? position : spaceList([position, pixels(z)]);
    },
  };
}

function tracks(id: PropertyID.GridTemplateColumns | PropertyID.GridTemplateRows): UsedValueRule {
  return {
    isSettled: (_value, style) => !style.keyword(PropertyID.Display)?.endsWith("grid"),
    read: ({ fragment }) => (fragment.details as Partial<TrackListings> | undefined)?.resolvedTrackList?.(id),
  };
}

const RULES = new Map<PropertyID, UsedValueRule>([
  [PropertyID.Width, size("width")],
  [PropertyID.Height, size("height")],
  [PropertyID.MarginTop, edge("margin", "top")],
  [PropertyID.MarginRight, edge("margin", "right")],
  [PropertyID.MarginBottom, edge("margin", "bottom")],
  [PropertyID.MarginLeft, edge("margin", "left")],
  [PropertyID.PaddingTop, edge("padding", "top")],
  [PropertyID.PaddingRight, edge("padding", "right")],
  [PropertyID.PaddingBottom, edge("padding", "bottom")],
  [PropertyID.PaddingLeft, edge("padding", "left")],
  [PropertyID.Top, inset("top")],
  [PropertyID.Right, inset("right")],
  [PropertyID.Bottom, inset("bottom")],
  [PropertyID.Left, inset("left")],
  [PropertyID.TransformOrigin, origin(PropertyID.TransformOrigin)],
  [PropertyID.PerspectiveOrigin, origin(PropertyID.PerspectiveOrigin)],
  [PropertyID.GridTemplateColumns, tracks(PropertyID.GridTemplateColumns)],
  [PropertyID.GridTemplateRows, tracks(PropertyID.GridTemplateRows)],
  [
    PropertyID.Transform,
    {
      isSettled: value => !serializeValue(value).includes("%"),
      read: ({ box, fragment }) => spaceList(usedTransformList(box.style, referenceBoxOf(fragment))),
    },
  ],
]);

/** `styleOf` and `placedOf` give the box's style and its first fragment. The second is called only if layout is needed. */
export function usedValue(
  id: PropertyID,
  styleOf: () => ComputedStyle | undefined,
  placedOf: () => Placed | undefined,
): Value | undefined {
  const rule = RULES.get(id);
  const style = rule && styleOf();
  if (!rule || !style || rule.isSettled?.(style.get(id), style) || !hasBox(style)) return undefined;
  const placed = placedOf();
  return placed && rule.read(placed);
}
