/** https://html.spec.whatwg.org/multipage/rendering.html#anonymous-fieldset-content-box */
import { CascadedStyle, DeclaredValues, Origin } from "../../css/cascade/cascaded-style.ts";
import { ComputedStyle } from "../../css/cascade/computed/computed-style.ts";
import { getPropertyMetadata, PropertyID } from "../../css/generated/properties.ts";
import { type LayoutStyle, layoutStyleOf } from "../style/layout-style.ts";
import type { Box } from "./box.ts";

const HANDED_DOWN = [
  PropertyID.AlignContent,
  PropertyID.AlignItems,
  PropertyID.JustifyContent,
  PropertyID.JustifyItems,
  PropertyID.ColumnGap,
  PropertyID.RowGap,
  PropertyID.FlexDirection,
  PropertyID.FlexWrap,
  PropertyID.GridAutoColumns,
  PropertyID.GridAutoFlow,
  PropertyID.GridAutoRows,
  PropertyID.GridTemplateAreas,
  PropertyID.GridTemplateColumns,
  PropertyID.GridTemplateRows,
  PropertyID.UnicodeBidi,
];

export function fieldsetContentStyle({ computed }: LayoutStyle): LayoutStyle {
  const value = { kind: "css-wide", name: "inherit" } as const;
  const values = new DeclaredValues(
    HANDED_DOWN.map(id => ({ id, name: getPropertyMetadata(id).name, value, important: false, span: undefined })),
  );
  const block = { values, origin: Origin.UserAgent, context: 0, layer: undefined, baseUrl: undefined };
  const cascaded = new CascadedStyle({ namespace: null, localName: "", pseudoElement: "" }).with(block);
  return layoutStyleOf(new ComputedStyle(computed.generation, cascaded, computed, computed.element));
}

export function isRenderedLegend(box: Box): boolean {
  return box.htmlName === "legend" && !box.isFloat && !box.isOutOfFlow;
}
