/** Every change to a tree's shape goes through here. https://dom.spec.whatwg.org/#mutation-algorithms */
import { versions } from "../collections/live-list.ts";
import { DOMException } from "../dom-exception.ts";
import { countAllocation } from "../infra/work-meter.ts";
import type { Document } from "./document.ts";
import {
  ensureDocumentStaysValid,
  ensureInsertionValidity,
  hierarchyError,
  isHostIncludingInclusiveAncestor,
} from "./insertion-validity.ts";
import { addTransientObservers, queueTreeRecord } from "./mutation-observer.ts";
import type { Node } from "./node.ts";
import type { ParentNode } from "./parent-node.ts";
import { updateSlotsAfterChildChange } from "./slots.ts";
import {
  childrenOf,
  isCharacterData,
  isDocument,
  isElement,
  isShadowRoot,
  NodeType,
  shadowIncludingInclusiveDescendants,
} from "./tree.ts";

export function preInsert(node: Node, parent: Node, child: Node | null): void {
  ensureInsertionValidity(node, parent, child);
  insert(node, parent, child === node ? node.nextSibling : child);
}

/** https://dom.spec.whatwg.org/#concept-node-insert */
export function insert(node: Node, parent: Node, child: Node | null): void {
  countAllocation();
  const nodes = takeNodes(node, parent.nodeDocument);
  if (nodes.length === 0) return;
  const previousSibling = child ? child.previousSibling : parent.lastChild;
  const connected = attach(nodes, parent, child);
  queueTreeRecord(parent, nodes, [], previousSibling, child);
  finishInsertion(parent, connected);
}

/** https://dom.spec.whatwg.org/#concept-node-replace */
export function replace(child: Node, node: Node, parent: Node): void {
  ensureInsertionValidity(node, parent, child, [child]);
  const next = child.nextSibling === node ? node.nextSibling : child.nextSibling;
  const previous = child.previousSibling === node ? node.previousSibling : child.previousSibling;
  const nodes = takeNodes(node, parent.nodeDocument);
  const removed = child.parentNode ? [child] : [];
  if (child.parentNode) detach(child);
  const connected = attach(nodes, parent, next);
  queueTreeRecord(parent, nodes, removed, previous, next);
  finishInsertion(parent, connected);
}

/** https://dom.spec.whatwg.org/#concept-node-replace-all */
export function replaceAll(node: Node | null, parent: Node): void {
  const nodes = node ? takeNodes(node, parent.nodeDocument) : [];
  const removed = childrenOf(parent);
  if (nodes.length + removed.length === 0) return;
  for (const child of removed) detach(child);
  const connected = attach(nodes, parent, null);
  queueTreeRecord(parent, nodes, removed, null, null);
  finishInsertion(parent, connected);
}

export function replaceAllWithText(text: string | null, parent: Node): void {
  replaceAll(text === null || text === "" ? null : parent.nodeDocument.createTextNode(text), parent);
}

/** https://dom.spec.whatwg.org/#concept-node-remove */
export function remove(node: Node): void {
  const { parentNode, previousSibling, nextSibling } = node;
  if (!parentNode) return;
  detach(node);
  queueTreeRecord(parentNode, [], [node], previousSibling, nextSibling);
  parentNode.childrenChanged?.();
}

/** https://dom.spec.whatwg.org/#concept-node-adopt */
export function adopt(node: Node, document: Document): void {
  remove(node);
  const oldDocument = node.nodeDocument;
  if (oldDocument === document) return;
  const descendants = shadowIncludingInclusiveDescendants(node);
  for (const descendant of descendants) descendant.nodeDocument = document;
  document.hasMutationObservers ||= oldDocument.hasMutationObservers;
  for (const range of oldDocument.liveRanges ?? []) range.track();
  for (const iterator of oldDocument.nodeIterators ?? []) iterator.track();
  versions.structure++;
  for (const descendant of descendants) {
    descendant.didAdopt?.(oldDocument);
    if (isElement(descendant)) descendant.custom?.enqueue("adoptedCallback", oldDocument, document);
  }
}

/** Moves a node without resetting its state. https://dom.spec.whatwg.org/#move */
export function move(node: Node, parent: Node, child: Node | null): void {
  const { parentNode: oldParent, previousSibling, nextSibling, nodeDocument: document } = node;
  if (parent.getRootNode({ composed: true }) !== node.getRootNode({ composed: true })) {
    throw hierarchyError("A node can only be moved within its own tree.");
  }
  if (isHostIncludingInclusiveAncestor(node, parent)) throw hierarchyError("A node cannot be moved into itself.");
  if (child && child.parentNode !== parent) {
    throw new DOMException("The reference node is not a child of this node.", "NotFoundError");
  }
  if (!oldParent || !(isElement(node) || isCharacterData(node))) {
    throw hierarchyError("Only elements and character data can be moved.");
  }
  if (isDocument(parent)) ensureDocumentStaysValid(node, parent, child, []);

  const descendants = shadowIncludingInclusiveDescendants(node);
  const oldRoots = descendants.map(descendant => descendant.containingShadowRoot ?? document);
  unlink(node, oldParent);
  for (const descendant of descendants) updateRoot(descendant);
  updateSlotsAfterChildChange(oldParent, node);
  link(node, parent, child);
  for (const descendant of descendants) updateRoot(descendant);
  updateSlotsAfterChildChange(parent, node);
  for (const [index, descendant] of node.isConnected ? descendants.entries() : []) {
    descendant.didMove?.(oldRoots[index]);
    if (isElement(descendant)) descendant.custom?.enqueueMove();
  }
  document.interaction.reconsiderFocus();
  queueTreeRecord(oldParent, [], [node], previousSibling, nextSibling);
  queueTreeRecord(parent, [node], [], node.previousSibling, child);
  for (const changed of new Set([oldParent, parent])) if (isCharacterData(node)) changed.childrenChanged?.();
}

