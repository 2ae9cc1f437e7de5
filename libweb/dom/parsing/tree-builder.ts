/** Builds our nodes for parse5. https://parse5.js.org/interfaces/parse5.TreeAdapter.html */
import type { html, Token, TreeAdapter, TreeAdapterTypeMap } from "parse5";
import type { HTMLTemplateElement } from "../html/scripting-elements.ts";
import { asciiLowercase } from "../infra/strings.ts";
import type { Comment, Text } from "../nodes/character-data.ts";
import type { Document } from "../nodes/document.ts";
import type { DocumentFragment } from "../nodes/document-fragment.ts";
import { DocumentType } from "../nodes/document-type.ts";
import type { Element } from "../nodes/element.ts";
import { insert, remove } from "../nodes/mutation.ts";
import type { Node } from "../nodes/node.ts";
import { canHostShadowRoot } from "../nodes/shadow-root.ts";
import { childrenOf, isElement, isHTML, isText, NodeType } from "../nodes/tree.ts";

export type NodeTypes = TreeAdapterTypeMap<
  Node,
  Node,
  Node,
  Document,
  DocumentFragment,
  Element,
  Comment,
  Text,
  HTMLTemplateElement,
  DocumentType
>;

export interface BuildOptions {
  readonly scriptsMayRun?: boolean;
  /** Whether `<template shadowrootmode>` makes a shadow root. */
  readonly allowsShadowRoots?: boolean;
}

/** The HTML parser searches its open elements for most tags, so its time grows with the square of the depth. */
export const MAXIMUM_DEPTH = 10_000;
/** parse5 closes unfinished templates recursively. */
const MAXIMUM_TEMPLATE_DEPTH = 512;

export class TreeBuilder implements TreeAdapter<NodeTypes> {
  /** Where the tokenizer is. Set only when parsing a whole page. */
  position: { readonly line: number; readonly col: number } | null = null;
  private depth = 0;
  private templateDepth = 0;
  /** What a `<template shadowrootmode>` fills instead of its contents. */
  private readonly declarativeRoots = new Map<Node, DocumentFragment>();

  constructor(
    private readonly document: Document,
    private readonly options: BuildOptions,
  ) {}

  createDocument(): Document {
    return this.document;
  }

  createDocumentFragment(): DocumentFragment {
    return this.document.createDocumentFragment();
  }

  createElement(localName: string, namespaceURI: string, attributes: Token.Attribute[]): Element {
    const element = this.document.createPlainElement({ namespaceURI, prefix: null, localName });
    element.sourceLine = this.position?.line ?? 0;
    element.didStartParsing?.(this.options.scriptsMayRun ?? false, this.position?.col ?? 0);
    for (const attribute of attributes) appendAttribute(element, attribute);
    return element;
  }

  createCommentNode(data: string): Comment {
    return this.document.createComment(data);
  }

  createTextNode(data: string): Text {
    return this.document.createTextNode(data);
  }

  appendChild(parent: Node, node: Node): void {
    this.insertBefore(parent, node, null);
  }

  insertBefore(parent: Node, node: Node, next: Node | null): void {
    if (isHTML(node, "template") && this.attachDeclarativeRoot(parent, node as Element)) return;
    if (parent === this.document && isElement(node) && this.document.documentElement) return; // A script got there first.
    insert(node, parent, next);
  }

  insertText(parent: Node, text: string): void {
    this.insertTextBefore(parent, text, null);
  }

  insertTextBefore(parent: Node, text: string, next: Node | null): void {
    const previous = next ? next.previousSibling : parent.lastChild;
    if (isText(previous)) previous.appendData(text);
    else insert(parent.nodeDocument.createTextNode(text), parent, next);
  }

  detachNode(node: Node): void {
    remove(node);
  }

  adoptAttributes(element: Element, attributes: Token.Attribute[]): void {
    for (const attribute of attributes) if (!element.hasAttribute(attribute.name)) appendAttribute(element, attribute);
  }

  setDocumentType(document: Document, name: string, publicId: string, systemId: string): void {
    insert(new DocumentType(document, name, publicId, systemId), document, null);
  }

  setDocumentMode(document: Document, mode: html.DOCUMENT_MODE): void {
    document.mode = mode;
  }

  getDocumentMode(): html.DOCUMENT_MODE {
    return this.document.mode as html.DOCUMENT_MODE;
  }

  getTemplateContent(template: HTMLTemplateElement): DocumentFragment {
    return this.declarativeRoots.get(template) ?? template.content;
  }

  onItemPush(element: Element): void {
    if (isHTML(element, "template")) this.templateDepth++;
    if (++this.depth > MAXIMUM_DEPTH) throw this.tooDeep("Elements", MAXIMUM_DEPTH);
    if (this.templateDepth > MAXIMUM_TEMPLATE_DEPTH) throw this.tooDeep("Templates", MAXIMUM_TEMPLATE_DEPTH);
  }

  onItemPop(element: Element): void {
    if (isHTML(element, "template")) this.templateDepth--;
    this.depth--;
    element.didFinishParsing?.();
  }

  getAttrList = (element: Element): Token.Attribute[] =>
    element.attributeList.map(({ localName, value }) => ({ name: localName, value }));
  getChildNodes = childrenOf;
  getFirstChild = (node: Node): Node | null => node.firstChild;
  getParentNode = (node: Node): Node | null => node.parentNode;
  getTagName = (element: Element): string => element.localName;
  getNamespaceURI = (element: Element): html.NS => element.namespaceURI as html.NS;
  getTextNodeContent = (text: Text): string => text.data;
  getCommentNodeContent = (comment: Comment): string => comment.data;
  getDocumentTypeNodeName = (doctype: DocumentType): string => doctype.name;
  getDocumentTypeNodePublicId = (doctype: DocumentType): string => doctype.publicId;
  getDocumentTypeNodeSystemId = (doctype: DocumentType): string => doctype.systemId;
  isElementNode = isElement;
  isTextNode = isText;
  isCommentNode = (node: Node): node is Comment => node.nodeType === NodeType.Comment;
  isDocumentTypeNode = (node: Node): node is DocumentType => node.nodeType === NodeType.DocumentType;

  // A template makes its own contents, and parse5 is not asked for source locations.
  setTemplateContent(): void {}
  setNodeSourceCodeLocation(): void {}
  updateNodeSourceCodeLocation(): void {}
  getNodeSourceCodeLocation = (): null => null;

  private tooDeep(what: string, limit: number): RangeError {
    return new RangeError(
      `${what} nest more than ${limit} deep${this.position ? ` at line ${this.position.line}` : ""}.`,
    );
  }

  private attachDeclarativeRoot(host: Node, template: Element): boolean {
    const mode = asciiLowercase(template.attributeValue("shadowrootmode") ?? "");
    if (!this.options.allowsShadowRoots || template.parentNode || (mode !== "open" && mode !== "closed")) return false;
    if (!isElement(host) || host.attachedShadowRoot || !canHostShadowRoot(host)) return false;
    const root = host.attachShadow({
      mode,
      clonable: template.hasAttribute("shadowrootclonable"),
      serializable: template.hasAttribute("shadowrootserializable"),
      delegatesFocus: template.hasAttribute("shadowrootdelegatesfocus"),
    });
    root.isDeclarative = true;
    this.declarativeRoots.set(template, root);
    return true;
  }
}

function appendAttribute(element: Element, { name, namespace, prefix, value }: Token.Attribute): void {
  if (name === "is") element.isValue = value;
  element.appendAttribute({
    namespaceURI: namespace ?? null,
    prefix: prefix || null,
    localName: name,
    value,
    node: null,
  });
}
