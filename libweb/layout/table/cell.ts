/** https://drafts.csswg.org/css-tables-3/#row-layout */
import { PropertyID } from "../../css/generated/properties.ts";
import { contentAlignment } from "../alignment.ts";
import { layoutBox } from "../layout-box.ts";
import type { Flow } from "../model/flow.ts";
import type { Fragment } from "../model/fragment.ts";
import type { AxisSpace } from "../model/space.ts";
import { snap } from "../style/length.ts";
import { hasPercentage } from "../style/size.ts";
import type { Box } from "../tree/box.ts";
import type { Cell } from "./grid.ts";
import { lengthOf, percentOf } from "./part-sizes.ts";
import type { Table } from "./table.ts";
import type { Tracks } from "./tracks.ts";

type CellAlignment = "top" | "middle" | "bottom" | "baseline";

/** A cell that has its width, and has been laid out at the height of its contents. */
export class MeasuredCell {
  /** The least height that it asks of its rows. */
  readonly minSize: number;
  readonly percent: number;
  readonly isConstrained: boolean;
  /** Undefined unless it takes part in its row's baseline. */
  readonly baseline: number | undefined;
  private readonly flow: Flow;
  private readonly fragment: Fragment;
  private readonly alignment: CellAlignment;

  constructor(
    private readonly table: Table,
    readonly cell: Cell,
    columns: Tracks,
  ) {
    const { style } = cell.box;
    this.flow = table.box.style.flow;
    const isParallel = !style.flow.isOrthogonalTo(this.flow);
    this.fragment = layoutBox(
      cell.box,
      table.cellSpace(cell, inlineSpaceOf(cell, columns), { auto: isParallel ? "content" : "fit" }),
    );
    this.alignment = alignmentOf(cell.box);
    const { preferred } = style.sizes("block", this.flow);
    const height = lengthOf(preferred);
    // https://quirks.spec.whatwg.org/#the-table-cell-height-box-sizing-quirk
    const edges = style.isBorderBox || style.isQuirks ? 0 : this.edge("start") + this.edge("end");
    this.minSize = Math.max(this.contentSize, height === undefined ? 0 : height + edges);
    this.percent = percentOf(preferred) ?? 0;
    this.isConstrained = height !== undefined || percentOf(preferred) !== undefined;
    const hasContents = cell.box.children.some(child => !child.isOutOfFlow);
    this.baseline =
      isParallel && hasContents && this.alignment === "baseline" ? this.baselineOf(this.fragment) : undefined;
  }

  /** Of the border box. */
  get contentSize(): number {
    return this.flow.size(this.fragment, "block");
  }

  /** The border and padding at one end of the block axis. */
  edge(end: "start" | "end"): number {
    return this.flow[end](this.fragment.border, "block") + this.flow[end](this.fragment.padding, "block");
  }

  /** Lays it out at the size of its tracks. Percentages in it refer to that size only if some `height` led to it. */
  layOut(columns: Tracks, size: number, rowBaseline: number): Fragment {
    const { table, cell, flow } = this;
    const inline = inlineSpaceOf(cell, columns);
    const hasTableHeight = table.box.style.sizes("block").preferred !== "auto";
    const isDefinite =
      lengthOf(cell.box.style.sizes("block", flow).preferred) !== undefined ||
      (hasTableHeight && size > this.contentSize);
    const shiftedBy = (shift: number): Fragment =>
      layoutBox(
        cell.box,
        table.cellSpace(cell, inline, { fixed: size, isIndefinite: !isDefinite }, shift || undefined),
      );
    const isAsMeasured = !isDefinite && !cell.box.style.flow.isOrthogonalTo(flow) && columns.collapsedSize === 0;
    const unshifted = isAsMeasured ? this.fragment : shiftedBy(0);
    const shift = this.shiftOf(unshifted, size, rowBaseline);
    return shift === 0 && flow.size(unshifted, "block") === size ? unshifted : shiftedBy(shift);
  }

  private shiftOf(fragment: Fragment, size: number, rowBaseline: number): number {
    if (this.baseline !== undefined) return Math.max(0, rowBaseline - this.baselineOf(fragment));
    const isParallel = !fragment.box.style.flow.isOrthogonalTo(this.flow);
    const free = Math.max(0, (isParallel ? size : this.flow.size(fragment, "inline")) - fragment.intrinsicBlockSize);
    return this.alignment === "middle" ? snap(free / 2) : this.alignment === "bottom" ? free : 0;
  }

  /** Without a line or a row in it, it is the end of the contents. */
  private baselineOf(fragment: Fragment): number {
    return fragment.baseline("first", this.flow) ?? fragment.intrinsicBlockSize - this.edge("end");
  }
}

function inlineSpaceOf(cell: Cell, columns: Tracks): AxisSpace {
  return { fixed: columns.sizeOf(cell.columns), percentBase: columns.sizeOf(columns.all) };
}

/** https://drafts.csswg.org/css-align-3/#distribution-block. The cell itself sees to any other `align-content`. */
function alignmentOf({ style }: Box): CellAlignment {
  const { keyword } = contentAlignment(style, "align");
  if (keyword !== "normal") return keyword === "baseline" ? keyword : "top";
  const align = style.keyword(PropertyID.VerticalAlign);
  return align === "top" || align === "middle" || align === "bottom" ? align : "baseline";
}

/**
 * https://drafts.csswg.org/css-tables-3/#row-layout: in a cell or table with a height, a scroller with a percentage
 * height takes its size from the row, and asks for none.
 */
export function takesHeightFromRow(box: Box): boolean {
  const cell = box.parent;
  if (cell?.kind !== "table-cell" || box.isOutOfFlow || !hasPercentage(box.style.sizes("block").preferred))
    return false;
  const overflow = box.style.overflow("block");
  if (overflow !== "auto" && overflow !== "scroll") return false;
  const table = cell.parent?.parent?.parent;
  return (
    lengthOf(cell.style.sizes("block").preferred) !== undefined || table?.style.sizes("block").preferred !== "auto"
  );
}
