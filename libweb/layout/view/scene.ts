/** Where fragments are seen, once scrolling, sticky positioning and transforms have moved them. */
import { PropertyID } from "../../css/generated/properties.ts";
import type { TreeElement, TreeNode } from "../../css/tree.ts";
import { type Cells, IDENTITY, invert, multiply } from "../../css/values/matrix.ts";
import type { DocumentLayout } from "../document-layout.ts";
import { mapSides, ORIGIN, type Point, type Rect } from "../model/flow.ts";
import type { Placed } from "../model/placed.ts";
import { borderBoxOf, contentBoxOf, moveRect, paddingBoxOf, shrinkRect } from "../model/rect.ts";
import { ClipChains } from "../paint/clips.ts";
import { type StackingContext, stackingOrder } from "../paint/stacking-order.ts";
import type { Box } from "../tree/box.ts";
import { ScrollableOverflow } from "./scrollable-overflow.ts";
import { stickyShift } from "./sticky.ts";
import {
  flatten,
  isTransformable,
  isTransformed,
  perspectiveOf,
  projectPoint,
  projectRect,
  transformOf,
  translation,
} from "./transforms.ts";

/** Takes a fragment's own coordinates, from the corner of its border box, to the viewport's: first the offset, then the matrix. */
export interface Mapping extends Point {
  readonly matrix?: Cells;
}

/** By element, or by the document for the viewport. */
export type ScrollPositions = WeakMap<TreeNode, Point>;

export interface SceneHost {
  /** Hears that an element, or the document for the viewport, has scrolled. It must not change the tree at once. */
  scrolled(target: TreeNode): void;
  /** Open modal dialogs and popovers, with the topmost last. */
  topLayer?(): readonly TreeElement[];
}

export function matrixOfMapping({ x, y, matrix }: Mapping): Cells {
  return matrix ? multiply(matrix, translation(x, y)) : translation(x, y);
}

function isScroller(placed: Placed): boolean {
  return !placed.parent || placed.box.isScrollContainer;
}

const inverses = new WeakMap<Cells, Cells | undefined>();

/** Of its effect on the plane. */
function inverseOf(matrix: Cells): Cells | undefined {
  if (!inverses.has(matrix)) inverses.set(matrix, invert(flatten(matrix)));
  return inverses.get(matrix);
}

function keepsDepth(box: Box): boolean {
  return (
    box.style.keyword(PropertyID.TransformStyle) === "preserve-3d" && isTransformable(box) && !box.isScrollContainer
  );
}

function hidesBackface({ style }: Box): boolean {
  return style.keyword(PropertyID.BackfaceVisibility) === "hidden";
}

function isFixedToViewport({ box, parent }: Placed): boolean {
  return box.isOutOfFlow && box.style.position === "fixed" && !parent?.parent;
}

/** The nearest scroll container, or the viewport, that moves `placed`. */
export function scrollerOf(placed: Placed): Placed | undefined {
  for (let each = placed; each.parent && !isFixedToViewport(each); each = each.parent) {
    if (isScroller(each.parent)) return each.parent;
  }
  return undefined;
}

function indexByBox(viewport: Placed | undefined): Map<Box, Placed[]> {
  const index = new Map<Box, Placed[]>();
  const pending = viewport ? [viewport] : [];
  for (const placed of pending) {
    if (!index.get(placed.box)?.push(placed)) index.set(placed.box, [placed]);
    for (const child of placed.children) pending.push(child);
  }
  return index;
}

/** A document's layout at one version of its styles. */
export class Scene {
  readonly viewport: Placed | undefined;
  readonly overflow: ScrollableOverflow;
  readonly clips = new ClipChains();
  private order: StackingContext | undefined = undefined;
  private byBox: Map<Box, Placed[]> | undefined = undefined;
  private readonly mappings = new Map<Placed, Mapping>();
  private readonly stickyShifts = new Map<Placed, Point>();

  constructor(
    readonly layout: DocumentLayout,
    private readonly positions: ScrollPositions,
    private readonly host: SceneHost,
  ) {
    this.viewport = layout.viewport;
    this.overflow = new ScrollableOverflow(this.viewport?.fragment);
  }

