/** https://drafts.csswg.org/css-grid-2/#layout-algorithm */
import type { FormattingContext } from "../formatting-contexts.ts";
import { layoutBox } from "../layout-box.ts";
import type { Area, Frame } from "../model/frame.ts";
import { containingBoxOf } from "../positioned/containing-block.ts";
import { absoluteArea } from "./absolute-areas.ts";
import { type AlignedItem, containerBaseline } from "./baselines.ts";
import { Grid } from "./grid.ts";
import type { GridItem } from "./grid-item.ts";
import { GridDetails } from "./resolved-tracks.ts";
import { alignInArea } from "./self-alignment.ts";
import { intrinsicGridSize, sizeGrid } from "./sizing/grid-sizing.ts";

export const gridContext: FormattingContext = {
  layout(frame) {
    const { sizes } = frame;
    const grid = new Grid(sizes, sizes.inlineSize, sizes.definiteBlockSize);
    const contentBlockSize = sizeGrid(grid, size => frame.usedBlockSize(size));
    const items = grid.items.map(item => layOutItem(frame, item));
    placeOutOfFlowChildren(frame, grid);
    return frame.finish({
      contentBlockSize,
      firstBaseline: containerBaseline(grid, items, "first"),
      lastBaseline: containerBaseline(grid, items, "last"),
      contentBounds: boundsOf(grid),
      details: new GridDetails(grid.axes),
      containingBlockOf: box => absoluteArea(grid, box),
    });
  },

  intrinsicInlineSizes(sizes) {
    const grid = new Grid(sizes, undefined, sizes.definiteBlockSizeAlone);
    return { min: intrinsicGridSize(grid, "min-content"), max: intrinsicGridSize(grid, "max-content") };
  },
};

function layOutItem(frame: Frame, item: GridItem): AlignedItem {
  const { axes } = item.grid;
  const area: Area = {
    inline: axes.inline.tracks.offsetOf(item.area.inline),
    block: axes.block.tracks.offsetOf(item.area.block),
    inlineSize: item.areaSize("inline") ?? 0,
    blockSize: item.areaSize("block") ?? 0,
  };
  const fragment = layoutBox(item.box, item.space());
  const inlineOffset = area.inline + alignInArea(item, fragment, "inline", area.inlineSize);
  const blockOffset = area.block + alignInArea(item, fragment, "block", area.blockSize);
  frame.place(fragment, inlineOffset, blockOffset, { area });
  return { item, fragment, blockOffset };
}

/** https://drafts.csswg.org/css-grid-2/#static-position */
function placeOutOfFlowChildren(frame: Frame, grid: Grid): void {
  const contentBox = { inline: 0, block: 0, inlineSize: frame.inlineSize, blockSize: grid.axes.block.extent.size ?? 0 };
  for (const box of frame.box.children) {
    if (box.isOutOfFlow)
      frame.placeOutOfFlow(box, containingBoxOf(box, frame.box) ? absoluteArea(grid, box) : contentBox);
  }
}

function boundsOf({ axes }: Grid): Area {
  const columns = axes.inline.tracks;
  const rows = axes.block.tracks;
  return { inline: columns.start, block: rows.start, inlineSize: columns.size, blockSize: rows.size };
}
