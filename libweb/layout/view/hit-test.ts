/** https://drafts.csswg.org/cssom-view/#dom-document-elementsfrompoint */
import { PropertyID } from "../../css/generated/properties.ts";
import type { TreeElement } from "../../css/tree.ts";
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

/** Text stands for the element around it, and a pseudo-element for its originating element. An anonymous box is not hit. */
function elementOf(hit: Box): TreeElement | undefined {
  let box: Box | undefined = hit;
  if (hit.kind === "text") for (box = hit.parent; box && !box.node; ) box = box.parent;
  return box?.node as TreeElement | undefined;
}

/** From the top down, each once, and the root element last. None outside the viewport. */
export function* elementsAt(scene: Scene, point: Point): Generator<TreeElement> {
  const { viewport, stackingOrder } = scene;
  const root = scene.layout.host.document.firstElementChild;
  if (!viewport || !stackingOrder || !root || !containsPoint(viewport, point)) return;
  const seen = new Set([root]);
  for (const placed of fragmentsFromTop(stackingOrder)) {
    const element = isHit(scene, placed, point) ? elementOf(placed.box) : undefined;
    if (!element || seen.has(element)) continue;
    seen.add(element);
    yield element;
  }
  yield root;
}
