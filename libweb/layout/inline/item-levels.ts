/** Gives items their embedding levels, and splits text where the level changes. */
import { PropertyID } from "../../css/generated/properties.ts";
import { bidiControls, mayBeRightToLeft, resolveLevels } from "../text/bidi.ts";
import type { Box } from "../tree/box.ts";
import { type InlineContent, Item, ItemKind } from "./items.ts";

/** What an item is to the bidi algorithm. */
function charactersOf(item: Item, text: string): string {
  if (item.kind === ItemKind.BoxStart) return bidiControls(item.box.style)[0];
  if (item.kind === ItemKind.BoxEnd) return bidiControls(item.box.style)[1];
  return item.kind > ItemKind.BoxEnd ? "\ufffc" : text.slice(item.start, item.end);
}

/** `opening` holds the controls of the boxes that are already open. */
function splitParagraph(
  items: readonly Item[],
  text: string,
  opening: string,
  direction: "ltr" | "rtl" | "auto",
): Item[] {
  const parts = items.map(item => charactersOf(item, text));
  const { levels, base } = resolveLevels(opening + parts.join(""), direction);
  const split: Item[] = [];
  let position = opening.length;
  for (const [index, { kind, box, start, end, baseStart }] of items.entries()) {
    // A box's edge is inside its own controls, and takes the level of the character after it.
    const isEdge = kind === ItemKind.BoxStart || kind === ItemKind.BoxEnd;
    const first = kind === ItemKind.BoxStart ? position + parts[index].length : position;
    const control = isEdge ? parts[index].search(/[\u2066-\u2069]/) : -1;
    const isolateLevel = control < 0 ? undefined : levels[position + control];
    let from = start;
    do {
      const level = levels[first + from - start] ?? base;
      let to = from;
      while (to < end && levels[first + to - start] === level) to++;
      split.push(Object.assign(new Item(kind, box, from, to), { level, baseLevel: base, isolateLevel, baseStart }));
      from = to;
    } while (from < end);
    position += parts[index].length;
  }
  return split;
}

export function assignLevels({ items, text }: InlineContent, container: Box): readonly Item[] {
  const { isRtl } = container.style.flow;
  const startsRtlBox = ({ kind, box }: Item): boolean => kind === ItemKind.BoxStart && box.style.flow.isRtl;
  if (!isRtl && !mayBeRightToLeft(text) && !items.some(startsRtlBox)) return items;
  // An anonymous box does not inherit `unicode-bidi`, but its text is still its parent's.
  const { style } = container.node ? container : (container.parent ?? container);
  const mode = style.keyword(PropertyID.UnicodeBidi);
  const direction = mode.endsWith("plaintext") ? "auto" : isRtl ? "rtl" : "ltr";
  const open = [mode.endsWith("override") ? (isRtl ? "\u202e" : "\u202d") : ""];
  const paragraphs: Item[][] = [];
  let opening = open.join("");
  let first = 0;
  for (const [index, item] of items.entries()) {
    if (item.kind === ItemKind.BoxStart) open.push(bidiControls(item.box.style)[0]);
    else if (item.kind === ItemKind.BoxEnd) open.pop();
    if (item.kind !== ItemKind.ForcedBreak && index < items.length - 1) continue;
    paragraphs.push(splitParagraph(items.slice(first, index + 1), text, opening, direction));
    opening = open.join("");
    first = index + 1;
  }
  return paragraphs.flat();
}
