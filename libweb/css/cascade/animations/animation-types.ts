/** How each property's values combine: https://drafts.csswg.org/web-animations-1/#animating-properties */
import { getPropertyMetadata, PROPERTY_NAMES, PropertyID } from "../../generated/properties.ts";
import { parseComponentValues } from "../../syntax/tokenizer.ts";
import { resolveColor } from "../../values/color/resolve.ts";
import { parseDeclaration } from "../../values/declaration.ts";
import { serializeValue } from "../../values/serialize.ts";
import {
  commaItems,
  commaList,
  keywordName,
  mapChildren,
  numeric,
  spaceItems,
  spaceList,
  type Value,
} from "../../values/value.ts";
import type { PropertyKey } from "../cascaded-style.ts";
import { computeLonghand } from "../computed/compute.ts";
import type { ComputedStyle } from "../computed/computed-style.ts";
import { combine, combineFunctionLists, functionsOf, isTransform, neutralLike, type Weights } from "./combine.ts";

export type CompositeOperation = "replace" | "add" | "accumulate";

const FUNCTION_LISTS = new Set<PropertyKey>([PropertyID.Transform, PropertyID.Filter, PropertyID.BackdropFilter]);
const SHADOW_LISTS = new Set<PropertyKey>([PropertyID.BoxShadow, PropertyID.TextShadow]);
/** Properties whose `none` is short for a number in each part. */
const NEUTRAL_AMOUNTS = new Map<PropertyKey, number>([
  [PropertyID.Translate, 0],
  [PropertyID.Rotate, 0],
  [PropertyID.Scale, 1],
]);

function shadowsOf(value: Value): readonly Value[] {
  return keywordName(value) === "none" ? [] : commaItems(value);
}

function combineShadows(from: readonly Value[], to: readonly Value[], weights: Weights): Value | undefined {
  const padded = (list: readonly Value[], other: readonly Value[]): Value =>
    commaList([...list, ...other.slice(list.length).map(each => neutralLike(each))]);
  return from.length + to.length > 0 ? combine(padded(from, to), padded(to, from), weights) : undefined;
}

function combineRepeatable(from: readonly Value[], to: readonly Value[], weights: Weights): Value | undefined {
  let length = from.length;
  while (length % to.length !== 0) length += from.length;
  const repeated = (list: readonly Value[]): Value =>
    commaList(Array.from({ length }, (_, index) => list[index % list.length]));
  return combine(repeated(from), repeated(to), weights);
}

function withCurrentColor(value: Value, style: ComputedStyle): Value {
  if (value.kind !== "color") return mapChildren(value, child => withCurrentColor(child, style));
  const currentColor = value.form === "absolute" ? undefined : style.get(PropertyID.Color);
  return currentColor?.kind === "color" && currentColor.form === "absolute"
    ? resolveColor(value, { scheme: style.colorScheme, currentColor })
    : value;
}

function roundNumbers(value: Value): Value {
  return value.kind === "numeric" && value.unit === ""
    ? numeric(Math.round(value.amount) + 0)
    : mapChildren(value, roundNumbers);
}

/** Rounds and clamps a result as the property would the result of `calc()`. */
function constrain(key: PropertyKey, value: Value, style: ComputedStyle): Value {
  if (typeof key === "string") {
    const type = style.generation.rules
      .registrationOf(key)
      ?.syntax.find(({ name }) => name === "integer" || name === "number");
    return type?.name === "integer" ? roundNumbers(value) : value;
  }
  if (value.kind !== "numeric") return value;
  const parsed = parseDeclaration(PROPERTY_NAMES[key], parseComponentValues(`calc(${value.amount}${value.unit})`));
  return parsed.kind === "declaration" ? computeLonghand(key, parsed.longhands[0].value, style, undefined) : value;
}

function combineProperty(key: PropertyKey, from: Value, to: Value, weights: Weights): Value | undefined {
  const type = typeof key === "string" ? "by-computed-value" : getPropertyMetadata(key).animationType;
  if (type === "none" || type === "discrete" || from.kind === "unparsed") return undefined;
  if (type === "repeatable-list") return combineRepeatable(commaItems(from), commaItems(to), weights);
  if (SHADOW_LISTS.has(key)) return combineShadows(shadowsOf(from), shadowsOf(to), weights);
  if (FUNCTION_LISTS.has(key)) {
    const [left, right] = [functionsOf(from), functionsOf(to)];
    return left && right && combineFunctionLists(left, right, weights);
  }
  const neutral = NEUTRAL_AMOUNTS.get(key);
  if (neutral === undefined) return combine(from, to, weights);
  const count = Math.max(spaceItems(from).length, spaceItems(to).length);
  const complete = (value: Value, other: Value): Value => {
    if (keywordName(value) === "none")
      return keywordName(other) === "none" ? value : neutralLike(complete(other, value), neutral);
    const [x, y = neutral ? x : numeric(0, "px"), z = numeric(neutral, neutral ? "" : "px")] = spaceItems(value);
    return key === PropertyID.Rotate ? value : spaceList([x, y, z].slice(0, count));
  };
  return combine(complete(from, to), complete(to, from), weights);
}

/** Undefined if the values can only be animated discretely. */
export function interpolateSmoothly(
  key: PropertyKey,
  from: Value,
  to: Value,
  progress: number,
  style: ComputedStyle,
): Value | undefined {
  const shown = [from, to].find(value => keywordName(value) === "visible");
  if (key === PropertyID.Visibility && shown) return progress <= 0 ? from : progress >= 1 ? to : shown;
  const value = combineProperty(key, withCurrentColor(from, style), withCurrentColor(to, style), [
    1 - progress,
    progress,
  ]);
  return value && constrain(key, value, style);
}

export function interpolate(
  key: PropertyKey,
  from: Value | undefined,
  to: Value | undefined,
  progress: number,
  style: ComputedStyle,
): Value | undefined {
  const smooth = from && to && interpolateSmoothly(key, from, to, progress, style);
  if (smooth) return smooth;
  // An element stays shown for as long as it can: https://drafts.csswg.org/css-display-4/#display-animation
  const isHiding =
    (key === PropertyID.Display || key === PropertyID.Overlay) &&
    [from, to].some(value => keywordName(value) === "none");
  if (isHiding && progress > 0 && progress < 1) return keywordName(from) === "none" ? to : from;
  return progress < 0.5 ? from : to;
}

/** `value` on top of `count` times `underlying`. */
export function composite(
  key: PropertyKey,
  operation: CompositeOperation,
  underlying: Value | undefined,
  value: Value | undefined,
  style: ComputedStyle,
  count = 1,
): Value | undefined {
  if (operation === "replace" || !underlying || !value) return value;
  if (operation === "add" && SHADOW_LISTS.has(key) && serializeValue(value) !== "none")
    return commaList([...shadowsOf(underlying), ...shadowsOf(value)]);
  const syntax = typeof key === "string" ? style.generation.rules.registrationOf(key)?.syntax : undefined;
  const isList =
    FUNCTION_LISTS.has(key) || (isTransform(value) && syntax?.some(({ name }) => name === "transform-list"));
  const calls = operation === "add" && isList ? [underlying, value].flatMap(each => functionsOf(each) ?? []) : [];
  if (calls.length > 0) return spaceList(calls);
  return combineProperty(key, withCurrentColor(underlying, style), withCurrentColor(value, style), [count, 1]) ?? value;
}
