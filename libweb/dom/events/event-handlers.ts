/** The `on…` attributes. https://html.spec.whatwg.org/#event-handlers */
import { reportException } from "../infra/script-errors.ts";
import { isElement } from "../nodes/tree.ts";
import type { Window } from "../window/window.ts";
import type { Event } from "./event.ts";
import type { EventTarget } from "./event-target.ts";
import { BeforeUnloadEvent, ErrorEvent } from "./platform-events.ts";

/** A method's type, so that a handler may declare the subclass of Event that it expects. */
export type EventHandler = { handle(event: Event, ...details: never[]): unknown }["handle"];

export interface EventHandlerSlot {
  /** A string is the text of a content attribute, compiled on first use. */
  value: (EventHandler & { readonly window?: Window }) | string | null;
  readonly listener: (event: Event) => void;
}

const PREFIXED_TYPES = [
  "webkitAnimationEnd",
  "webkitAnimationIteration",
  "webkitAnimationStart",
  "webkitTransitionEnd",
];

function eventTypeOf(handlerName: string): string {
  const type = handlerName.slice(2);
  return PREFIXED_TYPES.find(prefixed => prefixed.toLowerCase() === type) ?? type;
}

function getEventHandler(target: EventTarget, name: string): EventHandler | null {
  const slot = target.eventHandlers?.get(name);
  if (typeof slot?.value !== "string") return slot?.value ?? null;
  const window = target.ownerWindow;
  if (!window?.scripting) return null;
  const body = slot.value;
  slot.value = null;
  try {
    slot.value = window.scripting.compileEventHandler(window, name, body, isElement(target) ? target : null);
  } catch (error) {
    reportException(error, window);
  }
  return slot.value;
}

export function setEventHandler(target: EventTarget, name: string, value: EventHandlerSlot["value"]): void {
  const existing = target.eventHandlers?.get(name);
  if (existing && value !== null) {
    existing.value = value;
  } else if (existing) {
    target.removeEventListener(eventTypeOf(name), existing.listener);
    target.eventHandlers?.delete(name);
  } else if (value !== null) {
    const slot: EventHandlerSlot = { value, listener: event => processEvent(target, name, event) };
    Object.defineProperty(slot.listener, "window", {
      get: () => (typeof slot.value === "function" ? slot.value.window : undefined),
    });
    target.eventHandlers ??= new Map();
    target.eventHandlers.set(name, slot);
    target.addEventListener(eventTypeOf(name), slot.listener);
  }
}

/** https://html.spec.whatwg.org/#the-event-handler-processing-algorithm */
function processEvent(target: EventTarget, name: string, event: Event): void {
  const handler = getEventHandler(target, name);
  if (!handler) return;
  if (event instanceof ErrorEvent && event.type === "error" && target === target.ownerWindow) {
    const details = [event.message, event.filename, event.lineno, event.colno, event.error];
    if (Reflect.apply(handler, target, details) === true) event.preventDefault();
    return;
  }
  const result = handler.call(target, event);
  if (!(event instanceof BeforeUnloadEvent && event.type === "beforeunload")) {
    if (result === false) event.preventDefault();
  } else if (result !== null && result !== undefined) {
    event.preventDefault();
    event.returnValue ||= String(result);
  }
}

// biome-ignore lint/suspicious/noExplicitAny: TypeScript requires this signature of a mixin's base.
export type Constructor<Instance> = abstract new (...parameters: any[]) => Instance;

/** A subclass of `base` with these event handler attributes. `holderOf` names another target that keeps them. */
export function withEventHandlers<Base extends Constructor<EventTarget>, const Name extends string>(
  base: Base,
  names: readonly Name[],
  holderOf: (target: EventTarget) => EventTarget | null = target => target,
): Base & Constructor<Record<Name, EventHandler | null>> {
  abstract class WithEventHandlers extends base {}
  for (const name of names) {
    Object.defineProperty(WithEventHandlers.prototype, name, {
      configurable: true,
      get(this: EventTarget) {
        const holder = holderOf(this);
        return holder && getEventHandler(holder, name);
      },
      set(this: EventTarget, handler: unknown) {
        const holder = holderOf(this);
        if (holder) setEventHandler(holder, name, typeof handler === "function" ? (handler as EventHandler) : null);
      },
    });
  }
  return WithEventHandlers as Base & Constructor<Record<Name, EventHandler | null>>;
}
