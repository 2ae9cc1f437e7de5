/** The natural size of an image file: https://drafts.csswg.org/css-images-3/#natural-dimensions */
import { imageMeta } from "image-meta";
import { getUnitMetadata } from "../../css/values/units.ts";
import type { NaturalSize } from "../host.ts";

export interface ImageHeader {
  /** A MIME type. */
  readonly type: string;
  readonly size: NaturalSize;
}

/** The formats that browsers show, by the library's names for them. */
const RASTER_TYPES = new Map([
  ["avif", "image/avif"],
  ["bmp", "image/bmp"],
  ["cur", "image/x-icon"],
  ["gif", "image/gif"],
  ["ico", "image/x-icon"],
  ["jpg", "image/jpeg"],
  ["png", "image/png"],
  ["webp", "image/webp"],
]);
const SVG_TYPE = "image/svg+xml";
/** The EXIF orientations from this one up turn the picture on its side. */
const FIRST_SIDEWAYS_ORIENTATION = 5;
/** How far into an SVG file its root's start tag must end. */
const SVG_HEAD_LENGTH = 65_536;
const INITIAL_FONT_SIZE = 16;

/** Undefined for a percentage, which gives no natural dimension. */
function svgLength(text: string | undefined): number | undefined {
  const [, amount, unit] = /^([\d.]+(?:e[+-]?\d+)?)([a-z]*)$/.exec(text?.trim().toLowerCase() ?? "") ?? [];
  const factor = unit === "" ? 1 : unit === "em" ? INITIAL_FONT_SIZE : unit && getUnitMetadata(unit)?.factor;
  return factor && Number.isFinite(Number(amount)) ? Number(amount) * factor : undefined;
}

/** https://svgwg.org/svg2-draft/coords.html#SizingSVGInCSS. An SVG image may lack either dimension, or the ratio. */
function svgSize(text: string): NaturalSize | undefined {
  const markup = text.replace(/<!--.*?(?:-->|$)/gs, "");
  const start = /<(?:\w+:)?svg(?=[\s/>])/.exec(markup);
  if (!start || /<\w/.test(markup.slice(0, start.index))) return undefined;
  const attributes = new Map<string, string>();
  for (const [, name, , value] of markup
    .slice(start.index + start[0].length)
    .matchAll(/\s+([^\s=>]+)\s*=\s*(["'])(.*?)\2/gsy)) {
    attributes.set(name, value);
  }
  const [width, height] = [svgLength(attributes.get("width")), svgLength(attributes.get("height"))];
  if (width && height) return { width, height, ratio: width / height };
  const [, , boxWidth, boxHeight] = (attributes.get("viewBox") ?? "")
    .trim()
    .split(/[\s,]+/)
    .map(Number);
  return { width, height, ratio: boxWidth > 0 && boxHeight > 0 ? boxWidth / boxHeight : undefined };
}

function decodeHead(bytes: Uint8Array): string {
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes.subarray(0, SVG_HEAD_LENGTH));
}

function rasterHeader(bytes: Uint8Array): ImageHeader | undefined {
  try {
    const { type: format = "", orientation = 1, ...stored } = imageMeta(bytes);
    const type = RASTER_TYPES.get(format);
    const isSideways = orientation >= FIRST_SIDEWAYS_ORIENTATION;
    const [width, height] = isSideways ? [stored.height, stored.width] : [stored.width, stored.height];
    return type && width > 0 && height > 0 ? { type, size: { width, height, ratio: width / height } } : undefined;
  } catch {
    return undefined; // The library throws for a format that it does not know, and for a file that is cut short.
  }
}

export function isImageType(type: string): boolean {
  return type === SVG_TYPE || [...RASTER_TYPES.values()].includes(type);
}

/** Undefined if it is no image. */
export function imageHeaderOf(content: string | Uint8Array): ImageHeader | undefined {
  const head = typeof content === "string" ? content.slice(0, SVG_HEAD_LENGTH) : decodeHead(content);
  if (!/^\s*</.test(head)) return typeof content === "string" ? undefined : rasterHeader(content);
  const size = svgSize(head);
  return size && { type: SVG_TYPE, size };
}

export function imageSizeOf(content: string | Uint8Array): NaturalSize | undefined {
  return imageHeaderOf(content)?.size;
}
