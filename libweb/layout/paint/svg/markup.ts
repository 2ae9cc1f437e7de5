/** The pieces of an SVG document. All text from a page goes through `escapeText`. */
import type { ComputedStyle } from "../../../css/cascade/computed/computed-style.ts";
import { PropertyID } from "../../../css/generated/properties.ts";
import { type AbsoluteColor, absoluteColor, presentComponents } from "../../../css/values/color/color.ts";
import { resolveColor } from "../../../css/values/color/resolve.ts";
import { convertColor } from "../../../css/values/color/spaces.ts";
import type { Value } from "../../../css/values/value.ts";
import type { Point } from "../../model/flow.ts";
import { edgesOf } from "../../model/rect.ts";
import type { RoundedRect } from "../rounded-rect.ts";

export type Attributes = Readonly<Record<string, string | number | undefined>>;

const TRANSPARENT = absoluteColor("rgb", [0, 0, 0], 0);
/** XML has no way to write most of these, and the rest could steer a terminal. */
const UNWRITABLE = /[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu;

export function escapeText(text: string): string {
  return text
    .replace(UNWRITABLE, "\uFFFD")
    .replace(/[&<>"\u202A-\u202E\u2066-\u2069]/g, character => `&#${character.charCodeAt(0)};`);
}

/** To a thousandth, with spaces between. */
export function numbers(...amounts: number[]): string {
  return amounts.map(amount => (Number.isFinite(amount) ? Number(amount.toFixed(3)) + 0 : 0)).join(" ");
}

export function startTag(name: string, attributes: Attributes): string {
  let text = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) text += ` ${key}="${typeof value === "number" ? numbers(value) : escapeText(value)}"`;
  }
  return `${text}>`;
}

/** `contents` is markup. */
export function element(name: string, attributes: Attributes, contents = ""): string {
  const start = startTag(name, attributes);
  return contents ? `${start}${contents}</${name}>` : `${start.slice(0, -1)}/>`;
}

/** Nothing if there are no contents. */
export function group(attributes: Attributes, contents: string): string {
  return contents && Object.values(attributes).some(value => value !== undefined)
    ? element("g", attributes, contents)
    : contents;
}

export function pathOf(shape: RoundedRect): string {
  const { left, top, right, bottom } = edgesOf(shape);
  if (!shape.radii) return `M${numbers(left, top)}H${numbers(right)}V${numbers(bottom)}H${numbers(left)}Z`;
  const [topLeft, topRight, bottomRight, bottomLeft] = shape.radii;
  const arc = (radius: Point, x: number, y: number): string => `A${numbers(radius.x, radius.y)} 0 0 1 ${numbers(x, y)}`;
  return (
    `M${numbers(left + topLeft.x, top)}` +
    `H${numbers(right - topRight.x)}${arc(topRight, right, top + topRight.y)}` +
    `V${numbers(bottom - bottomRight.y)}${arc(bottomRight, right - bottomRight.x, bottom)}` +
    `H${numbers(left + bottomLeft.x)}${arc(bottomLeft, left, bottom - bottomLeft.y)}` +
    `V${numbers(top + topLeft.y)}${arc(topLeft, left + topLeft.x, top)}Z`
  );
}

/** A computed colour with `currentcolor` filled in. Anything else is transparent. */
export function usedColor(value: Value, style: ComputedStyle): AbsoluteColor {
  const current = style.get(PropertyID.Color);
  const currentColor = current.kind === "color" && current.form === "absolute" ? current : TRANSPARENT;
  const color = value.kind === "color" && resolveColor(value, { scheme: style.colorScheme, currentColor });
  return color && color.form === "absolute" ? color : TRANSPARENT;
}

export function colorOf(style: ComputedStyle, id: PropertyID): AbsoluteColor {
  return usedColor(style.get(id), style);
}

/** The colour, clamped to sRGB, as SVG 1.1 takes it: with its opacity apart. */
export function paintWith(color: AbsoluteColor, target: "fill" | "stroke" | "stop"): Attributes {
  const bytes = presentComponents(convertColor(color, "rgb")).map(amount =>
    Math.round(Math.max(0, Math.min(amount, 255))),
  );
  return {
    [target === "stop" ? "stop-color" : target]: `#${bytes.map(byte => byte.toString(16).padStart(2, "0")).join("")}`,
    [`${target}-opacity`]: color.alpha === 1 ? undefined : (color.alpha ?? 0),
  };
}

/** Where paths overlap, the inner one is a hole. */
export function fill(path: string, color: AbsoluteColor, more: Attributes = {}): string {
  return color.alpha ? element("path", { d: path, ...paintWith(color, "fill"), ...more }) : "";
}

/** The gradients, clips and pictures of a document, each written once. */
export class Definitions {
  private readonly ids = new Map<string, string>();

  /** Returns its id. */
  add(name: string, attributes: Attributes, contents = ""): string {
    const markup = element(name, attributes, contents);
    const id = this.ids.get(markup) ?? `d${this.ids.size}`;
    this.ids.set(markup, id);
    return id;
  }

  /** Returns a `url()` that refers to it. */
  link(name: string, attributes: Attributes, contents = ""): string {
    return `url(#${this.add(name, attributes, contents)})`;
  }

  clipTo(path: string): Attributes {
    return { "clip-path": this.link("clipPath", {}, element("path", { d: path, "clip-rule": "evenodd" })) };
  }

  toString(): string {
    return [...this.ids].map(([markup, id]) => `${markup.replace(/^<\w+/, `$& id="${id}"`)}\n`).join("");
  }
}
