/** Intersection Observer, apart from any DOM: https://w3c.github.io/IntersectionObserver/#algorithms */
import { TokenType } from "../../css/syntax/component-value.ts";
import { parseComponentValues } from "../../css/syntax/tokenizer.ts";
import type { TreeElement } from "../../css/tree.ts";
import { toCanonicalUnit } from "../../css/values/math/simplify.ts";
import { serializeValue } from "../../css/values/serialize.ts";
import { type Numeric, numeric } from "../../css/values/value.ts";
import { mapSides, type Rect, type Sides } from "../model/flow.ts";
import type { Placed } from "../model/placed.ts";
import { borderBoxOf, EMPTY_RECT, expandRect, intersectRects, paddingBoxOf } from "../model/rect.ts";
import { exactLength } from "../style/length.ts";
import type { DocumentView } from "./document-view.ts";
import type { Scene } from "./scene.ts";
import { overflowClipOf } from "./scrollable-overflow.ts";

/** The rectangles are in the viewport. */
export interface Intersection<Target> {
  readonly target: Target;
  readonly rootBounds: Rect;
  readonly boundingClientRect: Rect;
  readonly intersectionRect: Rect;
  readonly isIntersecting: boolean;
  readonly intersectionRatio: number;
}

export interface IntersectionSettings {
  /** Null for the viewport. */
  readonly root: TreeElement | null;
  readonly rootMargin: Sides<Numeric>;
  readonly scrollMargin: Sides<Numeric>;
  /** In rising order. */
  readonly thresholds: readonly number[];
}

/** https://w3c.github.io/IntersectionObserver/#parse-a-margin. Undefined if it is invalid. */
export function parseMargin(text: string): Sides<Numeric> | undefined {
  const tokens = parseComponentValues(text).filter(({ type }) => type !== TokenType.Whitespace);
  const lengths = tokens.flatMap(token =>
    token.type === TokenType.Dimension || token.type === TokenType.Percentage
      ? toCanonicalUnit(numeric(token.value, token.unit))
      : [],
  );
  if (tokens.length > 4 || lengths.length < tokens.length || lengths.some(({ unit }) => unit !== "px" && unit !== "%"))
    return undefined;
  const [top = numeric(0, "px"), right = top, bottom = top, left = right] = lengths;
  return { top, right, bottom, left };
}

export function serializeMargin({ top, right, bottom, left }: Sides<Numeric>): string {
  return [top, right, bottom, left].map(length => serializeValue(length)).join(" ");
}

export function toThresholds(given: number | readonly number[] = 0): number[] {
  const thresholds = [given].flat().sort((first, second) => first - second);
  if (!thresholds.every(each => each >= 0 && each <= 1)) throw new RangeError("A threshold must be from 0 to 1.");
  return thresholds.length > 0 ? thresholds : [0];
}

function withMargin(rect: Rect, margin: Sides<Numeric>): Rect {
  const base = (side: string): number => (side === "left" || side === "right" ? rect.width : rect.height);
  return expandRect(
    rect,
    mapSides(margin, (length, side) => exactLength(length, base(side))),
  );
}

/** What the clips between a fragment and `root` leave of `rect`. Undefined if nothing, or if `root` does not contain it. */
function clipUpTo(scene: Scene, placed: Placed, root: Placed, rect: Rect, margin: Sides<Numeric>): Rect | undefined {
  const between = new Set([placed]);
  let ancestor = placed.parent;
  for (; ancestor && ancestor !== root; ancestor = ancestor.parent) between.add(ancestor);
  let visible: Rect | undefined = ancestor && rect;
  for (let clip = scene.clips.of(placed); visible && clip && between.has(clip.owner); clip = clip.outer) {
    const shape = clip.owner.box.isScrollContainer ? withMargin(clip.shape, margin) : clip.shape;
    visible = intersectRects(visible, scene.toViewport(clip.owner, shape));
  }
  return visible;
}

function rootAreaOf({ fragment }: Placed, { rootMargin, scrollMargin }: IntersectionSettings): Rect {
  const area = withMargin(overflowClipOf(fragment) ? paddingBoxOf(fragment) : borderBoxOf(fragment), rootMargin);
  return fragment.box.isScrollContainer || fragment.box.isViewport ? withMargin(area, scrollMargin) : area;
}

function measure<Target extends TreeElement>(
  target: Target,
  view: DocumentView | undefined,
  settings: IntersectionSettings,
): Intersection<Target> {
  const scene = view?.update();
  const placed = scene?.placedOf(target);
  const root = settings.root ? scene?.placedOf(settings.root) : scene?.viewport;
  const apart = { target, intersectionRect: EMPTY_RECT, isIntersecting: false, intersectionRatio: 0 };
  if (!view || !scene || !placed || !root) return { ...apart, rootBounds: EMPTY_RECT, boundingClientRect: EMPTY_RECT };
  const rootBounds = scene.toViewport(root, rootAreaOf(root, settings));
  const boundingClientRect = view.boundingClientRect(target);
  const visible = clipUpTo(scene, placed, root, boundingClientRect, settings.scrollMargin);
  const intersectionRect = visible && intersectRects(visible, rootBounds);
  if (!intersectionRect) return { ...apart, rootBounds, boundingClientRect };
  const area = boundingClientRect.width * boundingClientRect.height;
  const intersectionRatio = area > 0 ? Math.min(1, (intersectionRect.width * intersectionRect.height) / area) : 1;
  const isIntersecting = intersectionRatio >= settings.thresholds[0];
  return { target, rootBounds, boundingClientRect, intersectionRect, isIntersecting, intersectionRatio };
}

/** The state of one IntersectionObserver. `viewOf` gives nothing for an element that is not in a document. */
export class IntersectionObservations<Target extends TreeElement> {
  /** How many thresholds each had reached when it was last reported. Undefined until it has been. */
  readonly targets = new Map<Target, number | undefined>();

  constructor(
    readonly settings: IntersectionSettings,
    private readonly viewOf: (target: Target) => DocumentView | undefined,
  ) {}

  observe(target: Target): void {
    if (!this.targets.has(target)) this.targets.set(target, undefined);
  }

  /** The targets that have crossed a threshold since the last call. */
  takeChanges(): Intersection<Target>[] {
    return [...this.targets].flatMap(([target, reported]) => {
      const intersection = measure(target, this.viewOf(target), this.settings);
      const { isIntersecting, intersectionRatio } = intersection;
      const reached = isIntersecting ? this.settings.thresholds.filter(each => each <= intersectionRatio).length : 0;
      this.targets.set(target, reached);
      return reached === reported ? [] : intersection;
    });
  }
}
