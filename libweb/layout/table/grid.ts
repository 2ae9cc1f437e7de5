/** https://drafts.csswg.org/css-tables-3/#dimensioning-the-row-column-grid */
import { PropertyID } from "../../css/generated/properties.ts";
import type { Logical } from "../model/flow.ts";
import { resolveLength } from "../style/length.ts";
import { largest } from "../sum.ts";
import { integerAttribute } from "../tree/attributes.ts";
import type { Box } from "../tree/box.ts";
import { lengthOf, percentOf } from "./part-sizes.ts";

/** https://html.spec.whatwg.org/multipage/tables.html#attributes-common-to-td-and-th-elements */
const MAX_COLUMN_SPAN = 1000;
const MAX_ROW_SPAN = 65534;
/** What starts beyond this many columns spans only one, so a short page cannot make millions of them. */
const MAX_SPANNED_COLUMNS = 65534;

/** Some neighbouring rows or columns. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Cell {
  readonly box: Box;
  readonly rows: Span;
  readonly columns: Span;
  /** How many columns it spanned before any were merged. */
  readonly columnSpan: number;
}

export interface Row {
  readonly box: Box;
  /** Those that start in it. */
  readonly cells: readonly Cell[];
}

/** A row group, a column group or a column box, and the tracks that it covers. */
export interface TrackBox extends Span {
  readonly box: Box;
}

export interface RowGroup extends TrackBox {
  /** It is not the first header or the first footer. */
  readonly isBody: boolean;
}

export interface Column {
  readonly own?: TrackBox;
  readonly group?: TrackBox;
}

/** It has no column that was merged into the one before. */
export interface TableGrid {
  readonly table: Box;
  /** https://drafts.csswg.org/css-tables-3/#in-fixed-mode */
  readonly isFixed: boolean;
  readonly isCollapsed: boolean;
  readonly spacing: Logical;
  /** With the header first and the footer last. */
  readonly groups: readonly RowGroup[];
  readonly rows: readonly Row[];
  readonly columns: readonly Column[];
  /** The columns that each column box and column group covers. */
  readonly columnSpans: ReadonlyMap<Box, Span>;
}

export function buildGrid(table: Box): TableGrid {
  const { style } = table;
  const width = style.sizes("inline").preferred;
  const isFixed = style.keyword(PropertyID.TableLayout) === "fixed" && width !== "auto" && width !== "max-content";
  const isCollapsed = style.keyword(PropertyID.BorderCollapse) === "collapse";

  const rows: Row[] = [];
  const groups = orderedRowGroups(table).map(group => ({
    ...group,
    start: rows.length,
    end: addRows(group.box, rows),
  }));
  const merged = mergeColumns(rows, columnBoxesOf(table), isFixed);
  const hasSpacing = !isCollapsed && merged.columns.length > 0;
  const spacingOf = (id: PropertyID): number => (hasSpacing ? resolveLength(style.length(id) ?? 0, 0) : 0);
  const spacing = {
    inline: spacingOf(PropertyID.WebkitBorderHorizontalSpacing),
    block: spacingOf(PropertyID.WebkitBorderVerticalSpacing),
  };
  return { table, isFixed, isCollapsed, spacing, groups, ...merged };
}

/** Only the first header and the first footer move. */
function orderedRowGroups(table: Box): Pick<RowGroup, "box" | "isBody">[] {
  const groups = table.children.filter(child => child.kind === "table-row-group");
  const header = groups.find(group => group.style.display === "table-header-group");
  const footer = groups.find(group => group.style.display === "table-footer-group");
  const isBody = (group: Box): boolean => group !== header && group !== footer;
  return [header, ...groups.filter(isBody), footer].flatMap(box => (box ? { box, isBody: isBody(box) } : []));
}

