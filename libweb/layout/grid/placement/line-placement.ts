/** https://drafts.csswg.org/css-grid-2/#line-placement */

import { PropertyID } from "../../../css/generated/properties.ts";
import { keywordName, spaceItems, type Value } from "../../../css/values/value.ts";
import type { Axis, Logical } from "../../model/flow.ts";
import type { LayoutStyle } from "../../style/layout-style.ts";
import type { Request } from "./auto-placement.ts";
import type { GridLines } from "./grid-lines.ts";
import { MAX_TRACKS, type Span } from "./span.ts";

/** A `<grid-line>` other than `auto`. */
interface GridLine {
  readonly isSpan: boolean;
  readonly count: number | undefined;
  readonly name: string | undefined;
}

/**
 * Resolves the two placement properties of an axis. A span counts from the start of the explicit grid, so it may be
 * negative.
 */
export function resolvePlacement(style: LayoutStyle, axis: Axis, lines: GridLines): Request {
  const [start, end] = style.view(readPlacement)[axis];
  const from = start && !start.isSpan ? findLine(start, "start", lines) : undefined;
  const to = end && !end.isSpan ? findLine(end, "end", lines) : undefined;
  if (from !== undefined && to !== undefined) {
    return { start: Math.min(from, to), end: from === to ? from + 1 : Math.max(from, to) };
  }
  if (from !== undefined) return { start: from, end: lines.search(from, end?.count ?? 1, end?.name) };
  if (to !== undefined) return { start: lines.search(to, -(start?.count ?? 1), start?.name), end: to };
  const span = start ?? end;
  return span?.name === undefined ? (span?.count ?? 1) : 1;
}

/**
 * The lines that bound an absolutely positioned box. One that is left out is the padding edge.
 * https://drafts.csswg.org/css-grid-2/#abspos-items
 */
export function resolveAbsolutePlacement(style: LayoutStyle, axis: Axis, lines: GridLines): Partial<Span> {
  const span = resolvePlacement(style, axis, lines);
  if (typeof span === "number") return {};
  const [start, end] = style.view(readPlacement)[axis];
  return { start: start && span.start, end: end && span.end };
}

function readPlacement({ computed }: LayoutStyle): Logical<(GridLine | undefined)[]> {
  const read = (id: PropertyID): GridLine | undefined => readGridLine(computed.get(id));
  return {
    inline: [read(PropertyID.GridColumnStart), read(PropertyID.GridColumnEnd)],
    block: [read(PropertyID.GridRowStart), read(PropertyID.GridRowEnd)],
  };
}

function readGridLine(value: Value): GridLine | undefined {
  if (keywordName(value) === "auto") return undefined;
  let isSpan = false;
  let count: number | undefined;
  let name: string | undefined;
  for (const item of spaceItems(value)) {
    if (item.kind === "keyword") isSpan = true;
    else if (item.kind === "ident") name = item.name;
    // Only math can come to zero.
    else if (item.kind === "numeric") count = Math.max(-MAX_TRACKS, Math.min(item.amount || 1, MAX_TRACKS));
  }
  return { isSpan, count, name };
}

function findLine({ count, name }: GridLine, side: "start" | "end", lines: GridLines): number {
  if (count === undefined) return lines.first(`${name}-${side}`) ?? lines.search(-1, 1, name);
  return lines.search(count > 0 ? -1 : lines.trackCount + 1, count, name);
}
