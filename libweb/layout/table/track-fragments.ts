/** The fragments of rows, columns and their groups, which have only a size and children. */
import { type Flow, NO_SIDES } from "../model/flow.ts";
import type { Fragment } from "../model/fragment.ts";
import { type Area, Frame } from "../model/frame.ts";
import { BoxSizes } from "../sizing/box-sizes.ts";
import type { Box } from "../tree/box.ts";
import type { Span } from "./grid.ts";
import type { MeasuredGroup } from "./row-heights.ts";
import type { Table } from "./table.ts";
import type { Tracks } from "./tracks.ts";

/** A fragment at an offset in the table's flow. */
export interface Part {
  readonly fragment: Fragment;
  readonly inline: number;
  readonly block: number;
}

/** `rows` are the group's own, from its start. */
export function rowGroupFragment(table: Table, group: MeasuredGroup, rows: Tracks, columns: Tracks): Fragment {
  const { flow } = table.box.style;
  const inlineSize = columns.sizeOf(columns.all);
  const heightOf = ({ start, end }: Span): number =>
    rows.sizeOf({ start: start - group.start, end: end - group.start });
  const parts = group.rows.map((row, index) => {
    const cells = row.cells.map(measured => ({
      fragment: measured.layOut(columns, heightOf(measured.cell.rows), row.ascent ?? 0),
      inline: columns.offsetOf(measured.cell.columns.start) - columns.offsetOf(0),
      block: 0,
    }));
    const blockSize = rows.sizeOf({ start: index, end: index + 1 });
    return {
      fragment: trackFragment(row.box, flow, inlineSize, blockSize, cells),
      inline: 0,
      block: rows.placeOf(index),
    };
  });
  return trackFragment(group.box, flow, inlineSize, parts.length > 0 ? rows.sizeOf(rows.all) : group.size, parts);
}

/** A column box or column group, as high as all the rows. */
export function columnPart(table: Table, box: Box, columns: Tracks, rows: Pick<Area, "block" | "blockSize">): Part {
  const { flow } = table.box.style;
  const span = table.grid.columnSpans.get(box) ?? columns.all;
  if (span.start === span.end) return { fragment: trackFragment(box, flow, 0, 0, []), inline: 0, block: 0 };
  const inline = columns.offsetOf(span.start);
  const parts = box.children
    .map(child => columnPart(table, child, columns, rows))
    .map(part => ({ fragment: part.fragment, inline: part.inline - inline, block: 0 }));
  const fragment = trackFragment(box, flow, columns.sizeOf(span), rows.blockSize, parts);
  return { fragment, inline, block: rows.block };
}

/** The parts follow the table's flow, whatever the track's own `direction` says. */
function trackFragment(box: Box, flow: Flow, inlineSize: number, blockSize: number, parts: readonly Part[]): Fragment {
  const space = { flow, inline: { fixed: inlineSize }, block: { fixed: blockSize } };
  const frame = new Frame(new BoxSizes(box, { ...space, margin: NO_SIDES, border: NO_SIDES, padding: NO_SIDES }));
  const size = flow.dimensions(inlineSize, blockSize);
  for (const { fragment, inline, block } of parts) {
    const offset = frame.flow.toLogical(flow.toPhysical(inline, block, fragment, size), fragment, size);
    frame.place(fragment, offset.inline, offset.block);
  }
  return frame.finish({ contentBlockSize: blockSize });
}
