import {
  elementsByClassName,
  elementsByTagName,
  elementsByTagNameNS,
  type HTMLCollection,
} from "../collections/html-collection.ts";
import { DOMException } from "../dom-exception.ts";
import type { Event } from "../events/event.ts";
import { createLegacyEvent } from "../events/legacy-event-factory.ts";
import type { CustomElementRegistry } from "../html/custom-elements.ts";
import { elementClassFor } from "../html/element-classes.ts";
import type { HTMLElement } from "../html/html-element.ts";
import { type ExpandedName, HTML_NAMESPACE, validateAndExtract, validateName } from "../infra/names.ts";
import { asciiLowercase } from "../infra/strings.ts";
import type { WeakList } from "../infra/weak-list.ts";
import { Range } from "../ranges/range.ts";
import type { StyleObserver } from "../style/style-observer.ts";
import { NodeIterator } from "../traversal/node-iterator.ts";
import { type NodeFilter, SHOW_ALL } from "../traversal/traverser.ts";
import { TreeWalker } from "../traversal/tree-walker.ts";
import type { Window } from "../window/window.ts";
import { Attr, createAttribute } from "./attr.ts";
import { CDATASection, Comment, ProcessingInstruction, Text } from "./character-data.ts";
import { cloneTree } from "./cloning.ts";
import { DocumentFragment } from "./document-fragment.ts";
import { DocumentType } from "./document-type.ts";
import type { Element } from "./element.ts";
import { ElementIndex } from "./element-index.ts";
import { hierarchyError } from "./insertion-validity.ts";
import { adopt } from "./mutation.ts";
import type { Node } from "./node.ts";
import { ParentNode } from "./parent-node.ts";
import { childrenOf, isDocument, isShadowRoot, NodeType } from "./tree.ts";

export interface DocumentInit {
  contentType?: string;
  url?: string;
  encoding?: string;
}

export function isXMLType(contentType: string): boolean {
  return /[/+]xml$/.test(contentType);
}

type CreationOptions = string | { is?: string };

/** The half of Document that the DOM standard defines. https://dom.spec.whatwg.org/#interface-document */
export abstract class DocumentBase extends ParentNode {
  readonly contentType: string;
  URL: string;
  characterSet: string;
  defaultView: Window | null = null;
  /** @internal */ isHTMLDocument: boolean;
  /** @internal */ mode: "no-quirks" | "quirks" | "limited-quirks" = "no-quirks";
  /** @internal */ styleObserver: StyleObserver | null = null;
  /** @internal */ customElementRegistry: CustomElementRegistry | null = null;
  /** @internal */ hasMutationObservers = false;
  /** @internal */ liveRanges: WeakList<Range> | null = null;
  /** @internal */ nodeIterators: WeakList<NodeIterator> | null = null;
  /** @internal */ readonly indexes = { id: new ElementIndex(), name: new ElementIndex() };

  /** @internal */
  constructor({ contentType = "application/xml", url = "about:blank", encoding = "UTF-8" }: DocumentInit = {}) {
    super(null);
    this.isConnected = true;
    this.contentType = contentType;
    this.isHTMLDocument = !isXMLType(contentType);
    this.URL = url;
    this.characterSet = encoding;
  }

  get nodeType(): number {
    return NodeType.Document;
  }

  get nodeName(): string {
    return "#document";
  }

  get documentURI(): string {
    return this.URL;
  }

  get compatMode(): string {
    return this.mode === "quirks" ? "BackCompat" : "CSS1Compat";
  }

  get charset(): string {
    return this.characterSet;
  }

  get inputEncoding(): string {
    return this.characterSet;
  }

  get doctype(): DocumentType | null {
    return childrenOf(this).find(child => child instanceof DocumentType) ?? null;
  }

  get documentElement(): Element | null {
    return this.firstElementChild;
  }

  getElementById<Match extends Element = HTMLElement>(id: string): Match | null {
    return (this.indexes.id.get(id)[0] as Match | undefined) ?? null;
  }

  getElementsByTagName(name: string): HTMLCollection {
    return elementsByTagName(this, name);
  }

  getElementsByTagNameNS(namespace: string | null, localName: string): HTMLCollection {
    return elementsByTagNameNS(this, namespace, localName);
  }

  getElementsByClassName(classNames: string): HTMLCollection {
    return elementsByClassName(this, classNames);
  }

  createElement<Created extends Element = HTMLElement>(name: string, options: CreationOptions = {}): Created {
    validateName(name, "element");
    const namespaceURI = this.isHTMLDocument || this.contentType === "application/xhtml+xml" ? HTML_NAMESPACE : null;
    const localName = this.isHTMLDocument ? asciiLowercase(name) : name;
    return this.createElementNow({ namespaceURI, prefix: null, localName }, options) as Created;
  }

