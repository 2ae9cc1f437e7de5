import { DOMException } from "../dom-exception.ts";
import type { Window } from "../window/window.ts";
import type { AbortSignal } from "./abort.ts";
import { dispatch } from "./dispatch.ts";
import { Event, type EventInit } from "./event.ts";
import type { EventHandlerSlot } from "./event-handlers.ts";

/** Written as methods, so that a listener may declare the subclass of Event that it expects. */
interface EventListenerObject {
  handleEvent(event: Event): unknown;
}

export type EventListener = EventListenerObject | EventListenerObject["handleEvent"];

export interface AddEventListenerOptions {
  capture?: boolean;
  once?: boolean;
  passive?: boolean;
  signal?: AbortSignal;
}

/** https://dom.spec.whatwg.org/#concept-event-listener */
export interface Listener {
  /** A callback that a page's script made names its window. */
  readonly callback: EventListener & { readonly window?: Window };
  readonly capture: boolean;
  readonly once: boolean;
  readonly passive: boolean;
  isRemoved: boolean;
}

const SCROLL_BLOCKING_TYPES = new Set(["touchstart", "touchmove", "wheel", "mousewheel"]);

/** https://dom.spec.whatwg.org/#interface-eventtarget */
export class EventTarget {
  /** @internal */ listeners: Map<string, Listener[]> | null = null;
  /** @internal */ eventHandlers: Map<string, EventHandlerSlot> | null = null;

  addEventListener(
    type: string,
    callback: EventListener | null,
    options: AddEventListenerOptions | boolean = {},
  ): void {
    const flags = typeof options === "boolean" ? { capture: options } : options;
    const { capture = false, once = false, signal } = flags;
    if (!callback || signal?.aborted || this.findListener(type, callback, capture)) return;
    const passive = flags.passive ?? (SCROLL_BLOCKING_TYPES.has(type) && this.scrollsViewport);
    const listener = { callback, capture, once, passive, isRemoved: false };
    this.listeners ??= new Map();
    const list = this.listeners.get(type);
    if (list) list.push(listener);
    else this.listeners.set(type, [listener]);
    signal?.abortSteps.push(() => this.removeListenerEntry(type, listener));
  }

  removeEventListener(
    type: string,
    callback: EventListener | null,
    options: { capture?: boolean } | boolean = {},
  ): void {
    const listener = this.findListener(type, callback, typeof options === "boolean" ? options : !!options.capture);
    if (listener) this.removeListenerEntry(type, listener);
  }

  dispatchEvent(event: Event): boolean {
    if (!(event instanceof Event)) throw new TypeError("dispatchEvent takes an event such as new window.Event(type).");
    if (event.isDispatching) throw new DOMException("The event is already being dispatched.", "InvalidStateError");
    if (!event.isInitialized) throw new DOMException("The event is not initialized.", "InvalidStateError");
    event.isTrusted = false;
    return dispatch(event, this);
  }

  /** @internal https://dom.spec.whatwg.org/#concept-event-fire */
  fire(typeOrEvent: string | Event, init?: EventInit, targetOverride?: EventTarget): boolean {
    const event = typeof typeOrEvent === "string" ? new Event(typeOrEvent, init) : typeOrEvent;
    event.isTrusted = true;
    event.timeStamp = this.ownerWindow?.performance.now() ?? event.timeStamp;
    return dispatch(event, this, targetOverride);
  }

  /** @internal */
  removeListenerEntry(type: string, listener: Listener): void {
    const list = this.listeners?.get(type);
    if (!list || listener.isRemoved) return;
    listener.isRemoved = true;
    list.splice(list.indexOf(listener), 1);
  }

  /** @internal */
  removeAllListeners(): void {
    for (const list of this.listeners?.values() ?? []) for (const listener of list) listener.isRemoved = true;
    this.listeners = this.eventHandlers = null;
  }

  /** @internal */
  get ownerWindow(): Window | null {
    return null;
  }

  /** @internal https://dom.spec.whatwg.org/#default-passive-value */
  get scrollsViewport(): boolean {
    return false;
  }

  /** @internal https://dom.spec.whatwg.org/#get-the-parent */
  eventParent(_event: Event): EventTarget | null {
    return null;
  }

  /** @internal https://dom.spec.whatwg.org/#eventtarget-activation-behavior */
  activate?(event: Event): void;
  /** @internal Legacy pre-activation. Returns the steps that undo it if the event is canceled. */
  beforeActivation?(): () => void;

  private findListener(type: string, callback: EventListener | null, capture: boolean): Listener | undefined {
    return this.listeners?.get(type)?.find(listener => listener.callback === callback && listener.capture === capture);
  }
}
