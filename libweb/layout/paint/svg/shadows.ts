/** https://drafts.csswg.org/css-backgrounds-3/#box-shadow */
import { PropertyID } from "../../../css/generated/properties.ts";
import { commaItems, spaceItems } from "../../../css/values/value.ts";
import { mapSides, NO_SIDES, type Rect } from "../../model/flow.ts";
import { expandRect, moveRect } from "../../model/rect.ts";
import type { LayoutStyle } from "../../style/layout-style.ts";
import { followCorners, type RoundedRect } from "../rounded-rect.ts";
import { type Definitions, element, fill, group, pathOf, usedColor } from "./markup.ts";

function grown(rect: Rect, by: number): Rect {
  return expandRect(
    rect,
    mapSides(NO_SIDES, () => by),
  );
}

/** The outer shadows around `shape`, or the inner ones within it. */
export function drawShadows(
  shape: RoundedRect,
  { computed }: LayoutStyle,
  isInset: boolean,
  definitions: Definitions,
): string {
  let markup = "";
  for (const shadow of commaItems(computed.get(PropertyID.BoxShadow))) {
    const parts = spaceItems(shadow);
    const [x, y, blur = 0, spread = 0] = parts.flatMap(part => (part.kind === "numeric" ? part.amount : []));
    if (y === undefined || parts.some(part => part.kind === "keyword") !== isInset) continue;
    const color = usedColor(parts.find(part => part.kind === "color") ?? computed.get(PropertyID.Color), computed);
    const cast = followCorners(shape, grown(shape, isInset ? -spread : spread));
    const path = pathOf({ ...cast, ...moveRect(cast, { x, y }) });
    const bounds = grown(shape, Math.abs(x) + Math.abs(y) + Math.abs(spread) + 2 * blur);
    const blurring = { ...bounds, filterUnits: "userSpaceOnUse", "color-interpolation-filters": "sRGB" };
    const filter =
      blur > 0
        ? definitions.link("filter", blurring, element("feGaussianBlur", { stdDeviation: blur / 2 }))
        : undefined;
    const drawn = fill(isInset ? pathOf(bounds) + path : path, color, { "fill-rule": "evenodd", filter });
    markup = group(definitions.clipTo(isInset ? pathOf(shape) : pathOf(bounds) + pathOf(shape)), drawn) + markup;
  }
  return markup;
}
