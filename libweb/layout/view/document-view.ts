/** CSSOM View for one document, on any DOM: https://drafts.csswg.org/cssom-view/ */
import type { UsedValues } from "../../css/cascade/resolved/resolved-value.ts";
import type { StyleEngine } from "../../css/cascade/style-engine.ts";
import type { TreeElement } from "../../css/tree.ts";
import { DocumentLayout } from "../document-layout.ts";
import type { LayoutHost } from "../host.ts";
import { type Dimensions, ORIGIN, type Point, type Rect } from "../model/flow.ts";
import type { Placed } from "../model/placed.ts";
import { contentBoxOf, EMPTY_RECT, moveRect, uniteRects } from "../model/rect.ts";
import { LayoutDepthError } from "../tree/box-tree.ts";
import * as metrics from "./element-metrics.ts";
import { elementsAt } from "./hit-test.ts";
import { rangeRects, type TreeRange } from "./range-rects.ts";
import { Scene, type SceneHost, type ScrollPositions } from "./scene.ts";
import { type ScrollRequest, scrollAreaOf, scrollRectIntoView } from "./scroll-into-view.ts";
import { usedValue } from "./used-values.ts";
import { type CheckVisibilityOptions, checkVisibility } from "./visibility.ts";

export type { CheckVisibilityOptions };

/** What the view needs of a DOM, beside the style engine. Any change to an answer must reach `engine.tick()`. */
export interface ViewHost extends SceneHost, Pick<LayoutHost, "childrenOf" | "naturalSizeOf"> {}

export interface ScrollToOptions {
  readonly left?: number;
  readonly top?: number;
  /** Accepted, but every scroll is instant. */
  readonly behavior?: "auto" | "instant" | "smooth";
}

/** What `scrollTo()` and `scrollBy()` take. */
export type ScrollArguments = [options?: ScrollToOptions] | [x: number, y: number];

/** https://drafts.csswg.org/cssom-view/#element-get-the-bounding-box */
export function boundsOf(rects: readonly Rect[]): Rect {
  const filled = rects.filter(({ width, height }) => width > 0 && height > 0);
  return filled.length > 0 ? filled.reduce(uniteRects) : (rects[0] ?? EMPTY_RECT);
}

/** https://drafts.csswg.org/cssom-view/#normalize-non-finite-values. An axis that is left out stays undefined. */
function coordinatesOf([first, second]: ScrollArguments): Partial<Point> {
  const given =
    second === undefined ? [(first as ScrollToOptions)?.left, (first as ScrollToOptions)?.top] : [first, second];
  const [x, y] = given.map(amount =>
    amount === undefined ? undefined : Number.isFinite(Number(amount)) ? Number(amount) : 0,
  );
  return { x, y };
}

/** Every read brings layout up to date first. An element that has no box reads as zeros. Null stands for the viewport. */
export class DocumentView {
  /** How many times layout has been brought up to date. */
  updateCount = 0;
  private readonly layout: DocumentLayout;
  private readonly positions: ScrollPositions = new WeakMap();
  private current: { readonly scene: Scene; readonly version: number } | undefined = undefined;

  constructor(
    readonly engine: StyleEngine,
    readonly host: ViewHost,
  ) {
    this.layout = new DocumentLayout({
      document: engine.host.document,
      get version() {
        return engine.version;
      },
      isUntouchedSince: (element, version) => engine.isUntouchedSince(element, version),
      styleOf: (element, pseudoElement) => engine.styleOf(element, pseudoElement),
      childrenOf: element => (engine.isPendingContainer(element) ? [] : host.childrenOf(element)),
      naturalSizeOf: element => host.naturalSizeOf(element),
    });
  }

  /** Brings layout up to date, with the container queries that depend on it. */
  update(): Scene {
    const { engine, layout } = this;
    if (this.current?.version === engine.version) return this.current.scene;
    this.updateCount++;
    engine.interleave(
      () => layout.viewport,
      element => containerSizeOf(layout.fragmentsOf(element)[0]) ?? null,
    );
    const scene = new Scene(layout, this.positions, this.host);
    this.current = { scene, version: engine.version };
    return scene;
  }

  /** Undefined if the document is too deep to lay out. For what needs layout only in passing, such as `focus()`. */
  tryUpdate(): Scene | undefined {
    try {
      return this.update();
    } catch (error) {
      if (error instanceof LayoutDepthError) return undefined;
      throw error;
    }
  }

  /** Each frame does this after its resize observers. It runs layout only for a page that may have a size to remember. */
  rememberSizes(): void {
    const { rules, host } = this.engine;
    if (!this.layout.remembersSizes && !rules.rulesOf(host.document).declaresIntrinsicSize) return;
    if (this.tryUpdate()) this.layout.rememberSizes();
  }

