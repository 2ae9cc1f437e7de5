import { type Axis, logical, otherAxis, type Rect, type Sides } from "../model/flow.ts";
import type { Fragment } from "../model/fragment.ts";
import { largest } from "../sum.ts";
import type { Border, Region } from "./collapsed-borders.ts";
import type { Table } from "./table.ts";
import type { Tracks } from "./tracks.ts";

/** A stretch of collapsed border. It has the style and the colour of one side of `box`. */
export interface BorderSegment extends Border {
  /** From the table's fragment. */
  readonly rect: Rect;
}

/** What painting needs to know of a table. */
export class TableDetails {
  constructor(
    private readonly table: Table,
    /** How far the captions keep the table's own background and border from the sides of its fragment. */
    readonly captionInsets: Sides,
    private readonly columns: Tracks,
    private readonly rowOffsets: readonly number[],
  ) {}

  /** If so, neither the table nor its cells paint their borders: `collapsedBorders` stands for them all. */
  get hasCollapsedBorders(): boolean {
    return this.table.borders !== undefined;
  }

  /** The widest come last, so that they cover the corners. */
  collapsedBorders(fragment: Fragment): BorderSegment[] {
    const { borders, grid } = this.table;
    if (!borders) return [];
    const cells = grid.rows.flatMap(row => row.cells);
    const regions: Region[] = [borders.wholeGrid, ...cells.map(cell => ({ inline: cell.columns, block: cell.rows }))];
    const segments = new Map<string, BorderSegment>();
    for (const region of regions) {
      for (const axis of ["inline", "block"] as const) {
        const { start, end } = region[otherAxis(axis)];
        for (const line of [region[axis].start, region[axis].end]) {
          for (let segment = start; segment < end; segment++) {
            const border = borders.winner(axis, line, segment);
            if (!border?.width) continue;
            const rect = this.rectOf(fragment, axis, line, segment, border.width);
            segments.set(`${axis} ${line} ${segment}`, { ...border, rect });
          }
        }
      }
    }
    return [...segments.values()].sort((first, second) => first.width - second.width);
  }

  /** A segment is centred on its line, and reaches into the corners by as much as is needed to fill them. */
  private rectOf(fragment: Fragment, axis: Axis, line: number, segment: number, width: number): Rect {
    const { flow } = fragment.box.style;
    const across = otherAxis(axis);
    const offsetOf = (along: Axis, index: number): number =>
      flow.start(fragment.border, along) + (along === "inline" ? this.columns.offsetOf(index) : this.rowOffsets[index]);
    const reach = (corner: number): number => {
      const tracks = [line - 1, line].filter(
        track => track >= 0 && track < (this.table.borders?.wholeGrid[axis].end ?? 0),
      );
      return (
        Math.min(
          width,
          largest(tracks, track => this.table.borders?.winner(across, corner, track)?.width ?? 0),
        ) / 2
      );
    };
    const from = offsetOf(across, segment) - reach(segment);
    const to = offsetOf(across, segment + 1) + reach(segment + 1);
    const offset = logical(axis, offsetOf(axis, line) - width / 2, from);
    const { inline, block } = logical(axis, width, to - from);
    const size = flow.dimensions(inline, block);
    return { ...flow.toPhysical(offset.inline, offset.block, size, fragment), ...size };
  }
}
