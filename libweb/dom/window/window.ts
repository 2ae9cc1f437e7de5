import { createComputedDeclaration, parsePseudoElement } from "../../css/cascade/resolved/computed-declaration.ts";
import type { CSSStyleProperties } from "../../css/cssom/css-style-declaration.ts";
import { createMediaEnvironment, type MediaEnvironment } from "../../css/media/environment.ts";
import type { ScrollArguments } from "../../layout/view/document-view.ts";
import { DOMException } from "../dom-exception.ts";
import type { Event } from "../events/event.ts";
import { withEventHandlers } from "../events/event-handlers.ts";
import { EventTarget } from "../events/event-target.ts";
import { ErrorEvent, MessageEvent } from "../events/platform-events.ts";
import { GLOBAL_EVENT_HANDLERS, WINDOW_EVENT_HANDLERS } from "../generated/event-handler-names.ts";
import { CustomElementRegistry } from "../html/custom-elements.ts";
import { runAndReport, ScriptException } from "../infra/script-errors.ts";
import { parseURL, percentDecodeText } from "../infra/urls.ts";
import { createDocument, type Document } from "../nodes/document.ts";
import { isXMLType } from "../nodes/document-base.ts";
import type { Element } from "../nodes/element.ts";
import { compareTreeOrder } from "../nodes/tree.ts";
import { decode } from "../parsing/encoding.ts";
import { escapeMarkup } from "../parsing/html-serializer.ts";
import type { Selection } from "../ranges/selection.ts";
import { computedStyleOf, viewOf } from "../style/document-styles.ts";
import { MediaQueryList } from "../style/media-query-list.ts";
import type { Task } from "./event-loop.ts";
import type { Frame } from "./frame.ts";
import { Location } from "./location.ts";
import type { Page } from "./page.ts";
import { Rendering } from "./rendering.ts";
import type { Resource } from "./resources.ts";
import type { Scripting } from "./scripting.ts";
import { type TimerHandler, Timers } from "./timers.ts";
import { Navigator, Performance, Screen } from "./window-parts.ts";

/** https://html.spec.whatwg.org/#the-window-object */
export class Window extends withEventHandlers(EventTarget, [...GLOBAL_EVENT_HANDLERS, ...WINDOW_EVENT_HANDLERS]) {
  document: Document;
  name = "";
  closed = false;
  event: Event | undefined = undefined;
  readonly opener: Window | null = null;
  readonly location: Location = new Location(this);
  readonly navigator: Navigator = new Navigator();
  readonly performance: Performance;
  readonly screen: Screen;
  /** @internal */ readonly customElements = new CustomElementRegistry(() => this.document);
  /** @internal */ readonly rendering: Rendering = new Rendering(this);
  /** @internal */ readonly page: Page;
  /** @internal */ readonly frame: Frame | null;
  private readonly timers = new Timers(this);
  private environment: { base: MediaEnvironment; own: MediaEnvironment } | null = null;
  private isReportingError = false;

  /** @internal The window starts out with an empty about:blank. */
  constructor(page: Page, frame: Frame | null = null) {
    super();
    this.page = page;
    this.frame = frame;
    this.performance = new Performance(page.eventLoop.clock);
    this.screen = new Screen(page);
    page.windows.add(this);
    this.document = createDocument({ contentType: "text/html" });
    this.document.lifecycle.start("");
    this.show(this.document);
  }

  get window(): this {
    return this;
  }

  get self(): this {
    return this;
  }

  get frames(): this {
    return this;
  }

  get length(): number {
    return this.childWindows().length;
  }

  get parent(): Window | null {
    return this.closed ? null : (this.frame?.parent ?? this);
  }

  get top(): Window | null {
    return this.frame && !this.closed ? this.frame.parent.top : this.parent;
  }

  get frameElement(): Element | null {
    return this.closed ? null : (this.frame?.element ?? null);
  }

  get origin(): string {
    return parseURL(this.document.fallbackBaseURL)?.origin ?? "null";
  }

  get innerWidth(): number {
    return Math.floor(this.mediaEnvironment.width);
  }

  get innerHeight(): number {
    return Math.floor(this.mediaEnvironment.height);
  }

