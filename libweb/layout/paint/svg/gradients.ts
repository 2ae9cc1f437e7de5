/** Linear and radial gradients: https://drafts.csswg.org/css-images-3/#gradients */
import type { ComputedStyle } from "../../../css/cascade/computed/computed-style.ts";
import { type AbsoluteColor, type ColorSpace, type HueMethod, isLegacySpace } from "../../../css/values/color/color.ts";
import { interpolateColors } from "../../../css/values/color/resolve.ts";
import { type FunctionValue, keywordName, spaceItems, type Value } from "../../../css/values/value.ts";
import type { Dimensions, Point } from "../../model/flow.ts";
import { exactLength } from "../../style/length.ts";
import { type Attributes, type Definitions, element, numbers, paintWith, usedColor } from "./markup.ts";

/** A transition hint has no colour. The offset is in pixels along the gradient line. */
interface Stop {
  readonly color?: AbsoluteColor;
  offset: number;
}

/** SVG blends only in sRGB, evenly and without premultiplying. Any other transition is drawn in this many steps. */
const STEPS = 12;
/** What stands in for a distance of zero, at which SVG would draw nothing. */
const TINY = 0.001;

/** https://drafts.csswg.org/css-images-3/#color-stop-fixup */
function stopsOf(list: readonly Value[], length: number, style: ComputedStyle): Stop[] {
  const stops = list.flatMap((item): Stop[] => {
    const [first, ...offsets] = spaceItems(item);
    if (first.kind !== "color") return [{ offset: exactLength(first, length) }];
    const color = usedColor(first, style);
    return offsets.length > 0
      ? offsets.map(offset => ({ color, offset: exactLength(offset, length) }))
      : [{ color, offset: Number.NaN }];
  });
  if (Number.isNaN(stops[0].offset)) stops[0].offset = 0;
  if (Number.isNaN(stops[stops.length - 1].offset)) stops[stops.length - 1].offset = length;
  let known = 0;
  for (const [index, stop] of stops.entries()) {
    if (Number.isNaN(stop.offset)) continue;
    const from = stops[known].offset;
    stop.offset = Math.max(stop.offset, from);
    for (let between = known + 1; between < index; between++) {
      stops[between].offset = from + ((stop.offset - from) * (between - known)) / (index - known);
    }
    known = index;
  }
  return stops;
}

/** The `<stop>` elements, for a gradient line that runs from `start` to `end`. */
function drawStops(stops: readonly Stop[], start: number, end: number, prelude: readonly Value[]): string {
  const words = prelude.map(keywordName);
  const isLegacy = stops.every(({ color }) => !color || isLegacySpace(color.space));
  const space = (words.includes("in") ? words[words.indexOf("in") + 1] : isLegacy ? "srgb" : "oklab") as ColorSpace;
  const hueMethod = (words.includes("hue") ? words[words.indexOf("hue") - 1] : "shorter") as HueMethod;
  const draw = (color: AbsoluteColor, offset: number): string =>
    element("stop", { offset: (offset - start) / (end - start), ...paintWith(color, "stop") });
  let markup = "";
  for (const [index, { color, offset }] of stops.entries()) {
    if (!color) continue;
    markup += draw(color, offset);
    const hint = stops[index + 1]?.color ? undefined : stops[index + 1];
    const next = stops[index + (hint ? 2 : 1)];
    if (!next?.color || next.offset === offset || (!hint && space === "srgb" && color.alpha === next.color.alpha))
      continue;
    const middle = hint ? (hint.offset - offset) / (next.offset - offset) : 0.5;
    for (let step = 1; step < STEPS; step++) {
      const progress = step / STEPS;
      // The inverse of https://drafts.csswg.org/css-images-4/#coloring-gradient-line
      const share = progress ** (Math.log(middle) / Math.log(0.5));
      markup += draw(
        interpolateColors(color, next.color, progress, space, hueMethod),
        offset + share * (next.offset - offset),
      );
    }
  }
  return markup;
}

