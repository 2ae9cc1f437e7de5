/** Shadow roots and slots, worked out here because emulators hide closed roots, and happy-dom has no `assignedSlot`. */
import {
  attributeOf,
  hostOf,
  isHtmlElement,
  nextInTreeOrder,
  rootOf,
  type TreeElement,
  type TreeNode,
  TreeNodeType,
  type TreeParent,
} from "../../../libweb/css/tree.ts";

interface Assignments {
  readonly slots: Map<TreeNode, TreeElement>;
  readonly slotted: Map<TreeElement, TreeNode[]>;
}

/** It outlives an installation, since a closed root can be seen only as it is attached. */
const attachedRoots = new WeakMap<TreeElement, TreeParent>();

export function childrenOf(parent: TreeNode): TreeNode[] {
  const children: TreeNode[] = [];
  for (let child = parent.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

/** https://dom.spec.whatwg.org/#assign-slotables-for-a-tree */
function assignSlots(host: TreeElement, root: TreeParent): Assignments {
  const byName = new Map<string, TreeElement>();
  for (let element = root.firstElementChild; element; element = nextInTreeOrder(element, root)) {
    const name = isHtmlElement(element, "slot") ? (attributeOf(element, "name") ?? "") : undefined;
    if (name !== undefined && !byName.has(name)) byName.set(name, element);
  }
  const assignments: Assignments = { slots: new Map(), slotted: new Map() };
  for (const child of childrenOf(host)) {
    const isElement = child.nodeType === TreeNodeType.Element;
    if (!isElement && child.nodeType !== TreeNodeType.Text) continue;
    const slot = byName.get((isElement && attributeOf(child as TreeElement, "slot")) || "");
    if (!slot) continue;
    assignments.slots.set(child, slot);
    if (!assignments.slotted.get(slot)?.push(child)) assignments.slotted.set(slot, [child]);
  }
  return assignments;
}

/** https://drafts.csswg.org/css-scoping/#flattening */
export class FlatTree {
  private readonly assignments = new WeakMap<TreeElement, Assignments>();
  private readonly found = new WeakSet<TreeParent>();

  /** `onFound` hears of each shadow root before anything is read from it. */
  constructor(private readonly onFound: (root: TreeParent) => void) {}

  rootAttached(host: TreeElement, root: TreeParent): void {
    attachedRoots.set(host, root);
  }

  forgetSlots(host: TreeElement): void {
    this.assignments.delete(host);
  }

  shadowRootOf(element: TreeElement): TreeParent | null {
    const root = element.shadowRoot ?? attachedRoots.get(element) ?? null;
    if (root && !this.found.has(root)) {
      this.found.add(root);
      this.onFound(root);
    }
    return root;
  }

  slotOf(node: TreeNode): TreeElement | null {
    const parent = node.parentNode;
    if (parent?.nodeType !== TreeNodeType.Element) return null;
    return this.assignmentsOf(parent as TreeElement)?.slots.get(node) ?? null;
  }

  parentOf(node: TreeNode): TreeElement | null {
    const parent = node.parentNode;
    if (parent?.nodeType !== TreeNodeType.Element) {
      const host = hostOf(parent);
      if (host && parent) this.rootAttached(host, parent);
      return host;
    }
    const element = parent as TreeElement;
    if (this.shadowRootOf(element)) return this.slotOf(node);
    return this.slottedIn(element) ? null : element;
  }

  childrenOf(element: TreeElement): readonly TreeNode[] {
    return this.slottedIn(element) ?? childrenOf(this.shadowRootOf(element) ?? element);
  }

  private slottedIn(element: TreeElement): TreeNode[] | undefined {
    const host = isHtmlElement(element, "slot") ? hostOf(rootOf(element)) : null;
    return host ? this.assignmentsOf(host)?.slotted.get(element) : undefined;
  }

  private assignmentsOf(host: TreeElement): Assignments | undefined {
    const root = this.shadowRootOf(host);
    if (root && !this.assignments.has(host)) this.assignments.set(host, assignSlots(host, root));
    return this.assignments.get(host);
  }
}
