import type { Window } from "../window/window.ts";
import type { EventTarget } from "./event-target.ts";

export interface EventInit {
  bubbles?: boolean;
  cancelable?: boolean;
  composed?: boolean;
}

export const enum EventPhase {
  None,
  Capturing,
  AtTarget,
  Bubbling,
}

/** https://dom.spec.whatwg.org/#event-path */
export interface PathEntry {
  readonly invocationTarget: EventTarget;
  readonly isInShadowTree: boolean;
  /** What listeners see as `event.target`. */
  readonly target: EventTarget;
  readonly isAtTarget: boolean;
  readonly relatedTarget: EventTarget | null;
  readonly isRootOfClosedTree: boolean;
  readonly isSlotInClosedTree: boolean;
}

/** https://dom.spec.whatwg.org/#interface-event */
export class Event {
  type: string;
  bubbles: boolean;
  cancelable: boolean;
  readonly composed: boolean;
  target: EventTarget | null = null;
  currentTarget: EventTarget | null = null;
  relatedTarget: EventTarget | null = null;
  eventPhase: number = EventPhase.None;
  defaultPrevented = false;
  isTrusted = false;
  timeStamp: number = performance.now();
  /** @internal */ path: PathEntry[] = [];
  /** @internal */ isInitialized = true;
  /** @internal */ isDispatching = false;
  /** @internal */ isInPassiveListener = false;
  /** @internal */ isPropagationStopped = false;
  /** @internal */ isImmediatePropagationStopped = false;

  constructor(type: string, init: EventInit = {}) {
    this.type = type;
    this.bubbles = init.bubbles ?? false;
    this.cancelable = init.cancelable ?? false;
    this.composed = init.composed ?? false;
  }

  /** @internal */
  static construct(window: Window, type: string, init: EventInit): Event {
    const event = new this(type, init);
    event.timeStamp = window.performance.now();
    return event;
  }

  /** @internal Whether dispatching this event runs activation behavior. */
  get isActivation(): boolean {
    return false;
  }

  get srcElement(): EventTarget | null {
    return this.target;
  }

  get cancelBubble(): boolean {
    return this.isPropagationStopped;
  }
  set cancelBubble(value: boolean) {
    if (value) this.stopPropagation();
  }

  get returnValue(): boolean | string {
    return !this.defaultPrevented;
  }
  set returnValue(value: boolean | string) {
    if (!value) this.preventDefault();
  }

  stopPropagation(): void {
    this.isPropagationStopped = true;
  }

  stopImmediatePropagation(): void {
    this.isPropagationStopped = this.isImmediatePropagationStopped = true;
  }

  preventDefault(): void {
    if (this.cancelable && !this.isInPassiveListener) this.defaultPrevented = true;
  }

  /** The path, less the closed shadow trees that the current target cannot see into. */
  composedPath(): EventTarget[] {
    const { path, currentTarget } = this;
    if (currentTarget === null) return [];
    const index = path.findLastIndex(entry => entry.invocationTarget === currentTarget);
    const visibleOf = (entries: PathEntry[], enters: ClosedTreeEdge, leaves: ClosedTreeEdge): EventTarget[] => {
      const visible: EventTarget[] = [];
      let hiddenLevel = 0;
      for (const entry of entries) {
        if (entry[enters]) hiddenLevel++;
        if (hiddenLevel === 0) visible.push(entry.invocationTarget);
        if (entry[leaves] && hiddenLevel > 0) hiddenLevel--;
      }
      return visible;
    };
    const inner = visibleOf(path.slice(0, index).reverse(), "isRootOfClosedTree", "isSlotInClosedTree");
    const outer = visibleOf(path.slice(index + 1), "isSlotInClosedTree", "isRootOfClosedTree");
    return [...inner.reverse(), currentTarget, ...outer];
  }

  initEvent(type: string, bubbles = false, cancelable = false): void {
    if (this.isDispatching) return;
    this.isInitialized = true;
    this.isPropagationStopped = this.isImmediatePropagationStopped = this.defaultPrevented = this.isTrusted = false;
    this.target = null;
    this.type = type;
    this.bubbles = bubbles;
    this.cancelable = cancelable;
  }
}

type ClosedTreeEdge = "isRootOfClosedTree" | "isSlotInClosedTree";

export type EventClass<Base extends Event, Init, Fields> = new (
  type: string,
  init?: Init & Partial<Fields>,
) => Base & Fields;

/** A subclass of `base` with an attribute for each key of `defaults`, which the init dictionary may set. */
export function withEventFields<Base extends Event, Init, Fields extends object>(
  base: new (type: string, init?: Init) => Base,
  defaults: Fields,
): EventClass<Base, Init, Fields> {
  const entries = Object.entries(defaults);
  class EventWithFields extends (base as unknown as typeof Event) {
    constructor(type: string, init: Record<string, unknown> = {}) {
      super(type, init);
      for (const [name, value] of entries) Reflect.set(this, name, init[name] === undefined ? value : init[name]);
    }
  }
  Object.assign(EventWithFields.prototype, defaults); // The bindings look for members on the prototype.
  return EventWithFields as unknown as EventClass<Base, Init, Fields>;
}

/** https://dom.spec.whatwg.org/#interface-customevent */
export class CustomEvent extends withEventFields(Event, { detail: null as unknown }) {
  initCustomEvent(type: string, bubbles = false, cancelable = false, detail: unknown = null): void {
    if (this.isDispatching) return;
    this.initEvent(type, bubbles, cancelable);
    this.detail = detail;
  }
}