/** A unit vector. */
function directionOf(prelude: readonly Value[], { width, height }: Dimensions): Point {
  const angle = prelude.find(item => item.kind === "numeric");
  if (angle) return { x: Math.sin((angle.amount * Math.PI) / 180), y: -Math.cos((angle.amount * Math.PI) / 180) };
  const towards = (side: string): number => Number(prelude.some(item => keywordName(item) === side));
  const [x, y] = [(towards("right") - towards("left")) * height, (towards("bottom") - towards("top")) * width];
  const length = Math.hypot(x, y);
  return length > 0 ? { x: x / length, y: y / length } : { x: 0, y: 1 };
}

/** https://drafts.csswg.org/css-images-3/#radial-size */
function radiiOf(prelude: readonly Value[], centre: Point, { width, height }: Dimensions): Point {
  const [across, down = across] = prelude.filter(({ kind }) => kind === "numeric" || kind === "math");
  if (across) return { x: exactLength(across, width), y: exactLength(down, height) };
  const words = prelude.flatMap(item => keywordName(item) ?? []);
  const choose = words.some(word => word.startsWith("closest")) ? Math.min : Math.max;
  const x = choose(Math.abs(centre.x), Math.abs(width - centre.x));
  const y = choose(Math.abs(centre.y), Math.abs(height - centre.y));
  const toSide = words.some(word => word.endsWith("side"));
  if (!words.includes("circle")) return toSide ? { x, y } : { x: x * Math.SQRT2, y: y * Math.SQRT2 };
  const radius = toSide ? choose(x, y) : Math.hypot(x, y);
  return { x: radius, y: radius };
}

/** A gradient's shape. */
interface Geometry {
  readonly name: string;
  /** Of the gradient line, or of the ray. */
  readonly length: number;
  /** The least offset that can be drawn. */
  readonly least: number;
  attributes(start: number, end: number): Attributes;
}

function linear(prelude: readonly Value[], size: Dimensions): Geometry {
  const { x, y } = directionOf(prelude, size);
  const length = Math.abs(x * size.width) + Math.abs(y * size.height);
  const at = (offset: number): Point => ({
    x: size.width / 2 + x * (offset - length / 2),
    y: size.height / 2 + y * (offset - length / 2),
  });
  const attributes = (start: number, end: number): Attributes => ({
    x1: at(start).x,
    y1: at(start).y,
    x2: at(end).x,
    y2: at(end).y,
  });
  return { name: "linearGradient", length, least: -Infinity, attributes };
}

function radial(prelude: readonly Value[], size: Dimensions): Geometry {
  const position = prelude.find(item => item.kind === "position");
  const centre = position
    ? { x: exactLength(position.x, size.width), y: exactLength(position.y, size.height) }
    : { x: size.width / 2, y: size.height / 2 };
  const radii = radiiOf(prelude, centre, size);
  const length = Math.max(radii.x, TINY);
  const gradientTransform = `matrix(${numbers(1, 0, 0, Math.max(radii.y / length, TINY), centre.x, centre.y)})`;
  const attributes = (start: number, end: number): Attributes => ({
    cx: 0,
    cy: 0,
    fr: start || undefined,
    r: end,
    gradientTransform,
  });
  return { name: "radialGradient", length, least: 0, attributes };
}

/** A paint that fills a box of that size at the origin. Undefined for any other kind of image. */
export function gradientPaint(
  { name, args }: FunctionValue,
  size: Dimensions,
  style: ComputedStyle,
  definitions: Definitions,
): string | undefined {
  const [, repeats, kind] = /^(repeating-)?(linear|radial)-gradient$/.exec(name) ?? [];
  if (!kind) return undefined;
  const hasPrelude = spaceItems(args[0])[0].kind !== "color";
  const prelude = hasPrelude ? spaceItems(args[0]) : [];
  const geometry = (kind === "linear" ? linear : radial)(prelude, size);
  const stops = stopsOf(args.slice(Number(hasPrelude)), geometry.length, style);
  const start = Math.max(geometry.least, repeats ? stops[0].offset : Math.min(0, stops[0].offset));
  const end = Math.max(start + TINY, stops[stops.length - 1].offset, repeats ? start : geometry.length);
  const attributes = {
    ...geometry.attributes(start, end),
    gradientUnits: "userSpaceOnUse",
    spreadMethod: repeats && "repeat",
  };
  return definitions.link(geometry.name, attributes, drawStops(stops, start, end, prelude));
}
