import { DOMException } from "../dom-exception.ts";
import type { DocumentFragment } from "./document-fragment.ts";
import type { Element } from "./element.ts";
import type { Node } from "./node.ts";
import { childrenOf, isCharacterData, isElement, isText, NodeType } from "./tree.ts";

export function hierarchyError(message: string): DOMException {
  return new DOMException(message, "HierarchyRequestError");
}

/** https://dom.spec.whatwg.org/#concept-tree-host-including-inclusive-ancestor */
export function isHostIncludingInclusiveAncestor(ancestor: Node, node: Node): boolean {
  const { attachedShadowRoot, localName } = ancestor as Element;
  if (!ancestor.firstChild && !attachedShadowRoot && localName !== "template") return ancestor === node;
  let current: Node | null = node;
  while (current && current !== ancestor) {
    current = current.nodeType === NodeType.DocumentFragment ? (current as DocumentFragment).host : current.parentNode;
  }
  return current !== null;
}

/**
 * Throws unless `node` may go before `child`, once the `leaving` children of `parent` are gone.
 * https://dom.spec.whatwg.org/#concept-node-ensure-pre-insertion-validity
 */
export function ensureInsertionValidity(node: Node, parent: Node, child: Node | null, leaving: Node[] = []): void {
  if (typeof node?.nodeType !== "number") throw new TypeError("Only a node can be inserted into a node.");
  const isDocument = parent.nodeType === NodeType.Document;
  if (!isDocument && !isElement(parent) && parent.nodeType !== NodeType.DocumentFragment) {
    throw hierarchyError(`A ${parent.nodeName} node cannot have children.`);
  }
  if (isHostIncludingInclusiveAncestor(node, parent)) throw hierarchyError("A node cannot be put inside itself.");
  if (child && child.parentNode !== parent) {
    throw new DOMException("The reference node is not a child of this node.", "NotFoundError");
  }
  const isDoctype = node.nodeType === NodeType.DocumentType;
  if (!isElement(node) && !isCharacterData(node) && !isDoctype && node.nodeType !== NodeType.DocumentFragment) {
    throw hierarchyError(`A ${node.nodeName} node cannot be a child.`);
  }
  if (isDocument) ensureDocumentStaysValid(node, parent, child, leaving);
  else if (isDoctype) throw hierarchyError("Only a document can have a doctype.");
}

export function ensureDocumentStaysValid(node: Node, document: Node, child: Node | null, leaving: Node[]): void {
  const children = childrenOf(document);
  const index = child ? children.indexOf(child) : children.length;
  const staying = (nodes: Node[]): Node[] => nodes.filter(other => !leaving.includes(other));
  const added = node.nodeType === NodeType.DocumentFragment ? childrenOf(node) : [node];
  if (added.some(isText)) throw hierarchyError("A document cannot have text as a child.");
  const order = [...staying(children.slice(0, index)), ...added, ...staying(children.slice(index))]
    .map(other => (isElement(other) ? "element" : other.nodeType === NodeType.DocumentType ? "doctype" : ""))
    .join("");
  if (!/^(doctype)?(element)?$/.test(order)) {
    throw hierarchyError("A document has at most one doctype, and after it at most one element.");
  }
}
