import { PropertyID } from "../../../css/generated/properties.ts";
import { preferredRatio } from "../../sizing/ratio.ts";
import type { Box } from "../../tree/box.ts";

const answers = new WeakMap<Box, boolean>();

/**
 * Whether a box's width could change with the height of its grid area, to put it in horizontal terms. False is certain,
 * and saves a second pass over the columns.
 */
export function dependsOnBlockSize(box: Box): boolean {
  if (box.kind === "text") return false;
  let answer = answers.get(box);
  if (answer === undefined) {
    answer = preferredRatio(box) !== undefined || wrapsColumns(box) || box.children.some(dependsOnBlockSize);
    answers.set(box, answer);
  }
  return answer || (box.parent?.style.flow.isOrthogonalTo(box.style.flow) ?? false);
}

function wrapsColumns({ kind, style }: Box): boolean {
  if (kind === "grid") return style.keywords(PropertyID.GridAutoFlow).includes("column");
  return (
    kind === "flex" &&
    style.keyword(PropertyID.FlexDirection).startsWith("column") &&
    style.keyword(PropertyID.FlexWrap) !== "nowrap"
  );
}
