/** Questions about node trees. Nothing here recurses, so a tree may be of any depth. https://dom.spec.whatwg.org/#trees */
import type { EventTarget } from "../events/event-target.ts";
import { HTML_NAMESPACE } from "../infra/names.ts";
import type { CharacterData, Text } from "./character-data.ts";
import type { Document } from "./document.ts";
import type { Element } from "./element.ts";
import type { Node } from "./node.ts";
import type { ShadowRoot } from "./shadow-root.ts";

export const enum NodeType {
  Element = 1,
  Attribute = 2,
  Text = 3,
  CDATASection = 4,
  ProcessingInstruction = 7,
  Comment = 8,
  Document = 9,
  DocumentType = 10,
  DocumentFragment = 11,
}

// These test `nodeType` instead of using `instanceof`, which keeps the classes out of each other's import cycles.

export function isNode(target: EventTarget | null): target is Node {
  return (target as Node | null)?.nodeType !== undefined;
}

export function isElement(target: EventTarget | null): target is Element {
  return (target as Node | null)?.nodeType === NodeType.Element;
}

export function isDocument(node: Node | null): node is Document {
  return node?.nodeType === NodeType.Document;
}

export function isShadowRoot(target: EventTarget | null): target is ShadowRoot {
  return target !== null && (target as Node).containingShadowRoot === target;
}

export function isText(node: Node | null): node is Text {
  return node?.nodeType === NodeType.Text || node?.nodeType === NodeType.CDATASection;
}

export function isCharacterData(node: Node): node is CharacterData {
  return isText(node) || node.nodeType === NodeType.Comment || node.nodeType === NodeType.ProcessingInstruction;
}

export function isHTML(node: Node | null, localName: string): boolean {
  return isElement(node) && node.localName === localName && node.namespaceURI === HTML_NAMESPACE;
}

export function rootOf(node: Node): Node {
  if (node.containingShadowRoot) return node.containingShadowRoot;
  if (node.isConnected) return node.nodeDocument;
  let root = node;
  while (root.parentNode) root = root.parentNode;
  return root;
}

export function indexOf(node: Node): number {
  let index = 0;
  for (let sibling = node.previousSibling; sibling; sibling = sibling.previousSibling) index++;
  return index;
}

/** https://dom.spec.whatwg.org/#concept-node-length */
export function lengthOf(node: Node): number {
  return isCharacterData(node) ? node.data.length : node.childCount;
}

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

export function childElementsOf(node: Node): Element[] {
  return childrenOf(node).filter(isElement);
}

export function inclusiveAncestorsOf(node: Node): Node[] {
  const ancestors: Node[] = [];
  for (let ancestor: Node | null = node; ancestor; ancestor = ancestor.parentNode) ancestors.push(ancestor);
  return ancestors;
}

export function closestHTMLAncestor(node: Node, localName: string): Element | null {
  let ancestor = node.parentElement;
  while (ancestor && !isHTML(ancestor, localName)) ancestor = ancestor.parentElement;
  return ancestor;
}

export function isInclusiveAncestor(ancestor: Node, node: Node | null): boolean {
  if (!ancestor.firstChild) return ancestor === node;
  let current = node;
  while (current && current !== ancestor) current = current.parentNode;
  return current !== null;
}

export function parentOrHost(node: Node): Node | null {
  return isShadowRoot(node) ? node.host : node.parentNode;
}

export function isShadowIncludingInclusiveAncestor(ancestor: Node, node: Node | null): boolean {
  let current = node;
  while (current && current !== ancestor) current = parentOrHost(current);
  return current !== null;
}

/** The next node in tree order that is inside `root`. */
export function following(node: Node, root: Node | null): Node | null {
  return node.firstChild ?? followingSkippingChildren(node, root);
}

export function followingSkippingChildren(node: Node, root: Node | null): Node | null {
  for (let current: Node | null = node; current && current !== root; current = current.parentNode) {
    if (current.nextSibling) return current.nextSibling;
  }
  return null;
}

/** The previous node in tree order that is inside `root`. */
export function preceding(node: Node, root: Node | null): Node | null {
  if (node === root) return null;
  return node.previousSibling ? lastInclusiveDescendant(node.previousSibling) : node.parentNode;
}

function lastInclusiveDescendant(node: Node): Node {
  let last = node;
  while (last.lastChild) last = last.lastChild;
  return last;
}

export function descendantElements(root: Node, accepts: (element: Element) => boolean): Element[] {
  const elements: Element[] = [];
  for (let node = root.firstChild; node; node = following(node, root)) {
    if (isElement(node) && accepts(node)) elements.push(node);
  }
  return elements;
}

export function firstDescendantElement(root: Node, accepts: (element: Element) => boolean): Element | null {
  for (let node = root.firstChild; node; node = following(node, root)) {
    if (isElement(node) && accepts(node)) return node;
  }
  return null;
}

/** https://dom.spec.whatwg.org/#concept-shadow-including-tree-order */
export function shadowIncludingInclusiveDescendants(root: Node): Node[] {
  if (!root.firstChild && !(root as Element).attachedShadowRoot) return [root];
  const nodes: Node[] = [];
  for (let node: Node | null = root; node; ) {
    nodes.push(node);
    let next: Node | null = (isElement(node) ? node.attachedShadowRoot : null) ?? node.firstChild;
    for (let done: Node | null = node; !next && done && done !== root; done = parentOrHost(done)) {
      next = isShadowRoot(done) ? done.host.firstChild : done.nextSibling;
    }
    node = next;
  }
  return nodes;
}

export function childTextContent(node: Node): string {
  let text = "";
  for (let child = node.firstChild; child; child = child.nextSibling) if (isText(child)) text += child.data;
  return text;
}

export function descendantTextContent(root: Node): string {
  let text = "";
  for (let node = root.firstChild; node; node = following(node, root)) if (isText(node)) text += node.data;
  return text;
}

/** https://dom.spec.whatwg.org/#retarget */
export function retarget<Target extends EventTarget | null>(target: Target, against: EventTarget): Target | Element {
  let current: Target | Element = target;
  while (isNode(current) && current.containingShadowRoot) {
    if (isNode(against) && isShadowIncludingInclusiveAncestor(current.containingShadowRoot, against)) break;
    current = current.containingShadowRoot.host;
  }
  return current;
}

/** Negative if `first` comes first in tree order. The two must have the same root. */
export function compareTreeOrder(first: Node, second: Node): number {
  const firstPath = inclusiveAncestorsOf(first);
  const secondPath = inclusiveAncestorsOf(second);
  while (firstPath.length > 0 && firstPath.at(-1) === secondPath.at(-1)) {
    firstPath.pop();
    secondPath.pop();
  }
  if (firstPath.length === 0 || secondPath.length === 0) return firstPath.length - secondPath.length;
  const [firstBranch, secondBranch] = [firstPath[firstPath.length - 1], secondPath[secondPath.length - 1]];
  // Walking on from both ends the search as soon as either meets the other or runs out.
  for (let a: Node | null = firstBranch, b: Node | null = secondBranch; ; a = a.nextSibling, b = b.nextSibling) {
    if (a === secondBranch || b === null) return -1;
    if (b === firstBranch || a === null) return 1;
  }
}
