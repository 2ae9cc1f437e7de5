/** https://drafts.csswg.org/css-tables-3/#computing-the-table-width. Sizes are of the content box. */
import { inlineContributions } from "../layout-box.ts";
import { INDEFINITE } from "../model/space.ts";
import type { BoxSizes } from "../sizing/box-sizes.ts";
import { type MinMax, snap, snapAll } from "../style/length.ts";
import { hasPercentage } from "../style/size.ts";
import { largest, sum } from "../sum.ts";
import type { Box } from "../tree/box.ts";
import { Table } from "./table.ts";
import { distributeFixedWidth, distributeWidth, isLength, type Measure } from "./width-distribution.ts";

/** What a table asks for when no width is enough, as when its columns' percentages leave nothing for the others. */
const UNBOUNDED_WIDTH = 1_000_000;

export function intrinsicInlineSizes(sizes: BoxSizes): MinMax {
  const { grid } = Table.of(sizes.box);
  const { min, max } = tableSizes(sizes, !ignoresColumnPercentages(sizes.box));
  const isUnbounded = grid.isFixed && hasPercentage(sizes.style.sizes("inline").preferred);
  return { min, max: isUnbounded ? UNBOUNDED_WIDTH - sizes.edgeSum("inline") : max };
}

/** The sizes between which a table with `width: auto` fits the available space. */
export function shrinkToFitSizes(sizes: BoxSizes): MinMax {
  return tableSizes(sizes, true);
}

/** Percentages would inflate what a table contributes to an ancestor that shares out its own width by contributions. */
function ignoresColumnPercentages(table: Box): boolean {
  for (let ancestor = table.parent; ancestor; ancestor = ancestor.parent)
    if (ancestor.kind === "table-cell" || ancestor.kind === "flex" || ancestor.kind === "grid") return true;
  return false;
}

function tableSizes(sizes: BoxSizes, honoursPercentages: boolean): MinMax {
  const { grid, measures, captions, inlineSpacing } = Table.of(sizes.box);
  const captionSpace = { flow: sizes.flow, inline: INDEFINITE, block: INDEFINITE };
  const ofCaptions = largest(captions, box => inlineContributions(box, captionSpace).min) - sizes.edgeSum("inline");
  const ofColumns = sum(measures, each => (grid.isFixed && isLength(each) ? each.max : each.min));
  const min = Math.max(ofCaptions, ofColumns + inlineSpacing);
  const isMaxContent = sizes.style.sizes("inline").preferred === "max-content";
  const ofPercentages = honoursPercentages && !isMaxContent ? widthForPercentages(measures) : 0;
  const ofContents = sum(measures, each => each.max);
  return { min, max: Math.max(min, Math.max(ofContents, ofPercentages) + inlineSpacing) };
}

/** The least width of which each column's percentage, and what is left for the rest, holds their max-content widths. */
function widthForPercentages(measures: readonly Measure[]): number {
  // Shares that add up to 100 may fall short of it by a rounding error.
  const percentLeft = 100 - Math.fround(sum(measures, each => each.percent ?? 0));
  const rest = sum(measures, each => (each.percent ? 0 : each.max));
  const ofRest = rest === 0 ? 0 : percentLeft > 0 ? (100 * rest) / percentLeft : UNBOUNDED_WIDTH;
  const ofEach = largest(measures, each => (each.percent ? (100 * (each.max - each.percentEdges)) / each.percent : 0));
  return snap(Math.max(ofRest, ofEach));
}

/** A table without columns gets one, for its rows to be as wide as. */
export function columnWidths({ grid, measures, inlineSpacing }: Table, inlineSize: number): number[] {
  const assignable = Math.max(0, inlineSize - inlineSpacing);
  if (measures.length === 0) return [assignable];
  return snapAll(
    grid.isFixed ? distributeFixedWidth(measures, assignable) : distributeWidth(measures, assignable, true),
  );
}
