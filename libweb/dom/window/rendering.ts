/** One window's part in https://html.spec.whatwg.org/#update-the-rendering */
import type { DocumentView } from "../../layout/view/document-view.ts";
import { deliverResizes, type ResizeObservations } from "../../layout/view/resize-observations.ts";
import { ErrorEvent } from "../events/platform-events.ts";
import type { IntersectionObserver } from "../geometry/intersection-observer.ts";
import type { ObserverHost } from "../geometry/observer-host.ts";
import { runAndReport } from "../infra/script-errors.ts";
import type { Element } from "../nodes/element.ts";
import type { Node } from "../nodes/node.ts";
import { viewOf } from "../style/document-styles.ts";
import type { MediaQueryList } from "../style/media-query-list.ts";
import type { Window } from "./window.ts";

const FRAME_INTERVAL = 1000 / 60;

export class Rendering implements ObserverHost {
  readonly resizeObservers = new Set<ResizeObservations<Element>>();
  readonly intersectionObservers = new Set<IntersectionObserver>();
  private readonly callbacks = new Map<number, (time: number) => void>();
  private readonly mediaQueryLists = new Set<MediaQueryList>();
  private readonly scrollTargets = new Set<Node>();
  private lastHandle = 0;
  private isUpdateQueued = false;
  private reportedSize: string | null = null;

  constructor(private readonly window: Window) {}

  /** Whether something must hear of a change in this window's layout: an observer, or a frame that it may resize. */
  get isLayoutWatched(): boolean {
    return this.resizeObservers.size + this.intersectionObservers.size > 0 || this.window.page.windows.size > 1;
  }

  viewOf(target: Element): DocumentView | undefined {
    return viewOf(target);
  }

  now(): number {
    return this.window.performance.now();
  }

  queueTask(steps: () => void): void {
    this.window.queueTask(steps);
  }

  runCallback(callback: () => void): void {
    runAndReport(callback, this.window);
  }

  requestAnimationFrame(callback: (time: number) => void): number {
    this.callbacks.set(++this.lastHandle, callback);
    this.requestUpdate();
    return this.lastHandle;
  }

  cancelAnimationFrame(handle: number): void {
    this.callbacks.delete(handle);
  }

  watch(list: MediaQueryList): void {
    this.mediaQueryLists.add(list);
  }

  queueScrollEvent(target: Node): void {
    this.scrollTargets.add(target);
    this.requestUpdate();
  }

  /** The viewport is about to change. The next update compares it with what it is now. */
  rememberSize(width: number, height: number): void {
    this.reportedSize ??= `${width}×${height}`;
  }

  /** Every window of the page updates together, at the next frame. An idle page has no frames. */
  requestUpdate(): void {
    const { page } = this.window;
    const [top] = page.windows;
    if (!top || top.rendering.isUpdateQueued) return;
    top.rendering.isUpdateQueued = true;
    const update = (): void => {
      top.rendering.isUpdateQueued = false;
      const windows = [...page.windows];
      for (const window of windows) window.rendering.reportEnvironment();
      for (const window of windows) window.rendering.reportScrolling();
      for (const window of windows) window.document.timeline.update(window.performance.now());
      for (const window of windows) window.rendering.runAnimationFrames();
      for (const window of windows) window.rendering.reportResizes();
      for (const window of windows) viewOf(window.document)?.rememberSizes();
      for (const window of windows) window.document.interaction.fixUpFocus();
      for (const window of windows) for (const observer of window.rendering.intersectionObservers) observer.update();
    };
    top.queueTask(update, FRAME_INTERVAL - (page.eventLoop.clock.now() % FRAME_INTERVAL));
  }

  /** Fires `resize`, and `change` at media query lists. */
  reportEnvironment(): void {
    const { window } = this;
    const size = `${window.innerWidth}×${window.innerHeight}`;
    const oldSize = this.reportedSize ?? size;
    this.reportedSize = null;
    if (size !== oldSize) window.fire("resize");
    for (const list of [...this.mediaQueryLists].sort((a, b) => a.order - b.order)) list.reportChange();
  }

  /** https://drafts.csswg.org/cssom-view/#scrolling-events. Every scroll is instant, so it ends in the same frame. */
  private reportScrolling(): void {
    const targets = [...this.scrollTargets];
    this.scrollTargets.clear();
    for (const type of ["scroll", "scrollend"]) {
      for (const target of targets) target.fire(type, { bubbles: target === this.window.document });
    }
  }

  private reportResizes(): void {
    if (!deliverResizes(this.resizeObservers)) return;
    const message = "ResizeObserver loop completed with undelivered notifications.";
    this.window.fire(new ErrorEvent("error", { cancelable: true, message }));
    this.requestUpdate();
  }

  private runAnimationFrames(): void {
    const time = this.window.performance.now();
    for (const [handle, callback] of [...this.callbacks]) {
      if (this.callbacks.delete(handle)) runAndReport(() => callback(time), this.window);
    }
  }
}
