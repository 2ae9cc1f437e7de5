/** https://drafts.csswg.org/resize-observer/#api */
import type { Logical } from "../../layout/model/flow.ts";
import { type ObservedBox, type Resize, ResizeObservations } from "../../layout/view/resize-observations.ts";
import type { Element } from "../nodes/element.ts";
import { isElement } from "../nodes/tree.ts";
import type { Window } from "../window/window.ts";
import { DOMRectReadOnly } from "./dom-rect.ts";
import type { ObserverHost } from "./observer-host.ts";

export type ResizeObserverCallback = (entries: ResizeObserverEntry[], observer: ResizeObserver) => void;

export class ResizeObserverSize {
  readonly inlineSize: number;
  readonly blockSize: number;

  /** @internal */
  constructor({ inline, block }: Logical) {
    this.inlineSize = inline;
    this.blockSize = block;
  }
}

export class ResizeObserverEntry {
  readonly target: Element;
  readonly contentRect: DOMRectReadOnly;
  readonly borderBoxSize: readonly ResizeObserverSize[];
  readonly contentBoxSize: readonly ResizeObserverSize[];
  readonly devicePixelContentBoxSize: readonly ResizeObserverSize[];

  /** @internal */
  constructor({ target, contentRect, sizes }: Resize<Element>) {
    this.target = target;
    this.contentRect = DOMRectReadOnly.fromRect(contentRect);
    this.borderBoxSize = [new ResizeObserverSize(sizes["border-box"])];
    this.contentBoxSize = [new ResizeObserverSize(sizes["content-box"])];
    this.devicePixelContentBoxSize = [new ResizeObserverSize(sizes["device-pixel-content-box"])];
  }
}

export class ResizeObserver {
  private readonly observations: ResizeObservations<Element>;

  /** @internal */
  constructor(
    private readonly host: ObserverHost,
    callback: ResizeObserverCallback,
  ) {
    if (typeof callback !== "function") throw new TypeError("ResizeObserver takes a function.");
    this.observations = new ResizeObservations<Element>(
      target => host.viewOf(target),
      resizes => {
        const entries = resizes.map(resize => new ResizeObserverEntry(resize));
        host.runCallback(() => callback.call(this, entries, this));
      },
    );
  }

  /** @internal */
  static construct(window: Window, callback: ResizeObserverCallback): ResizeObserver {
    return new ResizeObserver(window.rendering, callback);
  }

  observe(target: Element, { box }: { box?: ObservedBox } = {}): void {
    if (!target || !isElement(target)) throw new TypeError("observe takes an element.");
    this.observations.observe(target, box);
    this.host.resizeObservers.add(this.observations);
    this.host.requestUpdate();
  }

  unobserve(target: Element): void {
    this.observations.targets.delete(target);
    if (this.observations.targets.size === 0) this.disconnect();
  }

  disconnect(): void {
    this.observations.targets.clear();
    this.host.resizeObservers.delete(this.observations);
  }
}
