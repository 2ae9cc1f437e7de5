/** https://w3c.github.io/IntersectionObserver/#intersection-observer-api */
import type { Numeric } from "../../css/values/value.ts";
import type { Sides } from "../../layout/model/flow.ts";
import {
  type Intersection,
  IntersectionObservations,
  parseMargin,
  serializeMargin,
  toThresholds,
} from "../../layout/view/intersections.ts";
import { DOMException } from "../dom-exception.ts";
import type { Document } from "../nodes/document.ts";
import type { Element } from "../nodes/element.ts";
import { isElement } from "../nodes/tree.ts";
import type { Window } from "../window/window.ts";
import { DOMRectReadOnly } from "./dom-rect.ts";
import type { ObserverHost } from "./observer-host.ts";

export type IntersectionObserverCallback = (
  entries: IntersectionObserverEntry[],
  observer: IntersectionObserver,
) => void;

export interface IntersectionObserverInit {
  root?: Element | Document | null;
  rootMargin?: string;
  scrollMargin?: string;
  threshold?: number | readonly number[];
}

export class IntersectionObserverEntry {
  readonly time: number;
  readonly target: Element;
  readonly rootBounds: DOMRectReadOnly;
  readonly boundingClientRect: DOMRectReadOnly;
  readonly intersectionRect: DOMRectReadOnly;
  readonly isIntersecting: boolean;
  readonly intersectionRatio: number;

  /** @internal */
  constructor(init: Intersection<Element> & { readonly time: number }) {
    this.time = init.time;
    this.target = init.target;
    this.rootBounds = DOMRectReadOnly.fromRect(init.rootBounds ?? undefined);
    this.boundingClientRect = DOMRectReadOnly.fromRect(init.boundingClientRect);
    this.intersectionRect = DOMRectReadOnly.fromRect(init.intersectionRect);
    this.isIntersecting = init.isIntersecting;
    this.intersectionRatio = init.intersectionRatio;
  }
}

function marginFrom(name: string, text = ""): Sides<Numeric> {
  const margin = parseMargin(String(text));
  if (!margin) throw new DOMException(`${name} takes up to four absolute lengths or percentages.`, "SyntaxError");
  return margin;
}

export class IntersectionObserver {
  readonly root: Element | Document | null;
  private readonly observations: IntersectionObservations<Element>;
  private entries: IntersectionObserverEntry[] = [];

  /** @internal */
  constructor(
    private readonly host: ObserverHost,
    private readonly callback: IntersectionObserverCallback,
    { root = null, rootMargin, scrollMargin, threshold }: IntersectionObserverInit = {},
  ) {
    if (typeof callback !== "function") throw new TypeError("IntersectionObserver takes a function.");
    this.root = root;
    const settings = {
      root: root && isElement(root) ? root : null,
      rootMargin: marginFrom("rootMargin", rootMargin),
      scrollMargin: marginFrom("scrollMargin", scrollMargin),
      thresholds: toThresholds(threshold),
    };
    this.observations = new IntersectionObservations<Element>(settings, target => host.viewOf(target));
  }

  /** @internal */
  static construct(
    window: Window,
    callback: IntersectionObserverCallback,
    options?: IntersectionObserverInit,
  ): IntersectionObserver {
    return new IntersectionObserver(window.rendering, callback, options);
  }

  get rootMargin(): string {
    return serializeMargin(this.observations.settings.rootMargin);
  }

  get scrollMargin(): string {
    return serializeMargin(this.observations.settings.scrollMargin);
  }

  get thresholds(): readonly number[] {
    return [...this.observations.settings.thresholds];
  }

  observe(target: Element): void {
    if (!target || !isElement(target)) throw new TypeError("observe takes an element.");
    this.observations.observe(target);
    this.host.intersectionObservers.add(this);
    this.host.requestUpdate();
  }

  unobserve(target: Element): void {
    this.observations.targets.delete(target);
    if (this.observations.targets.size === 0) this.disconnect();
  }

  disconnect(): void {
    this.observations.targets.clear();
    this.host.intersectionObservers.delete(this);
  }

  takeRecords(): IntersectionObserverEntry[] {
    return this.entries.splice(0);
  }

  /** @internal https://w3c.github.io/IntersectionObserver/#update-intersection-observations-algo */
  update(): void {
    const time = this.host.now();
    for (const change of this.observations.takeChanges())
      this.entries.push(new IntersectionObserverEntry({ ...change, time }));
    if (this.entries.length === 0) return;
    this.host.queueTask(() => {
      const entries = this.takeRecords();
      if (entries.length > 0) this.host.runCallback(() => this.callback.call(this, entries, this));
    });
  }
}
