/** What a style asks of a font, what a face offers, and how well the two match. */

import { getUnitMetadata } from "../values/units.ts";
import { commaItems, keywordName, spaceItems, type Value } from "../values/value.ts";
import type { TagSettings } from "./typeface.ts";

export interface FontTraits {
  readonly weight: number;
  /** A percentage. */
  readonly width: number;
  /** In degrees. As in browsers, italic is one particular angle. */
  readonly slope: number;
}

type TraitRange = readonly [least: number, greatest: number];
export type TraitRanges = Readonly<Record<keyof FontTraits, TraitRange>>;

export const ITALIC_SLOPE = 14;

const KEYWORDS: Readonly<Record<keyof FontTraits, Readonly<Record<string, number>>>> = {
  weight: { normal: 400, bold: 700 },
  slope: { normal: 0, italic: ITALIC_SLOPE, oblique: ITALIC_SLOPE },
  width: {
    "ultra-condensed": 50,
    "extra-condensed": 62.5,
    condensed: 75,
    "semi-condensed": 87.5,
    normal: 100,
    "semi-expanded": 112.5,
    expanded: 125,
    "extra-expanded": 150,
    "ultra-expanded": 200,
  },
};

/** Reads the property or the descriptor of that trait. What is absent or `auto` counts as `normal`. */
export function traitRange(trait: keyof FontTraits, value: Value | undefined): TraitRange {
  const items = value ? spaceItems(value) : [];
  const amounts = items.flatMap(item =>
    item.kind === "numeric" ? item.amount * (getUnitMetadata(item.unit)?.factor ?? 1) : [],
  );
  if (amounts.length === 0) amounts.push(KEYWORDS[trait][keywordName(items[0]) ?? ""] ?? KEYWORDS[trait].normal);
  return [Math.min(...amounts), Math.max(...amounts)];
}

/** Reads `font-feature-settings` or `font-variation-settings`. */
export function tagSettings(value: Value | undefined): TagSettings {
  const settings: Record<string, number> = {};
  for (const [tag, amount] of value ? commaItems(value).map(spaceItems) : []) {
    if (tag.kind !== "string") continue;
    settings[tag.text] = amount?.kind === "numeric" ? amount.amount : Number(keywordName(amount) !== "off");
  }
  return settings;
}

/** More than any distance in the direction that is searched first. */
const SECOND_CHOICE = 1e6;

function distance(wanted: number, [least, greatest]: TraitRange, prefersGreater: boolean): number {
  if (least > wanted) return least - wanted + (prefersGreater ? 0 : SECOND_CHOICE);
  return greatest < wanted ? wanted - greatest + (prefersGreater ? SECOND_CHOICE : 0) : 0;
}

/** From 400 to 500, the search goes up as far as 500, then down, and then further up. */
function weightDistance(wanted: number, offered: TraitRange): number {
  if (wanted < 400 || wanted > 500) return distance(wanted, offered, wanted > 500);
  return distance(wanted, offered, true) + (offered[0] > 500 ? 2 * SECOND_CHOICE : 0);
}

const DISTANCES: readonly ((wanted: FontTraits, offered: TraitRanges) => number)[] = [
  ({ width }, offered) => distance(width, offered.width, width > 100),
  ({ slope }, offered) => distance(slope, offered.slope, slope >= 11 || (slope <= 0 && slope > -11)),
  ({ weight }, offered) => weightDistance(weight, offered.weight),
];

/** The faces of one family that suit best, in their order. https://drafts.csswg.org/css-fonts-4/#font-style-matching */
export function matchFontStyle<Face extends { readonly traits: TraitRanges }>(
  faces: readonly Face[],
  wanted: FontTraits,
): readonly Face[] {
  return DISTANCES.reduce((candidates, distanceOf) => {
    const least = candidates.reduce((best, face) => Math.min(best, distanceOf(wanted, face.traits)), Infinity);
    return candidates.filter(face => distanceOf(wanted, face.traits) === least);
  }, faces);
}
