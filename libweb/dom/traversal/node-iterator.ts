import { WeakList } from "../infra/weak-list.ts";
import type { Node } from "../nodes/node.ts";
import { following, followingSkippingChildren, isInclusiveAncestor, preceding } from "../nodes/tree.ts";
import { FilterResult, type NodeFilter, Traverser } from "./traverser.ts";

interface Pointer {
  node: Node;
  isBefore: boolean;
}

/** https://dom.spec.whatwg.org/#interface-nodeiterator */
export class NodeIterator extends Traverser {
  private reference: Pointer;
  /** Where a traversal has got to while its filter runs. A removal by the filter moves it too. */
  private candidate: Pointer | null = null;

  /** @internal */
  constructor(root: Node, whatToShow: number, filter: NodeFilter | null) {
    super(root, whatToShow, filter);
    this.reference = { node: root, isBefore: true };
    this.track();
  }

  get referenceNode(): Node {
    return this.reference.node;
  }

  get pointerBeforeReferenceNode(): boolean {
    return this.reference.isBefore;
  }

  nextNode(): Node | null {
    return this.traverse(true);
  }

  previousNode(): Node | null {
    return this.traverse(false);
  }

  detach(): void {}

  /** @internal Has the root's document report removals. */
  track(): void {
    this.root.nodeDocument.nodeIterators ??= new WeakList();
    this.root.nodeDocument.nodeIterators.add(this);
  }

  /** @internal https://dom.spec.whatwg.org/#nodeiterator-pre-removing-steps */
  willRemove(removed: Node): void {
    if (isInclusiveAncestor(removed, this.root)) return;
    for (const pointer of [this.reference, this.candidate]) {
      if (!pointer || !isInclusiveAncestor(removed, pointer.node)) continue;
      const next = pointer.isBefore ? followingSkippingChildren(removed, this.root) : null;
      pointer.isBefore = next !== null;
      pointer.node = next ?? (preceding(removed, null) as Node);
    }
  }

  private traverse(forwards: boolean): Node | null {
    const outerCandidate = this.candidate;
    const candidate = { ...this.reference };
    this.candidate = candidate;
    try {
      for (;;) {
        const step = forwards ? following : preceding;
        const node = candidate.isBefore === forwards ? candidate.node : step(candidate.node, this.root);
        if (!node) return null;
        candidate.node = node;
        candidate.isBefore = !forwards;
        if (this.applyFilter(node) !== FilterResult.Accept) continue;
        this.reference = candidate;
        return node;
      }
    } finally {
      this.candidate = outerCandidate;
    }
  }
}
