/** The steps of the ChildNode mixin, and of its neighbours. https://dom.spec.whatwg.org/#interface-childnode */
import type { Document } from "./document.ts";
import type { Element } from "./element.ts";
import { preInsert, replace } from "./mutation.ts";
import type { Node } from "./node.ts";
import { isElement, isNode } from "./tree.ts";

export type NodeOrText = Node | string;
type Direction = "previousSibling" | "nextSibling";

/** https://dom.spec.whatwg.org/#convert-nodes-into-a-node */
export function convertToNode(items: NodeOrText[], document: Document): Node {
  const nodes = items.map(item => (isNode(item as Node) ? (item as Node) : document.createTextNode(String(item))));
  if (nodes.length === 1) return nodes[0];
  const fragment = document.createDocumentFragment();
  for (const node of nodes) fragment.appendChild(node);
  return fragment;
}

/** The first element among `start` and its siblings in one direction. */
export function elementFrom(start: Node | null, direction: Direction): Element | null {
  let node = start;
  while (node && !isElement(node)) node = node[direction];
  return node;
}

function viableSibling(node: Node, direction: Direction, items: NodeOrText[]): Node | null {
  const moving = new Set(items);
  let sibling = node[direction];
  while (sibling && moving.has(sibling)) sibling = sibling[direction];
  return sibling;
}

export function insertBeforeNode(child: Node, items: NodeOrText[]): void {
  const parent = child.parentNode;
  if (!parent) return;
  const previous = viableSibling(child, "previousSibling", items);
  const node = convertToNode(items, child.nodeDocument);
  preInsert(node, parent, previous ? previous.nextSibling : parent.firstChild);
}

export function insertAfterNode(child: Node, items: NodeOrText[]): void {
  const parent = child.parentNode;
  if (!parent) return;
  const next = viableSibling(child, "nextSibling", items);
  preInsert(convertToNode(items, child.nodeDocument), parent, next);
}

export function replaceNode(child: Node, items: NodeOrText[]): void {
  const parent = child.parentNode;
  if (!parent) return;
  const next = viableSibling(child, "nextSibling", items);
  const node = convertToNode(items, child.nodeDocument);
  if (child.parentNode === parent) replace(child, node, parent);
  else preInsert(node, parent, next);
}