  get devicePixelRatio(): number {
    return this.mediaEnvironment.devicePixelRatio;
  }

  get scrollX(): number {
    return viewOf(this.document)?.scrollPosition(null).x ?? 0;
  }

  get scrollY(): number {
    return viewOf(this.document)?.scrollPosition(null).y ?? 0;
  }

  get pageXOffset(): number {
    return this.scrollX;
  }

  get pageYOffset(): number {
    return this.scrollY;
  }

  scroll(...values: ScrollArguments): void {
    this.scrollTo(...values);
  }

  scrollTo(...values: ScrollArguments): void {
    viewOf(this.document)?.scrollTo(null, ...values);
  }

  scrollBy(...values: ScrollArguments): void {
    viewOf(this.document)?.scrollBy(null, ...values);
  }

  /** The element's resolved values, or those of a pseudo-element such as `::before`. It is live and read-only. */
  getComputedStyle(element: Element, pseudoElement?: string | null): CSSStyleProperties {
    if (!element?.nodeDocument || element.nodeType !== 1) throw new TypeError("getComputedStyle takes an element.");
    const key = parsePseudoElement(pseudoElement);
    return createComputedDeclaration(
      () => (key === undefined ? undefined : computedStyleOf(element, key)),
      id => viewOf(element)?.usedValuesOf(element, key)(id),
    );
  }

  matchMedia(query: string): MediaQueryList {
    return new MediaQueryList(this, String(query));
  }

  getSelection(): Selection | null {
    return this.document.getSelection();
  }

  setTimeout(handler: TimerHandler, timeout = 0, ...values: unknown[]): number {
    return this.timers.start(handler, timeout, values, false);
  }

  setInterval(handler: TimerHandler, timeout = 0, ...values: unknown[]): number {
    return this.timers.start(handler, timeout, values, true);
  }

  clearTimeout(id = 0): void {
    this.timers.clear(id);
  }

  clearInterval(id = 0): void {
    this.timers.clear(id);
  }

  requestAnimationFrame(callback: (time: number) => void): number {
    return this.rendering.requestAnimationFrame(callback);
  }

  cancelAnimationFrame(handle: number): void {
    this.rendering.cancelAnimationFrame(handle);
  }

  queueMicrotask(callback: () => void): void {
    const steps = (): void => runAndReport(callback, this);
    if (this.page.scripting) this.page.scripting.queueMicrotask(this, steps);
    else queueMicrotask(steps);
  }

  /** The message is passed as it is, not cloned: all the windows of a page trust each other. */
  postMessage(data: unknown, _targetOrigin?: unknown, _transfer?: unknown, source: Window = this): void {
    this.queueTask(() => this.fire(new MessageEvent("message", { data, source, origin: source.origin })));
  }

  /** https://html.spec.whatwg.org/#report-an-exception */
  reportError(error: unknown): void {
    const message = `Uncaught ${error instanceof ScriptException ? error.message : error}`;
    const details = error instanceof ScriptException ? { ...error.place, error: error.thrown } : { error };
    const event = new ErrorEvent("error", { cancelable: true, message, ...details });
    if (!this.isReportingError) {
      this.isReportingError = true;
      this.fire(event);
      this.isReportingError = false;
    }
    if (event.defaultPrevented) return;
    if (!(error instanceof ScriptException)) this.page.console.error(error);
    else
      this.page.console.error(
        event.filename ? `${event.filename}:${event.lineno}:${event.colno}: ${message}` : message,
      );
  }

  atob(data: string): string {
    return convertBase64(() => atob(data), "The string is not base64.");
  }

  btoa(data: string): string {
    return convertBase64(() => btoa(data), "The string has a character above U+00FF.");
  }

  /** Stops the timers and scripts of a top-level window and its frames. Its document can still be read. */
  close(): void {
    if (!this.frame) this.page.close();
  }

  /** @internal Null unless this window runs the page's scripts. */
  get scripting(): Scripting | null {
    return this.closed ? null : this.page.scripting;
  }

