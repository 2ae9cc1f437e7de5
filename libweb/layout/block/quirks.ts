/** https://quirks.spec.whatwg.org/#css and https://html.spec.whatwg.org/multipage/rendering.html#margin-collapsing-quirks */
import { Origin } from "../../css/cascade/cascaded-style.ts";
import { PropertyID } from "../../css/generated/properties.ts";
import type { Frame } from "../model/frame.ts";
import type { Box } from "../tree/box.ts";

const WITH_DEFAULT_MARGINS = /^(?:blockquote|dir|dl|h[1-6]|listing|menu|ol|p|plaintext|pre|ul|xmp)$/;

/** Whether its children's percentages look past it, when its own block size is indefinite. */
export function inheritsPercentBase(box: Box): boolean {
  if (box.kind !== "block" || box.isOutOfFlow) return false;
  if (box.isAnonymous) return box.parent?.kind !== "flex" && box.parent?.kind !== "grid";
  return box.style.isQuirks && box.style.sizes("block").preferred === "auto";
}

/** Whether it is a default margin, which counts as zero at the edge of the body or of a cell. */
export function isQuirkyMargin(child: Box, container: Box, edge: "start" | "end"): boolean {
  const { style } = child;
  if (!style.isQuirks || (container.kind !== "table-cell" && container.htmlName !== "body")) return false;
  if (!WITH_DEFAULT_MARGINS.test(child.htmlName) || style.flow.writingMode !== container.style.flow.writingMode)
    return false;
  const id = style.computed.physical(edge === "start" ? PropertyID.MarginBlockStart : PropertyID.MarginBlockEnd);
  return style.computed.winner(id)?.level.block.origin === Origin.UserAgent;
}

/** The least block size of the content box: the root element and the body fill the viewport. */
export function quirkyMinimumBlockSize({ box, style, childBlockSpace }: Frame): number {
  if (!style.isQuirks || box.level !== "block" || style.sizes("block").preferred !== "auto") return 0;
  const fillsViewport = box.parent?.isViewport || (box.htmlName === "body" && box.parent?.parent?.isViewport);
  return fillsViewport ? (childBlockSpace.percentBase ?? 0) : 0;
}
