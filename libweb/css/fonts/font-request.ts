/** What the font properties of a style come to. */
import type { ComputedStyle } from "../cascade/computed/computed-style.ts";
import { PropertyID } from "../generated/properties.ts";
import { commaItems, keywordName, spaceItems } from "../values/value.ts";
import { type FontTraits, tagSettings, traitRange } from "./traits.ts";
import type { TagSettings } from "./typeface.ts";
import { familyName } from "./web-face.ts";

export interface FontFamily {
  /** In lower case. */
  readonly name: string;
  readonly isGeneric: boolean;
}

/** Plain data, so that its JSON can be a cache's key. */
export interface FontRequest extends FontTraits {
  readonly families: readonly FontFamily[];
  readonly size: number;
  readonly features: TagSettings;
  readonly variations: TagSettings;
  readonly maySynthesizeSmallCaps: boolean;
  /** From `font-size-adjust`: the share of the size that a metric must come to. Without one, the primary font's. */
  readonly sizeAdjust?: { readonly metric: string; readonly ratio?: number };
}

const VARIANT_PROPERTIES = [
  PropertyID.FontVariantLigatures,
  PropertyID.FontVariantCaps,
  PropertyID.FontVariantNumeric,
  PropertyID.FontVariantPosition,
  PropertyID.FontVariantEastAsian,
];

/** All that `fontRequestOf` reads. Each is inherited. */
export const FONT_PROPERTIES: readonly PropertyID[] = [
  ...VARIANT_PROPERTIES,
  PropertyID.FontFamily,
  PropertyID.FontSize,
  PropertyID.FontWeight,
  PropertyID.FontStretch,
  PropertyID.FontStyle,
  PropertyID.FontKerning,
  PropertyID.FontFeatureSettings,
  PropertyID.FontVariationSettings,
  PropertyID.FontOpticalSizing,
  PropertyID.FontSynthesisSmallCaps,
  PropertyID.FontSizeAdjust,
];

/** https://drafts.csswg.org/css-fonts-4/#font-variant-prop */
const VARIANT_FEATURES: Readonly<Record<string, TagSettings>> = {
  none: { liga: 0, clig: 0, calt: 0 },
  "no-common-ligatures": { liga: 0, clig: 0 },
  "discretionary-ligatures": { dlig: 1 },
  "historical-ligatures": { hlig: 1 },
  "no-contextual": { calt: 0 },
  "small-caps": { smcp: 1 },
  "all-small-caps": { smcp: 1, c2sc: 1 },
  "petite-caps": { smcp: 1 },
  "all-petite-caps": { smcp: 1, c2sc: 1 },
  unicase: { unic: 1 },
  "titling-caps": { titl: 1 },
  "lining-nums": { lnum: 1 },
  "oldstyle-nums": { onum: 1 },
  "proportional-nums": { pnum: 1 },
  "tabular-nums": { tnum: 1 },
  "diagonal-fractions": { frac: 1 },
  "stacked-fractions": { afrc: 1 },
  ordinal: { ordn: 1 },
  "slashed-zero": { zero: 1 },
  sub: { subs: 1 },
  super: { sups: 1 },
  "full-width": { fwid: 1 },
  "proportional-width": { pwid: 1 },
};

/** https://drafts.csswg.org/css-fonts-4/#feature-variation-precedence */
function featuresOf(style: ComputedStyle): TagSettings {
  const variants = VARIANT_PROPERTIES.flatMap(id => spaceItems(style.get(id)));
  return Object.assign(
    style.keyword(PropertyID.FontKerning) === "none" ? { kern: 0 } : {},
    ...variants.map(variant => VARIANT_FEATURES[keywordName(variant) ?? ""]),
    tagSettings(style.get(PropertyID.FontFeatureSettings)),
  );
}

function sizeAdjustOf(style: ComputedStyle): FontRequest["sizeAdjust"] {
  const items = spaceItems(style.get(PropertyID.FontSizeAdjust));
  const last = items[items.length - 1];
  if (keywordName(last) === "none") return undefined;
  const metric = (items.length > 1 && keywordName(items[0])) || "ex-height";
  return { metric, ratio: last.kind === "numeric" ? last.amount : undefined };
}

export function fontRequestOf(style: ComputedStyle): FontRequest {
  const size = style.fontSize;
  return {
    families: commaItems(style.get(PropertyID.FontFamily)).map(family => ({
      name: familyName(family),
      isGeneric: family.kind === "keyword",
    })),
    size,
    weight: traitRange("weight", style.get(PropertyID.FontWeight))[0],
    width: traitRange("width", style.get(PropertyID.FontStretch))[0],
    slope: traitRange("slope", style.get(PropertyID.FontStyle))[0],
    features: featuresOf(style),
    variations: {
      ...(style.keyword(PropertyID.FontOpticalSizing) === "auto" && { opsz: size }),
      ...tagSettings(style.get(PropertyID.FontVariationSettings)),
    },
    maySynthesizeSmallCaps: style.keyword(PropertyID.FontSynthesisSmallCaps) === "auto",
    sizeAdjust: sizeAdjustOf(style),
  };
}
