/** The three channels of each colour space. */
import { toCanonicalUnit } from "../math/simplify.ts";
import type { Numeric } from "../value.ts";
import type { ColorSpace } from "./color.ts";

export interface Channel {
  /** Its keyword in a relative colour. */
  readonly name: string;
  /** What 100% stands for. Undefined for a hue, which takes an angle instead. */
  readonly scale: number | undefined;
  readonly minimum: number;
  readonly maximum: number;
  /** Channels of the same kind are analogous: https://drafts.csswg.org/css-color-4/#analogous-components */
  readonly kind: string;
}

function channel(name: string, kind: string, scale?: number, minimum = -Infinity, maximum = Infinity): Channel {
  return { name, kind, scale, minimum, maximum };
}

function primaries(names: string, scale: number, minimum?: number, maximum?: number): Channel[] {
  return ["red", "green", "blue"].map((kind, index) => channel(names[index], kind, scale, minimum, maximum));
}

const HUE = channel("h", "hue");
const RGB = primaries("rgb", 1);
const XYZ = primaries("xyz", 1);

export const ALPHA = channel("alpha", "alpha", 1, 0, 1);

export const CHANNELS: Readonly<Record<ColorSpace, readonly Channel[]>> = {
  rgb: primaries("rgb", 255, 0, 255),
  hsl: [HUE, channel("s", "colorfulness", 100, 0), channel("l", "lightness", 100)],
  hwb: [HUE, channel("w", "whiteness", 100), channel("b", "blackness", 100)],
  lab: [channel("l", "lightness", 100, 0, 100), channel("a", "a", 125), channel("b", "b", 125)],
  lch: [channel("l", "lightness", 100, 0, 100), channel("c", "colorfulness", 150, 0), HUE],
  oklab: [channel("l", "lightness", 1, 0, 1), channel("a", "a", 0.4), channel("b", "b", 0.4)],
  oklch: [channel("l", "lightness", 1, 0, 1), channel("c", "colorfulness", 0.4, 0), HUE],
  srgb: RGB,
  "srgb-linear": RGB,
  "display-p3": RGB,
  "display-p3-linear": RGB,
  "a98-rgb": RGB,
  "prophoto-rgb": RGB,
  rec2020: RGB,
  "xyz-d50": XYZ,
  "xyz-d65": XYZ,
};

/** -1 for a rectangular space. */
export function hueIndex(space: ColorSpace): number {
  return CHANNELS[space].indexOf(HUE);
}

export function normalizeHue(degrees: number): number {
  // An infinite hue reaches here as the largest number, and counts as zero.
  if (!(Math.abs(degrees) < 1e38)) return 0;
  const turned = degrees % 360;
  return turned < 0 ? turned + 360 : turned;
}

/** A number, a percentage or an angle, on the channel's own scale. */
export function channelAmount(value: Numeric, { scale }: Channel): number {
  if (scale === undefined) return normalizeHue(toCanonicalUnit(value).amount);
  return value.unit === "%" ? (value.amount * scale) / 100 : value.amount;
}

export function clampToChannel(amount: number, { minimum, maximum }: Channel): number {
  return Math.max(minimum, Math.min(amount, maximum));
}
