/** Colours as they are specified: https://drafts.csswg.org/css-color-5/#color-syntax */
import type { MathValue } from "../math/node.ts";
import type { Keyword, Numeric } from "../value.ts";

export const PREDEFINED_SPACES = [
  "srgb",
  "srgb-linear",
  "display-p3",
  "display-p3-linear",
  "a98-rgb",
  "prophoto-rgb",
  "rec2020",
  "xyz-d50",
  "xyz-d65",
] as const;

/** `rgb` is sRGB on a scale of 255. It, `hsl` and `hwb` are the legacy spaces, which serialize as `rgb()`. */
export type ColorSpace = "rgb" | "hsl" | "hwb" | "lab" | "lch" | "oklab" | "oklch" | (typeof PREDEFINED_SPACES)[number];

export type HueMethod = "shorter" | "longer" | "increasing" | "decreasing";

export type Color =
  AbsoluteColor | KeywordColor | ChannelColor | MixedColor | LightDarkColor | ContrastColor | AlphaColor;

/** Null is a missing component, written `none`. */
export type Component = number | null;

export interface AbsoluteColor {
  readonly kind: "color";
  readonly form: "absolute";
  readonly space: ColorSpace;
  /** Three numbers, on the scales that the space's own function uses. */
  readonly components: readonly Component[];
  readonly alpha: Component;
}

/** A named colour, a system colour or `currentcolor`, in lower case. */
export interface KeywordColor {
  readonly kind: "color";
  readonly form: "keyword";
  readonly name: string;
}

/** A keyword is `none`, or names a channel of the origin. */
export type ChannelValue = Numeric | MathValue | Keyword;

/** A colour function that is relative to an origin colour, or that has math in it. */
export interface ChannelColor {
  readonly kind: "color";
  readonly form: "channels";
  readonly space: ColorSpace;
  readonly origin: Color | undefined;
  readonly channels: readonly ChannelValue[];
  readonly alpha: ChannelValue | undefined;
}

export interface MixedColor {
  readonly kind: "color";
  readonly form: "mix";
  readonly space: ColorSpace;
  readonly hueMethod: HueMethod;
  readonly colors: readonly [Color, Color];
  readonly percentages: readonly (Numeric | MathValue | undefined)[];
}

export interface LightDarkColor {
  readonly kind: "color";
  readonly form: "light-dark";
  readonly light: Color;
  readonly dark: Color;
}

export interface ContrastColor {
  readonly kind: "color";
  readonly form: "contrast";
  readonly background: Color;
}

/** `alpha(from origin / alpha)` */
export interface AlphaColor {
  readonly kind: "color";
  readonly form: "alpha";
  readonly origin: Color;
  readonly alpha: ChannelValue;
}

export function absoluteColor(space: ColorSpace, components: readonly Component[], alpha: Component): AbsoluteColor {
  return { kind: "color", form: "absolute", space, components, alpha };
}

export function isLegacySpace(space: ColorSpace): boolean {
  return space === "rgb" || space === "hsl" || space === "hwb";
}

export function isPredefinedSpace(name: string): name is (typeof PREDEFINED_SPACES)[number] {
  return (PREDEFINED_SPACES as readonly string[]).includes(name);
}

/** With zero for each that is missing. */
export function presentComponents(color: AbsoluteColor): number[] {
  return color.components.map(component => component ?? 0);
}
