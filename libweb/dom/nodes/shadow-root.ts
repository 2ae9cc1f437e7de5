import type { CSSStyleSheet } from "../../css/cssom/css-style-sheet.ts";
import type { StyleSheetList } from "../../css/cssom/style-sheet-list.ts";
import { DOMException } from "../dom-exception.ts";
import type { Event } from "../events/event.ts";
import { withEventHandlers } from "../events/event-handlers.ts";
import type { EventTarget } from "../events/event-target.ts";
import { elementsFromPoint } from "../geometry/elements-from-point.ts";
import type { HTMLSlotElement } from "../html/slot-element.ts";
import { HTML_NAMESPACE, isValidCustomElementName } from "../infra/names.ts";
import { setInnerMarkup } from "../parsing/fragments.ts";
import { type GetHTMLOptions, serializeHTML } from "../parsing/html-serializer.ts";
import { serializeMarkup } from "../parsing/xml-serializer.ts";
import { StyleScope } from "../style/style-scope.ts";
import { DocumentFragment } from "./document-fragment.ts";
import type { Element } from "./element.ts";
import { replaceAll } from "./mutation.ts";
import type { Node } from "./node.ts";

export interface ShadowRootInit {
  mode: "open" | "closed";
  delegatesFocus?: boolean;
  slotAssignment?: "named" | "manual";
  clonable?: boolean;
  serializable?: boolean;
}

/** https://dom.spec.whatwg.org/#interface-shadowroot */
export class ShadowRoot extends withEventHandlers(DocumentFragment, ["onslotchange"]) {
  declare host: Element;
  readonly mode: "open" | "closed";
  readonly delegatesFocus: boolean;
  readonly slotAssignment: "named" | "manual";
  readonly clonable: boolean;
  readonly serializable: boolean;
  /** @internal */ isDeclarative = false;
  /** @internal */ readonly slotAssignments = new Map<Node, HTMLSlotElement>();
  /** @internal */ readonly styleScope: StyleScope = new StyleScope(this);

  /** @internal */
  constructor(host: Element, init: ShadowRootInit) {
    super(host.nodeDocument);
    this.host = host;
    this.containingShadowRoot = this;
    this.isConnected = host.isConnected;
    this.mode = init.mode;
    this.delegatesFocus = init.delegatesFocus ?? false;
    this.slotAssignment = init.slotAssignment ?? "named";
    this.clonable = init.clonable ?? false;
    this.serializable = init.serializable ?? false;
  }

  get innerHTML(): string {
    return serializeMarkup(this, "children");
  }
  set innerHTML(markup: string) {
    setInnerMarkup(this, this.host, markup);
  }

  get activeElement(): Element | null {
    return this.nodeDocument.interaction.activeElementIn(this);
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

  elementFromPoint(x: number, y: number): Element | null {
    const [element = null] = elementsFromPoint(this, x, y);
    return element;
  }

  elementsFromPoint(x: number, y: number): Element[] {
    return [...elementsFromPoint(this, x, y)];
  }

  getHTML(options: GetHTMLOptions = {}): string {
    return serializeHTML(this, "children", options);
  }

  setHTMLUnsafe(markup: string): void {
    setInnerMarkup(this, this.host, markup, { allowsShadowRoots: true });
  }

  /** @internal */
  override eventParent(event: Event): EventTarget | null {
    return !event.composed && (event.path[0].invocationTarget as Node).containingShadowRoot === this ? null : this.host;
  }

  /** @internal */
  override didAdopt(): void {
    this.styleScope.dropForeignSheets();
  }
}

const HOST_NAMES = /^(?:article|aside|blockquote|body|div|footer|h[1-6]|header|main|nav|p|section|span)$/;

export function canHostShadowRoot(element: Element): boolean {
  const { namespaceURI, localName, custom } = element;
  if (namespaceURI !== HTML_NAMESPACE || custom?.definition.disabledFeatures.includes("shadow")) return false;
  return HOST_NAMES.test(localName) || isValidCustomElementName(localName);
}

/** https://dom.spec.whatwg.org/#concept-attach-a-shadow-root */
export function attachShadowRoot(host: Element, init: ShadowRootInit): ShadowRoot {
  if (init?.mode !== "open" && init?.mode !== "closed") throw new TypeError('The mode must be "open" or "closed".');
  if (!canHostShadowRoot(host)) {
    throw new DOMException(`A <${host.localName}> cannot have a shadow root.`, "NotSupportedError");
  }
  const existing = host.attachedShadowRoot;
  if (existing) {
    if (!existing.isDeclarative || existing.mode !== init.mode) {
      throw new DOMException("The element already has a shadow root.", "NotSupportedError");
    }
    replaceAll(null, existing);
    existing.isDeclarative = false;
    return existing;
  }
  host.attachedShadowRoot = new ShadowRoot(host, init);
  if (host.isConnected) host.nodeDocument.styleObserver?.flatTreeChanged(host);
  return host.attachedShadowRoot;
}
