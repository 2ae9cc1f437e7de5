/**
 * https://html.spec.whatwg.org/multipage/rendering.html#widgets leaves the sizes of form controls to the browser. These
 * are Chromium's on Linux, as measured from outside.
 */
import { type Font, fontOf } from "../../css/fonts/font.ts";
import { PropertyID } from "../../css/generated/properties.ts";
import { attributeOf, hasAttribute, nextInTreeOrder, type TreeElement, TreeNodeType } from "../../css/tree.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { textStyleOf } from "../text/text-style.ts";
import { integerAttribute } from "./attributes.ts";
import { dateFieldSize } from "./date-fields.ts";
import type { Leaf, NaturalContent } from "./leaves.ts";

const BUTTON_LABELS = new Map([
  ["submit", "Submit"],
  ["reset", "Reset"],
  ["button", ""],
]);
const CHECKBOX_SIZE = 13;
const SLIDER = { inline: 129, block: 16 };
const MENU_ARROW_WIDTH = 20;
const SPIN_BUTTON_WIDTH = 15;
/** From the middle of the colour well. */
const COLOR_BASELINE = 7.5;

export function controlOf(element: TreeElement, style: LayoutStyle): Leaf | undefined {
  switch (element.localName) {
    case "input":
      return input(element, style);
    case "textarea":
      return textArea(element, style);
    case "select":
      return select(element, style);
    case "meter":
    case "progress":
      return control(style, 0, 0);
    default:
      return undefined;
  }
}

function control({ flow }: LayoutStyle, inline: number, block: number, baseline?: NaturalContent["baseline"]): Leaf {
  return { kind: "control", natural: { ...flow.dimensions(inline, block), baseline } };
}

/** A control with one line of text in its middle. */
function field(style: LayoutStyle, inline: number, block: number): Leaf {
  const { ascent, descent } = fontOf(style.computed);
  return control(style, inline, block, Math.floor((block - ascent - descent) / 2) + ascent - block / 2);
}

function averageWidth({ averageCharacterWidth }: Font): number {
  return Math.max(averageCharacterWidth, Math.round(averageCharacterWidth));
}

function input(element: TreeElement, style: LayoutStyle): Leaf {
  const type = attributeOf(element, "type")?.toLowerCase() ?? "text";
  const label = BUTTON_LABELS.get(type);
  if (label !== undefined) return { kind: "block", label: (attributeOf(element, "value") ?? label) || "\u200b" };
  const isNative = style.keyword(PropertyID.Appearance) !== "none";
  if (type === "checkbox" || type === "radio")
    return isNative ? control(style, CHECKBOX_SIZE, CHECKBOX_SIZE, "border-edge") : control(style, 0, 0);
  if (type === "range") return control(style, SLIDER.inline, SLIDER.block, "border-edge");
  if (type === "color") return control(style, 0, 0, COLOR_BASELINE);
  const font = fontOf(style.computed);
  const line = Math.max(font.normalLineHeight, textStyleOf(style).lineHeight);
  if (type === "file") return field(style, Math.ceil(font.measure("0") * 34), line + 6);
  const date = dateFieldSize(type, font, style.computed.fontSize);
  // The parts of a date have padding above and below. Style sheets select that box only to take it away.
  const padding = style.computed.generation.rules.mayStyle("-webkit-datetime-edit") ? 0 : 2;
  if (date) return field(style, date.inline, Math.max(line + padding, date.block));
  const average = averageWidth(font);
  const widthOf = (size: number): number =>
    Math.ceil(average * size + Math.max(0, Math.round(font.maxCharacterWidth) - average));
  if (type !== "number") return field(style, widthOf(integerAttribute(element, "size", 1) ?? 20), line);
  const digits = longestNumber(element);
  return field(style, digits === undefined ? widthOf(20) : widthOf(digits) + SPIN_BUTTON_WIDTH, line);
}

/** The most characters that a number field's limits and step allow, if they set a limit. */
function longestNumber(element: TreeElement): number | undefined {
  const [min, max, step] = ["min", "max", "step"].map(name => Number.parseFloat(attributeOf(element, name) ?? ""));
  if (!Number.isFinite(min + max) || attributeOf(element, "step")?.toLowerCase() === "any") return undefined;
  const parts = [min, max, step || 1].map(number => String(number).split("."));
  const longest = (side: number): number => Math.max(...parts.map(part => part[side]?.length ?? 0));
  return longest(0) + (longest(1) && longest(1) + 1);
}

function textArea(element: TreeElement, style: LayoutStyle): Leaf {
  const font = fontOf(style.computed);
  const columns = integerAttribute(element, "cols", 1) ?? 20;
  const rows = integerAttribute(element, "rows", 1) ?? 2;
  const scrollbar = style.overflow("block") === "hidden" ? 0 : SCROLLBAR_WIDTH;
  return control(style, Math.ceil(averageWidth(font) * columns) + scrollbar, textStyleOf(style).lineHeight * rows);
}

/** A text area keeps room for one, even where scrollbars take none. */
const SCROLLBAR_WIDTH = 15;

function select(element: TreeElement, style: LayoutStyle): Leaf {
  const font = fontOf(style.computed);
  let widest = 0;
  for (let option = element.firstElementChild; option; option = nextInTreeOrder(option, element)) {
    if (option.localName !== "option" || style.containment.inlineSize) continue;
    const indent = option.parentElement?.localName === "optgroup" ? "    " : "";
    widest = Math.max(widest, font.measure(indent + optionLabel(option)));
  }
  const rows = integerAttribute(element, "size", 1) ?? (hasAttribute(element, "multiple") ? 4 : 1);
  if (rows > 1 || hasAttribute(element, "multiple"))
    return control(style, widest + 4, rows * (font.normalLineHeight + 2));
  if (style.keyword(PropertyID.Appearance) === "none")
    return field(style, Math.ceil(widest), textStyleOf(style).lineHeight);
  return field(style, Math.ceil(widest) + MENU_ARROW_WIDTH, font.normalLineHeight + 2);
}

export function optionLabel(option: TreeElement): string {
  let text = "";
  for (let node = option.firstChild; node; node = node.nextSibling)
    if (node.nodeType === TreeNodeType.Text) text += node.nodeValue;
  return (attributeOf(option, "label") || text).replace(/[ \t\n\r\f]+/g, " ").trim();
}
