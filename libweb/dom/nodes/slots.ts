/** The assignment of a shadow host's children to slots. https://dom.spec.whatwg.org/#shadow-tree-slots */
import type { HTMLSlotElement } from "../html/slot-element.ts";
import type { Element } from "./element.ts";
import { pendingNotifications } from "./mutation-observer.ts";
import type { Node } from "./node.ts";
import type { ShadowRoot } from "./shadow-root.ts";
import { childrenOf, descendantElements, firstDescendantElement, isElement, isHTML, isText } from "./tree.ts";

export function isSlot(node: Node | null): node is HTMLSlotElement {
  return isHTML(node, "slot");
}

/** The slot that shows `node`, even in a closed tree. */
export function findSlot(node: Node): HTMLSlotElement | null {
  return (node.parentNode as Element | null)?.attachedShadowRoot?.slotAssignments.get(node) ?? null;
}

export function findOpenSlot(node: Node): HTMLSlotElement | null {
  const slot = findSlot(node);
  return slot?.containingShadowRoot?.mode === "open" ? slot : null;
}

/** The parent that `element` inherits from and is laid out in. https://drafts.csswg.org/css-scoping/#flattening */
export function flatTreeParent(node: Node): Element | null {
  const parent = node.parentNode;
  if (parent === null) return null;
  if (!isElement(parent)) return parent === node.containingShadowRoot ? node.containingShadowRoot.host : null;
  if (parent.attachedShadowRoot) return findSlot(node);
  return isSlot(parent) && parent.slotted.length > 0 ? null : parent;
}

export function flatTreeChildren(element: Element): readonly Node[] {
  if (isSlot(element) && element.slotted.length > 0) return element.slotted;
  return childrenOf(element.attachedShadowRoot ?? element);
}

export function updateSlotsAfterChildChange(parent: Node, child: Node): void {
  const hosted = (parent as Element).attachedShadowRoot;
  if (hosted && !updateSlotOfChild(hosted, child)) assignSlottables(hosted);
  const root = parent.containingShadowRoot;
  if (!root) return;
  if (isSlot(parent) && parent.slotted.length === 0) signalSlotChange(parent);
  if (isSlot(child) || firstDescendantElement(child, isSlot)) assignSlottables(root);
}

/** Removing a child, or appending one, leaves the others where they are. Returns false for any other change. */
function updateSlotOfChild(root: ShadowRoot, child: Node): boolean {
  let slot = root.slotAssignments.get(child) ?? null;
  if (child.parentNode !== root.host) {
    slot?.slotted.splice(slot.slotted.indexOf(child), 1);
    root.slotAssignments.delete(child);
  } else if (child.nextSibling || root.slotAssignment === "manual") {
    return false;
  } else {
    const name = slotNameOf(child);
    slot = firstDescendantElement(root, other => isSlot(other) && other.name === name) as HTMLSlotElement | null;
    slot?.slotted.push(child);
    if (slot) root.slotAssignments.set(child, slot);
  }
  if (slot) didChangeAssignment(slot, root);
  return true;
}

function slotNameOf(node: Node): string | undefined {
  return isElement(node) ? node.slot : isText(node) ? "" : undefined;
}

function didChangeAssignment(slot: HTMLSlotElement, root: ShadowRoot): void {
  signalSlotChange(slot);
  if (root.isConnected) root.nodeDocument.styleObserver?.flatTreeChanged(root.host);
}

/** https://dom.spec.whatwg.org/#assign-slotables-for-a-tree */
export function assignSlottables(root: ShadowRoot): void {
  const slots = descendantElements(root, isSlot) as HTMLSlotElement[];
  const assigned = new Map<HTMLSlotElement, Node[]>();
  for (const slot of [...root.slotAssignments.values(), ...slots]) assigned.set(slot, []);
  if (root.slotAssignment === "manual") {
    for (const slot of slots) {
      assigned.set(
        slot,
        [...slot.manuallyAssigned].filter(node => node.parentNode === root.host),
      );
    }
  } else if (slots.length > 0) {
    const byName = new Map<string | undefined, Node[] | undefined>(
      slots.toReversed().map(slot => [slot.name, assigned.get(slot)]),
    );
    for (const child of childrenOf(root.host)) byName.get(slotNameOf(child))?.push(child);
  }
  root.slotAssignments.clear();
  for (const [slot, nodes] of assigned) {
    for (const node of nodes) root.slotAssignments.set(node, slot);
    if (nodes.length === slot.slotted.length && nodes.every((node, index) => node === slot.slotted[index])) continue;
    slot.slotted = nodes;
    didChangeAssignment(slot, root);
  }
}

function signalSlotChange(slot: HTMLSlotElement): void {
  pendingNotifications(slot.ownerWindow).slots.add(slot);
}
