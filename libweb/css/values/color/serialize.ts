/** https://drafts.csswg.org/css-color-4/#serializing-color-values and https://drafts.csswg.org/css-color-5/#serial */
import { serializeValue } from "../serialize.ts";
import { serializeNumber } from "../serialize-number.ts";
import { hasAmount, numeric, type Value } from "../value.ts";
import {
  type AbsoluteColor,
  type Color,
  type ColorSpace,
  type Component,
  isLegacySpace,
  isPredefinedSpace,
  type MixedColor,
  presentComponents,
} from "./color.ts";
import { convertComponents } from "./spaces.ts";

export function serializeColor(color: Color): string {
  switch (color.form) {
    case "keyword":
      return color.name;
    case "absolute": {
      if (isLegacySpace(color.space)) return serializeLegacy(color);
      const alpha = color.alpha === 1 ? undefined : serializeComponent(color.alpha);
      return serializeFunction(color.space, undefined, color.components.map(serializeComponent), alpha);
    }
    case "channels": {
      const alpha = color.alpha && serializeValue(color.alpha);
      return serializeFunction(color.space, color.origin, color.channels.map(serializeValue), alpha);
    }
    case "mix":
      return serializeMix(color);
    case "light-dark":
      return `light-dark(${serializeColor(color.light)}, ${serializeColor(color.dark)})`;
    case "contrast":
      return `contrast-color(${serializeColor(color.background)})`;
    case "alpha":
      return `alpha(from ${serializeColor(color.origin)} / ${serializeValue(color.alpha)})`;
  }
}

function serializeComponent(component: Component): string {
  return component === null ? "none" : serializeNumber(component);
}

function serializeFunction(space: ColorSpace, origin: Color | undefined, channels: string[], alpha?: string): string {
  const from = origin ? `from ${serializeColor(origin)} ` : "";
  const opening = isPredefinedSpace(space) ? `color(${from}${space} ` : `${space}(${from}`;
  return `${opening}${channels.join(" ")}${alpha === undefined ? "" : ` / ${alpha}`})`;
}

function serializeLegacy(color: AbsoluteColor): string {
  const rgb = convertComponents(presentComponents(color), color.space, "rgb");
  // The small addition keeps a half that conversion left as 127.49999999 rounding up.
  const bytes = rgb.map(amount => Math.round(Math.max(0, Math.min(amount + 1e-9, 255)))).join(", ");
  const alphaByte = Math.round((color.alpha ?? 0) * 255);
  if (alphaByte === 255) return `rgb(${bytes})`;
  // https://drafts.csswg.org/css-color-4/#serializing-alpha-values
  const percent = Math.round(alphaByte / 2.55);
  const shortest =
    Math.round((percent * 255) / 100) === alphaByte ? percent / 100 : Math.round(alphaByte / 0.255) / 1000;
  return `rgba(${bytes}, ${shortest})`;
}

/** Fills in one of two percentages from the other, and leaves out both if they are even. */
export function completeMixPercentages(percentages: readonly (Value | undefined)[]): (Value | undefined)[] {
  const filled = percentages.map((percentage, index) => {
    const other = percentages[1 - index];
    return percentage ?? (other?.kind === "numeric" ? numeric(100 - other.amount, "%") : undefined);
  });
  return filled.every(percentage => hasAmount(percentage, 50)) ? [undefined, undefined] : filled;
}

function serializeMix({ space, hueMethod, colors, percentages }: MixedColor): string {
  const hue = hueMethod === "shorter" ? "" : ` ${hueMethod} hue`;
  const method = space === "oklab" ? "" : `in ${space}${hue}, `;
  const items = completeMixPercentages(percentages).map(
    (percentage, index) => serializeColor(colors[index]) + (percentage ? ` ${serializeValue(percentage)}` : ""),
  );
  return `color-mix(${method}${items.join(", ")})`;
}
