/** https://drafts.csswg.org/css-tables-3/#fixup-algorithm */
import type { LayoutStyle } from "../style/layout-style.ts";
import { Box, type BoxKind } from "../tree/box.ts";
import { anonymousContainer } from "../tree/containers.ts";

const WHITE_SPACE = /^[ \t\n\r\f]*$/;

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
  return runsOf(relevant, needsWrapper).flatMap(run =>
    needsWrapper(run[0]) ? wrap(container?.wrapper ?? "table", run) : run,
  );
}

function isTablePart({ kind }: Box): boolean {
  return kind.startsWith("table-");
}

/** Leaves out white space between table parts, and between one and the edge of a tabular container. */
function withoutIrrelevantSpace(children: readonly Box[], isTabular: boolean): Box[] {
  const isSpace = (box: Box): boolean => box.kind === "text" && WHITE_SPACE.test(box.text);
  const allowsRemoval = (box: Box | undefined): boolean => (box ? isTablePart(box) : isTabular);
  return runsOf(children, isSpace).flatMap((run, index, runs) =>
    isSpace(run[0]) && allowsRemoval(runs[index - 1]?.at(-1)) && allowsRemoval(runs[index + 1]?.[0]) ? [] : run,
  );
}

/** Splits the boxes wherever the test's answer changes. */
function runsOf(boxes: readonly Box[], test: (box: Box) => boolean): Box[][] {
  const runs: Box[][] = [];
  for (const [index, box] of boxes.entries()) {
    if (index === 0 || test(box) !== test(boxes[index - 1])) runs.push([]);
    runs[runs.length - 1].push(box);
  }
  return runs;
}
