/** What getComputedStyle gives: https://drafts.csswg.org/cssom/#resolved-values */
import { getPropertyMetadata, PropertyID } from "../../generated/properties.ts";
import { resolveColor } from "../../values/color/resolve.ts";
import type { RESOLVE_RULE_NAMES } from "../../values/metadata.ts";
import { valuesEqual } from "../../values/serialize.ts";
import {
  commaItems,
  commaList,
  hasAmount,
  keyword,
  keywordName,
  mapChildren,
  numeric,
  spaceItems,
  type Value,
} from "../../values/value.ts";
import { isFlexOrGridItem } from "../computed/adjustments.ts";
import { usedBorderWidth } from "../computed/box-sizes.ts";
import type { ComputedStyle } from "../computed/computed-style.ts";
import { resolveTransform } from "./transform.ts";

/** The used value of one box's physical longhand, or undefined where that is not its resolved value. It may run layout. */
export type UsedValues = (id: PropertyID) => Value | undefined;

type ResolveRule = (value: Value, style: ComputedStyle, id: PropertyID) => Value;

const ZERO = numeric(0, "px");

const OPPOSITE_INSETS = new Map([
  [PropertyID.Top, PropertyID.Bottom],
  [PropertyID.Bottom, PropertyID.Top],
  [PropertyID.Left, PropertyID.Right],
  [PropertyID.Right, PropertyID.Left],
]);

/** Whether neither it nor an ancestor is `display: none`, and it is not `display: contents`. */
export function hasBox(style: ComputedStyle): boolean {
  if (/^(?:before|after)$/.test(style.subject.pseudoElement) && style.keyword(PropertyID.Content) === "none")
    return false;
  return style.isDisplayed && style.keyword(PropertyID.Display) !== "contents";
}

/** Browsers repeat or cut a list to have one item for each image. */
function onePerImage(images: PropertyID): ResolveRule {
  return (value, style) => {
    const items = commaItems(value);
    return commaList(commaItems(style.get(images)).map((_, index) => items[index % items.length]));
  };
}

const RESOLVE_RULES: Readonly<Record<(typeof RESOLVE_RULE_NAMES)[number], ResolveRule>> = {
  "line-height": (value, style) =>
    value.kind === "numeric" && value.unit === "" ? numeric(value.amount * style.fontSize, "px") : value,
  "border-width": (_value, style, id) => numeric(usedBorderWidth(style, id), "px"),
  "auto-as-current-color": (value, style) => (keywordName(value) === "auto" ? style.get(PropertyID.Color) : value),
  "minimum-size": (value, style) => {
    if (keywordName(value) !== "auto") return value;
    const keepsAuto = isFlexOrGridItem(style) || style.keyword(PropertyID.AspectRatio) !== "auto";
    return keepsAuto && hasBox(style) ? value : ZERO;
  },
  /** A relatively positioned box moves by the opposite inset, or not at all. */
  inset: (value, style, id) => {
    if (keywordName(value) !== "auto" || style.keyword(PropertyID.Position) !== "relative" || !hasBox(style))
      return value;
    const opposite = style.get(OPPOSITE_INSETS.get(id) ?? id);
    if (opposite.kind === "keyword") return ZERO;
    return opposite.kind === "numeric" && opposite.unit === "px" ? numeric(0 - opposite.amount, "px") : value;
  },
  "zero-as-normal": value => (valuesEqual(value, ZERO) ? keyword("normal") : value),
  "background-layers": onePerImage(PropertyID.BackgroundImage),
  "mask-layers": onePerImage(PropertyID.MaskImage),
  /** https://drafts.csswg.org/css-animations-2/#animation-duration */
  "animation-duration": (value, style) => {
    const [timeline, other] = commaItems(style.get(PropertyID.AnimationTimeline));
    if (other || keywordName(timeline) !== "auto") return value;
    return mapChildren(value, duration => (duration.kind === "keyword" ? numeric(0, "s") : duration));
  },
  content: (value, { subject }) =>
    keywordName(value) === "none" && !subject.pseudoElement ? keyword("normal") : value,
  transform: (value, style) => (hasBox(style) ? resolveTransform(value) : keyword("none")),
  "transform-origin": value => {
    const [position, depth] = spaceItems(value);
    return hasAmount(depth, 0) ? position : value;
  },
};

function resolveCurrentColor(value: Value, style: ComputedStyle): Value {
  if (value.kind !== "color") return mapChildren(value, child => resolveCurrentColor(child, style));
  if (value.form === "absolute") return value;
  const currentColor = style.get(PropertyID.Color);
  return currentColor.kind === "color" && currentColor.form === "absolute"
    ? resolveColor(value, { scheme: style.colorScheme, currentColor })
    : value;
}

/** Without `used`, this gives the computed value where only layout knows the resolved one. */
export function resolvedValue(style: ComputedStyle, longhand: PropertyID, used?: UsedValues): Value {
  const id = style.physical(longhand);
  const value = used?.(id) ?? resolveCurrentColor(style.get(id), style);
  const { resolved } = getPropertyMetadata(id);
  return resolved ? RESOLVE_RULES[resolved](value, style, id) : value;
}
