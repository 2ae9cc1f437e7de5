/** https://html.spec.whatwg.org/#serialising-html-fragments */
import type { HTMLTemplateElement } from "../html/scripting-elements.ts";
import {
  HTML_NAMESPACE,
  MATHML_NAMESPACE,
  qualifiedName,
  SVG_NAMESPACE,
  XLINK_NAMESPACE,
  XML_NAMESPACE,
} from "../infra/names.ts";
import type { Attribute } from "../nodes/attr.ts";
import type { Element } from "../nodes/element.ts";
import type { Node } from "../nodes/node.ts";
import type { ShadowRoot } from "../nodes/shadow-root.ts";
import { isElement, isHTML, isShadowRoot, isText, NodeType } from "../nodes/tree.ts";

export interface GetHTMLOptions {
  serializableShadowRoots?: boolean;
  shadowRoots?: ShadowRoot[];
}

const VOID_ELEMENTS =
  /^(?:area|base|basefont|bgsound|br|col|embed|frame|hr|img|input|keygen|link|meta|param|source|track|wbr)$/;
const RAW_TEXT_ELEMENTS = /^(?:style|script|xmp|iframe|noembed|noframes|plaintext)$/;
const ESCAPES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\xA0": "&nbsp;" };

export function isVoidElement(node: Node): boolean {
  return isElement(node) && node.namespaceURI === HTML_NAMESPACE && VOID_ELEMENTS.test(node.localName);
}

export function escapeMarkup(text: string, characters: RegExp): string {
  return text.replace(characters, character => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);
}

/** The node whose children stand between an element's tags. */
export function contentsOf(node: Node): Node {
  return isHTML(node, "template") ? (node as HTMLTemplateElement).content : node;
}

export function serializeHTML(root: Node, extent: "self" | "children", options: GetHTMLOptions = {}): string {
  /** Nodes and end tags that are still to be written, last first. */
  const pending: (Node | string)[] = [];
  const pushContents = (node: Node): void => {
    if (isVoidElement(node)) return;
    for (let child = contentsOf(node).lastChild; child; child = child.previousSibling) pending.push(child);
    const shadow = isElement(node) ? node.attachedShadowRoot : null;
    if (shadow && ((options.serializableShadowRoots && shadow.serializable) || options.shadowRoots?.includes(shadow))) {
      pending.push(shadow);
    }
  };
  if (extent === "self") pending.push(root);
  else pushContents(root);

  let markup = "";
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === "string") {
      markup += next;
    } else if (isElement(next) || isShadowRoot(next)) {
      markup += isElement(next) ? startTag(next) : shadowStartTag(next);
      if (!isVoidElement(next)) pending.push(`</${isElement(next) ? tagNameOf(next) : "template"}>`);
      pushContents(next);
    } else {
      markup += serializeLeaf(next);
    }
  }
  return markup;
}

function tagNameOf(element: Element): string {
  const isKnown = [HTML_NAMESPACE, SVG_NAMESPACE, MATHML_NAMESPACE].includes(element.namespaceURI as string);
  return isKnown ? element.localName : qualifiedName(element);
}

function attributeNameOf(attribute: Attribute): string {
  if (attribute.namespaceURI === XML_NAMESPACE) return `xml:${attribute.localName}`;
  return attribute.namespaceURI === XLINK_NAMESPACE ? `xlink:${attribute.localName}` : qualifiedName(attribute);
}

export function startTag(element: Element): string {
  const attribute = (name: string, value: string): string => ` ${name}="${escapeMarkup(value, /[&<>"\xA0]/g)}"`;
  const is = element.isValue !== null && !element.hasAttribute("is") ? attribute("is", element.isValue) : "";
  const attributes = element.attributeList.map(entry => attribute(attributeNameOf(entry), entry.value));
  return `<${tagNameOf(element)}${is}${attributes.join("")}>`;
}

function shadowStartTag(root: ShadowRoot): string {
  const flags = (["delegatesFocus", "serializable", "clonable"] as const).filter(flag => root[flag]);
  return `<template shadowrootmode="${root.mode}"${flags.map(flag => ` shadowroot${flag.toLowerCase()}=""`).join("")}>`;
}

function serializeLeaf(node: Node): string {
  if (isText(node)) {
    const parent = node.parentElement;
    const isRaw =
      parent?.namespaceURI === HTML_NAMESPACE &&
      (RAW_TEXT_ELEMENTS.test(parent.localName) || (parent.localName === "noscript" && node.ownerWindow?.scripting));
    return isRaw ? node.data : escapeMarkup(node.data, /[&<>\xA0]/g);
  }
  if (node.nodeType === NodeType.Comment) return `<!--${node.nodeValue}-->`;
  return node.nodeType === NodeType.DocumentType
    ? `<!DOCTYPE ${node.nodeName}>`
    : `<?${node.nodeName} ${node.nodeValue}?>`;
}
