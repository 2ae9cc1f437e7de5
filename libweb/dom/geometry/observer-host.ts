import type { DocumentView } from "../../layout/view/document-view.ts";
import type { ResizeObservations } from "../../layout/view/resize-observations.ts";
import type { Element } from "../nodes/element.ts";
import type { IntersectionObserver } from "./intersection-observer.ts";

/** What ResizeObserver and IntersectionObserver need of a window, which may be an emulator's. */
export interface ObserverHost {
  /** Those that have a target. Each frame updates them. */
  readonly resizeObservers: Set<ResizeObservations<Element>>;
  readonly intersectionObservers: Set<IntersectionObserver>;
  /** Undefined for an element that is not in a window's document. */
  viewOf(target: Element): DocumentView | undefined;
  requestUpdate(): void;
  now(): number;
  queueTask(steps: () => void): void;
  /** Reports what `callback` throws. */
  runCallback(callback: () => void): void;
}
