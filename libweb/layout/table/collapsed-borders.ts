/** https://drafts.csswg.org/css-tables-3/#collapsed-style-overrides */
import { PropertyID } from "../../css/generated/properties.ts";
import { type Axis, type Flow, otherAxis, type Side, type Sides } from "../model/flow.ts";
import type { Box } from "../tree/box.ts";
import type { Span, TableGrid, TrackBox } from "./grid.ts";

const STYLE_PROPERTIES: Sides<PropertyID> = {
  top: PropertyID.BorderTopStyle,
  right: PropertyID.BorderRightStyle,
  bottom: PropertyID.BorderBottomStyle,
  left: PropertyID.BorderLeftStyle,
};

/** From the weakest. `inset` counts as `ridge`, and `outset` as `groove`. */
const STYLE_RANKS: Readonly<Record<string, number>> = {
  groove: 1,
  outset: 1,
  ridge: 2,
  inset: 2,
  dotted: 3,
  dashed: 4,
  solid: 5,
  double: 6,
};

/** One side of one box's border. */
export interface Border {
  readonly box: Box;
  readonly side: Side;
  readonly width: number;
  readonly style: string;
}

/** Some rows and columns: `block` are the rows. */
export type Region = Readonly<Record<Axis, Span>>;

/** https://drafts.csswg.org/css-tables-3/#border-specificity. The first wins a tie. */
function stronger(first: Border | undefined, second: Border | undefined): Border | undefined {
  if (!first || !second) return first ?? second;
  if (first.style === "hidden" || second.style === "hidden") return first.style === "hidden" ? first : second;
  return (second.width - first.width || STYLE_RANKS[second.style] - STYLE_RANKS[first.style]) > 0 ? second : first;
}

/**
 * The borders along a table's grid lines. A line is named by the axis that crosses it and by its number along that axis.
 * It has one segment for each track that it passes.
 */
export class CollapsedBorders {
  private readonly flow: Flow;
  private readonly counts: Readonly<Record<Axis, number>>;
  /** For each track, its boxes from the inside out. */
  private readonly tracks: Readonly<Record<Axis, readonly (readonly (TrackBox | undefined)[])[]>>;
  /** By line and segment. */
  private readonly ofCells: Readonly<Record<Axis, (Border | undefined)[][]>> = { inline: [], block: [] };

  constructor(private readonly grid: TableGrid) {
    const { rows, columns } = grid;
    this.flow = grid.table.style.flow;
    this.counts = { inline: columns.length, block: rows.length };
    this.tracks = {
      inline: columns.map(column => [column.own, column.group]),
      block: grid.groups.flatMap(group =>
        rows
          .slice(group.start, group.end)
          .map(({ box }, index) => [{ box, start: group.start + index, end: group.start + index + 1 }, group]),
      ),
    };
    for (const { box, rows, columns } of grid.rows.flatMap(row => row.cells)) {
      this.addCell(box, "block", rows, columns);
      this.addCell(box, "inline", columns, rows);
    }
  }

  get wholeGrid(): Region {
    return { inline: { start: 0, end: this.counts.inline }, block: { start: 0, end: this.counts.block } };
  }

  /** Half of the widest border along each side. */
  around(region: Region): Sides {
    const half = (axis: Axis, edge: keyof Span): number => {
      const { start, end } = region[otherAxis(axis)];
      let width = 0;
      for (let segment = start; segment < end; segment++)
        width = Math.max(width, this.winner(axis, region[axis][edge], segment)?.width ?? 0);
      return width / 2;
    };
    return this.flow.sides(
      half("inline", "start"),
      half("inline", "end"),
      half("block", "start"),
      half("block", "end"),
    );
  }

  /** The border of one segment of a line that is not inside a cell. */
  winner(axis: Axis, line: number, segment: number): Border | undefined {
    const { startSide, endSide } = this.flow;
    let winner = this.ofCells[axis][line]?.[segment];
    const outerSide = line === 0 ? startSide[axis] : line === this.counts[axis] ? endSide[axis] : undefined;
    for (const trackAxis of ["block", "inline"] as const) {
      const tracks = this.tracks[trackAxis];
      for (const depth of [0, 1]) {
        if (trackAxis === axis) {
          const [before, after] = [tracks[line - 1]?.[depth], tracks[line]?.[depth]];
          // Each of the columns that one column box spans has the box's borders.
          const isInside = before === after && depth === 1;
          if (isInside) continue;
          winner = stronger(winner, this.borderOf(before?.box, endSide[axis]));
          winner = stronger(winner, this.borderOf(after?.box, startSide[axis]));
        } else if (outerSide) winner = stronger(winner, this.borderOf(tracks[segment][depth]?.box, outerSide));
      }
    }
    return outerSide ? stronger(winner, this.borderOf(this.grid.table, outerSide)) : winner;
  }

  private addCell(box: Box, axis: Axis, along: Span, across: Span): void {
    for (const edge of ["start", "end"] as const) {
      const border = this.borderOf(box, (edge === "start" ? this.flow.startSide : this.flow.endSide)[axis]);
      if (!border) continue;
      this.ofCells[axis][along[edge]] ??= [];
      const line = this.ofCells[axis][along[edge]];
      for (let segment = across.start; segment < across.end; segment++) line[segment] = stronger(line[segment], border);
    }
  }

  private borderOf(box: Box | undefined, side: Side): Border | undefined {
    if (!box) return undefined;
    const style = box.style.keyword(STYLE_PROPERTIES[side]);
    return style === "none" ? undefined : { box, side, style, width: box.style.border[side] };
  }
}
