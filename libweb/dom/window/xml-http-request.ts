import { DOMException } from "../dom-exception.ts";
import { withEventHandlers } from "../events/event-handlers.ts";
import { EventTarget } from "../events/event-target.ts";
import { ProgressEvent } from "../events/platform-events.ts";
import { createDocument, type Document } from "../nodes/document.ts";
import { isXMLType } from "../nodes/document-base.ts";
import { decode } from "../parsing/encoding.ts";
import type { Resource } from "./resources.ts";
import type { Window } from "./window.ts";

const enum State {
  Unsent,
  Opened,
  HeadersReceived,
  Loading,
  Done,
}

export class XMLHttpRequestEventTarget extends withEventHandlers(EventTarget, [
  "onloadstart",
  "onload",
  "onerror",
  "onabort",
  "onloadend",
]) {}

/** Asynchronous GET requests, which the page's loader answers. Any other request fails. https://xhr.spec.whatwg.org/ */
export class XMLHttpRequest extends withEventHandlers(XMLHttpRequestEventTarget, ["onreadystatechange"]) {
  readyState: number = State.Unsent;
  responseType = "";
  private request: { url: string; isAnswerable: boolean; isSent: boolean } | null = null;
  private resource: Resource | null = null;
  private document: Document | null = null;

  constructor(private readonly window: Window) {
    super();
  }

  static construct(window: Window): XMLHttpRequest {
    return new XMLHttpRequest(window);
  }

  get status(): number {
    return this.resource ? 200 : 0;
  }

  get statusText(): string {
    return this.resource ? "OK" : "";
  }

  get responseURL(): string {
    return (this.resource && this.request?.url) ?? "";
  }

  get responseText(): string {
    return this.resource ? decode(this.resource.content, "text", this.resource.charset).text : "";
  }

  get responseXML(): Document | null {
    const { resource } = this;
    const contentType = resource?.type ?? "text/xml";
    const isHTML = contentType === "text/html" && this.responseType === "document";
    if (this.document || !resource || !(isHTML || isXMLType(contentType))) return this.document;
    const { text, encoding } = decode(resource.content, isHTML ? "html" : "xml", resource.charset);
    this.document = createDocument({ contentType, url: this.responseURL, encoding });
    this.document.lifecycle.start(text, false);
    return this.document;
  }

  get response(): unknown {
    if (this.responseType === "document") return this.responseXML;
    if (this.responseType !== "json") return /^(text)?$/.test(this.responseType) ? this.responseText : null;
    try {
      return JSON.parse(this.responseText);
    } catch {
      return null;
    }
  }

  open(method: string, address: string, isAsync = true): void {
    const url = this.window.document.resolveURL(address);
    if (url === undefined) throw new DOMException(`'${address}' is not a valid URL.`, "SyntaxError");
    if (!isAsync) throw new DOMException("Synchronous requests are not supported.", "InvalidAccessError");
    this.request = { url, isAnswerable: /^get$/i.test(method), isSent: false };
    this.resource = this.document = null;
    this.enter(State.Opened);
  }

  send(): void {
    const { request } = this;
    if (!request || request.isSent) throw new DOMException("The request is not open.", "InvalidStateError");
    request.isSent = true;
    this.fire(new ProgressEvent("loadstart"));
    this.window.fetchInTask(request.isAnswerable ? request.url : "", resource => {
      if (this.request !== request) return;
      this.resource = resource;
      for (const state of resource ? [State.HeadersReceived, State.Loading] : []) this.enter(state);
      this.end(resource ? "load" : "error");
    });
  }

  abort(): void {
    const isUnderWay = this.request?.isSent && this.readyState !== State.Done;
    this.request = this.resource = this.document = null;
    if (isUnderWay) this.end("abort");
    this.readyState = State.Unsent;
  }

  override get ownerWindow(): Window {
    return this.window;
  }

  private enter(state: State): void {
    this.readyState = state;
    this.fire("readystatechange");
  }

  private end(outcome: string): void {
    this.enter(State.Done);
    for (const type of [outcome, "loadend"]) this.fire(new ProgressEvent(type));
  }
}
