/** https://drafts.csswg.org/css-position-3/#def-cb */
import { PropertyID } from "../../css/generated/properties.ts";
import { serializeValue } from "../../css/values/serialize.ts";
import { commaItems } from "../../css/values/value.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import type { Box } from "../tree/box.ts";

const TRANSFORMS = [
  PropertyID.Transform,
  PropertyID.Translate,
  PropertyID.Rotate,
  PropertyID.Scale,
  PropertyID.Perspective,
  PropertyID.OffsetPath,
];
const FILTERS = [PropertyID.Filter, PropertyID.BackdropFilter];

/** The reasons that a style gives its box to contain positioned descendants. */
interface Reasons {
  readonly position: boolean;
  readonly transform: boolean;
  readonly filter: boolean;
  readonly containment: boolean;
}

function readReasons(style: LayoutStyle): Reasons {
  const changing = commaItems(style.computed.get(PropertyID.WillChange)).map(item =>
    serializeValue(item).toLowerCase(),
  );
  const willChange = (names: RegExp): boolean => changing.some(name => names.test(name));
  const isSet = (id: PropertyID): boolean => style.keyword(id) !== "none";
  return {
    position: style.position !== "static" || willChange(/^position$/),
    transform:
      TRANSFORMS.some(isSet) ||
      style.keyword(PropertyID.TransformStyle) === "preserve-3d" ||
      willChange(/^(?:transform|transform-style|translate|rotate|scale|perspective|offset-path)$/),
    filter: FILTERS.some(isSet) || willChange(/^(?:backdrop-)?filter$/),
    containment: style.containment.layout || style.containment.paint || willChange(/^contain$/),
  };
}

/** Whether `box` is the containing block of descendants with that `position`. */
export function containsPositioned(box: Box, position: "absolute" | "fixed"): boolean {
  if (box.isViewport) return true;
  const own = box.splitInline ?? box;
  const reasons = own.style.view(readReasons);
  if (position === "absolute" && reasons.position) return true;
  if (reasons.filter && !own.parent?.isViewport) return true;
  return !own.isInlineContent && (reasons.transform || (reasons.containment && !own.isTableTrack));
}

/** The nearest box that contains an out-of-flow box, looking no higher than `limit`. */
export function containingBoxOf(box: Box, limit?: Box): Box | undefined {
  const position = box.style.position === "fixed" ? "fixed" : "absolute";
  const isInTopLayer = box.style.keyword(PropertyID.Overlay) === "auto";
  for (let ancestor = box.parent; ancestor; ancestor = ancestor.parent) {
    if (isInTopLayer ? ancestor.isViewport : containsPositioned(ancestor, position)) return ancestor;
    if (ancestor === limit) break;
  }
  return undefined;
}

function readWasInlineLevel({ computed }: LayoutStyle): boolean {
  const declared = computed.winner(PropertyID.Display)?.value;
  if (!declared) return true;
  if (declared.kind === "css-wide" && declared.name !== "inherit") return true;
  const display = declared.kind === "css-wide" ? computed.inherited.get(PropertyID.Display) : declared;
  return /inline|^ruby$/.test(serializeValue(display));
}

/** Whether an out-of-flow box would have been inline-level, which decides its static position. */
export function wasInlineLevel(box: Box): boolean {
  return box.style.view(readWasInlineLevel);
}
