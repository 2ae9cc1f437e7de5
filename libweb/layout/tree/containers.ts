/** The anonymous boxes that make a container's children uniform: https://drafts.csswg.org/css2/#anonymous-block-level */
import { PropertyID } from "../../css/generated/properties.ts";
import type { LayoutStyle } from "../style/layout-style.ts";
import { anonymousStyleIn } from "./anonymous-style.ts";
import { Box, type BoxKind } from "./box.ts";

const ONLY_WHITE_SPACE = /^[ \t\n\r\f]*$/;

export function isWhiteSpace(box: Box): boolean {
  return box.kind === "text" && ONLY_WHITE_SPACE.test(box.text);
}

function collapsesAway(box: Box): boolean {
  if (!isWhiteSpace(box)) return false;
  const collapse = box.style.keyword(PropertyID.WhiteSpaceCollapse);
  return collapse === "collapse" || (collapse === "preserve-breaks" && !box.text.includes("\n"));
}

function isBlockLevel({ level }: Box): boolean {
  return level === "block";
}

function needsLine(box: Box): boolean {
  return box.level === "inline" && !collapsesAway(box);
}

export function isSameList<T>(first: readonly T[], second: readonly T[]): boolean {
  return first.length === second.length && first.every((item, index) => item === second[index]);
}

/** Calls `visit` with each longest run of boxes that agree on `test`. */
export function forEachRun(
  boxes: readonly Box[],
  test: (box: Box) => boolean,
  visit: (run: Box[], passes: boolean) => void,
): void {
  for (let start = 0, end = 0; start < boxes.length; start = end) {
    const passes = test(boxes[start]);
    while (end < boxes.length && test(boxes[end]) === passes) end++;
    visit(boxes.slice(start, end), passes);
  }
}

/** An anonymous block container around `children`, which may be of any level. */
export function anonymousContainer(kind: BoxKind, parentStyle: LayoutStyle, children: readonly Box[]): Box {
  const style = anonymousStyleIn(parentStyle);
  // The one from before, with all that is cached in it, serves if only its siblings have changed.
  const previous = children[0]?.parent;
  if (previous?.style === style && previous.kind === kind && !previous.node && isSameList(previous.children, children))
    return previous;
  return fillBlockContainer(new Box(kind, "block", style), children);
}

export function fillBlockContainer(container: Box, children: readonly Box[]): Box {
  const hasMarker = children[0]?.level === "marker";
  if (!children.some(isBlockLevel) && (hasMarker || children.some(needsLine))) {
    container.hasInlineContent = true;
    return container.adopt(children);
  }
  const blocks = hasMarker ? [children[0]] : [];
  forEachRun(hasMarker ? children.slice(1) : children, isBlockLevel, (run, areBlocks) => {
    if (!areBlocks && run.some(needsLine)) blocks.push(anonymousContainer("block", container.style, run));
    else for (const box of run) if (box.level !== "inline") blocks.push(box);
  });
  return container.adopt(blocks);
}

/** https://drafts.csswg.org/css-flexbox-1/#flex-items and https://drafts.csswg.org/css-grid-2/#grid-items */
export function fillItemContainer(container: Box, children: readonly Box[]): Box {
  const items: Box[] = [];
  forEachRun(
    children,
    box => box.level === "inline",
    (run, isText) => {
      if (!isText) for (const box of run) items.push(box);
      else if (!run.every(isWhiteSpace)) items.push(anonymousContainer("block", container.style, run));
    },
  );
  return container.adopt(items);
}

/** An inline box, or if it holds blocks, its parts with a block around each run of those between them. */
export function fillInline(inline: Box, children: readonly Box[]): Box[] {
  if (!children.some(isBlockLevel)) return [inline.adopt(children)];
  const { style, node, pseudoElement } = inline;
  const parts = [inline];
  let content: Box[] = [];
  let blocks: Box[] = [];
  const closeBlocks = (): void => {
    if (blocks.length === 0) return;
    const wrapper = new Box("block", "block", anonymousStyleIn(style), node, pseudoElement).adopt(blocks);
    wrapper.splitInline = inline;
    const next = new Box("inline", "inline", style, node, pseudoElement);
    next.isFirstPart = false;
    parts.push(wrapper, next);
    blocks = [];
  };
  for (const child of children) {
    if (!isBlockLevel(child)) {
      content.push(child);
      continue;
    }
    if (blocks.length === 0 || !content.every(collapsesAway)) {
      closeBlocks();
      parts[parts.length - 1].adopt(content).isLastPart = false;
    }
    content = [];
    blocks.push(child);
  }
  closeBlocks();
  parts[parts.length - 1].adopt(content);
  return parts;
}
