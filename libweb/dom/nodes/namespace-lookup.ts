import { XML_NAMESPACE, XMLNS_NAMESPACE } from "../infra/names.ts";
import type { Attr } from "./attr.ts";
import type { Element } from "./element.ts";
import type { Node } from "./node.ts";
import { isDocument, isElement, NodeType } from "./tree.ts";

function nearestElement(node: Node): Element | null {
  if (isElement(node)) return node;
  if (isDocument(node)) return node.documentElement;
  return node.nodeType === NodeType.Attribute ? (node as Attr).ownerElement : node.parentElement;
}

/** https://dom.spec.whatwg.org/#locate-a-namespace-prefix */
export function locatePrefix(node: Node, namespace: string): string | null {
  for (let element = nearestElement(node); element; element = element.parentElement) {
    if (element.namespaceURI === namespace && element.prefix !== null) return element.prefix;
    const declaration = element.attributeList.find(({ prefix, value }) => prefix === "xmlns" && value === namespace);
    if (declaration) return declaration.localName;
  }
  return null;
}

/** https://dom.spec.whatwg.org/#locate-a-namespace */
export function locateNamespace(node: Node, prefix: string | null): string | null {
  for (let element = nearestElement(node); element; element = element.parentElement) {
    if (prefix === "xml") return XML_NAMESPACE;
    if (prefix === "xmlns") return XMLNS_NAMESPACE;
    if (element.namespaceURI !== null && element.prefix === prefix) return element.namespaceURI;
    const declared = element.getAttributeNS(XMLNS_NAMESPACE, prefix ?? "xmlns");
    if (declared !== null) return declared || null;
  }
  return null;
}
