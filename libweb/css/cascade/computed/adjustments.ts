/** Computed values that depend on other properties or on the element, whether they were declared or not. */
import { PropertyID } from "../../generated/properties.ts";
import { HTML_NAMESPACE, MATHML_NAMESPACE, SVG_NAMESPACE } from "../../tree.ts";
import { parseTableValue, propertyGrammar } from "../../values/property.ts";
import { serializeValue } from "../../values/serialize.ts";
import { keyword, keywordName, spaceItems, type Value } from "../../values/value.ts";
import { Origin } from "../cascaded-style.ts";
import type { ComputedStyle } from "./computed-style.ts";
import { adjustFontSize } from "./fonts.ts";

type Adjuster = (value: Value, style: ComputedStyle) => Value;

/** https://drafts.csswg.org/css-display-4/#transformations. What is not here, and is not block-level, becomes `block`. */
const BLOCKIFIED: Readonly<Record<string, string>> = {
  "inline-table": "table",
  "inline-flex": "flex",
  "inline-grid": "grid",
  "-webkit-inline-box": "-webkit-box",
  "inline list-item": "list-item",
  "inline flow-root list-item": "flow-root list-item",
  ruby: "block ruby",
  math: "block math",
};
const NOT_BLOCK_LEVEL = /^(?:inline|inline-block|table-.*|ruby-.*)$/;

/** https://drafts.csswg.org/css-display-4/#unbox */
const NEVER_UNBOXED =
  /^(?:br|wbr|meter|progress|canvas|embed|object|audio|iframe|img|video|frame|frameset|input|textarea|select)$/;

function isOutOfFlow(style: ComputedStyle): boolean {
  const position = style.keyword(PropertyID.Position);
  return position === "absolute" || position === "fixed";
}

/** The `display` of the nearest ancestor that has a box. */
function parentDisplay(style: ComputedStyle): string {
  let parent = style.inherited;
  while (parent.parent && parent.keyword(PropertyID.Display) === "contents") parent = parent.parent;
  return serializeValue(parent.get(PropertyID.Display));
}

export function isFlexOrGridItem(style: ComputedStyle): boolean {
  return /^(?:inline-)?(?:flex|grid)$/.test(parentDisplay(style));
}

function cannotBeUnboxed({ subject, inherited }: ComputedStyle): boolean {
  if (subject.pseudoElement) return false;
  if (subject.namespace === HTML_NAMESPACE) return NEVER_UNBOXED.test(subject.localName);
  if (subject.namespace !== SVG_NAMESPACE) return false;
  return subject.localName === "svg"
    ? inherited.subject.namespace !== SVG_NAMESPACE
    : !/^(?:g|use|tspan)$/.test(subject.localName);
}

function adjustDisplay(value: Value, style: ComputedStyle): Value {
  const display = serializeValue(value);
  if (!style.parent || display === "none") return value;
  if (style.subject.pseudoElement.endsWith("marker"))
    return keyword(style.inherited.keyword(PropertyID.ListStylePosition) === "outside" ? "inline-block" : "inline");
  // Only MathML elements have math layout: https://w3c.github.io/mathml-core/#new-display-math-value
  if (display.endsWith("math") && style.subject.namespace !== MATHML_NAMESPACE)
    return adjustDisplay(keyword(display === "math" ? "inline" : "block"), style);
  if (display === "contents")
    return style.root === style ? keyword("block") : cannotBeUnboxed(style) ? keyword("none") : value;
  if (style.subject.pseudoElement.endsWith("marker") && display === "inline") {
    return style.inherited.keyword(PropertyID.ListStylePosition) === "outside" &&
      serializeValue(style.inherited.get(PropertyID.Display)) === "list-item"
      ? keyword("inline-block")
      : value;
  }
  const blockified = NOT_BLOCK_LEVEL.test(display) ? "block" : BLOCKIFIED[display];
  if (!blockified) return value;
  const isItem = !style.subject.pseudoElement.includes("first-l") && isFlexOrGridItem(style);
  if (style.root !== style && !isItem && !isOutOfFlow(style) && style.keyword(PropertyID.Float) === "none")
    return value;
  return blockified.includes(" ")
    ? parseTableValue(propertyGrammar(PropertyID.Display), blockified)
    : keyword(blockified);
}

/** https://drafts.csswg.org/css-overflow-3/#overflow-control */
function adjustOverflow(otherAxis: PropertyID): Adjuster {
  return (value, style) => {
    if (keywordName(value) !== "visible") return value;
    // The other axis is read before its own adjustment, which would come back here.
    const declared = style.winner(otherAxis)?.value;
    const other =
      declared?.kind === "css-wide" && declared.name === "inherit"
        ? style.inherited.keyword(otherAxis)
        : keywordName(declared);
    return other === undefined || other === "visible" || other === "clip" ? value : keyword("auto");
  };
}

/** https://drafts.csswg.org/css-align-3/#valdef-justify-items-legacy */
function adjustJustifyItems(value: Value, style: ComputedStyle): Value {
  const declared = style.winner(PropertyID.JustifyItems)?.value;
  const isUnset =
    !declared || keywordName(value) === "legacy" || (declared.kind === "css-wide" && declared.name !== "inherit");
  if (!isUnset) return value;
  const inherited = style.parent?.get(PropertyID.JustifyItems);
  return inherited && spaceItems(inherited).some(item => keywordName(item) === "legacy")
    ? inherited
    : keyword("normal");
}

/** https://html.spec.whatwg.org/multipage/rendering.html#tables-2 */
function adjustTextAlign(value: Value, style: ComputedStyle): Value {
  const { namespace, localName, pseudoElement } = style.subject;
  if (namespace !== HTML_NAMESPACE || pseudoElement) return value;
  if (localName === "table")
    return /^-webkit-(?:left|center|right)$/.test(keywordName(value) ?? "") ? keyword("start") : value;
  if (localName !== "th" || keywordName(value) !== "start") return value;
  return (style.winner(PropertyID.TextAlign)?.level.block.origin ?? Origin.UserAgent) === Origin.UserAgent
    ? keyword("center")
    : value;
}

const ADJUSTERS = new Map<PropertyID, Adjuster>([
  [PropertyID.Display, adjustDisplay],
  [PropertyID.Float, (value, style) => (keywordName(value) !== "none" && isOutOfFlow(style) ? keyword("none") : value)],
  [PropertyID.OverflowX, adjustOverflow(PropertyID.OverflowY)],
  [PropertyID.OverflowY, adjustOverflow(PropertyID.OverflowX)],
  [PropertyID.JustifyItems, adjustJustifyItems],
  [PropertyID.TextAlign, adjustTextAlign],
  // Only the user agent may set it: https://drafts.csswg.org/css-position-4/#overlay
  [
    PropertyID.Overlay,
    (value, style) =>
      style.winner(PropertyID.Overlay)?.level.block.origin === Origin.UserAgent ? value : keyword("none"),
  ],
  [PropertyID.FontSize, adjustFontSize],
  [
    PropertyID.Content,
    (value, { subject }) =>
      keywordName(value) === "normal" && /(?:before|after)$/.test(subject.pseudoElement) ? keyword("none") : value,
  ],
]);

export function adjusterOf(id: PropertyID): Adjuster | undefined {
  return ADJUSTERS.get(id);
}
