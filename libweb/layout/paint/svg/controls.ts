/** A plain likeness of the form controls whose insides are not laid out. */
import { fontOf } from "../../../css/fonts/font.ts";
import { PropertyID } from "../../../css/generated/properties.ts";
import { attributeOf, findDescendant, type TreeElement } from "../../../css/tree.ts";
import type { LayoutHost } from "../../host.ts";
import type { Rect } from "../../model/flow.ts";
import { type LayoutStyle, layoutStyleOf } from "../../style/layout-style.ts";
import type { Box } from "../../tree/box.ts";
import { optionLabel } from "../../tree/controls.ts";
import { counterStyleName } from "../../tree/counter-styles/definitions.ts";
import { BULLETS } from "../../tree/counter-styles/predefined.ts";
import { type Definitions, element, group, pathOf } from "./markup.ts";
import { drawString } from "./text.ts";

const OUTLINE = "#767676";
const ACCENT = "#0075ff";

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

/** A box with an outline, which is filled when it is checked. */
function drawWidget(control: TreeElement, { x, y, width, height }: Rect): string {
  const outline = { x: x + 0.5, y: y + 0.5, width: Math.max(0, width - 1), height: Math.max(0, height - 1) };
  const paint = { fill: control.checked ? ACCENT : "none", stroke: control.checked ? ACCENT : OUTLINE };
  return element("rect", { ...outline, rx: typeOf(control) === "radio" ? width : 2, ...paint });
}

function drawLines(text: string, style: LayoutStyle, area: Rect, isCentred: boolean): string {
  const { ascent, descent, normalLineHeight } = fontOf(style.computed);
  const y = area.y + ascent + (isCentred ? Math.floor((area.height - ascent - descent) / 2) : 0);
  return text
    .split("\n")
    .map((line, index) => drawString(line, style, { x: area.x, y: y + index * normalLineHeight }))
    .join("");
}

/** `area` is the content box. A bullet is laid out as a control too, with no height, on the baseline. */
export function drawControl(box: Box, area: Rect, host: LayoutHost, definitions: Definitions): string {
  const { element: control, style } = box;
  if (!control)
    return drawString(BULLETS.get(counterStyleName(style.computed.get(PropertyID.ListStyleType))) ?? "", style, {
      x: area.x,
      y: area.y,
    });
  const type = typeOf(control);
  if (/^(?:checkbox|radio|range|color|meter|progress)$/.test(type)) {
    return style.keyword(PropertyID.Appearance) === "none" ? "" : drawWidget(control, area);
  }
  const value = shownValueOf(control);
  const hint = value ? undefined : host.styleOf(control, "placeholder");
  const text = value || (attributeOf(control, "placeholder") ?? "");
  const markup = drawLines(text, hint ? layoutStyleOf(hint) : style, area, type !== "textarea");
  return markup && group(definitions.clipTo(pathOf(area)), markup);
}