  get topLayer(): readonly TreeElement[] {
    return this.host.topLayer?.() ?? [];
  }

  get stackingOrder(): StackingContext | undefined {
    this.order ??= this.viewport && stackingOrder(this.viewport.box, box => this.fragmentsOf(box), this.topLayer);
    return this.order;
  }

  /** Whether neither `visibility` nor `backface-visibility` hides it. */
  isShown(placed: Placed): boolean {
    if (placed.box.style.keyword(PropertyID.Visibility) !== "visible") return false;
    const { matrix } = this.mappingOf(placed);
    if (!matrix) return true;
    // What has no transform of its own lies in the plane of the nearest box that has.
    let plane = placed;
    while (plane.parent && !isTransformed(plane.box) && !hidesBackface(plane.box)) plane = plane.parent;
    return !hidesBackface(plane.box) || (invert(matrix)?.[10] ?? 0) >= 0;
  }

  fragmentsOf(box: Box): readonly Placed[] {
    this.byBox ??= indexByBox(this.viewport);
    return this.byBox.get(box) ?? [];
  }

  /** The first fragment of an element's principal box, or of a pseudo-element's. */
  placedOf(element: TreeElement, pseudoElement?: string): Placed | undefined {
    return this.layout.fragmentsOf(element, pseudoElement)[0];
  }

  /** The positions that it can scroll to. They are negative where the scroll origin is on the right or at the bottom. */
  scrollRangeOf({ fragment }: Placed): Rect {
    const area = this.overflow.of(fragment);
    const port = paddingBoxOf(fragment);
    const [width, height] = [
      Math.round(area.width) - Math.round(port.width),
      Math.round(area.height) - Math.round(port.height),
    ];
    return { x: area.x < port.x ? 0 - width : 0, y: area.y < port.y ? 0 - height : 0, width, height };
  }

  scrollPositionOf(placed: Placed): Point {
    const target = this.scrollTargetOf(placed);
    const position = target && this.positions.get(target);
    // The contents may have shrunk since it was scrolled.
    return position ? this.scrollTo(placed, position) : ORIGIN;
  }

  /** Scrolls as near to `wanted` as it can, in whole pixels, and returns that position. */
  scrollTo(placed: Placed, wanted: Point): Point {
    const target = this.scrollTargetOf(placed);
    if (!target) return ORIGIN;
    const range = this.scrollRangeOf(placed);
    const x = Math.max(range.x, Math.min(Math.round(wanted.x), range.x + range.width)) + 0;
    const y = Math.max(range.y, Math.min(Math.round(wanted.y), range.y + range.height)) + 0;
    const old = this.positions.get(target) ?? ORIGIN;
    if (x === old.x && y === old.y) return old;
    this.positions.set(target, { x, y });
    this.mappings.clear();
    this.stickyShifts.clear();
    this.host.scrolled(target);
    return { x, y };
  }

  /** How far sticky positioning moves it, with that of the boxes around it up to `ancestor`. */
  totalStickyShift(placed: Placed, ancestor?: Placed): Point {
    let { x, y } = ORIGIN;
    for (let each: Placed | undefined = placed; each && each !== ancestor; each = each.parent) {
      const shift = this.stickyShiftOf(each);
      x += shift.x;
      y += shift.y;
    }
    return { x, y };
  }

  mappingOf(placed: Placed): Mapping {
    const path: Placed[] = [];
    let mapping: Mapping | undefined;
    for (let each: Placed | undefined = placed; each && !mapping; each = each.parent) {
      mapping = this.mappings.get(each);
      if (!mapping) path.push(each);
    }
    mapping ??= ORIGIN;
    for (const each of path.reverse()) {
      if (each.parent) mapping = this.mapChild(each, each.parent, mapping);
      this.mappings.set(each, mapping);
    }
    return mapping;
  }

  /** The bounds in the viewport of a rectangle in the fragment's own coordinates. */
  toViewport(placed: Placed, rect: Rect = borderBoxOf(placed.fragment)): Rect {
    const mapping = this.mappingOf(placed);
    const moved = moveRect(rect, mapping);
    return mapping.matrix ? projectRect(mapping.matrix, moved) : moved;
  }

