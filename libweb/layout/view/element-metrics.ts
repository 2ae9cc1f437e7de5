/** The offset, client and scroll sizes of https://drafts.csswg.org/cssom-view/#extension-to-the-element-interface */
import { isHtmlElement, parentOrHost, type TreeDocument, type TreeElement } from "../../css/tree.ts";
import { type Dimensions, NO_SIDES, type Point, type Rect } from "../model/flow.ts";
import type { Placed } from "../model/placed.ts";
import { EMPTY_RECT, moveRect, paddingBoxOf, uniteRects } from "../model/rect.ts";
import { containsPositioned } from "../positioned/containing-block.ts";
import type { Scene } from "./scene.ts";

function rounded({ x, y, width, height }: Rect): Rect {
  return { x: Math.round(x) + 0, y: Math.round(y) + 0, width: Math.round(width), height: Math.round(height) };
}

function isRoot(element: TreeElement): boolean {
  return element.parentNode === element.ownerDocument;
}

/** https://html.spec.whatwg.org/#the-body-element-2 */
function bodyOf({ firstElementChild: root }: TreeDocument): TreeElement | null {
  let child = root && isHtmlElement(root, "html") ? root.firstElementChild : null;
  while (child && !isHtmlElement(child, "body") && !isHtmlElement(child, "frameset")) child = child.nextElementSibling;
  return child;
}

function isBody(element: TreeElement): boolean {
  return element.localName === "body" && element === bodyOf(element.ownerDocument);
}

function isQuirks(document: TreeDocument): boolean {
  return document.compatMode === "BackCompat";
}

/** https://drafts.csswg.org/cssom-view/#dom-document-scrollingelement */
export function scrollingElementOf(document: TreeDocument, scene: () => Scene): TreeElement | null {
  if (!isQuirks(document)) return document.firstElementChild;
  const body = bodyOf(document);
  return body && scene().placedOf(body)?.box.isScrollContainer ? null : body;
}

/** What the element's scroll members stand for: its own box, or the viewport. */
export function scrollingBoxOf(scene: Scene, element: TreeElement): Placed | undefined {
  const isViewport =
    (isRoot(element) || isBody(element)) && element === scrollingElementOf(element.ownerDocument, () => scene);
  return isViewport ? scene.viewport : scene.placedOf(element);
}

/** Whether `ancestor` is in the tree of `element` or in one around that, and not in a shadow tree that it is slotted into. */
function isVisibleFrom(element: TreeElement, ancestor: TreeElement): boolean {
  for (let each = parentOrHost(element); each; each = parentOrHost(each)) if (each === ancestor) return true;
  return false;
}

/** https://drafts.csswg.org/cssom-view/#dom-htmlelement-offsetparent */
export function offsetParentOf(scene: Scene, element: TreeElement): TreeElement | null {
  const box = scene.placedOf(element)?.box;
  if (!box || isRoot(element) || isBody(element)) return null;
  let isFixed = box.style.position === "fixed";
  for (let each = box.parent; each; each = each.parent) {
    const ancestor = each.element;
    if (!ancestor) continue;
    const isCell = !box.isPositioned && /^(?:td|th|table)$/.test(each.htmlName);
    const qualifies = isFixed
      ? containsPositioned(each, "fixed")
      : containsPositioned(each, "absolute") || isCell || isBody(ancestor);
    if (qualifies && isVisibleFrom(element, ancestor)) return ancestor;
    isFixed ||= each.style.position === "fixed";
  }
  return null;
}

/** `offsetWidth` and `offsetHeight`. */
export function offsetSizeOf(scene: Scene, element: TreeElement): Dimensions {
  const all: readonly Rect[] = scene.layout.fragmentsOf(element);
  const filled = all.filter(({ width, height }) => width > 0 && height > 0);
  return rounded(filled.length > 0 ? filled.reduce(uniteRects) : (all[0] ?? EMPTY_RECT));
}

/** `offsetLeft` and `offsetTop`, which ignore scrolling and transforms. */
export function offsetPositionOf(scene: Scene, element: TreeElement): Point {
  const placed = scene.placedOf(element);
  if (!placed || isBody(element)) return EMPTY_RECT;
  const parentElement = offsetParentOf(scene, element);
  const isInBody = parentElement !== null && isBody(parentElement);
  let parent = parentElement ? scene.placedOf(parentElement) : undefined;
  // Chromium measures from a body's border edge, or from the root's if the body is not positioned.
  if (isInBody && !parent?.box.isPositioned) parent = placed.box.isOutOfFlow ? undefined : parent?.parent;
  const corner = (each: Placed): Rect => moveRect(each, scene.totalStickyShift(each));
  if (!parent) return rounded(corner(placed));
  const { x, y } = corner(parent);
  const { left, top } = isInBody || parent.box.isInlineContent ? NO_SIDES : parent.fragment.border;
  return rounded(moveRect(corner(placed), { x: -x - left, y: -y - top }));
}

/** `clientLeft`, `clientTop`, `clientWidth` and `clientHeight`. */
export function clientAreaOf(scene: Scene, element: TreeElement): Rect {
  const placed = scene.placedOf(element);
  const area = placed && !placed.box.isInlineContent ? paddingBoxOf(placed.fragment) : EMPTY_RECT;
  const isViewport = isQuirks(element.ownerDocument) ? isBody(element) : isRoot(element);
  const { width, height } = (isViewport && scene.viewport) || (placed?.box.kind === "table" ? placed : area);
  return rounded({ x: area.x, y: area.y, width, height });
}

/** `scrollWidth` and `scrollHeight`. */
export function scrollSizeOf(scene: Scene, element: TreeElement): Dimensions {
  const placed = scrollingBoxOf(scene, element);
  return placed && !placed.box.isInlineContent ? rounded(scene.overflow.of(placed.fragment)) : EMPTY_RECT;
}
