import type { TreeNode } from "../../../libweb/css/tree.ts";
import {
  IntersectionObserver,
  type IntersectionObserverCallback,
  IntersectionObserverEntry,
  type IntersectionObserverInit,
} from "../../../libweb/dom/geometry/intersection-observer.ts";
import type { ObserverHost } from "../../../libweb/dom/geometry/observer-host.ts";
import {
  ResizeObserver,
  type ResizeObserverCallback,
  ResizeObserverEntry,
  ResizeObserverSize,
} from "../../../libweb/dom/geometry/resize-observer.ts";
import type { DocumentView } from "../../../libweb/layout/view/document-view.ts";
import { deliverResizes } from "../../../libweb/layout/view/resize-observations.ts";
import type { EmulatedTarget, EmulatedWindow } from "./emulator.ts";
import type { ChangeListener } from "./emulator-styles.ts";

/** What a browser does at a frame: it fires scroll events, and tells observers. An idle window has no frames. */
export class Frames implements ObserverHost, ChangeListener {
  readonly resizeObservers: ObserverHost["resizeObservers"] = new Set();
  readonly intersectionObservers: ObserverHost["intersectionObservers"] = new Set();
  private readonly scrollTargets = new Set<TreeNode>();
  /** The timer function that the next frame waits on. Fake timers replace it, and may never call back. */
  private awaitedTimer: unknown = undefined;
  private isStopped = false;

  constructor(
    private readonly window: EmulatedWindow,
    private readonly currentView: () => DocumentView,
  ) {}

  globals(): object {
    const host = this;
    return {
      ResizeObserverEntry,
      ResizeObserverSize,
      IntersectionObserverEntry,
      ResizeObserver: class extends ResizeObserver {
        constructor(callback: ResizeObserverCallback) {
          super(host, callback);
        }
      },
      IntersectionObserver: class extends IntersectionObserver {
        constructor(callback: IntersectionObserverCallback, init?: IntersectionObserverInit) {
          super(host, callback, init);
        }
      },
    };
  }

  viewOf(target: { readonly isConnected: boolean }): DocumentView | undefined {
    return target.isConnected ? this.currentView() : undefined;
  }

  now(): number {
    return this.window.performance.now();
  }

  queueTask(steps: () => void): void {
    this.window.setTimeout(() => this.isStopped || steps());
  }

  /** The emulator reports what a timer throws. */
  runCallback(callback: () => void): void {
    try {
      callback();
    } catch (error) {
      this.queueTask(() => {
        throw error;
      });
    }
  }

  layoutChanged(): void {
    if (this.resizeObservers.size + this.intersectionObservers.size > 0) this.requestUpdate();
  }

  scrolled(target: TreeNode): void {
    this.scrollTargets.add(target);
    this.requestUpdate();
  }

  requestUpdate(): void {
    const timer = this.window.requestAnimationFrame ?? this.window.setTimeout;
    if (this.awaitedTimer === timer || this.isStopped) return;
    this.awaitedTimer = timer;
    timer.call(this.window, () => this.update());
  }

  stop(): void {
    this.isStopped = true;
  }

  private update(): void {
    if (this.isStopped) return;
    this.awaitedTimer = undefined;
    const { document, Event } = this.window;
    const targets = [...this.scrollTargets] as (TreeNode & EmulatedTarget)[];
    this.scrollTargets.clear();
    for (const type of ["scroll", "scrollend"]) {
      for (const target of targets) target.dispatchEvent(new Event(type, { bubbles: target === document }));
    }
    if (deliverResizes(this.resizeObservers)) this.requestUpdate();
    for (const observer of this.intersectionObservers) observer.update();
  }
}
