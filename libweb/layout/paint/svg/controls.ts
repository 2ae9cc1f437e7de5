/** A plain likeness of the form controls whose insides are not laid out. */
import { fontOf } from "../../../css/fonts/font.ts";
import { PropertyID } from "../../../css/generated/properties.ts";
import { attributeOf, findDescendant, type TreeElement } from "../../../css/tree.ts";
import type { Rect } from "../../model/flow.ts";
import type { LayoutStyle } from "../../style/layout-style.ts";
import { optionLabel } from "../../tree/controls.ts";
import { type Definitions, element, group, pathOf } from "./markup.ts";
import { drawString } from "./text.ts";

const OUTLINE = "#767676";
const ACCENT = "#0075ff";
const PLACEHOLDER_OPACITY = 0.6;

function typeOf(control: TreeElement): string {
  return control.localName === "input" ? (attributeOf(control, "type")?.toLowerCase() ?? "text") : control.localName;
}

function shownValueOf(control: TreeElement): string {
  if (control.localName === "select") {
    const option = findDescendant(control, each => each.selected === true);
    return option ? optionLabel(option) : "";
  }
  const value = typeof control.value === "string" ? control.value : "";
  return typeOf(control) === "password" ? "•".repeat(value.length) : value;
}

/** `area` is the content box. */
export function drawControl(control: TreeElement, style: LayoutStyle, area: Rect, definitions: Definitions): string {
  const type = typeOf(control);
  if (/^(?:checkbox|radio|range|color|meter|progress)$/.test(type)) {
    if (style.keyword(PropertyID.Appearance) === "none") return "";
    const { x, y, width, height } = area;
    const outline = {
      x: x + 0.5,
      y: y + 0.5,
      width: Math.max(0, width - 1),
      height: Math.max(0, height - 1),
      rx: type === "radio" ? width : 2,
    };
    return element("rect", {
      ...outline,
      fill: control.checked ? ACCENT : "none",
      stroke: control.checked ? ACCENT : OUTLINE,
    });
  }
  const value = shownValueOf(control);
  const { ascent, descent, normalLineHeight } = fontOf(style.computed);
  const top = area.y + (type === "textarea" ? 0 : Math.floor((area.height - ascent - descent) / 2));
  const lines = (value || (attributeOf(control, "placeholder") ?? "")).split("\n");
  const markup = lines
    .map((line, index) => drawString(line, style, { x: area.x, y: top + ascent + index * normalLineHeight }))
    .join("");
  return (
    markup && group({ ...definitions.clipTo(pathOf(area)), opacity: value ? undefined : PLACEHOLDER_OPACITY }, markup)
  );
}