  createElementNS(namespace: string | null, name: string, options: CreationOptions = {}): Element {
    return this.createElementNow(validateAndExtract(namespace, name, "element"), options);
  }

  createDocumentFragment(): DocumentFragment {
    return new DocumentFragment(this.nodeDocument);
  }

  createTextNode(data: string): Text {
    return new Text(this.nodeDocument, String(data));
  }

  createComment(data: string): Comment {
    return new Comment(this.nodeDocument, String(data));
  }

  createCDATASection(data: string): CDATASection {
    if (this.isHTMLDocument) throw new DOMException("An HTML document has no CDATA sections.", "NotSupportedError");
    if (data.includes("]]>")) throw new DOMException("A CDATA section cannot hold ']]>'.", "InvalidCharacterError");
    return new CDATASection(this.nodeDocument, data);
  }

  createProcessingInstruction(target: string, data: string): ProcessingInstruction {
    validateName(target, "processing instruction");
    if (data.includes("?>")) throw new DOMException("The data cannot hold '?>'.", "InvalidCharacterError");
    return new ProcessingInstruction(this.nodeDocument, target, data);
  }

  createAttribute(name: string): Attr {
    validateName(name, "attribute");
    const localName = this.isHTMLDocument ? asciiLowercase(name) : name;
    return new Attr(this.nodeDocument, createAttribute({ namespaceURI: null, prefix: null, localName }, ""));
  }

  createAttributeNS(namespace: string | null, name: string): Attr {
    return new Attr(this.nodeDocument, createAttribute(validateAndExtract(namespace, name, "attribute"), ""));
  }

  createEvent(interfaceName: string): Event {
    return createLegacyEvent(interfaceName);
  }

  createRange(): Range {
    return new Range({ node: this, offset: 0 });
  }

  createNodeIterator(root: Node, whatToShow = SHOW_ALL, filter: NodeFilter | null = null): NodeIterator {
    return new NodeIterator(root, whatToShow, filter);
  }

  createTreeWalker(root: Node, whatToShow = SHOW_ALL, filter: NodeFilter | null = null): TreeWalker {
    return new TreeWalker(root, whatToShow, filter);
  }

  importNode<Imported extends Node>(node: Imported, options: boolean | { selfOnly?: boolean } = false): Imported {
    if (isDocument(node) || isShadowRoot(node)) {
      throw new DOMException("A document or a shadow root cannot be imported.", "NotSupportedError");
    }
    return cloneTree(node, this.nodeDocument, typeof options === "boolean" ? options : !options.selfOnly);
  }

  adoptNode<Adopted extends Node>(node: Adopted): Adopted {
    if (isDocument(node)) throw new DOMException("A document cannot be adopted.", "NotSupportedError");
    if (isShadowRoot(node)) throw hierarchyError("A shadow root cannot be adopted.");
    if (node instanceof Attr) node.ownerElement?.removeAttributeNode(node);
    adopt(node, this.nodeDocument);
    return node;
  }

  /** @internal A custom element is upgraded later, by a reaction. https://dom.spec.whatwg.org/#concept-create-element */
  createElementFor(name: ExpandedName, isValue: string | null): Element {
    const element = this.createPlainElement(name, isValue);
    this.customElementRegistry?.tryUpgrade(element);
    return element;
  }

  /** @internal */
  createPlainElement({ namespaceURI, prefix, localName }: ExpandedName, isValue: string | null = null): Element {
    const ElementClass = elementClassFor(namespaceURI, localName);
    const element = new ElementClass(this.nodeDocument, localName, namespaceURI, prefix);
    element.isValue = isValue;
    return element;
  }

  /** @internal The element entered or left the document's own tree. */
  indexElement(element: Element, isPresent: boolean): void {
    for (const { namespaceURI, localName, value } of element.attributeList) {
      if (namespaceURI !== null || (localName !== "id" && localName !== "name")) continue;
      this.reindexElement(element, localName, isPresent ? null : value, isPresent ? value : null);
    }
  }

  /** @internal */
  reindexElement(element: Element, attribute: "id" | "name", oldValue: string | null, value: string | null): void {
    this.indexes[attribute].delete(oldValue, element);
    this.indexes[attribute].add(value, element);
  }

  private createElementNow(name: ExpandedName, options: CreationOptions): Element {
    const isValue = typeof options === "string" ? null : (options.is ?? null);
    return this.customElementRegistry?.construct(name, isValue) ?? this.createElementFor(name, isValue);
  }
}