/** Frees `node`, or a fragment's children, for insertion into `document`. */
function takeNodes(node: Node, document: Document): Node[] {
  if (node.nodeType !== NodeType.DocumentFragment) {
    adopt(node, document);
    return [node];
  }
  const nodes = childrenOf(node);
  for (const child of nodes) detach(child);
  if (nodes.length > 0) queueTreeRecord(node, [], nodes, null, null);
  for (const child of nodes) adopt(child, document);
  return nodes;
}

/** Returns the nodes that have post-connection steps to run. */
function attach(nodes: Node[], parent: Node, child: Node | null): Node[] {
  const pending: Node[] = [];
  for (const node of nodes) {
    link(node, parent, child);
    // In a tree that is neither connected nor a shadow tree, descendants have nothing to learn.
    if (parent.isConnected || parent.containingShadowRoot) {
      const descendants = shadowIncludingInclusiveDescendants(node);
      for (const descendant of descendants) updateRoot(descendant);
      if (parent.isConnected) for (const descendant of descendants) runInsertionSteps(descendant, pending);
    }
    updateSlotsAfterChildChange(parent, node);
  }
  return pending;
}

function runInsertionSteps(node: Node, pending: Node[]): void {
  node.didConnect?.();
  if (node.afterConnection) pending.push(node);
  if (!isElement(node)) return;
  if (node.custom) node.custom.enqueue("connectedCallback");
  else node.nodeDocument.customElementRegistry?.tryUpgrade(node);
}

function finishInsertion(parent: Node, connected: Node[]): void {
  parent.childrenChanged?.();
  for (const node of connected) if (node.isConnected) node.afterConnection?.();
}

function detach(node: Node): void {
  const parent = node.parentNode as ParentNode;
  const document = node.nodeDocument;
  unlink(node, parent);
  if (node.isConnected || node.containingShadowRoot) {
    const descendants = shadowIncludingInclusiveDescendants(node);
    const oldRoots = descendants.map(descendant => descendant.containingShadowRoot ?? document);
    for (const descendant of descendants) updateRoot(descendant);
    for (const [index, descendant] of parent.isConnected ? descendants.entries() : []) {
      descendant.didDisconnect?.(oldRoots[index]);
      if (!isElement(descendant)) continue;
      document.interaction.forget(descendant);
      document.styleObserver?.elementRemoved(descendant);
      descendant.custom?.enqueue("disconnectedCallback");
    }
  }
  updateSlotsAfterChildChange(parent, node);
  addTransientObservers(node, parent);
}

/** Derives what a node knows of its root from its parent, and keeps the document's index of ids in step. */
function updateRoot(node: Node): void {
  if (isShadowRoot(node)) {
    node.isConnected = node.host.isConnected;
    return;
  }
  const wasInDocumentTree = node.isConnected && !node.containingShadowRoot;
  node.isConnected = node.parentNode?.isConnected ?? false;
  node.containingShadowRoot = node.parentNode?.containingShadowRoot ?? null;
  const isInDocumentTree = node.isConnected && !node.containingShadowRoot;
  if (isInDocumentTree !== wasInDocumentTree && isElement(node)) node.nodeDocument.indexElement(node, isInDocumentTree);
}

function link(node: Node, parent: Node, next: Node | null): void {
  const { liveRanges, styleObserver } = parent.nodeDocument;
  if (next && liveRanges) for (const range of liveRanges) range.willInsertBefore(next);
  const previous = next ? next.previousSibling : parent.lastChild;
  node.parentNode = parent as ParentNode;
  node.previousSibling = previous;
  node.nextSibling = next;
  if (previous) previous.nextSibling = node;
  else parent.firstChild = node;
  if (next) next.previousSibling = node;
  else parent.lastChild = node;
  parent.childCount++;
  parent.childrenVersion = ++versions.structure;
  if (parent.isConnected) styleObserver?.childInserted(parent, node);
}

function unlink(node: Node, parent: Node): void {
  const { liveRanges, nodeIterators, styleObserver } = parent.nodeDocument;
  if (liveRanges) for (const range of liveRanges) range.willRemove(node);
  if (nodeIterators) for (const iterator of nodeIterators) iterator.willRemove(node);
  if (parent.isConnected) styleObserver?.willRemoveChild(parent, node);
  const { previousSibling, nextSibling } = node;
  if (previousSibling) previousSibling.nextSibling = nextSibling;
  else parent.firstChild = nextSibling;
  if (nextSibling) nextSibling.previousSibling = previousSibling;
  else parent.lastChild = previousSibling;
  node.parentNode = node.previousSibling = node.nextSibling = null;
  parent.childCount--;
  parent.childrenVersion = ++versions.structure;
}
