/** https://drafts.csswg.org/css-easing-2/ and https://drafts.csswg.org/css-animations-1/ */
import { asciiLowercase } from "../../syntax/characters.ts";
import {
  commaItems,
  cssWideKeyword,
  functionValue,
  hasAmount,
  keywordName,
  numeric,
  spaceItems,
  spaceList,
  type Value,
} from "../value.ts";

export function refineSteps(value: Value): Value | undefined {
  if (value.kind !== "function") return value;
  return keywordName(value.args[1]) === "jump-none" && hasAmount(value.args[0], 1) ? undefined : value;
}

/** Raises each input to the largest one before it, as the function is evaluated. */
export function refineLinearEasing(value: Value): Value {
  if (value.kind !== "function") return value;
  let largest = -Infinity;
  const stops = value.args.map((stop, index) => {
    const [output, ...inputs] = spaceItems(stop);
    if (index === 0 && inputs.length === 0) largest = 0;
    const raised = inputs.map(input => {
      if (input.kind !== "numeric") return input;
      largest = Math.max(largest, input.amount);
      return numeric(largest, "%");
    });
    return spaceList([output, ...raised]);
  });
  return functionValue(value.name, stops);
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
