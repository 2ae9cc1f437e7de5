/** https://drafts.csswg.org/css-counter-styles-3/#generate-a-counter */
import type { Value } from "../../../css/values/value.ts";
import { anonymousStyle, type CounterStyleRules, counterStyleName, LONGEST_CHAIN, namedStyle } from "./definitions.ts";
import { type CounterStyle, DECIMAL } from "./predefined.ts";
import { MOST_SYMBOLS } from "./systems.ts";

function styleOf(style: Value | undefined, rules: CounterStyleRules): CounterStyle {
  return style?.kind === "function" ? anonymousStyle(style) : namedStyle(counterStyleName(style), rules);
}

let segmenter: Intl.Segmenter | undefined;

function countGraphemes(text: string): number {
  segmenter ??= new Intl.Segmenter();
  return [...segmenter.segment(text)].length;
}

/** Undefined if the style has to fall back. */
function represent(
  value: number,
  { system, ranges, negative, pad: [length, padding] }: CounterStyle,
): string | undefined {
  const isInRange = ranges?.some(([least, greatest]) => least <= value && value <= greatest) ?? value >= system.least;
  if (!isInRange || length > MOST_SYMBOLS) return undefined;
  const hasSign = value < 0 && system.isSigned;
  const digits = system.write(hasSign ? -value : value);
  if (digits === undefined) return undefined;
  const [before, after] = hasSign ? negative : ["", ""];
  const missing = length === 0 ? 0 : length - countGraphemes(before + digits + after);
  return before + padding.repeat(Math.max(missing, 0)) + digits + after;
}

function representWithFallback(value: number, first: CounterStyle, rules: CounterStyleRules): string {
  for (let style = first, links = 0; links < LONGEST_CHAIN; style = namedStyle(style.fallback, rules), links++) {
    const text = represent(value, style);
    if (text !== undefined) return text;
  }
  return represent(value, DECIMAL) as string; // It has every value.
}

/** `style` is a name or a `symbols()`. A name that nothing defines is `decimal`. */
export function formatCounter(value: number, style: Value | undefined, rules: CounterStyleRules): string {
  return representWithFallback(value, styleOf(style, rules), rules);
}

export function formatMarker(value: number, type: Value, rules: CounterStyleRules): string {
  const style = styleOf(type, rules);
  return style.prefix + representWithFallback(value, style, rules) + style.suffix;
}
