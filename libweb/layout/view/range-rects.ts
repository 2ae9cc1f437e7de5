/** https://drafts.csswg.org/cssom-view/#dom-range-getclientrects */
import { type TreeNode, TreeNodeType } from "../../css/tree.ts";
import { TextPiece } from "../inline/text-piece.ts";
import type { Rect } from "../model/flow.ts";
import type { Scene } from "./scene.ts";

export interface TreeRange {
  readonly startContainer: TreeNode;
  readonly startOffset: number;
  readonly endContainer: TreeNode;
  readonly endOffset: number;
}

function nodeAfter(node: TreeNode): TreeNode | null {
  for (let each: TreeNode | null = node; each; each = each.parentNode) if (each.nextSibling) return each.nextSibling;
  return null;
}

/** The first node that starts after a boundary point. */
function nodeAt(container: TreeNode, offset: number): TreeNode | null {
  let child = container.firstChild;
  for (let index = 0; child && index < offset; index++) child = child.nextSibling;
  return child ?? nodeAfter(container);
}

function textRects(scene: Scene, node: TreeNode, start: number, end: number): Rect[] {
  return scene.layout.fragmentsOf(node).flatMap(placed => {
    const { details } = placed.fragment;
    const span = details instanceof TextPiece ? details.spanOf(start, end) : undefined;
    return span ? scene.toViewport(placed, span) : [];
  });
}

/** The boxes of the outermost elements that the range holds in full, and the selected part of all its text. */
export function rangeRects(scene: Scene, { startContainer, startOffset, endContainer, endOffset }: TreeRange): Rect[] {
  const partlyHeld = new Set<TreeNode>();
  for (let each: TreeNode | null = endContainer; each; each = each.parentNode) partlyHeld.add(each);
  const held = new Set<TreeNode | null>();
  const rects: Rect[][] = [];
  const last = nodeAt(endContainer, endOffset);
  const first = startContainer.nodeValue === null ? nodeAt(startContainer, startOffset) : startContainer;
  for (let node = first; node && node !== last; node = node.firstChild ?? nodeAfter(node)) {
    if (node.nodeType !== TreeNodeType.Element) {
      rects.push(
        textRects(scene, node, node === startContainer ? startOffset : 0, node === endContainer ? endOffset : Infinity),
      );
    } else if (!partlyHeld.has(node)) {
      held.add(node);
      if (!held.has(node.parentNode))
        rects.push(scene.layout.fragmentsOf(node).map(placed => scene.toViewport(placed)));
    }
  }
  return rects.flat();
}
