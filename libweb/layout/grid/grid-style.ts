/** A grid container's computed values, as layout uses them. */
import { PropertyID } from "../../css/generated/properties.ts";
import { findGridAreas } from "../../css/values/types/grid.ts";
import { keywordName, spaceItems, type Value } from "../../css/values/value.ts";
import type { Axis, Logical } from "../model/flow.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { type Length, toLength } from "../style/length.ts";
import type { NamedArea } from "./placement/grid-lines.ts";

export type Breadth = Length | "auto" | "min-content" | "max-content";

/** https://drafts.csswg.org/css-grid-2/#typedef-track-size */
export interface TrackSize {
  readonly min: Breadth;
  readonly max: Breadth | "fit-content" | "flex";
  readonly flexFactor?: number;
  readonly fitContentLimit?: Length;
}

/** A `repeat()`, or one part of a template outside any. A subgrid's has only names. */
export interface Repeat {
  readonly count: number | "auto-fill" | "auto-fit";
  readonly parts: readonly (TrackSize | { readonly names: readonly string[] })[];
}

export interface AxisStyle {
  readonly isSubgrid: boolean;
  readonly template: readonly Repeat[];
  readonly areas: readonly NamedArea[];
  /** How many tracks `grid-template-areas` has, named or not. */
  readonly areaTrackCount: number;
  readonly implicitSizes: readonly TrackSize[];
  /** Undefined for `normal`. */
  readonly gap: Length | undefined;
}

export interface GridStyle extends Logical<AxisStyle> {
  /** The axis along which auto-placement moves first. */
  readonly flowAxis: Axis;
  readonly isDense: boolean;
}

const PROPERTIES = {
  inline: { template: PropertyID.GridTemplateColumns, implicit: PropertyID.GridAutoColumns, gap: PropertyID.ColumnGap },
  block: { template: PropertyID.GridTemplateRows, implicit: PropertyID.GridAutoRows, gap: PropertyID.RowGap },
};

export function gridStyleOf(style: LayoutStyle): GridStyle {
  return style.view(readGridStyle);
}

function readGridStyle(style: LayoutStyle): GridStyle {
  const autoFlow = style.keywords(PropertyID.GridAutoFlow);
  const rows = spaceItems(style.computed.get(PropertyID.GridTemplateAreas));
  const cells = rows.flatMap(row => (row.kind === "string" ? [row.text.split(" ")] : []));
  const areas = [...(findGridAreas(cells) ?? [])];
  const columnAreas = areas.map(([name, area]) => ({ name, start: area.columnStart, end: area.columnEnd }));
  const rowAreas = areas.map(([name, area]) => ({ name, start: area.rowStart, end: area.rowEnd }));
  return {
    inline: readAxis(style, "inline", columnAreas, cells[0]?.length ?? 0),
    block: readAxis(style, "block", rowAreas, cells.length),
    flowAxis: autoFlow.includes("column") ? "block" : "inline",
    isDense: autoFlow.includes("dense"),
  };
}

function readAxis(style: LayoutStyle, axis: Axis, areas: readonly NamedArea[], areaTrackCount: number): AxisStyle {
  const { template, implicit, gap } = PROPERTIES[axis];
  const parts = spaceItems(style.computed.get(template));
  const isSubgrid = keywordName(parts[0]) === "subgrid";
  return {
    isSubgrid,
    template: parts.slice(isSubgrid || keywordName(parts[0]) === "none" ? 1 : 0).map(readRepeat),
    areas,
    areaTrackCount,
    implicitSizes: spaceItems(style.computed.get(implicit)).map(readTrackSize),
    gap: style.length(gap),
  };
}

function readRepeat(value: Value): Repeat {
  const readPart = (part: Value): Repeat["parts"][number] => (part.kind === "line-names" ? part : readTrackSize(part));
  if (value.kind !== "function" || value.name !== "repeat") return { count: 1, parts: [readPart(value)] };
  const [count, list] = value.args;
  const parts = spaceItems(list).map(readPart);
  if (count.kind === "numeric") return { count: count.amount, parts };
  return { count: keywordName(count) === "auto-fit" ? "auto-fit" : "auto-fill", parts };
}

function readTrackSize(value: Value): TrackSize {
  if (value.kind === "function" && value.name === "fit-content") {
    return { min: "auto", max: "fit-content", fitContentLimit: toLength(value.args[0]) };
  }
  const [min, max] = value.kind === "function" ? value.args : [value, value];
  if (max.kind !== "numeric" || max.unit !== "fr") return { min: readBreadth(min), max: readBreadth(max) };
  return { min: value === max ? "auto" : readBreadth(min), max: "flex", flexFactor: max.amount };
}

function readBreadth(value: Value): Breadth {
  const name = keywordName(value);
  return name === "min-content" || name === "max-content" ? name : (toLength(value) ?? "auto");
}