  /** For `resolvedText`. It runs layout only for the properties that need it. */
  usedValuesOf(element: TreeElement, pseudoElement = ""): UsedValues {
    return id =>
      usedValue(
        id,
        () => this.engine.styleOf(element, pseudoElement),
        () => this.update().placedOf(element, pseudoElement),
      );
  }

  clientRects(element: TreeElement): Rect[] {
    const scene = this.update();
    return scene.layout.fragmentsOf(element).map(placed => scene.toViewport(placed));
  }

  boundingClientRect(element: TreeElement): Rect {
    return boundsOf(this.clientRects(element));
  }

  rangeRects(range: TreeRange): Rect[] {
    return rangeRects(this.update(), range);
  }

  /** From the top down. Elements in shadow trees are among them: the DOM retargets those. */
  elementsFromPoint(x: number, y: number): Iterable<TreeElement> {
    const point = { x: Number(x), y: Number(y) };
    if (!Number.isFinite(point.x + point.y)) throw new TypeError("The coordinates must be finite numbers.");
    return elementsAt(this.update(), point);
  }

  offsetParent(element: TreeElement): TreeElement | null {
    return metrics.offsetParentOf(this.update(), element);
  }

  offsetPosition(element: TreeElement): Point {
    return metrics.offsetPositionOf(this.update(), element);
  }

  offsetSize(element: TreeElement): Dimensions {
    return metrics.offsetSizeOf(this.update(), element);
  }

  clientArea(element: TreeElement): Rect {
    return metrics.clientAreaOf(this.update(), element);
  }

  /** From the corner of the border box. Undefined for an inline box too. */
  contentArea(element: TreeElement): Rect | undefined {
    const placed = this.update().placedOf(element);
    return placed && !placed.box.isInlineContent ? contentBoxOf(placed.fragment) : undefined;
  }

  get scrollingElement(): TreeElement | null {
    return metrics.scrollingElementOf(this.engine.host.document, () => this.update());
  }

  scrollSize(element: TreeElement): Dimensions {
    return metrics.scrollSizeOf(this.update(), element);
  }

  scrollPosition(element: TreeElement | null): Point {
    const { document } = this.engine.host;
    // What has never been scrolled is at its origin, whatever the layout.
    if (!this.positions.has(document) && !(element && this.positions.has(element))) return ORIGIN;
    const placed = this.scrollingBoxOf(element);
    return placed ? this.update().scrollPositionOf(placed) : ORIGIN;
  }

  scrollTo(element: TreeElement | null, ...values: ScrollArguments): void {
    const from = this.scrollPosition(element);
    const { x = from.x, y = from.y } = coordinatesOf(values);
    const placed = this.scrollingBoxOf(element);
    if (placed) this.update().scrollTo(placed, { x, y });
  }

  scrollBy(element: TreeElement | null, ...values: ScrollArguments): void {
    const from = this.scrollPosition(element);
    const { x = 0, y = 0 } = coordinatesOf(values);
    this.scrollTo(element, from.x + x, from.y + y);
  }

  /**
   * Returns where the target then lies in the viewport, if a document around this one should scroll too. That one is
   * given it as `inFrame`, with the frame's element.
   */
  scrollIntoView(element: TreeElement, how: boolean | ScrollRequest = true, inFrame?: Rect): Rect | undefined {
    const scene = this.update();
    const fragments = scene.layout.fragmentsOf(element);
    if (fragments.length === 0) return undefined;
    const rect = inFrame ? moveRect(inFrame, contentBoxOf(fragments[0].fragment)) : scrollAreaOf(fragments);
    const options: ScrollRequest = typeof how === "object" ? (how ?? {}) : { block: how ? "start" : "end" };
    return scrollRectIntoView(scene, fragments[0], rect, options);
  }

  /** For an element that has left the document. */
  forgetScrollPosition(element: TreeElement): void {
    this.positions.delete(element);
  }

  checkVisibility(element: TreeElement, options: CheckVisibilityOptions = {}): boolean {
    return checkVisibility(this.engine, element, options);
  }

  private scrollingBoxOf(element: TreeElement | null): Placed | undefined {
    return element ? metrics.scrollingBoxOf(this.update(), element) : this.update().viewport;
  }
}

/** Undefined for a box that size containment does not apply to. */
function containerSizeOf(placed: Placed | undefined): Rect | undefined {
  const isContained = placed && !placed.box.isInlineContent && !/^table(?!-caption)/.test(placed.box.kind);
  return isContained ? contentBoxOf(placed.fragment) : undefined;
}
