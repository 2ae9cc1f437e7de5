/**
 * https://html.spec.whatwg.org/multipage/rendering.html#widgets leaves the sizes of form controls to the browser. These
 * are Chromium's on Linux, as measured from outside.
 */
import { type Font, fontOf } from "../../css/fonts/font.ts";
import { PropertyID } from "../../css/generated/properties.ts";
import { attributeOf, hasAttribute, nextInTreeOrder, type TreeElement, TreeNodeType } from "../../css/tree.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { snap } from "../style/length.ts";
import { integerAttribute } from "./attributes.ts";
import type { Leaf } from "./leaves.ts";

const BUTTON_LABELS = new Map([
  ["submit", "Submit"],
  ["reset", "Reset"],
  ["button", ""],
]);
/** What an empty field of each type shows, beside the button that opens its picker. */
const DATE_PATTERNS = new Map([
  ["date", "mm/dd/yyyy"],
  ["time", "--:-- --"],
  ["datetime-local", "mm/dd/yyyy, --:-- --"],
  ["month", "--------- ----"],
  ["week", "Week --, ----"],
]);
const CHECKBOX_SIZE = 13;
const SLIDER = { inline: 129, block: 16 };
const MENU_ARROW_WIDTH = 20;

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

function control({ flow }: LayoutStyle, inline: number, block: number, baseline?: number): Leaf {
  return { kind: "control", natural: { ...flow.dimensions(inline, block), baseline } };
}

/** A control with one line of text in its middle. */
function field(style: LayoutStyle, inline: number, block: number): Leaf {
  const { ascent, descent } = fontOf(style.computed);
  return control(style, inline, block, Math.floor((block - ascent - descent) / 2) + ascent - block / 2);
}

function lineHeight(style: LayoutStyle, font: Font): number {
  const value = style.computed.get(PropertyID.LineHeight);
  if (value.kind !== "numeric") return font.normalLineHeight;
  return snap(value.unit === "" ? value.amount * style.computed.fontSize : value.amount);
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
    return control(style, isNative ? CHECKBOX_SIZE : 0, isNative ? CHECKBOX_SIZE : 0);
  if (type === "range") return control(style, SLIDER.inline, SLIDER.block);
  if (type === "color") return control(style, 0, 0);
  const font = fontOf(style.computed);
  const line = Math.max(font.normalLineHeight, lineHeight(style, font));
  if (type === "file") return field(style, Math.ceil(font.measure("0") * 34), line + 6);
  const pattern = DATE_PATTERNS.get(type);
  if (pattern) return field(style, Math.ceil(font.measure(pattern)) + 2 * Math.round(font.size) + 14, line + 2);
  const average = averageWidth(font);
  const size = integerAttribute(element, "size", 1) ?? 20;
  return field(style, Math.ceil(average * size + Math.max(0, Math.round(font.maxCharacterWidth) - average)), line);
}

function textArea(element: TreeElement, style: LayoutStyle): Leaf {
  const font = fontOf(style.computed);
  const columns = integerAttribute(element, "cols", 1) ?? 20;
  const rows = integerAttribute(element, "rows", 1) ?? 2;
  return control(style, Math.ceil(averageWidth(font) * columns) + SCROLLBAR_WIDTH, lineHeight(style, font) * rows);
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
  if (style.keyword(PropertyID.Appearance) === "none") return field(style, Math.ceil(widest), lineHeight(style, font));
  return field(style, Math.ceil(widest) + MENU_ARROW_WIDTH, font.normalLineHeight + 2);
}

export function optionLabel(option: TreeElement): string {
  let text = "";
  for (let node = option.firstChild; node; node = node.nextSibling)
    if (node.nodeType === TreeNodeType.Text) text += node.nodeValue;
  return (attributeOf(option, "label") || text).replace(/[ \t\n\r\f]+/g, " ").trim();
}
