/** What relative lengths are relative to: https://drafts.csswg.org/css-values-4/#relative-lengths */
import { fontOf } from "../../fonts/font.ts";
import { PROPERTY_NAMES, PropertyID } from "../../generated/properties.ts";
import { getUnitMetadata, type Unit } from "../../values/units.ts";
import type { PropertyKey } from "../cascaded-style.ts";
import type { ComputedStyle } from "./computed-style.ts";
import { containerUnitBasis } from "./containers.ts";

const FONT_METRICS: Readonly<Record<Unit, "xHeight" | "zeroAdvance" | "ideographAdvance" | "capHeight">> = {
  ex: "xHeight",
  ch: "zeroAdvance",
  ic: "ideographAdvance",
  cap: "capHeight",
};

export function lineHeightOf(style: ComputedStyle): number {
  const value = style.get(PropertyID.LineHeight);
  if (value.kind !== "numeric") return fontOf(style).normalLineHeight;
  return value.unit === "" ? value.amount * style.fontSize : value.amount;
}

function affectsFont(key: PropertyKey): boolean {
  return typeof key === "number" && (key === PropertyID.MathDepth || PROPERTY_NAMES[key].startsWith("font-"));
}

function fontUnit(unit: Unit, owner: ComputedStyle, style: ComputedStyle, key: PropertyKey): number {
  // A property cannot be relative to what it helps to decide.
  const isCircular = owner === style && (affectsFont(key) || (unit === "lh" && key === PropertyID.LineHeight));
  const basis = isCircular ? owner.inherited : owner;
  if (unit === "em") return basis.fontSize;
  if (unit === "lh") return lineHeightOf(basis);
  // Upright text advances by about an em, whatever its width.
  const isUpright = basis.writingMode.startsWith("vertical") && basis.keyword(PropertyID.TextOrientation) === "upright";
  return unit === "ch" && isUpright ? basis.fontSize : fontOf(basis)[FONT_METRICS[unit]];
}

/** One percent of the box along `axis`, which is the end of a unit's name: `w`, `h`, `i`, `b`, `min` or `max`. */
function percentOf(axis: string, style: ComputedStyle, size: (axis: "width" | "height") => number): number {
  if (axis === "min" || axis === "max") return Math[axis](size("width"), size("height")) / 100;
  const isWidth = axis === "w" || (axis !== "h" && (axis === "i") === (style.writingMode === "horizontal-tb"));
  return size(isWidth ? "width" : "height") / 100;
}

/** The pixels in one `unit` of length, where the property `key` of `style` uses it. */
export function pixelsPerUnit(unit: Unit, style: ComputedStyle, key: PropertyKey): number {
  const { environment } = style.generation;
  const metadata = getUnitMetadata(unit);
  switch (metadata?.relativeTo) {
    case "font":
      return fontUnit(unit, style, style, key);
    case "root-font":
      return fontUnit(unit.slice(1), style.root, style, key);
    case "viewport":
      return percentOf(unit.slice(unit.indexOf("v") + 1), style, axis => environment[axis]);
    case "container":
      return percentOf(unit.slice(2), style, axis => containerUnitBasis(style.inherited, axis) ?? environment[axis]);
    default:
      return metadata?.factor ?? 1;
  }
}
