/** https://drafts.csswg.org/css-contain-2/#containment-size */
import { PropertyID } from "../../css/generated/properties.ts";
import { spaceItems } from "../../css/values/value.ts";
import type { Axis } from "../model/flow.ts";
import { snap } from "../style/length.ts";
import type { Box } from "../tree/box.ts";

export function isSizeContained(box: Box, axis: Axis): boolean {
  const { containment } = box.style;
  if (!(axis === "inline" ? containment.inlineSize : containment.blockSize)) return false;
  return box.kind === "table-caption" || !box.kind.startsWith("table");
}

/** https://drafts.csswg.org/css-sizing-4/#intrinsic-size-override, for the content box. Undefined for `none`. */
export function containedSize({ style, remembered }: Box, axis: Axis): number | undefined {
  const last = style.flow.isHorizontal(axis) ? remembered?.width : remembered?.height;
  if (last !== undefined) return last;
  const id = style.flow.isHorizontal(axis) ? PropertyID.ContainIntrinsicWidth : PropertyID.ContainIntrinsicHeight;
  const size = spaceItems(style.computed.get(id)).at(-1);
  return size?.kind === "numeric" ? snap(size.amount) : undefined;
}
