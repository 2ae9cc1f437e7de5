/** The size of a date or time field's contents, as Chromium lays them out in American English. */
import type { Font } from "../../css/fonts/font.ts";
import type { Logical } from "../model/flow.ts";

/** Each part in braces is as wide as the wider of its placeholder and its longest value. */
const DATE = "{mm|88}/{dd|88}/{yyyy|888888}";
const TIME = "{88}:{88}\u2009{AM|PM}";
const PATTERNS = new Map([
  ["date", DATE],
  ["time", TIME],
  ["datetime-local", `${DATE}, ${TIME}`],
  ["month", "{September} {yyyy|888888}"],
  ["week", "Week {88}, {yyyy|888888}"],
]);
const PART_PADDING = 2;

/** Undefined for another type of input. */
export function dateFieldSize(type: string, font: Font, fontSize: number): Logical | undefined {
  const pattern = PATTERNS.get(type);
  if (!pattern) return undefined;
  const picker = type === "time" ? 1.05 * fontSize + 6 : fontSize + 4;
  let inline = type === "time" ? picker + 8 : picker;
  for (const [piece, part] of pattern.matchAll(/\{(.*?)\}|[^{\u2009]+|\u2009/g)) {
    if (part) inline += Math.ceil(Math.max(...part.split("|").map(text => font.measure(text))) - 0.01) + PART_PADDING;
    else inline += piece === "\u2009" ? font.measure(" ") / 2 : font.measure(piece);
  }
  return { inline, block: picker };
}
