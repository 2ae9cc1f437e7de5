/** https://drafts.csswg.org/css-text-4/#justification */
import { PropertyID } from "../../css/generated/properties.ts";
import { keywordName, spaceItems } from "../../css/values/value.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { resolveLength, snap, toLength } from "../style/length.ts";
import { characterAt, isWordSeparator, startsCluster } from "../text/characters.ts";
import type { Box } from "../tree/box.ts";
import { ItemKind } from "./items.ts";
import type { Line, Run } from "./line.ts";
import type { LineEnd } from "./line-breaker.ts";

const EXPANDS_ALL_AROUND = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3001-\u303f\uff01-\uff60]/u;

/** https://drafts.csswg.org/css-text-4/#text-indent-property, for the line that follows `previous`. */
export function indentAfter(previous: LineEnd, container: Box, percentBase: number): number {
  const parts = spaceItems(container.style.computed.get(PropertyID.TextIndent));
  const length = toLength(parts[0]);
  if (!length) return 0;
  const has = (name: string): boolean => parts.some(part => keywordName(part) === name);
  const isFirst = previous.index === 0 && previous.offset === 0;
  const applies = isFirst ? holdsFirstLine(container) : has("each-line") && previous.opportunity === undefined;
  return applies !== has("hanging") ? resolveLength(length, percentBase) : 0;
}

/** An anonymous block has its parent's first formatted line only if it comes first. */
function holdsFirstLine(container: Box): boolean {
  const { parent, node } = container;
  if (node || parent?.kind !== "block") return true;
  return parent.children.find(child => child.level === "block") === container;
}

/** Whether justification adds room after the character at `offset`. */
export function expandsAfter(text: string, offset: number, style: LayoutStyle): boolean {
  const method = style.keyword(PropertyID.TextJustify);
  if (method === "none") return false;
  if (method === "inter-character" || method === "distribute") return startsCluster(text, offset + 1);
  if (isWordSeparator(text.charCodeAt(offset))) return true;
  const isWide = (at: number): boolean =>
    text.charCodeAt(at) > 0x3000 && EXPANDS_ALL_AROUND.test(characterAt(text, at));
  return method === "auto" && (isWide(offset) || isWide(offset + 1));
}

/** False if the line has nowhere to expand. */
function justify(line: Line, slack: number): boolean {
  const { text } = line.paragraph;
  const counts = new Map<Run, number>();
  let total = 0;
  for (const run of line.runs) {
    if (run.item.kind !== ItemKind.Text) continue;
    // Nothing is added after the last character.
    run.expandsUntil = Math.min(run.end, line.hangingStart - 1);
    let count = 0;
    for (let offset = run.start; offset < run.expandsUntil; offset++)
      count += Number(expandsAfter(text, offset, run.item.box.style));
    counts.set(run, count);
    total += count;
  }
  if (total === 0) return false;
  let seen = 0;
  for (const [run, count] of counts) {
    run.expansion = slack / total;
    line.resize(run, run.size + snap((seen + count) * run.expansion) - snap(seen * run.expansion));
    seen += count;
  }
  return true;
}

function alignmentOf(line: Line): string {
  const { style } = line.paragraph.container;
  const all = style.keyword(PropertyID.TextAlign).replace("-webkit-", "");
  if (!line.isLast) return all;
  const last = style.keyword(PropertyID.TextAlignLast);
  return last !== "auto" ? last : all === "justify" ? "start" : all;
}

/** Justifies the line if it should be, and returns how far its contents are from the line-left edge of `available`. */
export function alignLine(line: Line, available: number): number {
  const isRtl = line.baseLevel % 2 === 1;
  // Before a forced break, spaces hang only as far as they do not fit.
  const hanging = line.isLast ? Math.min(line.hanging, Math.max(0, line.size - available)) : line.hanging;
  let slack = available - (line.size - hanging);
  const alignment = alignmentOf(line);
  if (alignment === "justify" && slack > 0 && justify(line, slack)) slack = 0;
  const isAtEnd = alignment === "end" || alignment === (isRtl ? "left" : "right");
  const fromStart = slack <= 0 ? 0 : isAtEnd ? slack : alignment === "center" ? snap(slack / 2) : 0;
  return isRtl ? available - line.size - fromStart : fromStart;
}
