import type { Attr } from "./attr.ts";
import type { DocumentType } from "./document-type.ts";
import type { Element } from "./element.ts";
import type { Node } from "./node.ts";
import { compareTreeOrder, following, isElement, isInclusiveAncestor, NodeType, rootOf } from "./tree.ts";

const enum Position {
  Disconnected = 1,
  Preceding = 2,
  Following = 4,
  Contains = 8,
  ContainedBy = 16,
  ImplementationSpecific = 32,
}

/** https://dom.spec.whatwg.org/#concept-node-equals */
export function treesAreEqual(firstRoot: Node, secondRoot: Node): boolean {
  let first: Node | null = firstRoot;
  let second: Node | null = secondRoot;
  while (first && second && nodesAreEqual(first, second)) {
    first = following(first, firstRoot);
    second = following(second, secondRoot);
  }
  return first === null && second === null;
}

function nodesAreEqual(first: Node, second: Node): boolean {
  if (first.nodeType !== second.nodeType || first.childCount !== second.childCount) return false;
  const agreeOn = <Kind>(...keys: (keyof Kind)[]): boolean =>
    keys.every(key => (first as Kind)[key] === (second as Kind)[key]);
  if (isElement(first) && isElement(second)) {
    return (
      agreeOn<Element>("namespaceURI", "prefix", "localName") &&
      first.attributeList.length === second.attributeList.length &&
      first.attributeList.every(entry => second.getAttributeNS(entry.namespaceURI, entry.localName) === entry.value)
    );
  }
  if (first.nodeType === NodeType.Attribute) return agreeOn<Attr>("namespaceURI", "localName", "value");
  if (first.nodeType === NodeType.DocumentType) return agreeOn<DocumentType>("name", "publicId", "systemId");
  return agreeOn<Node>("nodeName", "nodeValue");
}

/** Separate trees need an order that is arbitrary but consistent. */
const rootRanks = new WeakMap<Node, number>();
let nextRank = 0;

function rankOf(root: Node): number {
  if (!rootRanks.has(root)) rootRanks.set(root, nextRank++);
  return rootRanks.get(root) as number;
}

/** Where `other` is, seen from `reference`. https://dom.spec.whatwg.org/#dom-node-comparedocumentposition */
export function compareDocumentPosition(reference: Node, other: Node): number {
  if (reference === other) return 0;
  const [referenceAttr, otherAttr] = [reference, other].map(node =>
    node.nodeType === NodeType.Attribute ? (node as Attr) : null,
  );
  const referenceNode = referenceAttr?.ownerElement ?? reference;
  const otherNode = otherAttr?.ownerElement ?? other;
  const side = (order: number): number => (order < 0 ? Position.Preceding : Position.Following);
  if (referenceAttr && otherAttr && referenceNode === otherNode) {
    const { attributeList } = otherNode as Element;
    const order = attributeList.indexOf(otherAttr.attribute) - attributeList.indexOf(referenceAttr.attribute);
    return Position.ImplementationSpecific | side(order);
  }
  const [referenceRoot, otherRoot] = [rootOf(referenceNode), rootOf(otherNode)];
  if (referenceRoot !== otherRoot) {
    return Position.Disconnected | Position.ImplementationSpecific | side(rankOf(otherRoot) - rankOf(referenceRoot));
  }
  if (!otherAttr && isInclusiveAncestor(otherNode, referenceNode)) return Position.Contains | Position.Preceding;
  if (!referenceAttr && isInclusiveAncestor(referenceNode, otherNode)) return Position.ContainedBy | Position.Following;
  return side(compareTreeOrder(otherNode, referenceNode));
}
