/** https://drafts.csswg.org/css-easing-2/ and https://drafts.csswg.org/css-animations-1/ */

import { asciiLowercase } from "../../syntax/characters.ts";
import { resolveMath } from "../math/simplify.ts";
import {
  commaItems,
  cssWideKeyword,
  functionValue,
  keywordName,
  mapChildren,
  numeric,
  spaceItems,
  spaceList,
  type Value,
} from "../value.ts";

export function refineSteps(value: Value): Value | undefined {
  if (value.kind !== "function") return value;
  return keywordName(value.args[1]) === "jump-none" && knownAmount(value.args[0]) === 1 ? undefined : value;
}

/** The number that a value comes to with no element at hand. */
function knownAmount(value: Value | undefined): number | undefined {
  const resolved = value?.kind === "math" ? resolveMath(value) : value;
  return resolved?.kind === "numeric" ? resolved.amount : undefined;
}

/** Gives every point its input, as browsers do: https://drafts.csswg.org/css-easing-2/#create-a-linear-easing-function */
export function refineLinearEasing(value: Value): Value | undefined {
  if (value.kind !== "function") return value;
  const points: { output: number; input: number | undefined }[] = [];
  let largest = -Infinity;
  for (const [index, stop] of value.args.entries()) {
    const amounts = spaceItems(stop).map(knownAmount);
    if (!amounts.every(amount => amount !== undefined)) return undefined;
    const [output, ...inputs] = amounts;
    if (inputs.length === 0 && (index === 0 || index === value.args.length - 1)) inputs.push(index === 0 ? 0 : 100);
    if (inputs.length === 0) points.push({ output, input: undefined });
    for (const input of inputs) {
      largest = Math.max(largest, input);
      points.push({ output, input: largest });
    }
  }
  let previous = 0;
  let next = 0;
  const stops = points.map(({ output, input }, index) => {
    while (next < index || points[next].input === undefined) next++;
    previous = input ?? previous + ((points[next].input ?? 0) - previous) / (next - index + 1);
    return spaceList([numeric(output), numeric(previous, "%")]);
  });
  return functionValue(value.name, stops);
}

/** Browsers work out its math at once. */
export function refineCubicBezier(value: Value): Value {
  return mapChildren(value, argument => (argument.kind === "math" ? resolveMath(argument) : argument));
}

function withoutOffset(value: Value, percentage: number): Value {
  const [name, offset] = spaceItems(value);
  const resolved = offset?.kind === "math" ? offset.root : offset;
  return resolved?.kind === "numeric" && resolved.unit === "%" && resolved.amount === percentage ? name : value;
}

/** A named range starts at its own 0%, unless told otherwise. */
export function refineRangeStart(value: Value): Value {
  return withoutOffset(value, 0);
}

export function refineRangeEnd(value: Value): Value {
  return withoutOffset(value, 100);
}

/** Drops an inset of `auto`, which only a lone `auto` is. */
export function refineViewTimeline(value: Value): Value {
  if (value.kind !== "function" || value.args.length === 0) return value;
  const items = spaceItems(value.args[0]);
  const axisCount = items[0].kind === "keyword" && items[0].name !== "auto" ? 1 : 0;
  if (items.length !== axisCount + 1 || keywordName(items[axisCount]) !== "auto") return value;
  return functionValue(value.name, items.slice(0, axisCount));
}

/** A string is the same name as an identifier, and stays a string only if the identifier is reserved. */
export function refineKeyframesName(value: Value): Value | undefined {
  if (value.kind !== "string") return value;
  if (value.text === "") return undefined;
  const lowerCase = asciiLowercase(value.text);
  return lowerCase === "none" || lowerCase === "default" || cssWideKeyword(lowerCase)
    ? value
    : { kind: "ident", name: value.text };
}

/** `none` must be the list's only item. */
export function refineLoneNone(value: Value): Value | undefined {
  const items = commaItems(value);
  return items.length > 1 && items.some(item => keywordName(item) === "none") ? undefined : value;
}