  /** The point of the fragment's plane that is seen at `point`. Undefined if a transform collapses the plane. */
  fromViewport(placed: Placed, point: Point): Point | undefined {
    const { x, y, matrix } = this.mappingOf(placed);
    const inverse = matrix && inverseOf(matrix);
    if (matrix && !inverse) return undefined;
    const local = inverse ? projectPoint(inverse, point) : point;
    return { x: local.x - x, y: local.y - y };
  }

  /** The bounds, in the coordinates of `ancestor`, of a rectangle in those of `placed`. */
  toAncestor(placed: Placed, rect: Rect, ancestor: Placed): Rect {
    const [from, to] = [this.mappingOf(placed), this.mappingOf(ancestor)];
    if (from.matrix === to.matrix) return moveRect(rect, { x: from.x - to.x, y: from.y - to.y });
    const inverse = invert(flatten(matrixOfMapping(to))) ?? IDENTITY;
    return projectRect(multiply(inverse, flatten(matrixOfMapping(from))), rect);
  }

  private scrollTargetOf(placed: Placed): TreeNode | undefined {
    if (!placed.parent) return this.layout.host.document;
    return placed.box.isScrollContainer ? placed.box.element : undefined;
  }

  private mapChild(placed: Placed, parent: Placed, outer: Mapping): Mapping {
    const scroll = isFixedToViewport(placed) ? ORIGIN : this.scrollPositionOf(parent);
    const shift = this.stickyShiftOf(placed);
    const x = placed.child.x + shift.x - scroll.x;
    const y = placed.child.y + shift.y - scroll.y;
    const transform = transformOf(placed.fragment) ?? (keepsDepth(placed.box) ? IDENTITY : undefined);
    if (!transform) return { x: outer.x + x, y: outer.y + y, matrix: outer.matrix };
    const base = keepsDepth(parent.box) ? matrixOfMapping(outer) : flatten(matrixOfMapping(outer));
    const steps = [perspectiveOf(parent.fragment) ?? IDENTITY, translation(x, y), transform];
    return { x: 0, y: 0, matrix: steps.reduce(multiply, base) };
  }

  /** What lies in an inline box is its sibling among the fragments, so it takes that box's shift here. */
  private stickyShiftOf(placed: Placed): Point {
    let shift = ORIGIN;
    for (
      let box: Box | undefined = placed.box;
      box && (box === placed.box || box.kind === "inline");
      box = box.parent
    ) {
      if (box.style.position !== "sticky" || box.kind === "text" || !box.node) continue;
      const sticky =
        box === placed.box && !box.isInlineContent ? placed : this.layout.fragmentsOf(box.node, box.pseudoElement)[0];
      if (!sticky) continue;
      const own = this.stickyShifts.get(sticky) ?? this.stick(sticky);
      this.stickyShifts.set(sticky, own);
      shift = { x: shift.x + own.x, y: shift.y + own.y };
    }
    return shift;
  }

  private stick(placed: Placed): Point {
    const scroller = scrollerOf(placed);
    let container = placed.parent;
    while (container?.parent && (container.box.isTableTrack || !container.box.node)) container = container.parent;
    if (!scroller || !placed.parent || !container) return ORIGIN;
    const { containingBlock } = placed.child;
    const { fragment } = container;
    const inside =
      container === scroller ? shrinkRect(this.overflow.of(fragment), fragment.padding) : contentBoxOf(fragment);
    const area =
      containingBlock && container !== scroller
        ? moveRect(containingBlock, placed.parent)
        : moveRect(inside, container);
    const margin = mapSides(placed.box.style.margin, (length, side) => (length === "auto" ? 0 : placed.margin[side]));
    const scrollport = moveRect(moveRect(contentBoxOf(scroller.fragment), scroller), this.scrollPositionOf(scroller));
    return stickyShift({
      borderBox: moveRect(placed, this.totalStickyShift(placed.parent, scroller)),
      insets: placed.box.style.inset,
      limits: moveRect(shrinkRect(area, margin), this.totalStickyShift(container, scroller)),
      scrollport,
      flow: container.box.style.flow,
    });
  }
}
