/** https://drafts.csswg.org/cssom-view/#dom-document-elementsfrompoint */
import { PropertyID } from "../../css/generated/properties.ts";
import type { TreeElement, TreeNode } from "../../css/tree.ts";
import type { Point } from "../model/flow.ts";
import type { Placed } from "../model/placed.ts";
import { borderBoxOf } from "../model/rect.ts";
import type { Clip } from "../paint/clips.ts";
import { borderShapeOf, containsPoint, type RoundedRect } from "../paint/rounded-rect.ts";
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

/** One point, and what is known of the clips that it lies in. */
class Probe {
  private readonly passes = new Map<Clip, boolean>();

  constructor(
    private readonly scene: Scene,
    private readonly point: Point,
  ) {}

  hits(placed: Placed): boolean {
    const { box, fragment } = placed;
    return (
      this.liesIn(placed, borderBoxOf(fragment)) &&
      takesHits(box) &&
      this.isInside(this.scene.clips.of(placed)) &&
      this.scene.isShown(placed) &&
      this.liesIn(placed, borderShapeOf(fragment))
    );
  }

  private liesIn(owner: Placed, shape: RoundedRect): boolean {
    const local = this.scene.fromViewport(owner, this.point);
    return local !== undefined && containsPoint(shape, local);
  }

  private isInside(clip: Clip | undefined): boolean {
    if (!clip) return true;
    const isInside = this.passes.get(clip) ?? (this.liesIn(clip.owner, clip.shape) && this.isInside(clip.outer));
    this.passes.set(clip, isInside);
    return isInside;
  }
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

function isWithin(box: Box, element: TreeElement): boolean {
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
  const probe = new Probe(scene, point);
  const seen = new Set<TreeNode | undefined>([root]);
  for (const placed of fragmentsFromTop(stackingOrder)) {
    if (!probe.hits(placed) || (modal && !isWithin(placed.box, modal))) continue;
    for (const { node } of boxesHitBy(placed)) {
      if (!seen.has(node)) yield node as TreeElement;
      seen.add(node);
    }
  }
  if (modal && !seen.has(modal)) yield modal;
  yield root;
}
