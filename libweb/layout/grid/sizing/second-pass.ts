/** When columns must be sized again after the rows: https://drafts.csswg.org/css-grid-2/#algo-overview */
import { PropertyID } from "../../../css/generated/properties.ts";
import { selfAlignment } from "../../alignment.ts";
import { preferredRatio } from "../../sizing/ratio.ts";
import { isRelativeToContainer } from "../../style/size.ts";
import { largest } from "../../sum.ts";
import type { Box } from "../../tree/box.ts";
import { gridStyleOf } from "../grid-style.ts";

/**
 * A second pass lays out every item at a second width, so nested ones multiply. Only this many levels of them are made,
 * counting from the innermost.
 */
const MAX_NESTED_SECOND_PASSES = 4;

interface Dependence {
  /** Whether the inline size of a child could change with the block size that it is given. False is certain. */
  readonly hasDependentChild: boolean;
  /** How many grids with such a child are nested, at most, in this box and itself. */
  readonly nesting: number;
}

const INDEPENDENT: Dependence = { hasDependentChild: false, nesting: 0 };
const dependences = new WeakMap<Box, Dependence>();

export function needsSecondPass(container: Box): boolean {
  const { hasDependentChild, nesting } = dependenceOf(container);
  return hasDependentChild && nesting <= MAX_NESTED_SECOND_PASSES;
}

function dependenceOf(box: Box): Dependence {
  if (box.children.length === 0) return INDEPENDENT;
  let dependence = dependences.get(box);
  if (!dependence) {
    const hasDependentChild = box.children.some(child => dependsOnBlockSize(child, box));
    const below = largest(box.children, child => dependenceOf(child).nesting);
    dependence = { hasDependentChild, nesting: hasDependentChild && box.kind === "grid" ? below + 1 : below };
    dependences.set(box, dependence);
  }
  return dependence;
}

function dependsOnBlockSize(box: Box, parent: Box): boolean {
  if (box.kind === "text" || box.isOutOfFlow) return false;
  if (box.style.flow.isOrthogonalTo(parent.style.flow)) return true;
  const passesItOn = preferredRatio(box) !== undefined || wrapsColumns(box) || dependenceOf(box).hasDependentChild;
  return passesItOn && takesBlockSizeFrom(parent, box);
}

function takesBlockSizeFrom(parent: Box, { kind, style, node }: Box): boolean {
  const { preferred, min, max } = style.sizes("block");
  if ([preferred, min, max].some(isRelativeToContainer)) return true;
  if (preferred !== "auto") return false;
  if (kind === "replaced")
    return parent.kind === "flex" || selfAlignment(style, "align", parent.style).keyword === "stretch";
  // Percentages see through inline and anonymous boxes, and in quirks mode through any block.
  return parent.kind === "grid" || parent.kind === "flex" || kind === "inline" || !node || style.isQuirks;
}

/** Whether it has fewer columns when it is taller. */
function wrapsColumns({ kind, style }: Box): boolean {
  if (kind === "grid") return gridStyleOf(style).block.template.some(({ count }) => typeof count !== "number");
  return (
    kind === "flex" &&
    style.keyword(PropertyID.FlexDirection).startsWith("column") &&
    style.keyword(PropertyID.FlexWrap) !== "nowrap"
  );
}