  /** @internal The same object for as long as nothing in it changes. Reading it tells the cascade of any change. */
  get mediaEnvironment(): MediaEnvironment {
    const base = this.page.environment;
    const { width, height } = this.frame && !this.closed ? this.frame.size : base;
    const old = this.environment;
    if (old && old.base === base && old.own.width === width && old.own.height === height) return old.own;
    const screen = { screenWidth: this.screen.width, screenHeight: this.screen.height };
    const own = createMediaEnvironment({ width, height, ...screen }, base);
    this.environment = { base, own };
    if (old) {
      this.rendering.rememberSize(Math.floor(old.own.width), Math.floor(old.own.height));
      this.rendering.requestUpdate();
      this.document.styleObserver?.environmentChanged();
    }
    return own;
  }

  /** @internal */
  override get ownerWindow(): Window {
    return this;
  }

  /** @internal */
  override get scrollsViewport(): boolean {
    return true;
  }

  /** @internal Replaces the document, and parses as much of the new one as can be had at once. */
  load(url: string, { content, type = "text/html", charset }: Resource): void {
    const kind = type === "text/html" ? "html" : isXMLType(type) ? "xml" : "text";
    const { text, encoding } = decode(type.startsWith("image/") && kind !== "xml" ? "" : content, kind, charset);
    this.document.defaultView = null;
    this.show(createDocument({ contentType: type, url, encoding }));
    this.document.lifecycle.start(kind === "text" ? `<!doctype html><pre>\n${escapeMarkup(text, /[&<]/g)}` : text);
  }

  /** @internal The task is dropped if the window closes first. */
  queueTask(steps: () => void, delay = 0): Task {
    return this.page.eventLoop.queueTask(() => this.closed || steps(), delay);
  }

  /** @internal If the promise rejects, the page ends. */
  queueTaskAfter<Value>(promise: Promise<Value>, steps: (value: Value) => void): void {
    promise.then(
      value => this.queueTask(() => steps(value)),
      error => this.page.abort(error),
    );
  }

  /** @internal */
  fetchInTask(url: string, steps: (resource: Resource | null) => void): void {
    this.queueTask(() => {
      const answer = this.page.fetch(url);
      if (answer instanceof Promise) this.queueTaskAfter(answer, steps);
      else steps(answer);
    });
  }

  /** @internal Runs a string as a script, and returns its value if that is a string. */
  evaluate(text: string): string | undefined {
    let result: string | undefined;
    const source = { kind: "classic", url: this.document.URL, text, line: 1, column: 0 } as const;
    runAndReport(() => {
      result = this.scripting?.runScript(this, source);
    }, this);
    return result;
  }

  /** @internal https://html.spec.whatwg.org/#evaluate-a-javascript:-url */
  runJavaScriptURL(url: string): string | undefined {
    return this.evaluate(percentDecodeText(url.slice("javascript:".length)));
  }

  /** @internal */
  createChild(frame: Frame): Window {
    return new Window(this.page, frame);
  }

  /** @internal In tree order. Frames in shadow trees are not among them. */
  childWindows(): Window[] {
    const frames = [...this.page.windows].flatMap(({ frame }) => (frame?.parent === this ? [frame] : []));
    return frames
      .filter(({ element }) => element.isConnected && !element.containingShadowRoot)
      .sort((a, b) => compareTreeOrder(a.element, b.element))
      .map(frame => frame.window);
  }

  /** @internal */
  item(index: number): Window | null {
    return this.childWindows()[index] ?? null;
  }

  /** @internal */
  discard(): void {
    this.closed = true;
    this.page.windows.delete(this);
    this.timers.clearAll();
    if (this.frame) this.document.defaultView = null;
    for (const window of this.page.windows) if (window.frame?.parent === this) window.discard();
  }

  private show(document: Document): void {
    this.document = document;
    document.defaultView = this;
    document.customElementRegistry = this.page.scripting && this.customElements;
    if (document.URL.startsWith("about:")) document.aboutBaseURL = this.frame?.parent.document.baseURL ?? null;
  }
}

function convertBase64(convert: () => string, problem: string): string {
  try {
    return convert();
  } catch {
    throw new DOMException(problem, "InvalidCharacterError");
  }
}
