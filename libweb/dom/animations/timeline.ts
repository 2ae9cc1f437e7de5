import type { EffectSample } from "../../css/cascade/animations/keyframes.ts";
import type { ComputedStyle } from "../../css/cascade/computed/computed-style.ts";
import { PropertyID } from "../../css/generated/properties.ts";
import type { Event } from "../events/event.ts";
import type { EventTarget } from "../events/event-target.ts";
import type { Document } from "../nodes/document.ts";
import type { Element } from "../nodes/element.ts";
import type { Node } from "../nodes/node.ts";
import { isElement, shadowIncludingInclusiveDescendants } from "../nodes/tree.ts";
import { computedStyleOf, styleEngineOf } from "../style/document-styles.ts";
import type { Animation } from "./animation.ts";
import { StyleAnimations } from "./css-animations.ts";

export class AnimationTimeline {
  protected time = 0;

  get currentTime(): number {
    return this.time;
  }
}

function byCompositeOrder(left: Animation, right: Animation): number {
  return left.rank - right.rank || left.order - right.order;
}

/** Moves a document's animations on at each frame: https://drafts.csswg.org/web-animations-1/#document-timelines */
export class DocumentTimeline extends AnimationTimeline {
  /** @internal */ readonly document: Document;
  /** Those that the next frame has work for. */
  private readonly unsettled = new Set<Animation>();
  private readonly byElement = new WeakMap<Element, Set<Animation>>();
  private readonly byStyle = new WeakMap<Element, Map<string, StyleAnimations>>();
  private events: [EventTarget, Event][] = [];
  /** True while the cascade is the one that is changing animations, and so needs no telling. */
  private isInCascade = false;
  private hasStyleChanged = true;

  /** @internal */
  constructor(document: Document) {
    super();
    this.document = document;
    this.time = document.defaultView?.performance.now() ?? 0;
  }

  /** @internal */
  queueEvent(target: EventTarget, event: Event): void {
    this.events.push([target, event]);
  }

  /** @internal */
  animationChanged(animation: Animation): void {
    const target = animation.effect?.target;
    if (target) {
      const animations = this.byElement.get(target) ?? new Set();
      this.byElement.set(target, animations);
      if (animation.isRelevant) animations.add(animation);
      else animations.delete(animation);
    }
    this.unsettled.add(animation);
    if (this.isInCascade) return;
    const { hasStyleChanged } = this;
    styleEngineOf(this.document)?.tick();
    this.hasStyleChanged = hasStyleChanged;
  }

  /** @internal Asks for a frame, in which the animations and transitions that new styles call for will start. */
  styleChanged(): void {
    this.hasStyleChanged = true;
    const window = this.document.defaultView;
    if (window?.scripting || this.unsettled.size > 0 || window?.rendering.isLayoutWatched)
      window?.rendering.requestUpdate();
  }

  /** @internal https://drafts.csswg.org/web-animations-1/#update-animations-and-send-events */
  update(time: number): void {
    this.time = time;
    this.flushStyle();
    for (const animation of [...this.unsettled].sort(byCompositeOrder)) {
      animation.tick();
      if (animation.playState !== "running") this.unsettled.delete(animation);
    }
    const { events } = this;
    this.events = [];
    for (const [target, event] of events) target.fire(event);
  }

  /** @internal The relevant animations of `elements`, in composite order. */
  animationsOf(elements: Iterable<Element>, pseudoElement?: string | null): Animation[] {
    return [...elements].flatMap(element => {
      for (const key of ["", "before", "after"]) computedStyleOf(element, key);
      const animations = [...(this.byElement.get(element) ?? [])].sort(byCompositeOrder);
      return animations.filter(({ effect }) => pseudoElement === undefined || effect?.pseudoElement === pseudoElement);
    });
  }

  /** @internal */
  samplesFor(
    element: Element,
    key: string,
    style: ComputedStyle,
    startingStyle: () => ComputedStyle | undefined,
  ): EffectSample[] {
    // Without scripts no time passes on a page, so its styles are left as they are before anything moves.
    if (this.document.defaultView?.scripting) this.followStyle(element, key, style, startingStyle);
    const animations = this.byElement.get(element);
    if (!animations) return [];
    return [...animations].sort(byCompositeOrder).flatMap(({ effect }) => {
      const progress = effect?.progress;
      return effect && progress && (effect.pseudoElement?.slice(2) ?? "") === key ? effect.sample(progress) : [];
    });
  }

  /** @internal `root` is leaving the tree, which ends the CSS animations and transitions within it. */
  forget(root: Node): void {
    for (const element of shadowIncludingInclusiveDescendants(root).filter(isElement)) {
      for (const animations of this.byStyle.get(element)?.values() ?? []) animations.update(undefined, undefined);
      this.byStyle.delete(element);
    }
  }

  private followStyle(
    element: Element,
    key: string,
    style: ComputedStyle,
    startingStyle: () => ComputedStyle | undefined,
  ): void {
    const byKey = this.byStyle.get(element) ?? new Map<string, StyleAnimations>();
    const animations = byKey.get(key) ?? new StyleAnimations({ element, pseudoElement: key ? `::${key}` : null });
    this.byStyle.set(element, byKey.set(key, animations));
    const isGenerated = !/^(?:before|after)$/.test(key) || style.keyword(PropertyID.Content) !== "none";
    const shown = style.isDisplayed && isGenerated ? style : undefined;
    if (shown === animations.style) return;
    this.isInCascade = true;
    animations.update(shown, animations.style ?? (shown && startingStyle()));
    this.isInCascade = false;
    if (this.unsettled.size > 0) this.document.defaultView?.rendering.requestUpdate();
  }

  private flushStyle(): void {
    const { document } = this;
    if (!this.hasStyleChanged || !document.defaultView?.scripting) return;
    this.hasStyleChanged = false;
    if (!document.styleObserver && document.styleScope.allSheets().length === 0) return;
    for (const element of document.querySelectorAll("*")) computedStyleOf(element);
  }
}
