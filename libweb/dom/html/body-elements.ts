/** `<body>` and `<frameset>`, whose event handlers are mostly their window's. */
import { withEventHandlers } from "../events/event-handlers.ts";
import type { EventTarget } from "../events/event-target.ts";
import { WINDOW_EVENT_HANDLERS } from "../generated/event-handler-names.ts";
import * as reflected from "../generated/reflected.ts";
import { HTMLElement } from "./html-element.ts";
import { reflecting } from "./reflection.ts";

/** https://html.spec.whatwg.org/#window-reflecting-body-element-event-handler-set */
const FORWARDED = [...WINDOW_EVENT_HANDLERS, "onblur", "onerror", "onfocus", "onload", "onresize", "onscroll"] as const;

abstract class WindowForwarding extends withEventHandlers(HTMLElement, FORWARDED, body => body.ownerWindow) {
  /** @internal */
  protected override eventHandlerHolder(name: string): EventTarget | null {
    return (FORWARDED as readonly string[]).includes(name) ? this.ownerWindow : super.eventHandlerHolder(name);
  }
}

export class HTMLBodyElement extends reflecting(WindowForwarding, reflected.HTMLBodyElement) {}
export class HTMLFrameSetElement extends reflecting(WindowForwarding, reflected.HTMLFrameSetElement) {}
