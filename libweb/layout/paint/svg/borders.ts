/** https://drafts.csswg.org/css-backgrounds-3/#borders */
import { PropertyID } from "../../../css/generated/properties.ts";
import { type AbsoluteColor, absoluteColor } from "../../../css/values/color/color.ts";
import { interpolateColors } from "../../../css/values/color/resolve.ts";
import { valuesEqual } from "../../../css/values/serialize.ts";
import { mapSides, NO_SIDES, type Point, type Side, type Sides } from "../../model/flow.ts";
import { edgesOf, expandRect, shrinkRect } from "../../model/rect.ts";
import type { LayoutStyle } from "../../style/layout-style.ts";
import { followCorners, type RoundedRect } from "../rounded-rect.ts";
import { colorOf, type Definitions, element, fill, group, numbers, paintWith, pathOf } from "./markup.ts";

interface Line {
  readonly style: string;
  readonly color: AbsoluteColor;
}

const SIDES = ["top", "right", "bottom", "left"] as const;
const STYLES: Sides<PropertyID> = {
  top: PropertyID.BorderTopStyle,
  right: PropertyID.BorderRightStyle,
  bottom: PropertyID.BorderBottomStyle,
  left: PropertyID.BorderLeftStyle,
};
export const BORDER_COLORS: Sides<PropertyID> = {
  top: PropertyID.BorderTopColor,
  right: PropertyID.BorderRightColor,
  bottom: PropertyID.BorderBottomColor,
  left: PropertyID.BorderLeftColor,
};
/** How much black goes into the shaded sides of a border in relief. */
const SHADE = 1 / 3;

/** The shape that lies `share` of the way through the border. */
function shapeWithin(shape: RoundedRect, widths: Sides, share: number): RoundedRect {
  return followCorners(
    shape,
    shrinkRect(
      shape,
      mapSides(widths, width => width * share),
    ),
  );
}

/** The whole border as `side` would have it. */
function drawRing(shape: RoundedRect, widths: Sides, side: Side, { style, color }: Line): string {
  const band = (from: number, to: number, paint = color): string =>
    fill(pathOf(shapeWithin(shape, widths, from)) + pathOf(shapeWithin(shape, widths, to)), paint, {
      "fill-rule": "evenodd",
    });
  const shaded = (isSunken: boolean): AbsoluteColor =>
    isSunken === (side === "top" || side === "left")
      ? interpolateColors(color, absoluteColor("rgb", [0, 0, 0], color.alpha), SHADE, "srgb", "shorter")
      : color;
  const width = widths[side];
  switch (style) {
    case "dotted":
    case "dashed":
      return element("path", {
        d: pathOf(shapeWithin(shape, widths, 0.5)),
        fill: "none",
        ...paintWith(color, "stroke"),
        "stroke-width": width,
        "stroke-dasharray": style === "dotted" ? numbers(0, 2 * width) : numbers(2 * width + 1, width + 1),
        "stroke-linecap": style === "dotted" ? "round" : undefined,
      });
    case "double":
      return width < 3 ? band(0, 1) : band(0, 1 / 3) + band(2 / 3, 1);
    case "inset":
    case "outset":
      return band(0, 1, shaded(style === "inset"));
    case "groove":
    case "ridge":
      return band(0, 0.5, shaded(style === "groove")) + band(0.5, 1, shaded(style === "ridge"));
    default:
      return band(0, 1);
  }
}

/** The part of the box that belongs to one side: between the mitres, which run on inwards to take in any curve. */
function wedgeOf(shape: RoundedRect, widths: Sides, side: Side): string {
  const outer = edgesOf(shape);
  const reach = shape.radii
    ? Math.min(shape.width / (widths.left + widths.right), shape.height / (widths.top + widths.bottom))
    : 1;
  const inner = edgesOf(
    shrinkRect(
      shape,
      mapSides(widths, width => width * reach),
    ),
  );
  const isLevel = side === "top" || side === "bottom";
  const corner = (edges: Sides, end: Side): Point =>
    isLevel ? { x: edges[end], y: edges[side] } : { x: edges[side], y: edges[end] };
  const [first, second] = isLevel ? (["left", "right"] as const) : (["top", "bottom"] as const);
  const points = [corner(outer, first), corner(outer, second), corner(inner, second), corner(inner, first)];
  return `M${numbers(...points.flatMap(({ x, y }) => [x, y]))}Z`;
}

function drawLines(shape: RoundedRect, widths: Sides, lines: Sides<Line>, definitions: Definitions): string {
  const drawn = SIDES.filter(side => widths[side] > 0);
  if (drawn.length === 0) return "";
  const { style, color } = lines[drawn[0]];
  const isAlike = drawn.every(side => lines[side].style === style && valuesEqual(lines[side].color, color));
  const isEven = SIDES.every(side => widths[side] === widths.top) && /^(?:dotted|dashed|double)$/.test(style);
  if (isAlike && (style === "solid" || isEven)) return drawRing(shape, widths, drawn[0], lines[drawn[0]]);
  return drawn
    .filter(side => lines[side].color.alpha)
    .map(side => group(definitions.clipTo(wedgeOf(shape, widths, side)), drawRing(shape, widths, side, lines[side])))
    .join("");
}

export function drawBorder(shape: RoundedRect, widths: Sides, style: LayoutStyle, definitions: Definitions): string {
  if (widths === NO_SIDES) return "";
  const lines = mapSides(STYLES, (id, side) => ({
    style: style.keyword(id),
    color: colorOf(style.computed, BORDER_COLORS[side]),
  }));
  return drawLines(shape, widths, lines, definitions);
}

/** https://drafts.csswg.org/css-ui-4/#outline-props */
export function drawOutline(shape: RoundedRect, style: LayoutStyle, definitions: Definitions): string {
  const name = style.keyword(PropertyID.OutlineStyle);
  if (name === "none") return "";
  const width = style.number(PropertyID.OutlineWidth) ?? 0;
  const offset = style.number(PropertyID.OutlineOffset) ?? 0;
  const color = colorOf(
    style.computed,
    style.keyword(PropertyID.OutlineColor) ? PropertyID.Color : PropertyID.OutlineColor,
  );
  const all = <T>(value: T): Sides<T> => mapSides(NO_SIDES, () => value);
  const outer = followCorners(shape, expandRect(shape, all(width + offset)));
  return drawLines(outer, all(width), all({ style: name === "auto" ? "solid" : name, color }), definitions);
}
