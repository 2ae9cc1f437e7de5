/** Where a prefixed alias reads a value differently from the property that it stands for. */
import { mapChildren, SLASH, spaceItems, spaceList, type Value } from "../value.ts";
import { userUnitsAsPixels } from "./shapes.ts";

/** Two values are the two radii of every corner. */
export function refineWebkitBorderRadius(value: Value): Value {
  const items = spaceItems(value);
  return items.length === 2 ? spaceList([items[0], SLASH, items[1]]) : value;
}

/** One size serves for both axes. */
export function refineWebkitBackgroundSize(value: Value): Value {
  return value.kind === "numeric" || value.kind === "math" ? spaceList([value, value]) : value;
}

export function refineWebkitPerspective(value: Value): Value {
  return mapChildren(value, userUnitsAsPixels);
}
