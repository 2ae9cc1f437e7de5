/** From a specified colour to an absolute one: https://drafts.csswg.org/css-color-5/#resolving-color-values */
import type { MathValue } from "../math/node.ts";
import { type LeafResolver, resolveMath } from "../math/simplify.ts";
import { type Numeric, numeric } from "../value.ts";
import { ALPHA, CHANNELS, type Channel, channelAmount, clampToChannel, hueIndex, normalizeHue } from "./channels.ts";
import {
  type AbsoluteColor,
  absoluteColor,
  type ChannelColor,
  type ChannelValue,
  type Color,
  type ColorSpace,
  type Component,
  type HueMethod,
  isLegacySpace,
  type MixedColor,
  presentComponents,
} from "./color.ts";
import { type ColorScheme, keywordColor } from "./keywords.ts";
import { convertColor, convertComponents } from "./spaces.ts";

export interface ColorContext {
  readonly scheme: ColorScheme;
  /** Left out for a computed value, in which `currentcolor` stays as it is. */
  readonly currentColor?: AbsoluteColor;
  /** For relative lengths and `sibling-index()` in a colour's math. */
  readonly resolveLeaf?: LeafResolver;
}

/** An absolute colour, unless it depends on something that `context` lacks: then as much of it is resolved as can be. */
export function resolveColor(color: Color, context: ColorContext): Color {
  switch (color.form) {
    case "absolute":
      return color;
    case "keyword":
      return keywordColor(color.name, context.scheme) ?? context.currentColor ?? color;
    case "light-dark":
      return resolveColor(color[context.scheme], context);
    case "channels":
      return resolveChannels(color, context);
    case "mix":
      return resolveMix(color, context);
    case "contrast": {
      const background = resolveColor(color.background, context);
      return background.form === "absolute" ? contrastingColor(background) : { ...color, background };
    }
    case "alpha": {
      const origin = resolveColor(color.origin, context);
      const written = resolveInside(color.alpha, context);
      if (origin.form !== "absolute") return { ...color, origin, alpha: written };
      const alpha = evaluate(written, ALPHA, new Map([["alpha", origin.alpha ?? 0]]));
      if (alpha === undefined) return { ...color, origin, alpha: written };
      return absoluteColor(origin.space, presentComponents(origin), alpha);
    }
  }
}

function resolveInside<Written extends ChannelValue | undefined>(
  value: Written,
  { resolveLeaf }: ColorContext,
): Written | Numeric | MathValue {
  return value?.kind === "math" ? resolveMath(value, resolveLeaf) : value;
}

/** Undefined if the math still has an unknown in it. */
function evaluate(
  value: ChannelValue,
  channel: Channel,
  variables: ReadonlyMap<string, number>,
  isClamped = true,
): Component | undefined {
  if (value.kind === "keyword" && value.name === "none") return null;
  const substitute: LeafResolver = leaf => (leaf.kind === "keyword" ? numeric(variables.get(leaf.name) ?? 0) : leaf);
  const resolved = value.kind === "math" ? resolveMath(value, substitute) : substitute(value);
  if (resolved.kind !== "numeric") return undefined;
  const amount = channelAmount(resolved, channel);
  return isClamped ? clampToChannel(amount, channel) : amount;
}

/** A missing component is lost in conversion, so an operand of a mix that has one stays in its own space. */
function resolveChannels(color: ChannelColor, context: ColorContext, isOperand = false): Color {
  const { space } = color;
  const origin = color.origin && resolveColor(color.origin, context);
  const channels = color.channels.map(value => resolveInside(value, context));
  const partial = { ...color, origin, channels, alpha: resolveInside(color.alpha, context) };
  if (origin && origin.form !== "absolute") return partial;

  const variables = new Map<string, number>();
  if (origin) {
    // In the origin, browsers read a missing component as zero.
    const components = convertComponents(presentComponents(origin), origin.space, space);
    for (const [index, { name }] of CHANNELS[space].entries()) variables.set(name, components[index]);
    variables.set("alpha", origin.alpha ?? 0);
  }
  // A relative colour in a legacy space may lie outside sRGB.
  const isClamped = !(origin && isLegacySpace(space));
  const components = channels.map((value, index) => evaluate(value, CHANNELS[space][index], variables, isClamped));
  const alpha = partial.alpha ? evaluate(partial.alpha, ALPHA, variables) : (variables.get("alpha") ?? 1);
  if (alpha === undefined || !components.every(component => component !== undefined)) return partial;
  const result = absoluteColor(space, components, alpha);
  return origin && !(isOperand && components.includes(null)) ? withoutLegacySpace(result) : result;
}

