import { blockContext } from "./block/block-context.ts";
import { fieldsetContext } from "./block/fieldset.ts";
import { flexContext } from "./flex/flex-context.ts";
import { gridContext } from "./grid/grid-context.ts";
import type { Sides } from "./model/flow.ts";
import type { Fragment } from "./model/fragment.ts";
import type { Frame } from "./model/frame.ts";
import type { BoxSizes } from "./sizing/box-sizes.ts";
import { leafContext } from "./sizing/leaf-context.ts";
import type { MinMax } from "./style/length.ts";
import { tableContext } from "./table/table-context.ts";
import type { Box } from "./tree/box.ts";

/** How one kind of box lays out its contents. Sizing the box itself is done for it, and so is caching. */
export interface FormattingContext {
  /** Lays out the children with `layoutBox`, puts them in the frame, and returns what `frame.finish` does. */
  layout(frame: Frame): Fragment;
  /**
   * The min-content and max-content inline sizes of the content box. They may depend on the box, on `sizes.space.handover`,
   * and on `sizes.definiteBlockSizeAlone` and `sizes.limits("block")`: see `IntrinsicKey`. They must not ask for
   * `sizes.inlineSize`.
   */
  intrinsicInlineSizes(sizes: BoxSizes): MinMax;
  /** What the box shrinks to fit between when it is laid out, if that is not what it contributes to its container. */
  shrinkToFitSizes?(sizes: BoxSizes): MinMax;
  /** The used border and padding, if they are not the style's, as for a table with collapsed borders. */
  edges?(box: Box): { readonly border: Sides; readonly padding: Sides } | undefined;
}

export function contextOf(box: Box): FormattingContext {
  switch (box.kind) {
    case "replaced":
    case "control":
      return leafContext;
    case "flex":
      return flexContext;
    case "grid":
      return gridContext;
    case "table":
      return tableContext;
    case "fieldset":
      return fieldsetContext;
    default:
      return blockContext;
  }
}
