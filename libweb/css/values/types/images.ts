/** https://drafts.csswg.org/css-images-4/#serialization */
import { type Color, isLegacySpace } from "../color/color.ts";
import { toCanonicalUnit } from "../math/simplify.ts";
import { serializeValue } from "../serialize.ts";
import {
  functionValue,
  hasAmount,
  keyword,
  keywordName,
  mapChildren,
  numeric,
  spaceItems,
  spaceList,
  type Value,
} from "../value.ts";
import { percentagesAsNumbers } from "./transforms.ts";

function isLegacyColor(color: Color): boolean {
  if (color.form === "light-dark") return isLegacyColor(color.light) && isLegacyColor(color.dark);
  if (color.form === "channels") return !color.origin && isLegacySpace(color.space);
  return color.form === "keyword" || (color.form === "absolute" && isLegacySpace(color.space));
}

/** Drops every default from the first argument, and the argument itself if nothing is left. */
export function refineGradient(value: Value): Value {
  if (value.kind !== "function") return value;
  const args = value.args.flatMap(splitDoubleStop);
  const [prelude, ...stops] = args;
  const items = spaceItems(prelude);
  if (items[0].kind === "color") return functionValue(value.name, args);

  const methodStart = items.findIndex(item => keywordName(item) === "in");
  const method = methodStart < 0 ? [] : items.slice(methodStart);
  const isLegacy = stops.flatMap(spaceItems).every(item => item.kind !== "color" || isLegacyColor(item));
  const isDefaultMethod = keywordName(method[1]) === (isLegacy ? "srgb" : "oklab");
  const geometry = withoutDefaults(value.name, methodStart < 0 ? items : items.slice(0, methodStart));
  const kept = isDefaultMethod ? geometry : [...geometry, ...method];
  return functionValue(value.name, kept.length > 0 ? [spaceList(kept), ...stops] : stops);
}

/** A colour with two positions is two stops. */
function splitDoubleStop(argument: Value): Value[] {
  const [color, ...positions] = spaceItems(argument);
  return color.kind === "color" && positions.length === 2
    ? positions.map(position => spaceList([color, position]))
    : [argument];
}

function withoutDefaults(name: string, geometry: readonly Value[]): readonly Value[] {
  const [first, second] = geometry;
  if (name.includes("linear")) {
    const isDownwards =
      first?.kind === "numeric" ? hasAmount(toCanonicalUnit(first), 180) : keywordName(second) === "bottom";
    return isDownwards ? [] : geometry;
  }
  const last = geometry.at(-1);
  const items = last?.kind === "position" && isCenter(last.x) && isCenter(last.y) ? geometry.slice(0, -2) : geometry;
  if (name.includes("conic")) return keywordName(first) === "from" && hasAmount(second, 0) ? items.slice(2) : items;
  const hasRadius = items.some(item => item.kind === "numeric" || item.kind === "math");
  const implied = ["ellipse", "farthest-corner", ...(hasRadius ? ["circle"] : [])];
  return items.filter(item => !implied.includes(keywordName(item) ?? ""));
}

function isCenter(axis: Value): boolean {
  return ["center", "50%"].includes(serializeValue(axis));
}

/** An image, its resolution, and perhaps its `type()`. */
export function refineImageSetOption(value: Value): Value {
  const [source, ...rest] = spaceItems(value);
  const image: Value = source.kind === "string" ? { kind: "url", url: source.text, modifiers: [] } : source;
  const hasResolution = rest.length > 0 && rest[0].kind !== "function";
  return spaceList(hasResolution ? [image, ...rest] : [image, numeric(1, "x"), ...rest]);
}

/** `-webkit-gradient()` writes a stop at either end as `from()` or `to()`. */
export function refineWebkitColorStop(value: Value): Value {
  if (value.kind !== "function") return value;
  const [offset, color] = value.args.map(percentagesAsNumbers);
  if (hasAmount(offset, 0)) return functionValue("from", [color]);
  return hasAmount(offset, 1) ? functionValue("to", [color]) : functionValue(value.name, [offset, color]);
}

export function withoutPrefix(value: Value): Value {
  return value.kind === "function" ? functionValue(value.name.replace("-webkit-", ""), value.args) : value;
}

export function refineInterpolationMethod(value: Value): Value {
  const items = spaceItems(value);
  return keywordName(items[2]) === "shorter" ? spaceList(items.slice(0, 2)) : value;
}

/** A `<bg-size>` has both of its sizes, unless both are `auto`. */
export function dropTrailingAuto(value: Value): Value {
  const [width, height = keyword("auto")] = spaceItems(value);
  return width.kind === "keyword" && height.kind === "keyword" ? width : spaceList([width, height]);
}

/** A filter that goes no further than 100% is clamped as it is parsed. */
export function atMostWhole(value: Value): Value {
  return mapChildren(value, argument =>
    argument.kind === "numeric"
      ? numeric(Math.min(argument.amount, argument.unit === "%" ? 100 : 1), argument.unit)
      : argument,
  );
}
