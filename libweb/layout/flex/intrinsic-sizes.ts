/** https://drafts.csswg.org/css-flexbox-1/#intrinsic-sizes */
import { inlineContributions } from "../layout-box.ts";
import { INDEFINITE, within } from "../model/space.ts";
import { BoxSizes } from "../sizing/box-sizes.ts";
import { clamp, LARGEST_LENGTH, type MinMax } from "../style/length.ts";
import { gapsBetween, largest, sum } from "../sum.ts";
import type { Box } from "../tree/box.ts";
import { type FlexContainer, flexContainer } from "./container.ts";
import { collectItems, type FlexItem } from "./item.ts";
import { balanceLines, sliceAt } from "./line-breaks.ts";
import { collectLines, measureLine, totalCrossSize } from "./lines.ts";

export function intrinsicInlineSizes(sizes: BoxSizes): MinMax {
  const edges = sizes.edgeSum("block");
  const definite = sizes.definiteBlockSizeAlone;
  const block = definite === undefined ? undefined : definite - edges;
  const container = flexContainer(sizes.box, { inline: undefined, block });
  if (container.main === "inline") return rowSizes(container);
  return columnSizes(container, block ?? clamp(LARGEST_LENGTH, sizes.limits("block")) - edges);
}

/** https://drafts.csswg.org/css-flexbox-1/#intrinsic-main-sizes-compat */
function rowSizes(container: FlexContainer): MinMax {
  const items = collectItems(container);
  const contributions = items.map(mainContributions);
  const { mainGap, balancedLines } = container;
  const maxima = contributions.map(each => each.max);
  const ends = balancedLines === undefined ? [items.length] : balanceLines(maxima, Infinity, mainGap, balancedLines);
  const max = largest(sliceAt(maxima, ends), line => sum(line) + gapsBetween(line.length, mainGap));
  const min = container.isMultiLine
    ? largest(items, item => inlineContributions(item.box, item.measuringSpace).min)
    : sum(contributions, each => each.min) + gapsBetween(items.length, mainGap);
  return { min: Math.max(0, min), max };
}

/** An item that cannot flex from a definite basis to the size that it would contribute contributes its basis. */
function mainContributions(item: FlexItem): MinMax {
  const { grow, shrink, baseSize, isBasisDefinite } = item.main;
  const outerBaseSize = baseSize + item.marginSum("inline");
  const reachable = (size: number): number => {
    const isHeld = size > outerBaseSize ? grow === 0 : size < outerBaseSize && shrink === 0;
    return isHeld && isBasisDefinite ? item.outerMainSize : size;
  };
  const { min, max } = inlineContributions(item.box, item.measuringSpace);
  return { min: reachable(min), max: reachable(max) };
}

/** https://drafts.csswg.org/css-flexbox-1/#intrinsic-cross-sizes. `space` is how long a line may be. */
function columnSizes(container: FlexContainer, space: number): MinMax {
  const childSpace = { flow: container.flow, inline: INDEFINITE, block: within(container.size.block) };
  const boxes = container.box.children.filter(child => !child.isOutOfFlow);
  const contributions = boxes.map(box => inlineContributions(box, childSpace));
  const min = largest(contributions, each => each.min);
  if (!container.isMultiLine) return { min, max: largest(contributions, each => each.max) };

  const maxContentSize = (box: Box): number =>
    inlineContributions(box, childSpace).max - container.flow.sum(new BoxSizes(box, childSpace).margin, "inline");
  const lines = collectLines(container, collectItems(container, maxContentSize), space);
  const crossSizes = lines.map(line => measureLine(container, line));
  return { min, max: totalCrossSize(container, crossSizes) };
}
