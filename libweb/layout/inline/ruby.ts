/**
 * https://drafts.csswg.org/css-ruby-1/. An annotation is an atomic inline that stands over the text before it, and takes
 * only the room by which it is wider. It never overhangs its neighbours, and a base never breaks.
 */
import { snapUp } from "../style/length.ts";
import type { Box } from "../tree/box.ts";
import type { Item } from "./items.ts";
import type { Paragraph } from "./paragraph.ts";

export function isAnnotation({ style, kind }: Box): boolean {
  return kind === "block" && style.display === "ruby-text";
}

/** Zero for any other item. */
export function baseSize(paragraph: Paragraph, item: Item): number {
  return item.baseStart === undefined ? 0 : snapUp(paragraph.advance(item.baseStart, item.start));
}

/** The room that an atomic inline takes on the line, given the size of its margin box. */
export function roomTakenBy(paragraph: Paragraph, item: Item, size: number): number {
  return item.baseStart === undefined ? size : Math.max(0, size - baseSize(paragraph, item));
}
