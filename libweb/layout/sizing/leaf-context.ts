import type { FormattingContext } from "../formatting-contexts.ts";
import type { Axis } from "../model/flow.ts";
import { snap } from "../style/length.ts";
import type { Box } from "../tree/box.ts";

function naturalSize({ natural, style }: Box, axis: Axis): number {
  return snap((style.flow.isHorizontal(axis) ? natural?.width : natural?.height) ?? 0);
}

/** For replaced boxes and controls, which have nothing inside to lay out. */
export const leafContext: FormattingContext = {
  layout(frame) {
    const contentBlockSize = naturalSize(frame.box, "block");
    const offset = frame.box.natural?.baseline;
    const size = frame.usedBlockSize(contentBlockSize);
    const atEdge = offset === "border-edge" ? size + frame.flow.end(frame.sizes.edges, "block") : undefined;
    const baseline = typeof offset === "number" ? snap(size / 2 + offset) : atEdge;
    return frame.finish({ contentBlockSize, firstBaseline: baseline, lastBaseline: baseline });
  },
  intrinsicInlineSizes: ({ box }) => ({ min: naturalSize(box, "inline"), max: naturalSize(box, "inline") }),
};
