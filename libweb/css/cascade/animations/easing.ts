/** https://drafts.csswg.org/css-easing-2/ */
import { PropertyID } from "../../generated/properties.ts";
import { parseComponentValues } from "../../syntax/tokenizer.ts";
import { parseDeclaration } from "../../values/declaration.ts";
import { resolveMath } from "../../values/math/simplify.ts";
import { commaItems, keyword, keywordName, spaceItems, type Value } from "../../values/value.ts";

export const LINEAR: Value = keyword("linear");

const NAMED_CURVES: Readonly<Record<string, readonly number[]>> = {
  ease: [0.25, 0.1, 0.25, 1],
  "ease-in": [0.42, 0, 1, 1],
  "ease-out": [0, 0, 0.58, 1],
  "ease-in-out": [0.42, 0, 0.58, 1],
};

/** Undefined unless `text` is one easing function. */
export function parseEasing(text: string): Value | undefined {
  const parsed = parseDeclaration("animation-timing-function", parseComponentValues(text));
  const [longhand] = parsed.kind === "declaration" ? parsed.longhands : [];
  if (longhand?.id !== PropertyID.AnimationTimingFunction || longhand.value.kind !== "list") return undefined;
  const [easing, extra] = commaItems(longhand.value);
  return extra ? undefined : easing;
}

function amountOf(value: Value): number {
  const resolved = value.kind === "math" ? resolveMath(value) : value;
  return resolved.kind === "numeric" ? resolved.amount : 0;
}

function cubicBezier([x1, y1, x2, y2]: readonly number[], input: number): number {
  if (input <= 0) return input * (x1 > 0 ? y1 / x1 : x2 > 0 ? y2 / x2 : 0) + 0;
  if (input >= 1) return 1 + (input - 1) * (x2 < 1 ? (1 - y2) / (1 - x2) : x1 < 1 ? (1 - y1) / (1 - x1) : 0);
  const at = (first: number, second: number, time: number): number =>
    3 * (1 - time) * time * ((1 - time) * first + time * second) + time ** 3;
  let time = 0.5;
  for (let step = 0.25; step > 1e-12; step /= 2) time += at(x1, x2, time) < input ? step : -step;
  return at(y1, y2, time);
}

function steps(count: number, position: string, input: number, isBefore: boolean): number {
  let step = Math.floor(input * count) + Number(/start|both/.test(position));
  if (isBefore && Number.isInteger(input * count)) step--;
  const jumps = count + (position === "jump-both" ? 1 : position === "jump-none" ? -1 : 0);
  if (input >= 0) step = Math.max(step, 0);
  return (input <= 1 ? Math.min(step, jumps) : step) / jumps;
}

/** Fills each gap in `positions` evenly between its neighbours. The first and the last must be given. */
export function spreadEvenly(positions: readonly (number | undefined)[]): number[] {
  const spread: number[] = [];
  for (const [index, position] of positions.entries()) {
    if (position === undefined) continue;
    const last = spread.length - 1;
    while (spread.length < index)
      spread.push(spread[last] + ((position - spread[last]) * (spread.length - last)) / (index - last));
    spread.push(position);
  }
  return spread;
}

function piecewiseLinear(stops: readonly Value[], input: number): number {
  let largest = -Infinity;
  const points = stops.flatMap((stop, index): { output: number; at: number | undefined }[] => {
    const [output, ...percentages] = spaceItems(stop).map(amountOf);
    if (percentages.length === 0 && (index === 0 || index === stops.length - 1))
      percentages.push(index === 0 ? 0 : 100);
    if (percentages.length === 0) return [{ output, at: undefined }];
    return percentages.map(percentage => {
      largest = Math.max(largest, percentage / 100);
      return { output, at: largest };
    });
  });
  const inputs = spreadEvenly(points.map(({ at }) => at));
  const index = Math.max(
    0,
    Math.min(
      inputs.findLastIndex(at => at <= input),
      points.length - 2,
    ),
  );
  const [from, to = from] = points.slice(index, index + 2).map(({ output }) => output);
  const width = inputs[index + 1] - inputs[index];
  return width > 0 ? from + ((to - from) * (input - inputs[index])) / width : to;
}

export function ease(easing: Value, input: number, isBefore = false): number {
  const name = keywordName(easing) ?? "";
  if (name in NAMED_CURVES) return cubicBezier(NAMED_CURVES[name], input);
  if (name.startsWith("step-")) return steps(1, name, input, isBefore);
  if (easing.kind !== "function") return input;
  if (easing.name === "steps")
    return steps(amountOf(easing.args[0]), keywordName(easing.args[1]) ?? "end", input, isBefore);
  return easing.name === "linear" ? piecewiseLinear(easing.args, input) : cubicBezier(easing.args.map(amountOf), input);
}
