/** https://drafts.csswg.org/css-tables-3/#fixup-algorithm */
import type { LayoutStyle } from "../style/layout-style.ts";
import { Box, type BoxKind } from "../tree/box.ts";
import { anonymousContainer, forEachRun, isWhiteSpace } from "../tree/containers.ts";

/** For each box that holds table parts: the children that it takes as they are, and the wrapper of any others. */
const TABULAR_CONTAINERS: Partial<Record<BoxKind, { readonly takes: readonly BoxKind[]; readonly wrapper: BoxKind }>> =
  {
    table: {
      takes: ["table-caption", "table-column-group", "table-column", "table-row-group"],
      wrapper: "table-row-group",
    },
    "table-row-group": { takes: ["table-row"], wrapper: "table-row" },
    "table-row": { takes: ["table-cell"], wrapper: "table-cell" },
  };

/** Gives any box's children the anonymous table boxes that they lack. Afterwards every row is in a row group. */
export function fixUpTableChildren(parentKind: BoxKind, parentStyle: LayoutStyle, children: Box[]): Box[] {
  if (parentKind === "table-column") return [];
  if (parentKind === "table-column-group") return children.filter(child => child.kind === "table-column");
  const container = TABULAR_CONTAINERS[parentKind];
  if (!container && !children.some(isTablePart)) return children;

  const relevant = withoutIrrelevantSpace(children, container !== undefined);
  const wrap = (kind: BoxKind, run: Box[]): Box => {
    const contents = fixUpTableChildren(kind, parentStyle, run);
    if (kind === "table-cell") return anonymousContainer(kind, parentStyle, contents);
    return Box.anonymous(kind, parentKind === "inline" ? "inline" : "block", parentStyle, contents);
  };
  const needsWrapper = (child: Box): boolean =>
    container ? !container.takes.includes(child.kind) : isTablePart(child);
  const fixed: Box[] = [];
  forEachRun(relevant, needsWrapper, (run, isWrapped) => {
    for (const box of isWrapped ? [wrap(container?.wrapper ?? "table", run)] : run) fixed.push(box);
  });
  return fixed;
}

function isTablePart({ kind }: Box): boolean {
  return kind.startsWith("table-");
}

/** Leaves out white space between table parts, and between one and the edge of a tabular container. */
function withoutIrrelevantSpace(children: readonly Box[], isTabular: boolean): Box[] {
  const allowsRemoval = (box: Box | undefined): boolean => (box ? isTablePart(box) : isTabular);
  const relevant: Box[] = [];
  let end = 0;
  forEachRun(children, isWhiteSpace, (run, isSpace) => {
    const before = children[end - 1];
    end += run.length;
    if (isSpace && allowsRemoval(before) && allowsRemoval(children[end])) return;
    for (const box of run) relevant.push(box);
  });
  return relevant;
}
