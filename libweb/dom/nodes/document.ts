import type { CSSStyleSheet } from "../../css/cssom/css-style-sheet.ts";
import type { StyleSheetList } from "../../css/cssom/style-sheet-list.ts";
import type { Animation } from "../animations/animation.ts";
import { DocumentTimeline } from "../animations/timeline.ts";
import { type HTMLCollection, htmlDescendants } from "../collections/html-collection.ts";
import { cachedUntilMutation } from "../collections/live-list.ts";
import { NodeList } from "../collections/node-list.ts";
import type { Event } from "../events/event.ts";
import { withEventHandlers } from "../events/event-handlers.ts";
import type { EventTarget } from "../events/event-target.ts";
import { GLOBAL_EVENT_HANDLERS } from "../generated/event-handler-names.ts";
import { elementsFromPoint } from "../geometry/elements-from-point.ts";
import type { HTMLElement } from "../html/html-element.ts";
import { DocumentImages } from "../html/images.ts";
import { Interaction } from "../html/interaction.ts";
import { HTML_NAMESPACE, SVG_NAMESPACE } from "../infra/names.ts";
import { stripAndCollapseWhitespace } from "../infra/strings.ts";
import { parseURL } from "../infra/urls.ts";
import { DocumentLifecycle } from "../parsing/document-lifecycle.ts";
import { Selection } from "../ranges/selection.ts";
import { viewOf } from "../style/document-styles.ts";
import { FontFaceSet } from "../style/font-face-set.ts";
import { FontLoader } from "../style/font-loader.ts";
import { StyleScope } from "../style/style-scope.ts";
import type { Location } from "../window/location.ts";
import type { Window } from "../window/window.ts";
import { DocumentBase, type DocumentInit, isXMLType } from "./document-base.ts";
import { DOMImplementation } from "./dom-implementation.ts";
import type { Element } from "./element.ts";
import { hierarchyError } from "./insertion-validity.ts";
import type { Node } from "./node.ts";
import { childElementsOf, childTextContent, compareTreeOrder, firstDescendantElement, isHTML } from "./tree.ts";

function isBodyOrFrameset(element: Element | null): boolean {
  return isHTML(element, "body") || isHTML(element, "frameset");
}

/** https://html.spec.whatwg.org/#the-document-object */
export class Document extends withEventHandlers(DocumentBase, [...GLOBAL_EVENT_HANDLERS, "onreadystatechange"]) {
  readyState: "loading" | "interactive" | "complete" = "complete";
  currentScript: Element | null = null;
  /** @internal */ readonly lifecycle: DocumentLifecycle = new DocumentLifecycle(this);
  /** @internal */ readonly interaction: Interaction = new Interaction(this);
  /** @internal */ readonly styleScope: StyleScope = new StyleScope(this);
  /** @internal */ readonly baseElements = new Set<Element>();
  /** @internal https://html.spec.whatwg.org/#concept-document-about-base-url */
  aboutBaseURL: string | null = null;
  private readonly parts = new Map<string, unknown>();

  /** @internal */
  static construct(_window: Window): Document {
    return new Document();
  }

  get implementation(): DOMImplementation {
    return this.part("implementation", () => new DOMImplementation(this));
  }

  get location(): Location | null {
    return this.defaultView?.location ?? null;
  }

  get head(): HTMLElement | null {
    return this.childOfRoot(child => isHTML(child, "head"));
  }

  get body(): HTMLElement | null {
    return this.childOfRoot(isBodyOrFrameset);
  }
  set body(body: HTMLElement | null) {
    if (!body || !isBodyOrFrameset(body)) throw hierarchyError("The body must be a <body> or a <frameset>.");
    if (!this.documentElement) throw hierarchyError("The document has no root element.");
    if (this.body) this.body.replaceWith(body);
    else this.documentElement.appendChild(body);
  }

  get title(): string {
    const title = this.titleElement();
    return title ? stripAndCollapseWhitespace(childTextContent(title)) : "";
  }
  set title(text: string) {
    const root = this.documentElement;
    const title =
      this.titleElement() ??
      (root?.namespaceURI === SVG_NAMESPACE
        ? root.insertBefore(this.createElementNS(SVG_NAMESPACE, "title"), root.firstChild)
        : this.head?.appendChild(this.createElementNS(HTML_NAMESPACE, "title")));
    if (title) title.textContent = text;
  }

  get dir(): string {
    return isHTML(this.documentElement, "html") ? (this.documentElement as HTMLElement).dir : "";
  }
  set dir(direction: string) {
    if (isHTML(this.documentElement, "html")) (this.documentElement as HTMLElement).dir = direction;
  }

  get images(): HTMLCollection {
    return this.part("images", () => htmlDescendants(this, ["img"]));
  }

  get embeds(): HTMLCollection {
    return this.part("embeds", () => htmlDescendants(this, ["embed"]));
  }

  get links(): HTMLCollection {
    return this.part("links", () => htmlDescendants(this, ["a", "area"], link => link.hasAttribute("href")));
  }

  get anchors(): HTMLCollection {
    return this.part("anchors", () => htmlDescendants(this, ["a"], anchor => anchor.hasAttribute("name")));
  }

  get forms(): HTMLCollection {
    return this.part("forms", () => htmlDescendants(this, ["form"]));
  }

