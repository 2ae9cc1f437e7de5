/** https://drafts.csswg.org/css-tables-3/#table-layout-algorithm */
import { PropertyID } from "../../css/generated/properties.ts";
import type { FormattingContext } from "../formatting-contexts.ts";
import { layoutBox } from "../layout-box.ts";
import type { Fragment } from "../model/fragment.ts";
import type { Frame } from "../model/frame.ts";
import { INDEFINITE, within } from "../model/space.ts";
import { snap } from "../style/length.ts";
import { sum } from "../sum.ts";
import { baselineOf, fillTable, type MeasuredGroup, measureGroups, totalHeight } from "./row-heights.ts";
import { Table } from "./table.ts";
import { TableDetails } from "./table-details.ts";
import { columnWidths, intrinsicInlineSizes, shrinkToFitSizes } from "./table-width.ts";
import { columnPart, type Part, rowGroupFragment } from "./track-fragments.ts";
import { isCollapsedTrack, Tracks } from "./tracks.ts";

export const tableContext: FormattingContext = {
  layout: layoutTable,
  intrinsicInlineSizes,
  shrinkToFitSizes,
  edges: box => Table.of(box).edges,
};

/** The frame's border and padding belong to the grid, so the captions stand outside them, at offsets that allow for it. */
function layoutTable(frame: Frame): Fragment {
  const { sizes, flow, box } = frame;
  const table = Table.of(box);
  const { spacing } = table.grid;
  const widths = columnWidths(table, frame.inlineSize);
  const columns = new Tracks(widths, spacing.inline, spacing.inline, index => {
    const column = table.grid.columns.at(index);
    return isCollapsedTrack(column?.own?.box) || isCollapsedTrack(column?.group?.box);
  });
  const inlineSize = sizes.inlineSize - columns.collapsedSize;

  const [above, below] = ["top", "bottom"].map(side => layOutCaptions(frame, table, side, inlineSize));
  const [heightAbove, heightBelow] = [above, below].map(captions => sum(captions, each => outerHeight(frame, each)));
  // Collapsing a column changes no height.
  const groups = measureGroups(table, new Tracks(widths, spacing.inline, spacing.inline));
  const leastHeight = totalHeight(groups, spacing.block);
  const askedHeight = gridHeight(frame, leastHeight, heightAbove + heightBelow);
  fillTable(groups, askedHeight, spacing.block);
  const body = stackGroups(table, groups, columns, heightAbove);
  const height = askedHeight - body.collapsedSize;

  placeCaptions(frame, above, -flow.start(sizes.edges, "block"), inlineSize);
  const [top, bottom] = [body.rowOffsets[0], body.rowOffsets[body.rowOffsets.length - 1]];
  const rowsArea = { block: top, blockSize: bottom - top };
  const columnBoxes = box.children.filter(child => child.kind.startsWith("table-column"));
  for (const part of [...columnBoxes.map(child => columnPart(table, child, columns, rowsArea)), ...body.parts])
    frame.place(part.fragment, part.inline, part.block);
  placeCaptions(frame, below, heightAbove + height + flow.end(sizes.edges, "block"), inlineSize);

  return frame.finish({
    inlineSize,
    contentBlockSize: heightAbove + Math.min(leastHeight, height) + heightBelow,
    blockSize: heightAbove + height + sizes.edgeSum("block") + heightBelow,
    firstBaseline: body.baselines[0],
    lastBaseline: body.baselines.at(-1),
    inlineBlockBaseline: box.level === "inline" ? body.baselines[0] : null,
    details: new TableDetails(table, flow.sides(0, 0, heightAbove, heightBelow), columns, body.rowOffsets),
  });
}

/** `height` is the grid's alone, but a size that the container gives has to hold the captions too. */
function gridHeight({ sizes }: Frame, leastHeight: number, captionsHeight: number): number {
  const isStretched =
    typeof sizes.styleSizes("block").preferred === "string" && sizes.definiteBlockSizeAlone !== undefined;
  const hasOuterSize = isStretched || sizes.spaceIn("block").fixed !== undefined;
  const around = sizes.edgeSum("block") + (hasOuterSize ? captionsHeight : 0);
  return Math.max(leastHeight, sizes.blockSizeFor(leastHeight + around) - around);
}

interface Body {
  readonly parts: readonly Part[];
  readonly collapsedSize: number;
  /** For each row, and then for the end of the last. */
  readonly rowOffsets: readonly number[];
  readonly baselines: readonly number[];
}

function stackGroups(table: Table, groups: readonly MeasuredGroup[], columns: Tracks, start: number): Body {
  const spacing = table.grid.spacing.block;
  const parts: Part[] = [];
  const rowOffsets: number[] = [];
  const baselines: number[] = [];
  let end = start;
  let collapsedSize = 0;
  for (const group of groups) {
    const heights = group.rows.map(row => row.size);
    const isCollapsed = (index: number): boolean => [group.box, group.rows[index].box].some(isCollapsedTrack);
    const rows = new Tracks(heights, 0, spacing, isCollapsed);
    const fragment = rowGroupFragment(table, group, rows, columns);
    const block = end + (group.rows.length > 0 ? spacing : 0);
    parts.push({ fragment, inline: columns.offsetOf(0), block });
    for (const [index, row] of group.rows.entries()) {
      rowOffsets.push(block + rows.offsetOf(index));
      baselines.push(block + rows.offsetOf(index) + baselineOf(row));
    }
    end = block + table.box.style.flow.size(fragment, "block");
    collapsedSize += rows.collapsedSize;
  }
  return { parts, collapsedSize, rowOffsets: [...rowOffsets, end], baselines };
}

function layOutCaptions({ flow }: Frame, table: Table, side: string, inlineSize: number): Fragment[] {
  return table.captions
    .filter(caption => caption.style.keyword(PropertyID.CaptionSide) === side)
    .map(caption => {
      const auto = caption.style.flow.isOrthogonalTo(flow) ? "fit" : "normal";
      return layoutBox(caption, { flow, inline: within(inlineSize, auto), block: INDEFINITE });
    });
}

function outerHeight({ flow }: Frame, caption: Fragment): number {
  return flow.size(caption, "block") + flow.sum(caption.margin, "block");
}

function placeCaptions(frame: Frame, captions: readonly Fragment[], start: number, inlineSize: number): void {
  const { flow } = frame;
  let block = start;
  for (const caption of captions) {
    const sides = [flow.startSide.inline, flow.endSide.inline].filter(
      side => caption.box.style.margin[side] === "auto",
    );
    const free = Math.max(0, inlineSize - flow.size(caption, "inline") - flow.sum(caption.margin, "inline"));
    const margin = { ...caption.margin };
    for (const side of sides) margin[side] = snap(free / sides.length);
    const inline = flow.start(margin, "inline") - flow.start(frame.sizes.edges, "inline");
    frame.place(caption, inline, block + flow.start(margin, "block"), { margin });
    block += outerHeight(frame, caption);
  }
}
