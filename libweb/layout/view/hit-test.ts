/** https://drafts.csswg.org/cssom-view/#dom-document-elementsfrompoint */
import { PropertyID } from "../../css/generated/properties.ts";
import type { TreeElement, TreeNode } from "../../css/tree.ts";
import type { Point } from "../model/flow.ts";
import type { Placed } from "../model/placed.ts";
import { borderBoxOf } from "../model/rect.ts";
import { borderShapeOf, containsPoint } from "../paint/rounded-rect.ts";
import { fragmentsFromTop } from "../paint/stacking-order.ts";
import type { Box } from "../tree/box.ts";
import type { Scene } from "./scene.ts";

function takesHits({ style, isTableTrack }: Box): boolean {
  return (
    !isTableTrack &&
    style.keyword(PropertyID.PointerEvents) !== "none" &&
    style.keyword(PropertyID.Interactivity) !== "inert"
  );
}

function isHit(scene: Scene, placed: Placed, point: Point): boolean {
  const local = scene.fromViewport(placed, point);
  if (!local || !containsPoint(borderBoxOf(placed.fragment), local)) return false;
  if (!takesHits(placed.box) || !scene.isShown(placed) || !containsPoint(borderShapeOf(placed.fragment), local))
    return false;
  for (let clip = scene.clips.of(placed); clip; clip = clip.outer) {
    const inOwner = scene.fromViewport(clip.owner, point);
    if (!inOwner || !containsPoint(clip.shape, inOwner)) return false;
  }
  return true;
}

/**
 * Text stands for the element around it, and a pseudo-element for its originating element. What is on a line hits the
 * block that the line is in, too. An anonymous box is not hit by itself.
 */
function* boxesHitBy({ box }: Placed): Generator<Box> {
  if (box.node && box.kind !== "text") yield box;
  for (let inner = box; inner.isInlineContent && inner.parent; inner = inner.parent) {
    let outer: Box | undefined = inner.parent;
    while (outer && !outer.node) outer = outer.parent;
    if (outer && takesHits(outer)) yield outer;
  }
}

function liesIn(box: Box, element: TreeElement): boolean {
  for (let each: Box | undefined = box; each; each = each.parent) if (each.node === element) return true;
  return false;
}

/** From the top down, each once, and the root element last. None outside the viewport. */
export function* elementsAt(scene: Scene, point: Point): Generator<TreeElement> {
  const { viewport, stackingOrder, topLayer } = scene;
  const root = scene.layout.host.document.firstElementChild;
  if (!viewport || !stackingOrder || !root || !containsPoint(viewport, point)) return;
  // A modal dialog makes all else inert, and its backdrop covers the viewport.
  const modal = topLayer.findLast(element => element.hasState?.("modal"));
  const seen = new Set<TreeNode | undefined>([root]);
  for (const placed of fragmentsFromTop(stackingOrder)) {
    if (!isHit(scene, placed, point) || (modal && !liesIn(placed.box, modal))) continue;
    for (const { node } of boxesHitBy(placed)) {
      if (!seen.has(node)) yield node as TreeElement;
      seen.add(node);
    }
  }
  if (modal && !seen.has(modal)) yield modal;
  yield root;
}