  get scripts(): HTMLCollection {
    return this.part("scripts", () => htmlDescendants(this, ["script"]));
  }

  get activeElement(): Element | null {
    return this.interaction.activeElementIn(this) ?? this.body ?? this.documentElement;
  }

  get hidden(): boolean {
    return this.defaultView === null;
  }

  get visibilityState(): string {
    return this.hidden ? "hidden" : "visible";
  }

  get scrollingElement(): Element | null {
    const view = viewOf(this);
    if (view) return view.scrollingElement as Element | null;
    return this.mode === "quirks" ? this.body : this.documentElement;
  }

  get styleSheets(): StyleSheetList {
    return this.styleScope.list;
  }

  get adoptedStyleSheets(): CSSStyleSheet[] {
    return this.styleScope.adopted;
  }
  set adoptedStyleSheets(sheets: CSSStyleSheet[]) {
    this.styleScope.adopt(sheets);
  }

  get fonts(): FontFaceSet {
    return this.part("fonts", () => new FontFaceSet(this));
  }

  /** @internal */
  get fontLoader(): FontLoader {
    return this.part("fontLoader", () => new FontLoader(this));
  }

  getElementsByName(name: string): NodeList<Element> {
    return NodeList.live(() => this.indexes.name.get(name).filter(element => element.namespaceURI === HTML_NAMESPACE));
  }

  get timeline(): DocumentTimeline {
    return this.part("timeline", () => new DocumentTimeline(this));
  }

  getAnimations(): Animation[] {
    return this.timeline.animationsOf(this.querySelectorAll("*"));
  }

  getSelection(): Selection | null {
    return this.defaultView && this.part("selection", () => new Selection(this));
  }

  elementFromPoint(x: number, y: number): Element | null {
    const [element = null] = elementsFromPoint(this, x, y);
    return element;
  }

  elementsFromPoint(x: number, y: number): Element[] {
    return [...elementsFromPoint(this, x, y)];
  }

  hasFocus(): boolean {
    return this.defaultView !== null;
  }

  open(): Document {
    this.lifecycle.open();
    return this;
  }

  write(...texts: string[]): void {
    this.lifecycle.write(texts.join(""));
  }

  writeln(...texts: string[]): void {
    this.write(...texts, "\n");
  }

  close(): void {
    this.lifecycle.close();
  }

  /** @internal https://html.spec.whatwg.org/#document-base-url */
  get baseURL(): string {
    const base = [...this.baseElements].filter(element => element.hasAttribute("href")).sort(compareTreeOrder)[0];
    return (base && parseURL(base.attributeValue("href") ?? "", this.fallbackBaseURL)?.href) ?? this.fallbackBaseURL;
  }

  /** @internal */
  get fallbackBaseURL(): string {
    return this.aboutBaseURL ?? this.URL;
  }

  /** @internal The `Content-Language` pragma, for `:lang()`. */
  get contentLanguage(): string | undefined {
    const find = (): string | undefined =>
      this.head?.querySelector('meta[http-equiv="content-language" i]')?.getAttribute("content")?.trim();
    return this.part("contentLanguage", () => cachedUntilMutation(find))();
  }

  /** @internal https://html.spec.whatwg.org/#appropriate-template-contents-owner-document */
  get templateDocument(): Document {
    return this.part("templateDocument", () => {
      const inert = createDocument({ contentType: this.isHTMLDocument ? "text/html" : "application/xml" });
      inert.parts.set("templateDocument", inert);
      return inert;
    });
  }

  /** @internal */
  get availableImages(): DocumentImages {
    return this.part("availableImages", () => new DocumentImages(this));
  }

  /** @internal */
  resolveURL(url: string): string | undefined {
    return parseURL(url, this.baseURL)?.href;
  }

  /** @internal Lets modules that Document itself imports make documents. */
  createSibling(init: DocumentInit): Document {
    return createDocument(init);
  }

  /** @internal */
  override eventParent(event: Event): EventTarget | null {
    return event.type === "load" ? null : this.defaultView;
  }

  /** @internal */
  cloneSingle(): Node {
    const init = { contentType: this.contentType, url: this.URL, encoding: this.characterSet };
    const copy = new (this.constructor as typeof Document)(init);
    copy.mode = this.mode;
    return copy;
  }

  /** An object that is made on first use, and is the same from then on. */
  private part<Part>(name: string, create: () => Part): Part {
    if (!this.parts.has(name)) this.parts.set(name, create());
    return this.parts.get(name) as Part;
  }

  private childOfRoot(accepts: (child: Element) => boolean): HTMLElement | null {
    const root = this.documentElement;
    return root && isHTML(root, "html") ? ((childElementsOf(root).find(accepts) as HTMLElement) ?? null) : null;
  }

  private titleElement(): Element | null {
    const root = this.documentElement;
    if (root?.namespaceURI !== SVG_NAMESPACE) return firstDescendantElement(this, element => isHTML(element, "title"));
    return childElementsOf(root).find(child => child.localName === "title") ?? null;
  }
}

export class XMLDocument extends Document {}
export class HTMLDocument extends Document {}

export function createDocument(init: DocumentInit): Document {
  return isXMLType(init.contentType ?? "application/xml") ? new XMLDocument(init) : new HTMLDocument(init);
}
