/** https://drafts.csswg.org/css-sizing-4/#last-remembered */
import { PropertyID } from "../../css/generated/properties.ts";
import type { TreeElement } from "../../css/tree.ts";
import type { Axis, Dimensions, Logical } from "../model/flow.ts";
import type { Fragment } from "../model/fragment.ts";
import { contentBoxOf } from "../model/rect.ts";
import type { LayoutStyle } from "../style/layout-style.ts";

type Remembered = Logical<number | undefined>;

/** Which axes have `auto` in their `contain-intrinsic-size`. `content-visibility: auto` adds it. */
function readAutoAxes(style: LayoutStyle): Logical<boolean> {
  const hasAuto = (axis: Axis): boolean =>
    style.keyword(PropertyID.ContentVisibility) === "auto" ||
    style
      .keywords(style.flow.isHorizontal(axis) ? PropertyID.ContainIntrinsicWidth : PropertyID.ContainIntrinsicHeight)
      .includes("auto");
  return { inline: hasAuto("inline"), block: hasAuto("block") };
}

export class RememberedSizes {
  /** Every element that has been seen with `auto`. */
  private readonly sizes = new Map<TreeElement, Remembered | undefined>();

  get isEmpty(): boolean {
    return this.sizes.size === 0;
  }

  /** What stands in for an element's contents while they are skipped. */
  sizeFor(element: TreeElement, style: LayoutStyle): Partial<Dimensions> | undefined {
    const auto = style.view(readAutoAxes);
    if (!auto.inline && !auto.block) return undefined;
    const last = this.sizes.get(element);
    this.sizes.set(element, last);
    if (!last || style.keyword(PropertyID.ContentVisibility) !== "hidden") return undefined;
    const [inline, block] = [auto.inline ? last.inline : undefined, auto.block ? last.block : undefined];
    return style.flow.isVertical ? { width: block, height: inline } : { width: inline, height: block };
  }

  /** `styleOf` gives nothing for an element that has left the document. */
  record(
    styleOf: (element: TreeElement) => LayoutStyle | undefined,
    fragmentOf: (element: TreeElement) => Fragment | undefined,
  ): void {
    for (const [element, last] of this.sizes) {
      const style = styleOf(element);
      const auto = style?.view(readAutoAxes);
      if (!style || !auto || (!auto.inline && !auto.block)) {
        this.sizes.delete(element);
        continue;
      }
      const fragment = fragmentOf(element);
      const isMeasurable =
        fragment && !fragment.box.isInlineContent && style.keyword(PropertyID.ContentVisibility) !== "hidden";
      const size = (axis: Axis): number | undefined => {
        if (!auto[axis]) return undefined;
        return isMeasurable ? style.flow.size(contentBoxOf(fragment), axis) : last?.[axis];
      };
      this.sizes.set(element, { inline: size("inline"), block: size("block") });
    }
  }
}