/** What is derived from other colours is given in `color(srgb …)`, which keeps its range and precision. */
function withoutLegacySpace(color: AbsoluteColor): AbsoluteColor {
  return isLegacySpace(color.space) ? convertColor(color, "srgb") : color;
}

/** https://drafts.csswg.org/css-color-5/#color-mix-result */
function resolveMix(color: MixedColor, context: ColorContext): Color {
  const [first, second] = color.colors.map(item =>
    item.form === "channels" ? resolveChannels(item, context, true) : resolveColor(item, context),
  );
  const percentages = color.percentages.map(percentage => resolveInside(percentage, context));
  if (first.form !== "absolute" || second.form !== "absolute" || !percentages.every(each => each?.kind !== "math")) {
    return { ...color, colors: [first, second], percentages };
  }
  const [left, right] = percentages.map(each => (each?.kind === "numeric" ? each.amount : undefined));
  const firstShare = left ?? 100 - (right ?? 50);
  const secondShare = right ?? 100 - firstShare;
  const total = firstShare + secondShare;
  const mixed = interpolateColors(first, second, total === 0 ? 0.5 : secondShare / total, color.space, color.hueMethod);
  const alpha = total < 100 ? ((mixed.alpha ?? 1) * total) / 100 : mixed.alpha;
  return withoutLegacySpace(absoluteColor(mixed.space, mixed.components, alpha));
}

/** https://drafts.csswg.org/css-color-4/#interpolation */
export function interpolateColors(
  from: AbsoluteColor,
  to: AbsoluteColor,
  progress: number,
  space: ColorSpace,
  hueMethod: HueMethod = "shorter",
): AbsoluteColor {
  const blend = (start: number, end: number): number => start + (end - start) * progress;
  const fromAlpha = from.alpha ?? to.alpha ?? 1;
  const toAlpha = to.alpha ?? from.alpha ?? 1;
  const alpha = blend(fromAlpha, toAlpha);
  const ends = convertColor(to, space).components;
  const components = convertColor(from, space).components.map((component, index) => {
    const start = component ?? ends[index];
    const end = ends[index] ?? component;
    if (start === null || end === null) return null;
    if (index === hueIndex(space)) return normalizeHue(start + hueDistance(end - start, hueMethod) * progress);
    const premultiplied = blend(start * fromAlpha, end * toAlpha);
    return alpha === 0 ? premultiplied : premultiplied / alpha;
  });
  return absoluteColor(
    space,
    components,
    from.alpha === null && to.alpha === null ? null : Math.max(0, Math.min(alpha, 1)),
  );
}

/** https://drafts.csswg.org/css-color-4/#hue-interpolation */
function hueDistance(direct: number, method: HueMethod): number {
  const around = direct > 0 ? direct - 360 : direct + 360;
  switch (method) {
    case "shorter":
      return Math.abs(direct) > 180 ? around : direct;
    case "longer":
      return Math.abs(direct) < 180 ? around : direct;
    case "increasing":
      return direct < 0 ? around : direct;
    case "decreasing":
      return direct > 0 ? around : direct;
  }
}

/** Black or white, by the contrast ratio of WCAG 2. */
function contrastingColor(background: AbsoluteColor): AbsoluteColor {
  const srgb = convertComponents(presentComponents(background), background.space, "srgb");
  const [, luminance] = convertComponents(
    srgb.map(amount => Math.max(0, Math.min(amount, 1))),
    "srgb",
    "xyz-d65",
  );
  const byte = 1.05 / (luminance + 0.05) >= (luminance + 0.05) / 0.05 ? 255 : 0;
  return absoluteColor("rgb", [byte, byte, byte], 1);
}
