import COLORS from "../../tables/Colors.json" with { type: "json" };
import { type AbsoluteColor, absoluteColor } from "./color.ts";

export type ColorScheme = "light" | "dark";

const NAMED: Readonly<Record<string, string>> = COLORS.named;
/** The colour in the light scheme, then in the dark one. */
const SYSTEM: Readonly<Record<string, readonly string[]>> = COLORS.system;

export const COLOR_KEYWORDS: ReadonlySet<string> = new Set([
  "currentcolor",
  ...Object.keys(NAMED),
  ...Object.keys(SYSTEM),
]);

const HEX_DIGITS = /^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;

/** https://drafts.csswg.org/css-color-4/#hex-notation, without the `#`. */
export function parseHexColor(digits: string): AbsoluteColor | undefined {
  if (!HEX_DIGITS.test(digits)) return undefined;
  const bits = Number.parseInt(digits, 16);
  const isShort = digits.length <= 4;
  const count = isShort ? digits.length : digits.length / 2;
  const byte = (index: number): number =>
    isShort ? ((bits >>> (4 * (count - 1 - index))) & 0xf) * 0x11 : (bits >>> (8 * (count - 1 - index))) & 0xff;
  return absoluteColor("rgb", [byte(0), byte(1), byte(2)], count === 4 ? byte(3) / 255 : 1);
}

export function isSystemColor(name: string): boolean {
  return Object.hasOwn(SYSTEM, name);
}

/** Undefined for `currentcolor`, and for a name that is no colour. */
export function keywordColor(name: string, scheme: ColorScheme): AbsoluteColor | undefined {
  if (Object.hasOwn(NAMED, name)) return parseHexColor(NAMED[name]);
  return isSystemColor(name) ? parseHexColor(SYSTEM[name][scheme === "dark" ? 1 : 0]) : undefined;
}
