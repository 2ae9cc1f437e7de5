/** https://html.spec.whatwg.org/multipage/rendering.html#the-fieldset-and-legend-elements */
import type { FormattingContext } from "../formatting-contexts.ts";
import { inlineContributions, layoutBox } from "../layout-box.ts";
import type { Fragment } from "../model/fragment.ts";
import type { Frame } from "../model/frame.ts";
import { INDEFINITE, within } from "../model/space.ts";
import { snap } from "../style/length.ts";
import { placeInline } from "./block-level.ts";

/** A fieldset box has two children: its rendered legend, and an anonymous box around the rest. */
export const fieldsetContext: FormattingContext = {
  layout: layoutFieldset,
  intrinsicInlineSizes({ box, flow }) {
    const space = { flow, inline: INDEFINITE, block: INDEFINITE };
    const [legend, content] = box.children.map(child => inlineContributions(child, space));
    return legend
      ? { min: Math.max(legend.min, content.min), max: Math.max(legend.max, content.max) }
      : { min: 0, max: 0 };
  },
};

function layoutFieldset(frame: Frame): Fragment {
  const { box, flow, sizes, inlineSize } = frame;
  const legend = layoutBox(box.children[0], frame.childSpace());
  const legendSize = flow.size(legend, "block");
  const border = flow.start(sizes.border, "block");
  // The legend is centred on the border, and pushes the contents down by as much as it sticks out.
  const legendStart = Math.max(0, snap((border - legendSize) / 2));
  const overhang = Math.max(0, legendStart + legendSize + flow.end(legend.margin, "block") - border);
  const freeSpace = inlineSize - flow.size(legend, "inline") - flow.sum(legend.margin, "inline");
  const { offset, margin } = placeInline(frame, legend.box, legend.margin, freeSpace);
  frame.place(legend, offset, legendStart - flow.start(sizes.edges, "block"), { margin });

  const fixed = frame.blockSize === undefined ? undefined : Math.max(0, frame.blockSize - overhang);
  const content = layoutBox(box.children[1], { flow, inline: within(inlineSize, "stretch"), block: { fixed } });
  frame.place(content, 0, overhang);
  const baseline = (offset: number | undefined): number | undefined =>
    offset === undefined ? undefined : offset + overhang;
  return frame.finish({
    contentBlockSize: overhang + content.intrinsicBlockSize,
    firstBaseline: baseline(content.firstBaseline),
    lastBaseline: baseline(content.lastBaseline),
    inlineBlockBaseline: baseline(content.inlineBlockBaseline) ?? null,
  });
}
