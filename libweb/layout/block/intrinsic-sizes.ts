import { inlineContributions } from "../layout-box.ts";
import { OPPOSITE } from "../model/flow.ts";
import { INDEFINITE, type Space } from "../model/space.ts";
import type { BoxSizes } from "../sizing/box-sizes.ts";
import { resolveSides } from "../style/edges.ts";
import type { MinMax } from "../style/length.ts";
import { continuesFlow } from "./block-level.ts";
import { clearedSides, floatSide } from "./floats.ts";

/** The widest child decides, but floats stand side by side, and a new formatting context stands beside them. */
export function blockIntrinsicSizes(sizes: BoxSizes): MinMax {
  const { box, flow } = sizes;
  const space: Space = { flow, inline: INDEFINITE, block: sizes.childBlockSpace(sizes.definiteBlockSizeAlone) };
  const floats = { left: 0, right: 0 };
  let min = 0;
  let max = 0;
  for (const child of box.children) {
    if (child.level === "out-of-flow" || child.level === "marker") continue;
    const contribution = inlineContributions(child, space);
    min = Math.max(min, contribution.min);
    for (const side of clearedSides(child, flow)) floats[side] = 0;
    if (child.isFloat) {
      floats[floatSide(child, flow)] += Math.max(0, contribution.max);
      max = Math.max(max, floats.left + floats.right);
      continue;
    }
    let beside = 0;
    if (floats.left + floats.right > 0 && !continuesFlow(child, box)) {
      // A positive margin lies under the floats on its side.
      const margin = resolveSides(child.style.margin, undefined);
      const extra = (size: number, own: number): number => Math.max(0, size - Math.max(0, own));
      beside = extra(floats.left, margin[flow.lineLeft]) + extra(floats.right, margin[OPPOSITE[flow.lineLeft]]);
    }
    max = Math.max(max, contribution.max + beside);
    floats.left = 0;
    floats.right = 0;
  }
  return { min, max };
}
