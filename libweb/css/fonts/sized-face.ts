import type { FontRequest } from "./font-request.ts";
import { tagSettings } from "./traits.ts";
import type { Shaper, TagSettings, Typeface } from "./typeface.ts";
import type { WebFace } from "./web-face.ts";

/** Chromium's, for small capitals made from capitals. */
const SMALL_CAPS_SCALE = 0.7;
const NO_LIGATURES: TagSettings = { liga: 0, clig: 0, dlig: 0, hlig: 0, calt: 0 };

function advanceInEms(typeface: Typeface, character: string, fallback: number): number {
  if (!typeface.has(character.charCodeAt(0))) return fallback;
  const advances = new Float64Array(1);
  typeface.shaper({})(character, 0, 1, 1, advances);
  return advances[0];
}

/** In ems. `metric` is a keyword of `font-size-adjust`. */
export function aspectValue(typeface: Typeface, metric: string): number {
  if (metric === "ex-height") return typeface.metrics.xHeight;
  if (metric === "cap-height") return typeface.metrics.capHeight;
  if (metric === "ch-width") return advanceInEms(typeface, "0", 0.5);
  return metric === "ic-width" ? advanceInEms(typeface, "水", 1) : 1;
}

/** Applies the variation axes that the request sets, within what the face's descriptors allow. */
function vary(typeface: Typeface, request: FontRequest, face: WebFace | undefined): Typeface {
  const limited = (trait: "weight" | "width", descriptor: string): number => {
    const declared = face?.descriptors.descriptor(descriptor);
    if (!face || !declared || (declared.kind === "keyword" && declared.name === "auto")) return request[trait];
    return Math.min(Math.max(request[trait], face.traits[trait][0]), face.traits[trait][1]);
  };
  return typeface.vary({
    wght: limited("weight", "font-weight"),
    wdth: limited("width", "font-stretch"),
    ...tagSettings(face?.descriptors.descriptor("font-variation-settings")),
    ...request.variations,
  });
}

/** A typeface at the size and with the settings that one request gives it. Lengths are in pixels. */
export class SizedFace {
  readonly typeface: Typeface;
  readonly size: number;
  /** Each is rounded to whole pixels, as in Chromium. */
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  private readonly features: TagSettings;
  private readonly shapers: (Shaper | undefined)[] = [];

  constructor(
    typeface: Typeface,
    private readonly request: FontRequest,
    face: WebFace | undefined,
  ) {
    this.typeface = vary(typeface, request, face);
    const { metrics } = this.typeface;
    const adjust = request.sizeAdjust;
    const scale =
      adjust?.ratio === undefined
        ? (face?.ratio("size-adjust") ?? 1)
        : adjust.ratio / (aspectValue(this.typeface, adjust.metric) || 1);
    // Chromium keeps a size in hundredths of a pixel, in single precision, and scales glyphs by 64ths.
    const size = Math.floor(Math.fround(Math.fround(request.size * scale) * 100)) / 100;
    this.size = Math.floor(size * 64) / 64;
    this.ascent = Math.round((face?.ratio("ascent-override") ?? metrics.ascent) * size);
    this.descent = Math.round((face?.ratio("descent-override") ?? metrics.descent) * size);
    this.lineGap = Math.round((face?.ratio("line-gap-override") ?? metrics.lineGap) * size);
    this.features = { ...tagSettings(face?.descriptors.descriptor("font-feature-settings")), ...request.features };
  }

  shape(text: string, start: number, end: number, advances: Float64Array, allowsLigatures: boolean): void {
    const { features, typeface } = this;
    const index = Number(allowsLigatures);
    this.shapers[index] ??= typeface.shaper(allowsLigatures ? features : { ...NO_LIGATURES, ...features });
    const shaper = this.shapers[index];
    shaper(text, start, end, this.size, advances);
    if (!features.smcp || !this.request.maySynthesizeSmallCaps || typeface.hasFeature("smcp")) return;
    const small = features.c2sc ? /\p{L}+/gu : /\p{Ll}+/gu;
    for (const { 0: letters, index: offset } of text.slice(start, end).matchAll(small)) {
      const capitals = letters.toUpperCase();
      const own = new Float64Array(capitals.length);
      shaper(capitals, 0, capitals.length, Math.round(this.size * SMALL_CAPS_SCALE), own);
      advances.fill(0, start + offset, start + offset + letters.length);
      for (const [at, advance] of own.entries()) advances[start + offset + Math.min(at, letters.length - 1)] += advance;
    }
  }
}
