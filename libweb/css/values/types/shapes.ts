/** https://drafts.csswg.org/css-shapes-1/#basic-shape-serialization */
import { collapseSides, expandSides } from "../grammar/canonical.ts";
import { valuesEqual } from "../serialize.ts";
import {
  commaItems,
  commaList,
  functionValue,
  hasAmount,
  keywordName,
  numeric,
  SLASH,
  spaceItems,
  spaceList,
  type Value,
} from "../value.ts";

/** The items before the slash, then those after it if there is one. */
export function splitAtSlash(items: readonly Value[]): (readonly Value[])[] {
  const index = items.indexOf(SLASH);
  return index < 0 ? [items] : [items.slice(0, index), items.slice(index + 1)];
}

/** The shortest form of a `<'border-radius'>`. */
export function collapseRadii(value: Value): Value {
  const [across, down = across] = splitAtSlash(spaceItems(value)).map(radii => collapseSides(expandSides(radii, 4)));
  return spaceList(valuesEqual(spaceList(across), spaceList(down)) ? across : [...across, SLASH, ...down]);
}

/** Drops a `round 0px`. */
export function refineRoundedShape(value: Value): Value {
  if (value.kind !== "function") return value;
  const [first, ...rest] = value.args;
  const items = spaceItems(first);
  const radius = items[items.length - 1];
  const isSquare =
    keywordName(items.at(-2)) === "round" && radius.kind === "numeric" && radius.amount === 0 && radius.unit !== "%";
  if (!isSquare) return value;
  return functionValue(value.name, items.length > 2 ? [spaceList(items.slice(0, -2)), ...rest] : rest);
}

/** Spaces and commas separate dashes alike. */
export function refineDashArray(value: Value): Value {
  return value.kind === "keyword" ? value : commaList(commaItems(value).flatMap(spaceItems));
}

export function refineEllipse(value: Value): Value {
  if (value.kind !== "function" || value.args.length === 0) return value;
  const items = spaceItems(value.args[0]);
  if (keywordName(items[0]) !== "closest-side" || keywordName(items[1]) !== "closest-side") return value;
  return functionValue(value.name, items.length > 2 ? [spaceList(items.slice(2))] : []);
}

/** Drops a `rotate 0deg`, and a control point's `from` where it names the command's own default. */
export function refineShapeCommand(value: Value): Value {
  const items = spaceItems(value);
  const defaultAnchor = keywordName(items[1]) === "to" ? "origin" : "start";
  const startsDefault = (index: number): boolean =>
    (keywordName(items[index]) === "rotate" && hasAmount(items[index + 1], 0)) ||
    (keywordName(items[index]) === "from" && keywordName(items[index + 1]) === defaultAnchor);
  return spaceList(items.filter((_, index) => !startsDefault(index) && !startsDefault(index - 1)));
}

export function withCommaArguments(value: Value): Value {
  return value.kind === "function" ? functionValue(value.name, value.args.flatMap(spaceItems)) : value;
}

export function userUnitsAsPixels(value: Value): Value {
  return value.kind === "numeric" && value.unit === "" ? numeric(value.amount, "px") : value;
}

/** The padding box and a zero length are the defaults. */
export function refineOverflowClipMargin(value: Value): Value {
  const kept = spaceItems(value).filter(item => keywordName(item) !== "padding-box" && !hasAmount(item, 0));
  return kept.length > 0 ? spaceList(kept) : numeric(0, "px");
}