/** https://html.spec.whatwg.org/multipage/tables.html#algorithm-for-processing-rows. Returns the new number of rows. */
function addRows(group: Box, rows: Row[]): number {
  const groupEnd = rows.length + group.children.length;
  /** For each column, the cell that reaches furthest down it. */
  const covering: (Cell | undefined)[] = [];
  for (const row of group.children) {
    const start = rows.length;
    let column = 0;
    const cells = row.children.map(box => {
      for (let above = covering[column]; above && above.rows.end > start; above = covering[column]) column++;
      const rowSpan = spanAttribute(box, "rowspan") || MAX_ROW_SPAN;
      const end = Math.min(start + Math.min(rowSpan, MAX_ROW_SPAN), groupEnd);
      const columns = columnsFrom(column, spanAttribute(box, "colspan"));
      const cell = { box, rows: { start, end }, columns, columnSpan: columns.end - columns.start };
      if (end > start + 1) {
        for (; column < columns.end; column++) if (end > (covering[column]?.rows.end ?? 0)) covering[column] = cell;
      }
      column = columns.end;
      return cell;
    });
    rows.push({ box: row, cells });
  }
  return groupEnd;
}

/** Only HTML's own table elements span. */
function spanAttribute({ element, htmlName }: Box, name: "colspan" | "rowspan" | "span"): number {
  const elements = name === "span" ? ["col", "colgroup"] : ["td", "th"];
  return (element && elements.includes(htmlName) ? integerAttribute(element, name, 0) : undefined) ?? 1;
}

function columnsFrom(start: number, span: number): Span {
  return { start, end: start + (start < MAX_SPANNED_COLUMNS ? Math.max(1, Math.min(span, MAX_COLUMN_SPAN)) : 1) };
}

/** Each group comes after its columns. */
function columnBoxesOf(table: Box): TrackBox[] {
  const all: TrackBox[] = [];
  let end = 0;
  const add = (box: Box): void => {
    const start = end;

    if (box.children.length > 0) for (const child of box.children) add(child);
    else end = columnsFrom(start, spanAttribute(box, "span")).end;
    all.push({ box, start, end });
  };
  for (const child of table.children) if (child.kind.startsWith("table-column")) add(child);
  return all;
}

/** A column box that has no width takes its group's, if that is a length. */
function hasWidth({ style, parent, children }: Box): boolean {
  if (children.length > 0) return false;
  const { preferred } = style.sizes("inline");
  const ofGroup = parent?.kind === "table-column-group" ? parent.style.sizes("inline").preferred : "auto";
  return Boolean(percentOf(preferred) || (lengthOf(preferred) ?? lengthOf(ofGroup)));
}

/** In auto mode, a column in which no cell starts, and which has no width of its own, is part of the one before. */
function mergeColumns(
  rows: readonly Row[],
  columnBoxes: readonly TrackBox[],
  isFixed: boolean,
): Pick<TableGrid, "rows" | "columns" | "columnSpans"> {
  const cells = rows.flatMap(row => row.cells);
  const count = Math.max(
    largest(cells, cell => cell.columns.end),
    largest(columnBoxes, each => each.end),
  );
  const isKept = new Array<boolean>(count).fill(isFixed);
  for (const cell of cells) isKept[cell.columns.start] = true;
  for (const { box, start, end } of columnBoxes) if (hasWidth(box)) isKept.fill(true, start, end);
  const keptBefore = [0];
  for (const kept of isKept) keptBefore.push(keptBefore[keptBefore.length - 1] + Number(kept));
  const merged = ({ start, end }: Span): Span => ({ start: keptBefore[start], end: keptBefore[end] });

  const columns = Array.from({ length: keptBefore[count] }, (): { own?: TrackBox; group?: TrackBox } => ({}));
  const columnSpans = new Map<Box, Span>();
  for (const each of columnBoxes) {
    const track = { box: each.box, ...merged(each) };
    columnSpans.set(each.box, track);
    for (const column of columns.slice(track.start, track.end))
      column[each.box.kind === "table-column" ? "own" : "group"] = track;
  }
  const mergedRow = ({ box, cells }: Row): Row => ({
    box,
    cells: cells.map(cell => ({ ...cell, columns: merged(cell.columns) })),
  });
  return { rows: columns.length === count ? rows : rows.map(mergedRow), columns, columnSpans };
}
